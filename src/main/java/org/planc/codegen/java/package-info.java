/** The standalone Java class, in parts: constants, boundaries, decision, OC curve and monitor. */
@NullMarked
package org.planc.codegen.java;

import org.jspecify.annotations.NullMarked;
