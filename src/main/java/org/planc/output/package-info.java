/** Keeps an output folder in step with the plans, safely. */
@NullMarked
package org.planc.output;

import org.jspecify.annotations.NullMarked;
