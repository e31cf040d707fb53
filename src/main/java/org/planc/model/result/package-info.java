/** What the commands find out. */
@NullMarked
package org.planc.model.result;

import org.jspecify.annotations.NullMarked;
