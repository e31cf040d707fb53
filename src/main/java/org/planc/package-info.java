/**
 * The public Java API. Start at {@link org.planc.Planc}. What is public in this package keeps working in every later
 * version; the packages below it are internal.
 */
@NullMarked
package org.planc;

import org.jspecify.annotations.NullMarked;
