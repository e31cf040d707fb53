package org.planc.solve.optimal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Risks;

/**
 * Finds the prices that give the highest Lagrangian bound, by the centre-of-gravity cutting-plane method. The bound is
 * concave in the prices, and the excess risks of the cheapest test are its slopes. So each evaluation rules out a half
 * plane, and the next is at the centre of what is left.
 */
public final class CuttingPlanes {
    private static final int MOST_TRIES = 60;

    /** The prices may grow by this factor in all. */
    private static final double FARTHEST = 1e9;

    /** The trust region: prices are tried within this factor of the best so far. If none is left, it is squared. */
    private static final double FIRST_REACH = 1.5;

    /** The trust region grows, up to this factor, while each evaluation is better than the last. */
    private static final double WIDEST_REACH = 16;

    /** One evaluation. The plane through it lies on or above the bound at all prices. */
    private record Cut(LagrangeMultipliers at, double value, double producerExcess, double consumerExcess) {
        double cross(Cut other) {
            return producerExcess * other.consumerExcess - consumerExcess * other.producerExcess;
        }

        double ceilingAt(LagrangeMultipliers prices) {
            return value
                    + producerExcess * (prices.rejection() - at.rejection())
                    + consumerExcess * (prices.acceptance() - at.acceptance());
        }
    }

    /**
     * The best prices found, with their bound.
     *
     * @param mixture weights for the tests at a few prices, which together come closest to both risks at the least cost
     */
    public record Maximum(LagrangeMultipliers prices, double bound, Map<LagrangeMultipliers, Double> mixture) {}

    /** The cheapest test at some prices: its length plus its priced excess risks, and those risks. */
    public record DualValue(double bound, double producerRisk, double consumerRisk) {}

    /** The Lagrangian dual function. */
    public interface Dual {
        DualValue at(LagrangeMultipliers prices);
    }

    private CuttingPlanes() {}

    /** Stops once the bound reaches {@code enough}, or can rise by no more than the tolerance. */
    public static Maximum maximise(
            Requirement requirement, Dual tests, LagrangeMultipliers start, double enough, double tolerance) {
        List<Cut> cuts = new ArrayList<>();
        LagrangeMultipliers best = start;
        double highest = Double.NEGATIVE_INFINITY;
        double reach = FIRST_REACH;
        for (LagrangeMultipliers prices = start; prices != null && cuts.size() < MOST_TRIES; ) {
            DualValue test = tests.at(prices);
            if (test.bound() > highest) {
                boolean improving = cuts.size() > 1 && best.equals(cuts.get(cuts.size() - 1).at);
                reach = improving ? Math.min(WIDEST_REACH, reach * FIRST_REACH) : reach;
                best = prices;
                highest = test.bound();
            } else {
                reach = Math.max(FIRST_REACH, Math.sqrt(reach));
            }
            if (highest >= enough) {
                break;
            }
            double producerExcess = test.producerRisk() - Risks.alpha(requirement);
            cuts.add(new Cut(prices, test.bound(), producerExcess, test.consumerRisk() - Risks.beta(requirement)));
            prices = null;
            for (double factor = reach; prices == null && factor < FARTHEST; factor *= factor) {
                prices = centre(cuts, highest + tolerance, best, factor);
            }
        }
        return new Maximum(best, highest, mixture(cuts, best, highest));
    }

    /**
     * Solves a small linear programme by trying its vertices: the cheapest mixture of three tests whose excess risks
     * cancel. Two extra cuts act as slack variables, for leaving a risk unused.
     */
    private static Map<LagrangeMultipliers, Double> mixture(List<Cut> tried, LagrangeMultipliers best, double highest) {
        List<Cut> cuts = new ArrayList<>(tried);
        cuts.add(new Cut(best, highest + best.rejection(), 1, 0));
        cuts.add(new Cut(best, highest + best.acceptance(), 0, 1));
        Map<LagrangeMultipliers, Double> cheapest = Map.of(best, 1.0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < tried.size(); i++) {
            for (int j = i + 1; j < cuts.size(); j++) {
                for (int k = j + 1; k < cuts.size(); k++) {
                    Cut[] three = {cuts.get(i), cuts.get(j), cuts.get(k)};
                    double[] areas = {three[1].cross(three[2]), three[2].cross(three[0]), three[0].cross(three[1])};
                    Map<LagrangeMultipliers, Double> weights = new LinkedHashMap<>();
                    double cost = 0;
                    for (int each = 0; each < three.length; each++) {
                        double weight = areas[each] / (areas[0] + areas[1] + areas[2]);
                        cost += weight >= 0 ? weight * three[each].ceilingAt(best) : Double.NaN;
                        weights.merge(three[each].at, weight, Double::sum);
                    }
                    if (cost < least) {
                        least = cost;
                        cheapest = weights;
                    }
                }
            }
        }
        return cheapest;
    }

    /** The centroid of the nearby prices at which the bound may still reach a level; null if there are none. */
    private static @Nullable LagrangeMultipliers centre(
            List<Cut> cuts, double level, LagrangeMultipliers near, double factor) {
        double low = 1 / factor;
        List<LagrangeMultipliers> corners = List.of(
                near.times(low, low), near.times(factor, low), near.times(factor, factor), near.times(low, factor));
        for (Cut cut : cuts) {
            corners = clipped(corners, cut, level);
        }
        double area = 0;
        double rejection = 0;
        double acceptance = 0;
        for (int i = 2; i < corners.size(); i++) {
            LagrangeMultipliers a = corners.get(0);
            LagrangeMultipliers b = corners.get(i - 1);
            LagrangeMultipliers c = corners.get(i);
            double part = Math.abs((b.rejection() - a.rejection()) * (c.acceptance() - a.acceptance())
                    - (c.rejection() - a.rejection()) * (b.acceptance() - a.acceptance()));
            area += part;
            rejection += part * (a.rejection() + b.rejection() + c.rejection()) / 3;
            acceptance += part * (a.acceptance() + b.acceptance() + c.acceptance()) / 3;
        }
        return area > 0 ? new LagrangeMultipliers(rejection / area, acceptance / area) : null;
    }

    /** The part of a convex polygon where a cut is at or above a level (Sutherland–Hodgman). */
    private static List<LagrangeMultipliers> clipped(List<LagrangeMultipliers> corners, Cut cut, double level) {
        List<LagrangeMultipliers> kept = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            LagrangeMultipliers from = corners.get(i);
            LagrangeMultipliers to = corners.get((i + 1) % corners.size());
            double here = cut.ceilingAt(from) - level;
            double there = cut.ceilingAt(to) - level;
            if (here >= 0) {
                kept.add(from);
            }
            if ((here >= 0) != (there >= 0)) {
                double span = here - there;
                kept.add(new LagrangeMultipliers(
                        (here * to.rejection() - there * from.rejection()) / span,
                        (here * to.acceptance() - there * from.acceptance()) / span));
            }
        }
        return kept;
    }
}
