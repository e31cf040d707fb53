package org.planc.model.result;

import java.util.List;
import org.planc.model.plan.Plan;

/** How a plan behaves when lives are really Weibull with some shape, by simulation. */
public record Robustness(Plan plan, double shape, long runs, long seed, List<Point> points) {
    /** One mean life, with the exact chance of acceptance under the plan's own model beside the simulated one. */
    public record Point(double level, double acceptProbability, double standardError, double planned) {}
}
