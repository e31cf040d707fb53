/** How failures arrive during a test. */
@NullMarked
package org.planc.model.process;

import org.jspecify.annotations.NullMarked;
