/** What cells, headings and columns can hold, and which roles each kind of log has. */
@NullMarked
package org.planc.log.schema;

import org.jspecify.annotations.NullMarked;
