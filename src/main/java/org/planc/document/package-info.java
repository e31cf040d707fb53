/** What people read, as plain data: sections of paragraphs, facts, tables and charts. It knows nothing of plans or formats. */
@NullMarked
package org.planc.document;

import org.jspecify.annotations.NullMarked;
