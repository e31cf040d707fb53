/** What an editor asks of a spec: what can be typed next, how to mend it, and saving it. */
@NullMarked
package org.planc.job.edit;

import org.jspecify.annotations.NullMarked;
