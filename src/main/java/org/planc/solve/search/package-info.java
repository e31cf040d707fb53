/** What the searches for a table that keeps both risks have in common. */
@NullMarked
package org.planc.solve.search;

import org.jspecify.annotations.NullMarked;
