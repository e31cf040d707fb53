/** What is tested, and how: one type for each kind of experiment. */
@NullMarked
package org.planc.model.experiment;

import org.jspecify.annotations.NullMarked;
