/** Finds specs and their locks, checks them and solves them. */
@NullMarked
package org.planc.job.load;

import org.jspecify.annotations.NullMarked;
