package org.planc.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.conduct.Clock;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.model.Decimals;
import org.planc.model.DecisionTable;
import org.planc.model.Hypothesis;
import org.planc.model.Lines;
import org.planc.model.Objective;
import org.planc.model.OcPoint;
import org.planc.model.Requirement;
import org.planc.model.Truncation;

/** The exact figures of a design. */
public final class Assessment {
    private final Requirement requirement;
    private final Design design;
    private final ExactEngine engine;
    private final Clock clock;

    public Assessment(Requirement requirement, Design design) {
        this.requirement = requirement;
        this.design = design;
        this.engine = new ExactEngine(design.table(), requirement.model());
        this.clock = new Clock(requirement, design.table());
    }

    public @Nullable Double producerRisk() {
        Hypothesis acceptable = requirement.acceptable();
        return acceptable == null
                ? null
                : engine.at(requirement.rate(acceptable.level())).rejectProbability();
    }

    public double consumerRisk() {
        return engine.at(requirement.rate(requirement.unacceptable().level())).acceptProbability();
    }

    public @Nullable Double maxDuration() {
        return clock.longest();
    }

    /** The greatest expected exposure at any level, for a plan with both levels. */
    double worstExposure() {
        return Peak.of(requirement, engine).ticks() * requirement.scale().resolution();
    }

    public OcPoint at(double level) {
        double rate = requirement.rate(level);
        Outcomes outcomes = engine.at(rate);
        double exposure = design.table().stops() == DecisionTable.Stops.AT_LIMIT
                ? requirement.scale().amount(design.table().lastAcceptAt()).doubleValue()
                : engine.expectedTicks(rate, outcomes) * requirement.scale().resolution();
        Lines lines = design.lines();
        return new OcPoint(
                level,
                outcomes.acceptProbability(),
                exposure,
                engine.expectedFailures(rate, outcomes),
                clock.expected(level, exposure, outcomes),
                lines != null && requirement.truncation() instanceof Truncation.Never
                        ? WaldApproximation.at(requirement, lines, level)
                        : null);
    }

    /** The OC curve on the default grid, by rising level. */
    public List<OcPoint> curve() {
        OcGrid grid = new OcGrid(requirement.model(), this::at);
        grid.add(requirement.unacceptable().level());
        Hypothesis acceptable = requirement.acceptable();
        if (acceptable != null) {
            grid.add(acceptable.level());
        }
        Lines lines = design.lines();
        if (lines != null && requirement.truncation() instanceof Truncation.Never) {
            // The papers tabulate the level that runs along the lines.
            grid.add(requirement.level(1 / lines.slope()));
        }
        if (requirement.objective() instanceof Objective.At at) {
            grid.add(at.level());
        } else if (requirement.objective() instanceof Objective.WorstCase) {
            double rate = Peak.of(requirement, engine).rate();
            if (rate > 0) {
                grid.add(Decimals.rounded(requirement.level(rate), 7).doubleValue());
            }
        }
        return grid.complete(0.5 / Math.sqrt(design.table().rows()));
    }
}
