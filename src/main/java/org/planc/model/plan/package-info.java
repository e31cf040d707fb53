/** A solved plan: its decision table and its figures. */
@NullMarked
package org.planc.model.plan;

import org.jspecify.annotations.NullMarked;
