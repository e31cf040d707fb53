package org.planc.model.experiment;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.PoissonProcess;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.process.UnitsSideBySide.Renewal;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;

/**
 * Units run until they fail. A level is a mean life in the plan's unit.
 *
 * @param model exponential, Weibull or lognormal
 */
public record LifeTest(FailureModel model, Lives lives, Scale scale, UnitsOnTest units, Rig rig) implements Experiment {
    @Override
    public <T> T match(Function<LifeTest, T> lives, Function<PassFailTest, T> trials) {
        return lives.apply(this);
    }

    @Override
    public String describeModel() {
        return model.spelling()
                + switch (model) {
                    case WEIBULL -> " shape " + Decimals.significant(lives.shape(), 12);
                    case LOGNORMAL -> " sigma " + Decimals.significant(lives.sigma(), 12);
                    default -> "";
                };
    }

    @Override
    public FailureProcess process(@Nullable Hypothesis acceptable, Hypothesis unacceptable, boolean inspected) {
        if (!scale.countsDuration()) {
            return new PoissonProcess(lives, scale.resolution());
        }
        // Units that age may be replaced only if the first failure rejects, and until then the policy makes no
        // difference.
        Renewal renewal = units.policy() != UnitsOnTest.Policy.REPLACED || unitsAge()
                ? Renewal.NEVER
                : inspected ? Renewal.WHEN_FOUND : Renewal.AT_ONCE;
        return new UnitsSideBySide(units.count(), renewal, lives, scale.resolution(), rig.duty());
    }

    @Override
    public LifeTest on(Scale axis, UnitsOnTest running, Rig other) {
        return new LifeTest(model, lives, axis, running, other);
    }

    @Override
    public boolean higherLevelIsBetter() {
        return true;
    }

    /** Whether lives are times, and not cycles or distances. */
    public boolean countsTime() {
        return scale.unit().dimension() == Unit.Dimension.TIME;
    }

    /** The age at which the units on test, all equally old, would have this exposure between them. */
    public double equivalentAge(double exposure) {
        return lives.age(exposure / units.count());
    }

    @Override
    public String exposureName() {
        return unitsAge() ? "equivalent age" : "exposure";
    }

    @Override
    public double readable(double exposure) {
        return unitsAge() ? equivalentAge(exposure) : exposure;
    }

    @Override
    public String describeExposure(BigDecimal exposure) {
        return unitsAge()
                ? "an equivalent age of "
                        + scale.unit().describe(Decimals.significant(equivalentAge(exposure.doubleValue()), 6))
                : Experiment.super.describeExposure(exposure);
    }
}
