/** A class for each result, which lays it out as a document. It computes no figures. What differs by kind of plan is in the subclasses of {@code ExperimentView} and {@code RuleView}. */
@NullMarked
package org.planc.view;

import org.jspecify.annotations.NullMarked;
