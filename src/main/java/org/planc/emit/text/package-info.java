/** Results as people read them in a terminal. */
@NullMarked
package org.planc.emit.text;

import org.jspecify.annotations.NullMarked;
