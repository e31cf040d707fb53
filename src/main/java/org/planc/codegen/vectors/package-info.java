/** Test histories, by which a port of the monitor is checked. */
@NullMarked
package org.planc.codegen.vectors;

import org.jspecify.annotations.NullMarked;
