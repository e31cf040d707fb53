/** Writers of JSON and CSV, which give the same bytes on every machine. */
@NullMarked
package org.planc.format;

import org.jspecify.annotations.NullMarked;
