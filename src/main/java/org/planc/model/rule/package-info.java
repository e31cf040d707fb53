/** What decides a test: one type for each kind of rule. */
@NullMarked
package org.planc.model.rule;

import org.jspecify.annotations.NullMarked;
