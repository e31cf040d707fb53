/** What the text of one cell can be: a number, a duration, a date, or a word that planc knows. */
@NullMarked
package org.planc.log.cell;

import org.jspecify.annotations.NullMarked;
