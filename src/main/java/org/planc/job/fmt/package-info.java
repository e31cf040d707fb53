/** Lays specs out. */
@NullMarked
package org.planc.job.fmt;

import org.jspecify.annotations.NullMarked;
