/** Immutable values that pass between the stages. */
@NullMarked
package org.planc.model;

import org.jspecify.annotations.NullMarked;
