/** The table as a spreadsheet takes it. */
@NullMarked
package org.planc.emit.csv;

import org.jspecify.annotations.NullMarked;
