package org.planc.exact;

import java.util.OptionalDouble;
import java.util.function.IntToLongFunction;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.rule.DecisionTable;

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
        return new OcPoint(level, acceptProbability(level), exposure, failures, null);
    }

    public double acceptProbability(double level) {
        FailureCounts counts = process.by(level, (double) table.lastAcceptAt(), table.rows());
        double rejected = counts.atLeast(table.rows());
        return rejected < 0.5 ? 1 - rejected : counts.fewerThan(table.rows());
    }

    /** The expected duration in ticks: the integral of the chance that the test is still going. */
    public double expectedTicks(double level) {
        return integral(level, failures -> 1);
    }

    /** The expected ticks summed over the units that are running. */
    public double expectedUnitTicks(double level) {
        return integral(level, process::running);
    }

    /** The expected integral, over the test, of a weight that depends on the failures so far. */
    private double integral(double level, IntToLongFunction weight) {
        double end = table.lastAcceptAt();
        while (end > 1e-200 && meanWeight(level, end / 2, failures -> 1) < 1e-18) {
            end /= 2;
        }
        // A hazard of shape below 1 is infinitely steep at the start.
        OptionalDouble plain = TimeIntegral.inEqualPieces(
                ticks -> meanWeight(level, ticks, weight), end, process.lives().isExponential() ? 1 : 4);
        return plain.orElseGet(() -> TimeIntegral.inLogTime(
                ticks -> preciseMeanWeight(level, ticks, weight), (double) table.lastAcceptAt()));
    }

    /** The mean of the weight at a tick, counting 0 for a test that has ended. */
    private double meanWeight(double level, double ticks, IntToLongFunction weight) {
        FailureCounts counts = process.by(level, ticks, table.rows());
        double mean = 0;
        for (int k = counts.first(); k < Math.min(table.rows(), counts.last() + 1); k++) {
            mean += counts.exactly(k) * weight.applyAsLong(k);
        }
        return mean;
    }

    /** Where most units have failed, this counts the survivors, since 1 less the chance of failure would lose its digits. */
    private double preciseMeanWeight(double level, double ticks, IntToLongFunction weight) {
        double survival = StrictMath.exp(-process.hazard(level, 0, ticks));
        if (survival > 0.5 || !process.dependsOnFailures()) {
            return meanWeight(level, ticks, weight);
        }
        int units = (int) process.units();
        FailureCounts survivors = FailureCounts.binomial(units, survival, units);
        double mean = 0;
        for (int left = Math.max(survivors.first(), units - table.rows() + 1); left <= survivors.last(); left++) {
            mean += survivors.exactly(left) * weight.applyAsLong(units - left);
        }
        return mean;
    }
}
