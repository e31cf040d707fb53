/** The code for a rig. A plan becomes a {@code MonitorSpec}, and a package for each target writes that out. */
@NullMarked
package org.planc.codegen;

import org.jspecify.annotations.NullMarked;
