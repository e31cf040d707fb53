/** A class for each format in which a document can be written. Each treats all text as text, so a view escapes nothing. */
@NullMarked
package org.planc.render;

import org.jspecify.annotations.NullMarked;
