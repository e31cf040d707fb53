/** What a checked spec asks of a test. */
@NullMarked
package org.planc.model.requirement;

import org.jspecify.annotations.NullMarked;
