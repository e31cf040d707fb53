/** The published standards that {@code method standard} can name, with their tables. */
@NullMarked
package org.planc.catalog;

import org.jspecify.annotations.NullMarked;
