/** From a requirement to a decision table: its method, its number of units and its deadline, or every method compared. */
@NullMarked
package org.planc.solve;

import org.jspecify.annotations.NullMarked;
