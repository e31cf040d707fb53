/** The command line: a method for each command, and no logic of its own. */
@NullMarked
package org.planc.cli;

import org.jspecify.annotations.NullMarked;
