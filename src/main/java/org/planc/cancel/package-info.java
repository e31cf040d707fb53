/** Stopping a job that is not wanted any more. */
@NullMarked
package org.planc.cancel;

import org.jspecify.annotations.NullMarked;
