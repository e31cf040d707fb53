/** The table as a spreadsheet takes it. */
@NullMarked
package org.planc.export.csv;

import org.jspecify.annotations.NullMarked;
