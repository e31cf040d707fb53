package org.planc.model.result;

import java.math.BigDecimal;
import java.util.List;

/**
 * The course of a test up to its verdict, for drawing.
 *
 * @param steps where the failure count rose, in the plan's unit
 * @param complete whether there is a step for each failure, which a batch or a very long log does not give
 */
public record SamplePath(List<Step> steps, boolean complete) {
    /** So many failures had come by this exposure. */
    public record Step(BigDecimal exposure, long failures) {}
}
