/** Sharing a job among threads, and stopping one that is not wanted any more. */
@NullMarked
package org.planc.cancel;

import org.jspecify.annotations.NullMarked;
