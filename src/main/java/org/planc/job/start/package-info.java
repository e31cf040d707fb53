/** Writes files for the user to fill in. */
@NullMarked
package org.planc.job.start;

import org.jspecify.annotations.NullMarked;
