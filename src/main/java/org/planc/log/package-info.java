/** Reads a test's record, as people really save it, into a {@link org.planc.model.History}. */
@NullMarked
package org.planc.log;

import org.jspecify.annotations.NullMarked;
