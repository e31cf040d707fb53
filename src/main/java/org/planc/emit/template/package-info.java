/** The empty log that a user fills in. */
@NullMarked
package org.planc.emit.template;

import org.jspecify.annotations.NullMarked;
