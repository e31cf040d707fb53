/** Pins tables in lock files. */
@NullMarked
package org.planc.job.lock;

import org.jspecify.annotations.NullMarked;
