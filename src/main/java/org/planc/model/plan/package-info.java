/** A solved plan: its name, its rule and its figures. */
@NullMarked
package org.planc.model.plan;

import org.jspecify.annotations.NullMarked;
