/** What is said of a log, and what it turns out to hold. */
@NullMarked
package org.planc.model.log;

import org.jspecify.annotations.NullMarked;
