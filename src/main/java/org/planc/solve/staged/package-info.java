/** The shortest test that is looked at in stages, or that uses up a lot. */
@NullMarked
package org.planc.solve.staged;

import org.jspecify.annotations.NullMarked;
