/** Joins the stages into whole jobs, for the public API to offer. */
@NullMarked
package org.planc.job;

import org.jspecify.annotations.NullMarked;
