/** The workbench: a server on this machine alone, and a front on the public API for its page. */
@NullMarked
package org.planc.workbench;

import org.jspecify.annotations.NullMarked;
