/** The Maven plugin. */
@NullMarked
package org.planc.maven;

import org.jspecify.annotations.NullMarked;
