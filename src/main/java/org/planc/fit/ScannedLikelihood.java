package org.planc.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.planc.exact.Search;
import org.planc.log.schema.Sample;
import org.planc.model.process.NormalTail;
import org.planc.model.quantity.Interval;

/**
 * The likelihood of lives that are left-truncated, or that failed between two ages. A unit first watched at age e has its term
 * divided by S(e), and a failure between a and b has the term S(a) − S(b).
 *
 * <p>At a fixed slope its logarithm is still concave in the offset, since both hazard rates are convex in z. Along other lines it
 * can have several humps, so slopes are scanned before the best is refined. If no unit was watched from new, it tends to a finite
 * limit as the slope goes to 0, where both models have a failure rate of c / age. That limit can be within the bounds, or above
 * every other value. It is also finite if no unit was seen both to work and to fail, as when each is inspected once.
 */
final class ScannedLikelihood extends Likelihood {
    /** The logarithm of the slope that stands for 0. */
    private static final double FLATTEST = -20;

    private static final double FIRST_SCANNED = -5;
    private static final double STEEPEST = 40;
    private static final double SCAN_STEP = 0.5;

    /** No confidence below 100% reaches this far down the logarithm of the likelihood. */
    private static final double DEEPEST = 100;

    /** A peak that is no higher than this above the limit is rounding. */
    private static final double LEAST_PEAK = 1e-9;

    /** The logarithm of the likelihood at one slope, by the deviate at the origin, with the best such deviate. */
    private record Slice(DoubleUnaryOperator at, double best, double highest) {}

    private final double fromNew;
    private final Windows windows;

    /** The slopes at which a bound is tried. With no late entry the parameters within the bounds are a convex set, so few will do. */
    private final int tries;

    /** The ages at which the number at risk falls, and those at which it rises. */
    private final Sample left;

    private final Sample joined;
    private final Map<Double, Slice> slices = new HashMap<>();
    private final NavigableSet<Double> scanned = new TreeSet<>();
    private final double logSlope;
    private final Slice peak;

    ScannedLikelihood(Ages.Table table, boolean lognormal) {
        super(table, lognormal);
        double[] leaving = new double[table.ages().length];
        Arrays.setAll(leaving, table::leaving);
        double[] joining = Arrays.stream(leaving).map(count -> -count).toArray();
        this.windows = table.windows();
        this.tries = table.lateEntries() > 0 ? 32 : 4;
        this.fromNew = Arrays.stream(leaving).sum();
        this.left = Sample.of(table.ages(), leaving, origin);
        this.joined = Sample.of(table.ages(), joining, origin);
        this.logSlope = scan();
        this.peak = slice(logSlope);
    }

    private double scan() {
        double best = FLATTEST;
        scanned.add(best);
        for (double log = FIRST_SCANNED; log <= STEEPEST; log += SCAN_STEP) {
            scanned.add(log);
            if (profile(log) > profile(best)) {
                best = log;
            } else if (profile(log) < profile(best) - DEEPEST) {
                break;
            }
        }
        if (best > FLATTEST) {
            double below = best == FIRST_SCANNED ? FLATTEST : best - SCAN_STEP;
            best = greatest(this::profile, below, best, best + SCAN_STEP, 1e-7).getPoint();
            scanned.add(best);
        }
        return best;
    }

    /** One so near the limit that its ages would underflow counts as none. */
    @Override
    boolean hasMaximum() {
        return logSlope > FIRST_SCANNED
                && logSlope < scanned.last()
                && Math.abs(peak.best() / slope()) < FARTHEST
                && peak.highest() > profile(FLATTEST) + LEAST_PEAK;
    }

    @Override
    double slope() {
        return StrictMath.exp(logSlope);
    }

    @Override
    Interval slope(double deviance) {
        double lower = logSlopeBound(scanned, deviance);
        double upper = logSlopeBound(scanned.descendingSet(), deviance);
        return new Interval(slope(), lower == FLATTEST ? 0 : StrictMath.exp(lower), StrictMath.exp(upper));
    }

    /** The first crossing into the bounds, coming from one end. */
    private double logSlopeBound(NavigableSet<Double> inward, double deviance) {
        double level = peak.highest() - deviance / 2;
        double inside =
                inward.stream().filter(log -> profile(log) >= level).findFirst().orElse(logSlope);
        Double outside = inward.lower(inside);
        return outside == null
                ? inside
                : new BrentSolver(1e-15, 1e-11, 0)
                        .solve(1000, log -> profile(log) - level, Math.min(inside, outside), Math.max(inside, outside));
    }

    @Override
    double highest() {
        return peak.highest();
    }

    @Override
    double deviance(double fixedSlope) {
        return Math.max(0, 2 * (peak.highest() - profile(StrictMath.log(fixedSlope))));
    }

    /** The bounds are the least and greatest such ages among all parameters within the deviance. */
    @Override
    Interval age(double deviate, double deviance) {
        double from = logSlopeBound(scanned, deviance);
        double step = (logSlopeBound(scanned.descendingSet(), deviance) - from) / tries;
        double estimate = (deviate - peak.best()) / slope();
        DoubleUnaryOperator bound = way -> {
            DoubleUnaryOperator reach = log -> profile(log) < peak.highest() - deviance / 2
                    ? -1e100
                    : way * ((deviate - edge(slice(log), -way, deviance)) / StrictMath.exp(log) - estimate);
            double best = logSlope;
            double most = reach.applyAsDouble(best);
            for (int i = 1; i < tries; i++) {
                double each = reach.applyAsDouble(from + i * step);
                if (each > most) {
                    most = each;
                    best = from + i * step;
                }
            }
            if (step > 1e-12) {
                // A maximum is flat, so its value has twice the digits of its place. Windows make each try dear.
                most = greatest(reach, best - step, best, best + step, windows.size() > 0 ? 1e-5 : 1e-7)
                        .getValue();
            }
            boolean none = most > FARTHEST || (from == FLATTEST && reach.applyAsDouble(from) > FARTHEST);
            return StrictMath.exp(origin + estimate + way * (none ? Double.POSITIVE_INFINITY : most));
        };
        return new Interval(StrictMath.exp(origin + estimate), bound.applyAsDouble(-1), bound.applyAsDouble(1));
    }

    /** The deviate at the origin where a slice leaves the bounds, going one way from its best. */
    private double edge(Slice slice, double way, double deviance) {
        double room = Math.sqrt(Math.max(0, slice.highest() - (peak.highest() - deviance / 2)));
        DoubleUnaryOperator fall =
                distance -> slice.highest() - slice.at().applyAsDouble(slice.best() + way * distance);
        UnivariateFunction past = distance -> Math.sqrt(Math.max(0, fall.applyAsDouble(distance))) - room;
        double step = (lognormal ? Math.max(1, slice.best()) : 1) / Math.sqrt(failures + windows.failures());
        return slice.best() + way * Search.root(past, step, 1e-9);
    }

    /** The fitted cumulative hazard at an age. */
    double hazardAt(double age) {
        double z = peak.best() + slope() * (StrictMath.log(age) - origin);
        return lognormal ? NormalTail.hazard(z) : StrictMath.exp(z);
    }

    private static UnivariatePointValuePair greatest(
            DoubleUnaryOperator function, double from, double start, double to, double tolerance) {
        return Search.greatest(function, new SearchInterval(from, to, start), 1e-14, tolerance * (to - from));
    }

    private double profile(double log) {
        return slice(log).highest();
    }

    private Slice slice(double log) {
        return slices.computeIfAbsent(
                log, key -> lognormal ? lognormalSlice(StrictMath.exp(log)) : weibullSlice(StrictMath.exp(log)));
    }

    private Slice weibullSlice(double slope) {
        double oldest = left.greatest();
        // At a small slope every term is near 1, and the ones cancel.
        double wear = slope < 0.01
                ? fromNew + net(log -> StrictMath.expm1(slope * (log - oldest)))
                : net(log -> StrictMath.exp(slope * (log - oldest)));
        if (windows.size() > 0) {
            double logWear = StrictMath.log(wear) + slope * oldest;
            double ofFailures = failures * StrictMath.log(slope) + slope * failed.sum(log -> log);
            DoubleUnaryOperator hazards = z -> StrictMath.exp(Math.min(z + logWear, 300));
            double start = StrictMath.log(failures + windows.failures()) - logWear;
            DoubleUnaryOperator at = z -> ofFailures + failures * z - hazards.applyAsDouble(z);
            return withWindows(slope, at, z -> hazards.applyAsDouble(z) - failures, start);
        }
        double best = StrictMath.log(failures / wear) - slope * oldest;
        double highest = failures * (StrictMath.log(slope) + best - 1) + slope * failed.sum(log -> log);
        return new Slice(
                z -> highest + failures * (z - best - StrictMath.expm1(Math.min(z - best, 300))), best, highest);
    }

    private Slice lognormalSlice(double slope) {
        DoubleUnaryOperator at = z -> failures * StrictMath.log(slope)
                + failed.sum(log -> NormalRate.log(z + slope * log))
                - hazards(z, slope);
        DoubleUnaryOperator falling = z -> rates(z, slope) - failed.sum(log -> NormalRate.excess(z + slope * log));
        return withWindows(slope, at, falling, 0);
    }

    /** From the terms of all the other lives, the rate at which those fall, and a deviate to search from. */
    private Slice withWindows(double slope, DoubleUnaryOperator others, DoubleUnaryOperator falling, double start) {
        WindowTerms terms = new WindowTerms(windows, lognormal, origin, slope);
        DoubleUnaryOperator at = z -> others.applyAsDouble(z) + terms.at(z);
        DoubleUnaryOperator fall = z -> falling.applyAsDouble(z) - terms.rise(z);
        double away = Search.root(each -> fall.applyAsDouble(start + StrictMath.sinh(each)), 0.5, 1e-11);
        double best = start + StrictMath.sinh(away);
        return new Slice(at, best, at.applyAsDouble(best));
    }

    /** The normal hazard that all units gathered while watched. It uses H(z) = z²/2 + ln h(z) + a constant. */
    private double hazards(double z, double slope) {
        if (z < NormalRate.FAR) {
            return net(log -> NormalTail.hazard(z + slope * log));
        }
        double base = NormalRate.log(z);
        return fromNew * NormalTail.hazard(z)
                + net(log -> slope * log * (z + slope * log / 2) + (NormalRate.log(z + slope * log) - base));
    }

    /** The derivative of that in z. */
    private double rates(double z, double slope) {
        return z < NormalRate.FAR
                ? net(log -> StrictMath.exp(NormalRate.log(z + slope * log)))
                : fromNew * z + net(log -> slope * log + NormalRate.excess(z + slope * log));
    }

    /** The sum of a figure at each unit's last age, less that at its entry. */
    private double net(DoubleUnaryOperator figure) {
        return left.sum(figure) - joined.sum(figure);
    }
}
