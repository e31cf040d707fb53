/** From a spec's text to a tree with spans. Nothing of ANTLR leaves this package. */
@NullMarked
package org.planc.syntax;

import org.jspecify.annotations.NullMarked;
