package org.planc.job;

import java.util.List;
import java.util.Optional;
import org.planc.check.Checker;
import org.planc.contract.Fingerprint;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Reporter;
import org.planc.model.Label;
import org.planc.model.Plan;
import org.planc.model.Requirement;
import org.planc.model.Topic;
import org.planc.solve.Assessment;
import org.planc.solve.Design;
import org.planc.solve.RiskCheck;
import org.planc.solve.Sizing;

/** From a requirement to a plan with all its figures. */
public final class Solving {
    private Solving() {}

    static Optional<Plan> solve(Label label, Requirement requirement, Reporter<Topic> reporter) {
        Optional<Plan> plan =
                Sizing.solve(requirement, reporter).map(sized -> assess(label, sized.requirement(), sized.design()));
        plan.ifPresent(solved -> RiskCheck.apply(solved, reporter));
        return plan;
    }

    static Plan assess(Label label, Requirement requirement, Design design) {
        Assessment figures = new Assessment(requirement, design);
        return new Plan(
                label,
                requirement,
                design.table(),
                design.lines(),
                Fingerprint.of(requirement, design.table()),
                figures.producerRisk(),
                figures.consumerRisk(),
                figures.maxExposure(),
                figures.maxDuration(),
                figures.curve());
    }

    /** The plan with its curve at these levels, in this order: positive mean lives, or fractions from 0 to 1. */
    public static Plan at(Plan plan, List<Double> levels) {
        Assessment figures = new Assessment(plan.requirement(), new Design(plan.table(), plan.lines()));
        return plan.withCurve(levels.stream().map(figures::at).toList());
    }

    /** The catalogued plans, at an unacceptable mean life of 1 h, each with its source as its note. */
    public static List<Plan> catalog() {
        Diagnostics expected = new Diagnostics();
        return EachPlan.run(Checker.catalog(expected), plan -> Solving::solve, (done, total) -> {}, expected);
    }
}
