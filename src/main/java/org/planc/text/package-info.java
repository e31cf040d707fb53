/** Decodes files as people save them. */
@NullMarked
package org.planc.text;

import org.jspecify.annotations.NullMarked;
