/** Puts one requirement to every method. */
@NullMarked
package org.planc.solve.compare;

import org.jspecify.annotations.NullMarked;
