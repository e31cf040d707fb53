/** The annex and the test report. */
@NullMarked
package org.planc.job.report;

import org.jspecify.annotations.NullMarked;
