package org.planc.assess;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.LevelAxis;
import org.planc.model.process.Lot;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;

/**
 * Chooses the levels of an OC curve: round numbers that reach both tails, and lie closest where the curve is steep.
 *
 * <p>Distance is measured on the scale on which generated code interpolates: the logarithm of a mean life, or the log
 * odds of a fraction, against the log odds of acceptance.
 */
final class OcGrid {
    private static final double TAIL = 1e-5;
    private static final double FARTHEST_STEP = 16;
    private static final double LARGEST_RISE = 0.125;
    private static final double LARGEST_ERROR = 0.001;
    private static final double LARGEST_RISE_IN_LOG_ODDS = 3;
    private static final int DEEPEST_SPLIT = 16;

    private final LevelAxis axis;
    private final @Nullable Lot lot;
    private final double farthestStep;
    private final DoubleFunction<OcPoint> evaluate;
    private final NavigableMap<Double, OcPoint> points = new TreeMap<>();

    OcGrid(Requirement requirement, DoubleFunction<OcPoint> evaluate) {
        this.axis = requirement.process().axis();
        this.farthestStep = FARTHEST_STEP / requirement.experiment().shape();
        this.lot = requirement.process() instanceof Lot drawn ? drawn : null;
        this.evaluate = evaluate;
    }

    OcPoint add(double level) {
        OcPoint point = evaluate.apply(level);
        points.put(level, point);
        return point;
    }

    /** Fills in the curve around the levels added so far. */
    List<OcPoint> complete(double firstStep) {
        extend(points.firstEntry().getValue(), -firstStep);
        extend(points.lastEntry().getValue(), firstStep);
        List<OcPoint> coarse = new ArrayList<>(points.values());
        for (int i = 1; i < coarse.size(); i++) {
            split(coarse.get(i - 1), coarse.get(i), DEEPEST_SPLIT);
        }
        return new ArrayList<>(points.values());
    }

    private void extend(OcPoint from, double firstStep) {
        boolean towardAcceptance = (firstStep > 0) != axis.fractions();
        OcPoint end = from;
        for (double step = firstStep; Math.abs(step) < farthestStep; step *= 2) {
            double level = roundLevel(axis.position(end.level()) + step, Math.abs(step) / 4);
            if (axis.fractions() && level >= 1) {
                return;
            }
            end = add(level);
            if ((towardAcceptance ? 1 - end.acceptProbability() : end.acceptProbability()) < TAIL) {
                return;
            }
        }
    }

    private void split(OcPoint left, OcPoint right, int depth) {
        double rise = Math.abs(left.acceptProbability() - right.acceptProbability());
        if (depth == 0 || rise < LARGEST_ERROR) {
            return;
        }
        double from = axis.position(left.level());
        double to = axis.position(right.level());
        OcPoint middle = evaluate.apply(roundLevel((from + to) / 2, (to - from) / 6));
        if (middle.level() <= left.level() || middle.level() >= right.level()) {
            return;
        }
        double share = (axis.position(middle.level()) - from) / (to - from);
        double guess = (1 - share) * logOdds(left.acceptProbability()) + share * logOdds(right.acceptProbability());
        double error = Math.abs(1 / (1 + StrictMath.exp(-guess)) - middle.acceptProbability());
        // A steep rise in log odds can hide its error near one end, where the middle does not show it.
        double riseInLogOdds = Math.abs(logOdds(left.acceptProbability()) - logOdds(right.acceptProbability()));
        if (rise > LARGEST_RISE || riseInLogOdds > LARGEST_RISE_IN_LOG_ODDS || error > LARGEST_ERROR) {
            points.put(middle.level(), middle);
            split(left, middle, depth - 1);
            split(middle, right, depth - 1);
        }
    }

    /** A level near a position. In a lot it is a whole number of defectives. */
    private double roundLevel(double target, double slack) {
        double level = fewestDigits(target, slack);
        return lot == null ? level : lot.fraction(Math.max(1, lot.whole(level, RoundingMode.HALF_UP)));
    }

    private double fewestDigits(double target, double slack) {
        double level = axis.rate(target);
        BigDecimal exact = Decimals.shortest(level);
        for (int digits = 1; digits < exact.precision(); digits++) {
            double rounded = exact.round(new MathContext(digits)).doubleValue();
            if (Math.abs(axis.position(rounded) - target) <= slack) {
                return rounded;
            }
        }
        return level;
    }

    private static double logOdds(double probability) {
        return StrictMath.log(probability / (1 - probability));
    }
}
