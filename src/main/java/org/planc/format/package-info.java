/** The JSON writer and the sentences that every form of output shares. */
@NullMarked
package org.planc.format;

import org.jspecify.annotations.NullMarked;
