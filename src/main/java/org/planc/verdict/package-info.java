/** Judges a test's history against a plan, and says how sure the result is. */
@NullMarked
package org.planc.verdict;

import org.jspecify.annotations.NullMarked;
