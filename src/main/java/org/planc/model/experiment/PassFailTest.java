package org.planc.model.experiment;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lot;
import org.planc.model.quantity.Scale;

/**
 * Items are tried one by one, and each passes or fails. A level is the fraction that fail.
 *
 * @param model hypergeometric if the levels are those of one lot, and binomial if they are those of the process that makes it
 * @param lotSize that of the lots from which items are drawn, if it is given
 * @param rig trials have no clock, so only its costs for units and for trials apply
 */
public record PassFailTest(FailureModel model, @Nullable Long lotSize, UnitsOnTest units, Rig rig)
        implements Experiment {
    @Override
    public <T> T match(Function<LifeTest, T> lives, Function<PassFailTest, T> trials) {
        return trials.apply(this);
    }

    @Override
    public FailureProcess process(@Nullable Hypothesis acceptable, Hypothesis unacceptable, boolean inspected) {
        double good = acceptable == null ? Double.NaN : acceptable.level();
        return model == FailureModel.BINOMIAL
                ? BernoulliProcess.TRIALS
                : new Lot(requireNonNull(lotSize), good, unacceptable.level());
    }

    @Override
    public PassFailTest on(Scale axis, UnitsOnTest running, Rig other) {
        return new PassFailTest(model, lotSize, running, other);
    }

    @Override
    public Scale scale() {
        return Scale.TRIALS;
    }

    @Override
    public boolean higherLevelIsBetter() {
        return false;
    }

    @Override
    public String exposureName() {
        return "trials";
    }
}
