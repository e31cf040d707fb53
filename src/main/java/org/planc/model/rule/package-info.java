/** What decides a test: one type for each kind of rule, and the table of those that count failures. */
@NullMarked
package org.planc.model.rule;

import org.jspecify.annotations.NullMarked;
