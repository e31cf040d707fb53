/** Fits a Weibull or lognormal life to the ages in a log. */
@NullMarked
package org.planc.fit;

import org.jspecify.annotations.NullMarked;
