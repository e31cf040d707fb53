/** Sequential probability ratio tests, whose boundaries are straight lines. */
@NullMarked
package org.planc.solve.wald;

import org.jspecify.annotations.NullMarked;
