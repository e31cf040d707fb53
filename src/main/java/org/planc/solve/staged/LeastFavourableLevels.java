package org.planc.solve.staged;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.planc.exact.Search;
import org.planc.model.process.LevelAxis;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.LagrangeMultipliers;

/**
 * Finds the goal to minimise for {@code minimize worst case}. The least length averaged over any mixture of levels is a
 * lower bound on the minimax length. This mixes one level with a product that never fails, and maximises that bound
 * over the level and the weight in turn, by Brent's method.
 */
final class LeastFavourableLevels {
    private final Stages stages;
    private LagrangeMultipliers prices;

    private LeastFavourableLevels(Subproblem subproblem) {
        this.stages = subproblem.stages;
        this.prices = subproblem.prices();
    }

    static List<WeightedLevel> of(Subproblem subproblem) {
        LeastFavourableLevels search = new LeastFavourableLevels(subproblem);
        double place = greatest(-1, 1, each -> search.bound(each, 0));
        double perfect = greatest(0, 1, each -> search.bound(place, each));
        return search.bound(place, perfect) > search.bound(place, 0)
                ? search.goal(greatest(-1, 1, each -> search.bound(each, perfect)), perfect)
                : search.goal(place, 0);
    }

    private static double greatest(double from, double to, DoubleUnaryOperator bound) {
        return Search.greatest(bound, new SearchInterval(from, to), 1e-3, 0.02).getPoint();
    }

    private double bound(double place, double perfect) {
        Subproblem subproblem =
                new Subproblem(stages.minimising(goal(place, perfect)), prices).maximiseBound(Double.POSITIVE_INFINITY);
        prices = subproblem.prices();
        return subproblem.bound();
    }

    /** The place is 0 at the acceptable level, and 1 at the unacceptable one. */
    private List<WeightedLevel> goal(double place, double perfect) {
        Requirement requirement = stages.requirement;
        LevelAxis axis = requirement.process().axis();
        double good = axis.position(requirement.acceptableRate());
        double rate = axis.rate(good + place * (axis.position(requirement.unacceptableRate()) - good));
        WeightedLevel level = new WeightedLevel(requirement.level(rate), 1 - perfect);
        return WeightedLevel.goal(requirement, level, new WeightedLevel(requirement.level(0), perfect));
    }
}
