/** The lock file: its content, and how it is read and written. docs/contracts.md defines the format. */
@NullMarked
package org.planc.lock;

import org.jspecify.annotations.NullMarked;
