/** One description of each clause of the spec language. */
@NullMarked
package org.planc.language;

import org.jspecify.annotations.NullMarked;
