package org.planc.solve.staged;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.planc.exact.Search;
import org.planc.model.process.LevelAxis;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.LagrangeMultipliers;

/** Finds the mixture of one level and perfection at which the shortest test is longest. Its length bounds the worst case. */
final class WorstLevels {
    private final Stages stages;
    private LagrangeMultipliers prices;

    private WorstLevels(Arrangement arrangement) {
        this.stages = arrangement.stages;
        this.prices = arrangement.prices();
    }

    static List<Weighted> of(Arrangement arrangement) {
        WorstLevels search = new WorstLevels(arrangement);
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
        Arrangement arrangement =
                new Arrangement(stages.minimising(goal(place, perfect)), prices).climb(Double.POSITIVE_INFINITY);
        prices = arrangement.prices();
        return arrangement.bound();
    }

    /** The place is 0 at the acceptable level, and 1 at the unacceptable one. */
    private List<Weighted> goal(double place, double perfect) {
        Requirement requirement = stages.requirement;
        LevelAxis axis = requirement.process().axis();
        double good = axis.position(requirement.acceptableRate());
        double rate = axis.rate(good + place * (axis.position(requirement.unacceptableRate()) - good));
        return Weighted.goal(
                requirement,
                new Weighted(requirement.level(rate), 1 - perfect),
                new Weighted(requirement.level(0), perfect));
    }
}
