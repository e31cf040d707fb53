package org.planc.assess;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.conduct.Clock;
import org.planc.conduct.Expectation;
import org.planc.exact.CalendarEngine;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Design;
import org.planc.model.plan.Lines;
import org.planc.model.plan.OcPoint;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;

/** The exact figures of a design. */
public final class Assessment {
    private final Requirement requirement;
    private final Design design;
    private final DecisionTable table;

    /** A table that counts duration has closed forms, and no use for this. */
    private final @Nullable ExactEngine engine;

    public Assessment(Requirement requirement, Design design) {
        this.requirement = requirement;
        this.design = design;
        this.table = design.table();
        this.engine = requirement.scale().countsDuration() ? null : new ExactEngine(table, requirement.model());
    }

    public @Nullable Double producerRisk() {
        Hypothesis good = requirement.acceptable();
        if (good == null) {
            return null;
        }
        return engine == null
                ? new CalendarEngine(requirement)
                        .counts(good.level(), (double) table.lastAcceptAt(), table.rows())
                        .atLeast(table.rows())
                : outcomes(good.level()).rejectProbability();
    }

    public double consumerRisk() {
        return offTheClock(requirement.unacceptable().level()).acceptProbability();
    }

    public @Nullable BigDecimal maxExposure() {
        Long limit = table.exposureLimit();
        if (limit == null) {
            return null;
        }
        return engine == null
                ? Decimals.rounded(
                        requirement.units().count() * new CalendarEngine(requirement).exposureOfOne((double) limit), 14)
                : requirement.scale().amount(limit);
    }

    public @Nullable Double maxDuration() {
        return Clock.longest(requirement, table);
    }

    /** The greatest expected exposure at any level, for a plan with both levels. */
    public double worstExposure() {
        return engine == null
                ? requireNonNull(maxExposure()).doubleValue()
                : MaxExpectedExposure.of(requirement, engine).ticks()
                        * requirement.scale().resolution();
    }

    public OcPoint at(double level) {
        return onTheClock(offTheClock(level));
    }

    private OcPoint onTheClock(OcPoint point) {
        return point.with(new Expectation(requirement, table).at(point, () -> outcomes(point.level())));
    }

    /** All but the duration and cost, which can take longer to work out. */
    public OcPoint offTheClock(double level) {
        if (engine == null) {
            return new CalendarEngine(requirement).at(level, table);
        }
        double rate = requirement.rate(level);
        Outcomes outcomes = engine.at(rate);
        double exposure = table.stops() == DecisionTable.Stops.AT_LIMIT
                ? requirement.scale().amount(table.lastAcceptAt()).doubleValue()
                : engine.expectedTicks(rate, outcomes) * requirement.scale().resolution();
        Lines lines = design.lines();
        return new OcPoint(
                level,
                outcomes.acceptProbability(),
                exposure,
                engine.expectedFailures(rate, outcomes),
                OcPoint.Running.UNKNOWN,
                lines != null && requirement.truncation() instanceof Truncation.Never
                        ? WaldApproximation.at(requirement, lines, level)
                        : null);
    }

    private Outcomes outcomes(double level) {
        return requireNonNull(engine).at(requirement.rate(level));
    }

    /** The OC curve on the default grid, by rising level. */
    public List<OcPoint> curve() {
        OcGrid grid = new OcGrid(requirement, this::offTheClock);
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
            double rate =
                    MaxExpectedExposure.of(requirement, requireNonNull(engine)).rate();
            if (rate > 0) {
                grid.add(Decimals.rounded(requirement.level(rate), 7).doubleValue());
            }
        }
        return grid.complete(0.5 / Math.sqrt(table.rows()) / requirement.lives().shape()).stream()
                .map(this::onTheClock)
                .toList();
    }
}
