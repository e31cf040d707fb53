/** The Python target. */
@NullMarked
package org.planc.emit.python;

import org.jspecify.annotations.NullMarked;
