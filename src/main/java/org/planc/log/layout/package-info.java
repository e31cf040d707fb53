/** Decides what each column and each row of a log is, or asks. It adds nothing up for a result. */
@NullMarked
package org.planc.log.layout;

import org.jspecify.annotations.NullMarked;
