package org.planc.exact;

import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.planc.cancel.Cancellation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.UnitsSideBySide;

/** The closed forms and integrals of a test in which units run side by side to one limit, or to its last failure. */
public record CalendarEngine(UnitsSideBySide process, DecisionTable table) {
    /** The figures of a test that ends at its limit or at its last failure. */
    public OcPoint at(double level) {
        FailureCounts counts = process.by(level, (double) table.lastAcceptAt(), table.rows());
        double failures = 0;
        for (int k = 1; k <= table.rows(); k++) {
            failures += counts.atLeast(k);
        }
        double exposure = process.lives().isLognormal()
                ? process.exposureOfOne(expectedUnitTicks(level))
                : failures < 1e-15
                        ? process.units() * process.exposureOfOne((double) table.lastAcceptAt())
                        : failures * process.lives().meanExposure(level);
        double rejected = counts.atLeast(table.rows());
        return new OcPoint(
                level, rejected < 0.5 ? 1 - rejected : counts.fewerThan(table.rows()), exposure, failures, null);
    }

    /** The expected duration in ticks: the integral of the chance that the test is still going. */
    public double expectedTicks(double level) {
        return integral(level, (ticks, counts) -> counts.fewerThan(table.rows()));
    }

    /** The expected ticks summed over the units that are running. */
    public double expectedUnitTicks(double level) {

        return integral(level, (ticks, counts) -> {
            double running = 0;
            for (int k = counts.first(); k < Math.min(table.rows(), counts.last() + 1); k++) {
                running += counts.exactly(k) * process.running(k);
            }
            return running;
        });
    }

    private double integral(double level, ToDoubleBiFunction<Double, FailureCounts> integrand) {
        Cancellation cancellation = Cancellation.current();
        double end = table.lastAcceptAt();
        while (end > 1e-200 && process.by(level, end / 2, table.rows()).fewerThan(table.rows()) < 1e-18) {
            end /= 2;
        }
        // Time goes as x^power, which smooths the start, where a hazard of shape below 1 is infinitely steep.
        double span = end;
        double power = process.lives().isExponential() ? 1 : 4;
        return new IterativeLegendreGaussIntegrator(16, 1e-10, 0, 1, 64)
                .integrate(
                        Integer.MAX_VALUE,
                        x -> {
                            cancellation.check();
                            double ticks = span * StrictMath.pow(x, power);
                            return integrand.applyAsDouble(ticks, process.by(level, ticks, table.rows()))
                                    * power
                                    * ticks
                                    / x;
                        },
                        0,
                        1);
    }
}
