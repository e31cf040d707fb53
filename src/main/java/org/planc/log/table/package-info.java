/** Finds a sheet's header and columns, and binds a layout to them. */
@NullMarked
package org.planc.log.table;

import org.jspecify.annotations.NullMarked;
