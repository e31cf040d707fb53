/** What a target of {@code compile} must provide, and the mark by which planc knows its own files. */
@NullMarked
package org.planc.emit;

import org.jspecify.annotations.NullMarked;
