/**
 * The shortest test that keeps both risks, by Lagrangian relaxation. Each wrong verdict gets a price, in ticks. Backward induction
 * finds the table of least expected length plus priced risks, and a search moves the prices until its risks are the declared ones.
 * The same sum, minimised over a wider class of tests, is a lower bound on the length of any table.
 */
@NullMarked
package org.planc.solve.optimal;

import org.jspecify.annotations.NullMarked;
