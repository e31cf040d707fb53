/** The shortest test that keeps both risks, by backward induction. */
@NullMarked
package org.planc.solve.optimal;

import org.jspecify.annotations.NullMarked;
