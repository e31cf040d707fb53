package org.planc.assess;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Parallel;
import org.planc.conduct.Clock;
import org.planc.exact.Outcomes;
import org.planc.exact.PriorLevels;
import org.planc.exact.Search;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lot;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;
import org.planc.model.rule.Optimality;
import org.planc.model.rule.Rule;

/** The exact figures of a design. */
public final class Assessment {
    /** Rates are sought within this factor, as its logarithm, of the unacceptable one. */
    private static final double FARTHEST_RATE = 50;

    /** Above this, simulating the duration at each level takes long enough to repay starting threads. */
    private static final int ROWS_WORTH_THREADS = 100;

    private final Requirement requirement;
    private final Design design;
    private final DecisionTable table;

    private final TableFigures figures;

    public Assessment(Requirement requirement, Design design) {
        this.requirement = requirement;
        this.design = design;
        this.table = design.table();
        this.figures = TableFigures.of(requirement, design);
    }

    public @Nullable Double producerRisk() {
        Hypothesis good = requirement.acceptable();
        return good == null ? null : figures.rejectProbability(good.level());
    }

    public double consumerRisk() {
        return figures.acceptProbability(requirement.unacceptable().level());
    }

    public @Nullable BigDecimal maxExposure() {
        Long limit = table.exposureLimit();
        return limit == null ? null : TableFigures.maxExposure(requirement, limit);
    }

    public @Nullable Double maxDuration() {
        return Clock.longest(requirement, table);
    }

    /** The expected length in the sense that the spec minimises. It needs both levels. */
    public double length() {
        if (requirement.objective() instanceof Objective.At at) {
            return figures.length(at.level());
        } else if (requirement.objective() instanceof Objective.OverPrior) {
            return requireNonNull(outlook()).expectedLength();
        } else if (requirement.objective() instanceof Objective.WorstCase) {
            return figures.longest().ticks() * requirement.scale().resolution();
        }
        double good = figures.length(requirement.declaredAcceptable().level());
        return (good + figures.length(requirement.unacceptable().level())) / 2;
    }

    public Rule rule() {
        return CountingRule.of(table, design.lines(), optimality());
    }

    public @Nullable Optimality optimality() {
        if (requirement.method() != Method.OPTIMAL) {
            return null;
        }
        Double ticks = design.lowerBound();
        double length = length();
        double tick = requirement.scale().resolution();
        return new Optimality(length, ticks == null ? null : Double.valueOf(Math.min(length, ticks * tick)));
    }

    /** Integrates the exact figures over the prior, if there is one (Hamada and others, <i>Bayesian Reliability</i>, chapter 10). */
    public @Nullable Outlook outlook() {
        if (requirement.knowledge().prior() == null) {
            return null;
        }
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
        double exposure = waits ? untilLastFailure() : means[4];
        Double producerRisk = requirement.acceptable() == null ? null : Double.valueOf(means[3] / means[2]);
        return new Outlook(means[0], exposure, means[5], means[1] / means[0], producerRisk);
    }

    /** The failures times the mean of the reciprocal of the rate, which has a closed form. */
    private double untilLastFailure() {
        Prior prior = requirement.prior();
        double ticks = table.rows() * (prior.exposure() - (prior.trials() ? 1 : 0)) / (prior.failures() - 1);
        return prior.failures() <= 1
                ? Double.POSITIVE_INFINITY
                : ticks * requirement.scale().resolution();
    }

    public Plan.@Nullable Aoql aoql() {
        Long size = requirement.experiment().lotSize();
        if (size == null) {
            return null;
        }
        Peak peak = Peak.of(requirement, level -> outgoing(level, size).aoq());
        return new Plan.Aoql(peak.value(), peak.level());
    }

    private OcPoint.Outgoing outgoing(double level, long size) {
        Outcomes outcomes = figures.outcomes(level);
        double shipped = 0;
        double inspected = outcomes.rejectProbability() * size;
        for (int k = 0; k < table.rows(); k++) {
            double left = requirement.process() instanceof Lot lot
                    ? lot.defectives(level) - k
                    : level * (size - table.acceptAt(k));
            shipped += outcomes.acceptedWith(k) * left;
            inspected += outcomes.acceptedWith(k) * table.acceptAt(k);
        }
        return new OcPoint.Outgoing(Math.max(0, shipped) / size, inspected);
    }

    /** The greatest expected exposure at any level. */
    public double worstExposure() {
        return figures.worstExposure();
    }

    public OcPoint at(double level) {
        return withDuration(withoutDuration(level));
    }

    private OcPoint withDuration(OcPoint point) {
        return point.with(figures.running(point));
    }

    /** All but the duration and cost, which can take longer to work out. */
    public OcPoint withoutDuration(double level) {
        Long size = requirement.experiment().lotSize();
        return size == null ? figures.at(level) : figures.at(level).with(outgoing(level, size));
    }

    /** The level at which the chance of acceptance is this; null if there is none. */
    public @Nullable Double levelAcceptedWith(double chance) {
        FailureProcess process = requirement.process();
        if (process instanceof Lot lot) {
            long tooMany = Search.least(
                    1, lot.size(), 1, count -> figures.at(lot.fraction(count)).acceptProbability() < chance);
            return lot.fraction(tooMany - 1);
        }
        double start = process.axis().position(requirement.unacceptableRate());
        DoubleUnaryOperator level = offset -> process.level(process.axis().rate(start + offset));
        DoubleUnaryOperator shortfall = offset -> chance - figures.acceptProbability(level.applyAsDouble(offset));
        if (shortfall.applyAsDouble(-FARTHEST_RATE) >= 0 || shortfall.applyAsDouble(FARTHEST_RATE) <= 0) {
            return null;
        }
        return level.applyAsDouble(Search.root(
                offset -> shortfall.applyAsDouble(Math.max(-FARTHEST_RATE, Math.min(FARTHEST_RATE, offset))), 0.5));
    }

    /** The OC curve on the default grid, by rising level. */
    public List<OcPoint> curve() {
        List<OcPoint> points = grid();
        return table.rows() > ROWS_WORTH_THREADS
                ? Parallel.map(points, this::withDuration)
                : points.stream().map(this::withDuration).toList();
    }

    /** The same with durations and costs only at the plan's own levels, since each may need a simulation. */
    public List<OcPoint> briefCurve() {
        boolean quick = requirement.scale().countsDuration();
        return grid().stream()
                .map(point -> quick || requirement.states(point.level()) ? withDuration(point) : point)
                .toList();
    }

    private List<OcPoint> grid() {
        OcGrid grid = new OcGrid(requirement, this::withoutDuration);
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
            double rate = figures.longest().rate();
            if (rate > 0) {
                grid.add(Decimals.rounded(requirement.level(rate), 7).doubleValue());
            }
        }
        return grid.complete(
                0.5 / Math.sqrt(table.rows()) / requirement.experiment().shape());
    }
}
