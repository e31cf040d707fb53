/** The standalone Java class, in parts: constants, boundaries, decision, OC curve and monitor. */
@NullMarked
package org.planc.emit.java;

import org.jspecify.annotations.NullMarked;
