package org.planc.fit;

import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.model.quantity.Decimals;

/** Warns when the ages in a log contradict a plan's Weibull shape, by the likelihood ratio. */
public final class ShapeCheck {
    private static final int FEWEST_AGES = 3;

    /** The ratio is too large when failures are few, and this margin keeps false alarms under 5% even then. */
    private static final double SIGNIFICANCE = 0.01;

    private ShapeCheck() {}

    public static void apply(Ages ages, double shape, Reporter<Long> reporter) {
        Ages.Table table = ages.table(1);
        if (ages.rowAtZero() > 0 || table.failureAges() < FEWEST_AGES || !table.isWatched()) {
            return;
        }
        Likelihood likelihood = Likelihood.of(table, false);
        double p = Fitter.pValue(likelihood.deviance(shape));
        if (p < SIGNIFICANCE) {
            boolean found = likelihood.hasMaximum() || likelihood.slope() > 0.01;
            String fitted = found ? "of " + Decimals.significant(likelihood.slope(), 3) : "near 0";
            String message = "the ages in this log fit a Weibull shape %s, and contradict the plan's %s (%s)";
            reporter.at(0L)
                    .warning(Code.WRONG_SHAPE, message, fitted, Decimals.significant(shape, 12), Decimals.pValue(p))
                    .help(
                            "the risks and bounds assume the stated shape; `planc fit` gives the log's own, and `planc simulate` the risks under it");
        }
    }
}
