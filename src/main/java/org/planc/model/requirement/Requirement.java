package org.planc.model.requirement;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Memoryless;
import org.planc.model.process.PoissonProcess;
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
        boolean requireTrueRisks,
        @Nullable DecisionTable givenTable,
        @Nullable String catalogued) {

    /** The acceptable hypothesis, for the methods that the checker lets through only with one. */
    public Hypothesis declaredAcceptable() {
        return requireNonNull(acceptable);
    }

    /** How failures arrive along the table's axis. */
    public FailureProcess process() {
        if (model == FailureModel.BINOMIAL) {
            return BernoulliProcess.TRIALS;
        } else if (!scale.countsDuration()) {
            return new PoissonProcess(lives, scale.resolution());
        }
        // Before the first failure the policy makes no difference, and only then may Weibull units be replaced.
        boolean replaced = units.policy() == UnitsOnTest.Policy.REPLACED && lives.isExponential();
        return new UnitsSideBySide(units.count(), replaced, lives, scale.resolution(), rig.duty());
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

    /** The same with another consumer risk. */
    public Requirement withUnacceptable(Hypothesis other) {
        return new Requirement(
                model,
                lives,
                scale,
                acceptable,
                other,
                stated,
                method,
                truncation,
                objective,
                minExposureTicks,
                minimumTicks,
                units,
                rig,
                requireTrueRisks,
                givenTable,
                catalogued);
    }

    /** The same with another clock and costs. */
    public Requirement withRig(Rig other) {
        return new Requirement(
                model,
                lives,
                scale,
                acceptable,
                unacceptable,
                stated,
                method,
                truncation,
                objective,
                minExposureTicks,
                minimumTicks,
                units,
                other,
                requireTrueRisks,
                givenTable,
                catalogued);
    }

    /** The same hypotheses, minimum and units, put to another method. */
    public Requirement solvedBy(Method other, Truncation limits, Objective sense) {
        return new Requirement(
                model,
                lives,
                scale,
                acceptable,
                unacceptable,
                stated,
                other,
                limits,
                sense,
                minExposureTicks,
                minimumTicks,
                units,
                rig,
                requireTrueRisks,
                givenTable,
                other == method ? catalogued : null);
    }

    /** The same with another number of units, which moves the exposure that a minimum duration takes. */
    public Requirement withUnits(int count) {
        return on(scale, new UnitsOnTest(count, units.policy(), units.repairTime()));
    }

    /** The same on another axis, which must be in the same ticks if there is a minimum exposure. */
    public Requirement on(Scale axis, UnitsOnTest running) {
        Quantity minimum = rig.minimum(axis, running.count());
        long ticks = Math.max(minExposureTicks, minimum == null ? 0 : axis.ticks(minimum, RoundingMode.CEILING));
        return new Requirement(
                model,
                lives,
                axis,
                acceptable,
                unacceptable,
                stated,
                method,
                truncation,
                objective,
                minExposureTicks,
                ticks,
                running,
                rig,
                requireTrueRisks,
                givenTable,
                catalogued);
    }
}
