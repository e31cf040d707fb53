/** A freestanding C99 header for each plan. */
@NullMarked
package org.planc.emit.c;

import org.jspecify.annotations.NullMarked;
