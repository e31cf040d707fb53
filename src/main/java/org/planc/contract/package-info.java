/** What two parties rely on to know that they hold the same plan: its fingerprint, its lock file and its differences. docs/contracts.md defines the lock's format. */
@NullMarked
package org.planc.contract;

import org.jspecify.annotations.NullMarked;
