package org.planc.exact;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.TwoParts;

/**
 * The closed forms and integrals of a test in which units run side by side to one limit, or to its last failure. A second chance adds
 * a term to each, for the tests that go on past that limit.
 */
public record CalendarEngine(UnitsSideBySide process, DecisionTable table) {
    /** The figures of a test that ends at its limit or at its last failure. */
    public OcPoint at(double level) {
        FailureCounts counts = atLimit(level);
        double failures = rejectedLater(level);
        for (int k = 1; k <= table.rows(); k++) {
            failures += counts.atLeast(k);
        }
        double exposure = process.lives().isLognormal()
                ? process.exposureOfOne(expectedUnitTicks(level))
                : failures < 1e-15
                        ? process.units() * process.exposureOfOne(limit())
                        : failures * process.lives().meanExposure(level);
        return new OcPoint(level, acceptProbability(level), exposure, failures, null);
    }

    public double acceptProbability(double level) {
        double rejected = rejectProbability(level);
        if (rejected < 0.5) {
            return 1 - rejected;
        }
        TwoParts parts = TwoParts.of(table);
        return parts == null ? atLimit(level).fewerThan(table.rows()) : parts.acceptProbability(process, level);
    }

    public double rejectProbability(double level) {
        return atLimit(level).atLeast(table.rows()) + rejectedLater(level);
    }

    private FailureCounts atLimit(double level) {
        return process.by(level, limit(), table.rows());
    }

    /** The end of the test, or of its first part. */
    private double limit() {
        return (double) table.acceptAt(0);
    }

    /** The chance of rejection in a second part. */
    private double rejectedLater(double level) {
        TwoParts parts = TwoParts.of(table);
        return parts == null
                ? 0
                : parts.extended(process, level)
                        * parts.further(process, level, (double) parts.total()).atLeast(1);
    }

    /** The expected ticks in a second part. */
    private double ticksLater(double level) {
        TwoParts parts = TwoParts.of(table);
        double needed = parts == null ? 0 : parts.extended(process, level);
        if (parts == null || needed == 0) {
            return 0;
        }
        DoubleUnaryOperator going =
                ticks -> parts.further(process, level, limit() + ticks).fewerThan(1);
        return needed * TimeIntegral.inLogTime(going, parts.total() - limit());
    }

    /** The expected duration in ticks: the integral of the chance that the test is still going. */
    public double expectedTicks(double level) {
        return integral(level, failures -> 1) + ticksLater(level);
    }

    /** The expected ticks summed over the units that are running. */
    public double expectedUnitTicks(double level) {
        return integral(level, process::running) + process.running(table.rows() - 1) * ticksLater(level);
    }

    /** The expected integral, up to the limit, of a weight that depends on the failures so far. */
    private double integral(double level, IntToLongFunction weight) {
        double end = limit();
        while (end > 1e-200 && meanWeight(level, end / 2, failures -> 1) < 1e-18) {
            end /= 2;
        }
        // A hazard of shape below 1 is infinitely steep at the start.
        OptionalDouble plain = TimeIntegral.inEqualPieces(
                ticks -> meanWeight(level, ticks, weight), end, process.lives().isExponential() ? 1 : 4);
        return plain.orElseGet(() -> TimeIntegral.inLogTime(ticks -> preciseMeanWeight(level, ticks, weight), limit()));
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
