/** Proposes a layout for a sheet that has none declared, and the other readings that it might have. It adds nothing up. */
@NullMarked
package org.planc.log.infer;

import org.jspecify.annotations.NullMarked;
