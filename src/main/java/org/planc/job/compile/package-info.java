/** Brings a folder of generated files in step with its specs. */
@NullMarked
package org.planc.job.compile;

import org.jspecify.annotations.NullMarked;
