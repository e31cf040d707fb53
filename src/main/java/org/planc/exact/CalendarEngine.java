package org.planc.exact;

import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.FailureCounts;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/**
 * The failures of n units that run side by side for one duration. If they are not replaced the count is binomial, with
 * p = 1 − exp(−H) for a unit's cumulative hazard H; if they are, it is Poisson with mean n·H.
 */
public record CalendarEngine(Requirement requirement) {
    /** The failures by a tick of duration; counts from the ceiling up need not be told apart. */
    public FailureCounts counts(double level, long units, double ticks, int ceiling) {
        double hazard = exposureOfOne(ticks) / requirement.lives().meanExposure(level);
        return isReplaced()
                ? FailureCounts.in(units, FailureModel.EXPONENTIAL, hazard, ceiling)
                : FailureCounts.in(units, FailureModel.BINOMIAL, -StrictMath.expm1(-hazard), ceiling);
    }

    public FailureCounts counts(double level, double ticks, int ceiling) {
        return counts(level, requirement.units().count(), ticks, ceiling);
    }

    /** The exposure of a unit that runs this long. */
    public double exposureOfOne(double ticks) {
        return requirement
                .lives()
                .exposure(ticks
                        * requirement.scale().resolution()
                        * requirement.rig().duty());
    }

    /** The level at which so many failures by this tick are the expected number. */
    public double estimate(int failures, double ticks) {
        double share = (double) failures / requirement.units().count();
        return requirement
                .lives()
                .level(exposureOfOne(ticks) / (isReplaced() ? share : -StrictMath.log1p(-Math.min(1, share))));
    }

    /** The figures of a test that ends at its limit or at its last failure. */
    public OcPoint at(double level, DecisionTable table) {
        FailureCounts counts = counts(level, (double) table.lastAcceptAt(), table.rows());
        double failures = 0;
        for (int k = 1; k <= table.rows(); k++) {
            failures += counts.atLeast(k);
        }
        double exposure = failures < 1e-15
                ? requirement.units().count() * exposureOfOne((double) table.lastAcceptAt())
                : failures * requirement.lives().meanExposure(level);
        double rejected = counts.atLeast(table.rows());
        return new OcPoint(
                level,
                rejected < 0.5 ? 1 - rejected : counts.fewerThan(table.rows()),
                exposure,
                failures,
                OcPoint.Running.UNKNOWN,
                null);
    }

    /** The expected duration in ticks: the integral of the chance that the test is still going. */
    public double expectedTicks(double level, DecisionTable table) {
        return integral(level, table, (ticks, counts) -> counts.fewerThan(table.rows()));
    }

    /** The expected ticks summed over the units that are running. */
    public double expectedUnitTicks(double level, DecisionTable table) {
        int units = requirement.units().count();
        return integral(level, table, (ticks, counts) -> {
            double running = 0;
            for (int k = counts.first(); k < Math.min(table.rows(), counts.last() + 1); k++) {
                running += counts.exactly(k) * (isReplaced() ? units : units - k);
            }
            return running;
        });
    }

    private double integral(double level, DecisionTable table, ToDoubleBiFunction<Double, FailureCounts> integrand) {
        double end = table.lastAcceptAt();
        while (end > 1e-200 && counts(level, end / 2, table.rows()).fewerThan(table.rows()) < 1e-18) {
            end /= 2;
        }
        // Time goes as x^power, which smooths the start, where a hazard of shape below 1 is infinitely steep.
        double span = end;
        double power = requirement.lives().isExponential() ? 1 : 4;
        return new IterativeLegendreGaussIntegrator(16, 1e-10, 0, 1, 64)
                .integrate(
                        Integer.MAX_VALUE,
                        x -> {
                            double ticks = span * StrictMath.pow(x, power);
                            return integrand.applyAsDouble(ticks, counts(level, ticks, table.rows()))
                                    * power
                                    * ticks
                                    / x;
                        },
                        0,
                        1);
    }

    /** Before the first failure the policy makes no difference, and only then may Weibull units be replaced. */
    private boolean isReplaced() {
        return requirement.units().policy() == UnitsOnTest.Policy.REPLACED
                && requirement.lives().isExponential();
    }
}
