/** Solves one plan for many values of its clauses. */
@NullMarked
package org.planc.job.explore;

import org.jspecify.annotations.NullMarked;
