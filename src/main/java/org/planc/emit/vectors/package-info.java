/** Test histories, by which a port of the monitor is checked. */
@NullMarked
package org.planc.emit.vectors;

import org.jspecify.annotations.NullMarked;
