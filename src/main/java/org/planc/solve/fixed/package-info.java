/** Tests with one exposure limit and one failure limit, and the standard limits that they give to others. */
@NullMarked
package org.planc.solve.fixed;

import org.jspecify.annotations.NullMarked;
