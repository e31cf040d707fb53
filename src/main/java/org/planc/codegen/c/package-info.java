/** A freestanding C99 header for each plan. */
@NullMarked
package org.planc.codegen.c;

import org.jspecify.annotations.NullMarked;
