package org.planc.assess;

import static java.util.Objects.requireNonNull;

import org.planc.exact.PriorLevels;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Outlook;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/** Integrates a table's exact figures over the prior (Hamada and others, <i>Bayesian Reliability</i>, chapter 10). */
final class PriorFigures {
    private PriorFigures() {}

    static Outlook of(Requirement requirement, DecisionTable table, TableFigures figures) {
        PriorLevels levels = new PriorLevels(requirement);
        double bad = levels.unacceptable();
        double good = levels.acceptable();
        boolean waits = table.stops() == DecisionTable.Stops.AT_FAILURE;
        boolean byDuration =
                requirement.schedule() != null && requirement.scale().countsDuration();
        double[] means = levels.quadrature().means(position -> {
            double level = requirement.level(levels.rate(position));
            OcPoint point = figures.at(level);
            double accepted = point.acceptProbability();
            double rejected = accepted < 0.999 ? 1 - accepted : figures.rejectProbability(level);
            double exposure = waits ? 0 : point.expectedExposure();
            return new double[] {
                accepted,
                position > bad ? accepted : 0,
                rejected,
                position < good ? rejected : 0,
                exposure,
                byDuration ? requireNonNull(point.expectedDuration()) : exposure
            };
        });
        double exposure = waits ? untilFailure(requirement, table.rows()) : means[4];
        Double producerRisk = requirement.acceptable() == null ? null : Double.valueOf(means[3] / means[2]);
        return new Outlook(means[0], exposure, means[5], means[1] / means[0], producerRisk);
    }

    /** The failures times the mean of the reciprocal of the rate, which has a closed form. */
    private static double untilFailure(Requirement requirement, int failures) {
        Prior prior = requirement.prior();
        double ticks = failures * (prior.exposure() - (prior.trials() ? 1 : 0)) / (prior.failures() - 1);
        return prior.failures() <= 1
                ? Double.POSITIVE_INFINITY
                : ticks * requirement.scale().resolution();
    }
}
