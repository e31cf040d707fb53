/** The exact probabilities of a decision table. */
@NullMarked
package org.planc.exact;

import org.jspecify.annotations.NullMarked;
