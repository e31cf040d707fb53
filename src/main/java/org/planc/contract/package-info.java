/** What two parties rely on to know that they hold the same plan. */
@NullMarked
package org.planc.contract;

import org.jspecify.annotations.NullMarked;
