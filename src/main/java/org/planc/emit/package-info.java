/** Writes a plan out, with a package for each form. Nothing here computes a figure. */
@NullMarked
package org.planc.emit;

import org.jspecify.annotations.NullMarked;
