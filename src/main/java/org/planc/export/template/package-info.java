/** The empty log that a user fills in. */
@NullMarked
package org.planc.export.template;

import org.jspecify.annotations.NullMarked;
