/** From a file of any format to rows of cells. Nothing here knows what a column means. */
@NullMarked
package org.planc.log.sheet;

import org.jspecify.annotations.NullMarked;
