/** The one strict reader: from a table to observations. It guesses nothing. */
@NullMarked
package org.planc.log.read;

import org.jspecify.annotations.NullMarked;
