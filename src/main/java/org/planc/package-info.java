/** Joins the stages of the compiler. Front ends come in through {@link org.planc.Planc}. */
@NullMarked
package org.planc;

import org.jspecify.annotations.NullMarked;
