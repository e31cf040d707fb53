/** Exact amounts with their units, and how numbers are printed. */
@NullMarked
package org.planc.model.quantity;

import org.jspecify.annotations.NullMarked;
