/** How a test runs on the rig: its units and its clock. */
@NullMarked
package org.planc.conduct;

import org.jspecify.annotations.NullMarked;
