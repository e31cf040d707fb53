/** The Python target. */
@NullMarked
package org.planc.codegen.python;

import org.jspecify.annotations.NullMarked;
