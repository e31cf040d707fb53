/** Located errors and warnings, and how they are shown. */
@NullMarked
package org.planc.diagnostic;

import org.jspecify.annotations.NullMarked;
