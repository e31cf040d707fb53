/** Verdicts and estimates from a log. */
@NullMarked
package org.planc.job.judge;

import org.jspecify.annotations.NullMarked;
