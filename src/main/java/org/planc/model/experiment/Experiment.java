package org.planc.model.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;

/**
 * What is tested. Code that differs by kind either asks one of these questions, or calls {@link #match} once and goes on
 * with the record that it gets.
 */
public sealed interface Experiment permits LifeTest, PassFailTest {
    /** Calls the function for this kind. A new kind adds a parameter, so the compiler lists all that must handle it. */
    <T> T match(Function<LifeTest, T> lives, Function<PassFailTest, T> trials);

    FailureModel model();

    /** As written after {@code model}: {@code binomial}, or {@code weibull shape 1.5}. */
    default String describeModel() {
        return model().spelling();
    }

    /** How failures arrive along the axis, in a test between these levels that is inspected, or is watched without a break. */
    FailureProcess process(@Nullable Hypothesis acceptable, Hypothesis unacceptable, boolean inspected);

    /** Whether its progress is counted in the items tested, so that the test has no clock. */
    default boolean countsTrials() {
        return scale().unit() == Unit.TRIAL;
    }

    /** The unit and the steps of the axis. */
    Scale scale();

    UnitsOnTest units();

    Rig rig();

    /** The same experiment, run in another way. The scale of trials cannot change. */
    Experiment on(Scale scale, UnitsOnTest units, Rig rig);

    /** The size of the lots from which items are drawn, if there is one. No test can be longer. */
    default @Nullable Long lotSize() {
        return null;
    }

    /** How its units age, and how much faster on the rig than in the field. */
    default Lives lives() {
        return Lives.PLAIN;
    }

    /** Whether a unit's failure rate depends on its age. */
    default boolean unitsAge() {
        return !lives().isExponential();
    }

    /** The power to which ages are raised to give exposure: the Weibull shape, and 1 for every other model. */
    default double shape() {
        return lives().shape();
    }

    /** Field time for each hour on the rig; 1 if the test is not accelerated. */
    default double acceleration() {
        return lives().acceleration();
    }

    /** Whether a higher level is better, as a mean life is and a fraction that fails is not. */
    boolean higherLevelIsBetter();

    /** What people read for the amount of testing: {@code exposure}, {@code equivalent age} or {@code trials}. */
    String exposureName();

    /** An exposure as the figure that goes with {@link #exposureName}, in the plan's unit. */
    default double readable(double exposure) {
        return exposure;
    }

    /** The same with its unit: {@code 500 h}, or {@code an equivalent age of 50 h}. */
    default String describeExposure(BigDecimal exposure) {
        return scale().unit().describe(Decimals.plain(exposure.round(new MathContext(16))));
    }

    /** What people read for a point on the axis: {@link #exposureName}, or {@code duration}. */
    default String axisName() {
        return scale().countsDuration() ? "duration" : exposureName();
    }

    /** A point on the axis as the figure that goes with {@link #axisName}. */
    default double onAxis(double amount) {
        return scale().power() == 1 ? amount : readable(amount);
    }

    /** The word before a point on the axis: "at 500 h", but "after 20 trials". */
    default String preposition() {
        return countsTrials() ? "after" : "at";
    }
}
