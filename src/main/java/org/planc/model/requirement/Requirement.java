package org.planc.model.requirement;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Lot;
import org.planc.model.process.Memoryless;
import org.planc.model.process.PoissonProcess;
import org.planc.model.process.Prior;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;

/**
 * What a checked spec asks of a test.
 *
 * @param acceptable with the producer risk; absent from a one-risk demonstration
 * @param unacceptable with the consumer risk
 * @param minExposureTicks what {@code min exposure} asks for
 * @param minimumTicks no acceptance comes before this, for either kind of minimum; 0 if there is none
 * @param givenTable the rows of {@code method table} or of a catalogued plan
 * @param catalogued the name after {@code method standard}
 */
public record Requirement(
        FailureModel model,
        Lives lives,
        Scale scale,
        @Nullable Hypothesis acceptable,
        Hypothesis unacceptable,
        Stated stated,
        Method method,
        Truncation truncation,
        Objective objective,
        long minExposureTicks,
        long minimumTicks,
        UnitsOnTest units,
        Rig rig,
        Sampling sampling,
        Knowledge knowledge,
        boolean requireTrueRisks,
        @Nullable DecisionTable givenTable,
        @Nullable String catalogued) {

    /** What is tested. */
    public Experiment experiment() {
        return model.countsTrials()
                ? new PassFailTest(model, sampling.lotSize(), units, rig)
                : new LifeTest(model, lives, scale, units, rig);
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
        Quantity longest = rig.maxDuration();
        return longest == null
                ? Double.POSITIVE_INFINITY
                : longest.in(scale.unit()).doubleValue();
    }

    /** Whether its table counts the sum of powers of the ages of Weibull units. */
    public boolean sumsAges() {
        return model == FailureModel.WEIBULL && !scale.countsDuration();
    }

    /** How failures arrive along the table's axis. */
    public FailureProcess process() {
        if (model == FailureModel.BINOMIAL) {
            return BernoulliProcess.TRIALS;
        } else if (model == FailureModel.HYPERGEOMETRIC) {
            return new Lot(
                    requireNonNull(sampling.lotSize()),
                    acceptable == null ? Double.NaN : acceptable.level(),
                    unacceptable.level());
        } else if (!scale.countsDuration()) {
            return new PoissonProcess(lives, scale.resolution());
        }
        // Before the first failure the policy makes no difference, and only then may units that age be replaced.
        UnitsSideBySide.Renewal renewal = units.policy() != UnitsOnTest.Policy.REPLACED || !lives.isExponential()
                ? UnitsSideBySide.Renewal.NEVER
                : isInspected() ? UnitsSideBySide.Renewal.WHEN_FOUND : UnitsSideBySide.Renewal.AT_ONCE;
        return new UnitsSideBySide(units.count(), renewal, lives, scale.resolution(), rig.duty());
    }

    /** Whether failures are found, and verdicts given, only at inspections. */
    public boolean isInspected() {
        return sampling.schedule() != null;
    }

    /** Whether it is a life test that finds the failures of its units only at inspections. */
    public boolean hasReadOuts() {
        return isInspected() && !isPassFail();
    }

    /** When its table gives a verdict that is certain. */
    public DecisionTable.Stops stops() {
        return isInspected()
                ? DecisionTable.Stops.AT_INSPECTION
                : method == Method.STANDARD && givenTable != null ? givenTable.stops() : method.stops();
    }

    /** The process, for the methods that the checker lets through only with one that has no memory. */
    public Memoryless memoryless() {
        return (Memoryless) process();
    }

    /** Whether its levels are fractions of trials that fail, and not mean lives. */
    public boolean isPassFail() {
        return scale.unit() == Unit.TRIAL;
    }

    /** Failures per tick of exposure at a level. */
    public double rate(double level) {
        return process().rate(level);
    }

    /** The level with so many failures per tick of exposure. */
    public double level(double rate) {
        return process().level(rate);
    }

    /** That of the unacceptable level against the acceptable one. */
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
        return new Prior(
                stated.failures(),
                stated.exposure() / lives.exposure(lives.acceleration()) / scale.resolution(),
                stated.trials());
    }

    /** The chance of an unacceptable product after the worst acceptance of a fixed test with these limits. */
    public double posteriorRisk(int failures, long ticks) {
        return posteriorRisk(process(), failures, ticks);
    }

    /** That acceptance has every allowed failure, and the last one too if the test waits for it. Lost units are lost at the start. */
    public double posteriorRisk(FailureProcess process, int failures, long ticks) {
        boolean waits = stops() == DecisionTable.Stops.AT_FAILURE;
        int seen = waits ? failures : failures - 1;
        double exposure = process instanceof UnitsSideBySide calendar
                ? calendar.running(seen) * calendar.exposureOfOne((double) ticks) / scale.resolution()
                : ticks + (waits && isPassFail() ? 1.0 : 0);
        return isPassFail() && exposure < seen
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

    /** Whether its units run side by side, so that a test has a duration: the time, cycles or distance that one of them runs. */
    public boolean hasDuration() {
        return !isPassFail();
    }

    public boolean countsTime() {
        return scale.unit().dimension() == Unit.Dimension.TIME;
    }

    /** The age at which the units on test, all equally old, would have this exposure between them. */
    public double equivalentAge(double exposure) {
        return lives.age(exposure / units.count());
    }

    /** An exposure as people read it. That of Weibull lives is a sum of powers, and is given as its equivalent age. */
    public String describeExposure(BigDecimal exposure) {
        if (lives.isExponential()) {
            return scale.unit().describe(Decimals.plain(exposure.round(new MathContext(16))));
        }
        return "an equivalent age of "
                + scale.unit().describe(Decimals.significant(equivalentAge(exposure.doubleValue()), 6));
    }

    /** The same for a point on the table's axis, which may count duration. */
    public String describe(BigDecimal amount) {
        return scale.power() == 1 ? scale.unit().describe(Decimals.plain(amount)) : describeExposure(amount);
    }

    public String describe(long ticks) {
        return describe(scale.amount(ticks));
    }

    /** What follows a point on the table's axis, where a duty cycle makes it matter which time that is. */
    public String axisClock() {
        return rig.clock(scale.countsDuration());
    }

    /** The same with another consumer risk. */
    public Requirement withUnacceptable(Hypothesis other) {
        return with(copy -> copy.unacceptable = other);
    }

    /** The same with another clock and costs. */
    public Requirement withRig(Rig other) {
        return with(copy -> copy.rig = other);
    }

    /** The same, watched without a break. */
    public Requirement unbroken() {
        return with(copy -> copy.sampling = new Sampling(null, sampling.lotSize()));
    }

    /** The same hypotheses, minimum and units, put to another method. */
    public Requirement solvedBy(Method other, Truncation limits, Objective sense) {
        return with(copy -> {
            copy.method = other;
            copy.truncation = limits;
            copy.objective = sense;
        });
    }

    /** The same with another number of units, which moves the exposure that a minimum duration takes. */
    public Requirement withUnits(int count) {
        return on(scale, new UnitsOnTest(count, units.policy(), units.repairTime()));
    }

    /** The same on another axis, which must be in the same ticks if there is a minimum exposure. */
    public Requirement on(Scale axis, UnitsOnTest running) {
        Quantity minimum = rig.minimum(axis, running.count());
        return with(copy -> {
            copy.scale = axis;
            copy.units = running;
            copy.minimumTicks =
                    Math.max(minExposureTicks, minimum == null ? 0 : axis.ticks(minimum, RoundingMode.CEILING));
        });
    }

    /** The parts that can be changed. */
    private final class Copy {
        Scale scale = scale();
        Hypothesis unacceptable = unacceptable();
        Method method = method();
        Truncation truncation = truncation();
        Objective objective = objective();
        long minimumTicks = minimumTicks();
        UnitsOnTest units = units();
        Rig rig = rig();
        Sampling sampling = sampling();
    }

    private Requirement with(Consumer<Copy> change) {
        Copy copy = new Copy();
        change.accept(copy);
        return new Requirement(
                model,
                lives,
                copy.scale,
                acceptable,
                copy.unacceptable,
                stated,
                copy.method,
                copy.truncation,
                copy.objective,
                minExposureTicks,
                copy.minimumTicks,
                copy.units,
                copy.rig,
                copy.sampling,
                knowledge,
                requireTrueRisks,
                givenTable,
                copy.method == method ? catalogued : null);
    }
}
