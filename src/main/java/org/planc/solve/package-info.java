/** From a requirement to a decision table and its exact figures: a class for each method. */
@NullMarked
package org.planc.solve;

import org.jspecify.annotations.NullMarked;
