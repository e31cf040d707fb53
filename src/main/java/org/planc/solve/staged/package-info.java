/** The shortest test that is looked at in stages, or that uses up a lot, by the prices and searches of {@code optimal}. */
@NullMarked
package org.planc.solve.staged;

import org.jspecify.annotations.NullMarked;
