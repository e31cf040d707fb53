/** The exact figures of a table: its true risks, its OC curve and its length. */
@NullMarked
package org.planc.assess;

import org.jspecify.annotations.NullMarked;
