package org.planc.exact;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.planc.cancel.Cancellation;

/** Searches in one variable: galloping and bisection for whole numbers, and Brent's methods for roots and maxima. */
public final class Search {
    private Search() {}

    /**
     * The least value in a range that passes a test which, once passed, stays passed; {@code to + 1} if none does. It
     * starts at a guess and takes growing steps, so a good guess makes it quick.
     */
    public static long least(long from, long to, long guess, LongPredicate passes) {
        return least(from, to, guess, 1 + Math.max(from, Math.min(to, guess)) / 16, passes);
    }

    /** The same, for a guess that is likely to be within a first step of it. */
    public static long least(long from, long to, long guess, long firstStep, LongPredicate passes) {
        long failing = from - 1;
        long passing = to + 1;
        long probe = Math.max(from, Math.min(to, guess));
        for (long step = firstStep; passing - failing > 1; step = Math.min(step, Long.MAX_VALUE / 8) * 2) {
            Cancellation.current().check();
            long reach;
            if (passes.test(probe)) {
                passing = probe;
                reach = probe - step;
            } else {
                failing = probe;
                reach = probe + step;
            }
            long middle = failing + (passing - failing) / 2;
            probe = probe == passing ? Math.max(reach, middle) : Math.min(reach, middle);
        }
        return passing;
    }

    /** The root of an increasing function, sought outward from 0 in steps that start at {@code scale}. */
    public static double root(UnivariateFunction increasing, double scale) {
        return root(increasing, scale, 1e-16);
    }

    /** The same, to within a share of the scale. */
    public static double root(UnivariateFunction increasing, double scale, double tolerance) {
        double atZero = increasing.value(0);
        if (atZero == 0) {
            return 0;
        }
        double near = 0;
        double far = atZero < 0 ? scale : -scale;
        while (Double.isFinite(4 * far) && (increasing.value(far) < 0) == (atZero < 0)) {
            near = far;
            far *= 2;
        }
        return new BrentSolver(1e-15, scale * tolerance, 0)
                .solve(1000, increasing, Math.min(near, far), Math.max(near, far));
    }

    /** Where a function with one hump in a range is greatest, to within a relative and an absolute tolerance, with its value there. */
    public static UnivariatePointValuePair greatest(
            DoubleUnaryOperator function, SearchInterval range, double relative, double absolute) {
        var objective = new UnivariateObjectiveFunction(function::applyAsDouble);
        return new BrentOptimizer(relative, absolute)
                .optimize(MaxEval.unlimited(), objective, GoalType.MAXIMIZE, range);
    }
}
