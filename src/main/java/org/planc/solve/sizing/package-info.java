/** The number of units, and the deadline. */
@NullMarked
package org.planc.solve.sizing;

import org.jspecify.annotations.NullMarked;
