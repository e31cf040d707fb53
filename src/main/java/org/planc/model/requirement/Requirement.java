package org.planc.model.requirement;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.Rig;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Memoryless;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;

/**
 * What a checked spec asks of a test.
 *
 * @param acceptable with the producer risk; absent from a one-risk demonstration
 * @param unacceptable with the consumer risk
 * @param minExposureTicks what {@code min exposure} asks for
 * @param minimumTicks no acceptance comes before this, for either kind of minimum; 0 if there is none
 * @param schedule when the test is inspected; absent if it is watched without a break
 * @param givenTable the rows of {@code method table} or of a catalogued plan
 * @param catalogued the name after {@code method standard}
 * @param amendment for a plan that is the rest of another
 */
public record Requirement(
        Experiment experiment,
        @Nullable Hypothesis acceptable,
        Hypothesis unacceptable,
        Stated stated,
        Method method,
        Truncation truncation,
        Objective objective,
        long minExposureTicks,
        long minimumTicks,
        @Nullable Schedule schedule,
        Knowledge knowledge,
        boolean requireTrueRisks,
        @Nullable DecisionTable givenTable,
        @Nullable String catalogued,
        @Nullable Amendment amendment) {

    /** The levels as a spec words them, and the measure of the unacceptable one. One that a ratio implies is worded like the other. */
    public record Stated(Measure measure, @Nullable String acceptable, String unacceptable) {}

    public Scale scale() {
        return experiment.scale();
    }

    public UnitsOnTest units() {
        return experiment.units();
    }

    public Rig rig() {
        return experiment.rig();
    }

    /** The experiment, for the methods and clauses that the checker lets through only with lives. */
    public LifeTest lifeTest() {
        return (LifeTest) experiment;
    }

    /** The acceptable hypothesis, for the methods that the checker lets through only with one. */
    public Hypothesis declaredAcceptable() {
        return requireNonNull(acceptable);
    }

    /** The acceptable one, if there is one, and the unacceptable one. */
    public List<Hypothesis> levels() {
        return acceptable == null ? List.of(unacceptable) : List.of(acceptable, unacceptable);
    }

    public boolean hasBothRisks() {
        return acceptable != null && acceptable.risk() != null && unacceptable.risk() != null;
    }

    /** Whether a level is one of the plan's own. */
    public boolean states(double level) {
        return level == unacceptable.level() || (acceptable != null && level == acceptable.level());
    }

    /** The {@code max duration} in the plan's unit; infinite if there is none. */
    public double deadline() {
        Quantity longest = rig().maxDuration();
        return longest == null
                ? Double.POSITIVE_INFINITY
                : longest.in(scale().unit()).doubleValue();
    }

    public FailureProcess process() {
        return experiment.process(acceptable, unacceptable, schedule != null);
    }

    public boolean hasSecondChance() {
        return truncation instanceof Truncation.Extensible;
    }

    /** When a verdict that is already certain is given: at once, or only at the limit, a failure or an inspection. */
    public DecisionTable.Stops stops() {
        if (hasSecondChance()) {
            // A first part that passes must not wait for the end of the second.
            return DecisionTable.Stops.EARLY;
        }
        return schedule != null
                ? DecisionTable.Stops.AT_INSPECTION
                : method == Method.STANDARD && givenTable != null ? givenTable.stops() : method.stops();
    }

    /** The process, for the methods that the checker lets through only with one that has no memory. */
    public Memoryless memoryless() {
        return (Memoryless) process();
    }

    public double rate(double level) {
        return process().rate(level);
    }

    public double level(double rate) {
        return process().level(rate);
    }

    /** The ratio of the unacceptable level against the acceptable one. */
    public LogLikelihoodRatio logLikelihoodRatio() {
        return memoryless().logLikelihoodRatio(unacceptableRate(), acceptableRate());
    }

    /** Failures per tick at the acceptable level, which the plan must have. */
    public double acceptableRate() {
        return rate(declaredAcceptable().level());
    }

    public double unacceptableRate() {
        return rate(unacceptable.level());
    }

    /** The prior, which the plan must have, on the {@link #rate} of the rig. */
    public Prior prior() {
        Prior stated = requireNonNull(knowledge.prior());
        double faster = experiment.lives().exposure(experiment.acceleration());
        return new Prior(stated.failures(), stated.exposure() / faster / scale().resolution(), stated.trials());
    }

    /** The chance of an unacceptable product after the worst acceptance of a fixed test with these limits. */
    public double posteriorRisk(int failures, long ticks) {
        return posteriorRisk(process(), failures, ticks);
    }

    /**
     * The same for a given process. The worst acceptance has every allowed failure, and also the last one if the test waits for it.
     * Units that are not replaced are taken to fail at the start, which gives the least exposure.
     */
    public double posteriorRisk(FailureProcess process, int failures, long ticks) {
        boolean waits = stops() == DecisionTable.Stops.AT_FAILURE;
        int seen = waits ? failures : failures - 1;
        double exposure = process instanceof UnitsSideBySide calendar
                ? calendar.running(seen) * calendar.exposureOfOne((double) ticks) / scale().resolution()
                : ticks + (waits && process.isTrialByTrial() ? 1.0 : 0);
        return process.isTrialByTrial() && exposure < seen
                ? 1
                : prior().after(seen, exposure).chanceAbove(unacceptableRate());
    }

    /** Whether another prior would give another table. */
    public boolean restsOnPrior() {
        return knowledge.posteriorRisk() != null || objective instanceof Objective.OverPrior;
    }

    /** The terms in which people are answered. */
    public Measure measure() {
        return stated.measure();
    }

    /** A point on the table's axis as people read it. */
    public String describe(BigDecimal amount) {
        return scale().power() == 1
                ? scale().unit().describe(Decimals.plain(amount))
                : experiment.describeExposure(amount);
    }

    public String describe(long ticks) {
        return describe(scale().amount(ticks));
    }

    /** Under a duty cycle, the words after a point on the axis: "500 h on the clock", or "500 h of running time". */
    public String axisClock() {
        return rig().clock(scale().countsDuration());
    }

    /** The same with another consumer risk. */
    public Requirement withUnacceptable(Hypothesis other) {
        return with(experiment, other, method, truncation, objective, minimumTicks, schedule);
    }

    public Requirement withRig(Rig other) {
        Experiment moved = experiment.on(scale(), units(), other);
        return with(moved, unacceptable, method, truncation, objective, minimumTicks, schedule);
    }

    /** The same with no inspections. */
    public Requirement unbroken() {
        return with(experiment, unacceptable, method, truncation, objective, minimumTicks, null);
    }

    /** The same hypotheses, minimum and units, put to another method. */
    public Requirement solvedBy(Method other, Truncation limits, Objective sense) {
        return with(experiment, unacceptable, other, limits, sense, minimumTicks, schedule);
    }

    /** The same with another number of units, which moves the exposure that a minimum duration takes. */
    public Requirement withUnits(int count) {
        return on(scale(), new UnitsOnTest(count, units().policy(), units().repairTime()));
    }

    /** The same on another axis, which must be in the same ticks if there is a minimum exposure. */
    public Requirement on(Scale axis, UnitsOnTest running) {
        Quantity minimum = rig().minimum(axis, running.count());
        long ticks = Math.max(minExposureTicks, minimum == null ? 0 : axis.ticks(minimum, RoundingMode.CEILING));
        return with(experiment.on(axis, running, rig()), unacceptable, method, truncation, objective, ticks, schedule);
    }

    /** The same test once it has been amended, with the inspections that it then has. */
    public Requirement amended(@Nullable Amendment latest, @Nullable Schedule looks) {
        return new Requirement(
                experiment,
                acceptable,
                unacceptable,
                stated,
                method,
                truncation,
                objective,
                minExposureTicks,
                minimumTicks,
                looks,
                knowledge,
                requireTrueRisks,
                givenTable,
                catalogued,
                latest);
    }

    private Requirement with(
            Experiment test,
            Hypothesis bad,
            Method other,
            Truncation limits,
            Objective sense,
            long minimum,
            @Nullable Schedule looks) {
        return new Requirement(
                test,
                acceptable,
                bad,
                stated,
                other,
                limits,
                sense,
                minExposureTicks,
                minimum,
                looks,
                knowledge,
                requireTrueRisks,
                givenTable,
                other == method ? catalogued : null,
                amendment);
    }
}
