/** The language server: a front on the public API that speaks the Language Server Protocol. */
@NullMarked
package org.planc.lsp;

import org.jspecify.annotations.NullMarked;
