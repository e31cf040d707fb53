/** From trees to requirements: names, units and rules, with a class for each rule. */
@NullMarked
package org.planc.check;

import org.jspecify.annotations.NullMarked;
