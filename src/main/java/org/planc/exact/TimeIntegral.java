package org.planc.exact;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.planc.cancel.Cancellation;

/** Integrals from time 0 of a function that never rises, such as the chance that a test is still going, to about ten digits. */
public final class TimeIntegral {
    private static final double TOLERANCE = 1e-10;
    private static final int MOST_PIECES = 10_000;
    private static final int DEEPEST = 12;

    private TimeIntegral() {}

    public static double of(DoubleUnaryOperator function, double end) {
        return inEqualPieces(function, end, 4).orElseGet(() -> inLogTime(function, end));
    }

    /**
     * With equal pieces, more in each round, until two rounds agree; none if that would take too many. It substitutes
     * time = end·x^power, which smooths a steep start.
     */
    static OptionalDouble inEqualPieces(DoubleUnaryOperator function, double end, double power) {
        DoubleUnaryOperator substituted = x -> {
            double time = end * StrictMath.pow(x, power);
            return function.applyAsDouble(time) * power * time / x;
        };
        double before = sum(substituted, 1);
        for (int pieces = 2, used = pieces; used <= MOST_PIECES; used += pieces) {
            double sum = sum(substituted, pieces);
            double change = Math.abs(sum - before);
            double allowed = TOLERANCE * (before + sum) * 0.5;
            if (change <= allowed) {
                return OptionalDouble.of(sum);
            }
            // The rule's error falls as the 32nd power of the pieces.
            pieces = Math.max(pieces + 1, (int) (Math.min(4, StrictMath.pow(change / allowed, 1.0 / 32)) * pieces));
            before = sum;
        }
        return OptionalDouble.empty();
    }

    private static double sum(DoubleUnaryOperator function, int pieces) {
        double width = 1.0 / pieces;
        double sum = 0;
        for (int i = 0; i < pieces; i++) {
            Cancellation.current().check();
            sum += GaussRule.SIXTEEN.integrate(function, i * width, i * width + width);
        }
        return sum;
    }

    /** On the logarithm of time, back from the end until what is left cannot matter. It suits lives that differ by many powers of ten. */
    static double inLogTime(DoubleUnaryOperator function, double end) {
        DoubleUnaryOperator substituted =
                log -> function.applyAsDouble(end * StrictMath.exp(log)) * StrictMath.exp(log);
        double highest = function.applyAsDouble(0);
        double sum = 0;
        for (int log = 0; highest * StrictMath.exp(log) > sum * TOLERANCE / 100; log -= 4) {
            sum += refined(
                    substituted, log - 4, log, GaussRule.SIXTEEN.integrate(substituted, log - 4, log), sum, DEEPEST);
        }
        return end * sum;
    }

    /** Halves a piece until its halves agree with it, to a share of the integral so far. */
    private static double refined(
            DoubleUnaryOperator function, double from, double to, double rough, double soFar, int depth) {
        Cancellation.current().check();
        double middle = (from + to) / 2;
        double left = GaussRule.SIXTEEN.integrate(function, from, middle);
        double right = GaussRule.SIXTEEN.integrate(function, middle, to);
        double scale = Math.max(soFar, left + right);
        return depth == 0 || Math.abs(left + right - rough) <= TOLERANCE * scale
                ? left + right
                : refined(function, from, middle, left, scale, depth - 1)
                        + refined(function, middle, to, right, scale, depth - 1);
    }
}
