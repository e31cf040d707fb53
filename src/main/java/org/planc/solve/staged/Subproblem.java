package org.planc.solve.staged;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.solve.search.CuttingPlanes;
import org.planc.solve.search.LagrangeMultipliers;

/** A set of tables with one list of inspections, with its lower bound and the state of its search. */
public final class Subproblem {
    /** Where the bound is only an estimate, a branch is kept until its value is this many times the best cost. */
    private static final double SLACK = 1.01;

    /** The steps of work, for each state, that bounding the two parts of a split takes. */
    private static final long SPLIT_WORK = 300;

    final Stages stages;
    private LagrangeMultipliers prices;
    private Set<LagrangeMultipliers> mixture = Set.of();
    private double bound;
    private boolean maximised;
    private boolean finished;
    private boolean proven;

    /** With the bound at these prices, which may not be its best. */
    Subproblem(Stages stages, LagrangeMultipliers prices) {
        this.stages = stages;
        this.prices = prices;
        this.bound = new Policy(stages, prices, false).dualValue().bound();
    }

    double bound() {
        return bound;
    }

    LagrangeMultipliers prices() {
        return prices;
    }

    /** Searches the prices until the bound is at its highest, or reaches {@code enough}. */
    Subproblem maximiseBound(double enough) {
        double most = Math.min(enough, 2.0 * stages.limit());
        if (!maximised && bound < most) {
            CuttingPlanes.Maximum maximum = stages.maximiseBound(prices, most);
            prices = maximum.prices();
            mixture = maximum.mixture().keySet();
            bound = Math.max(bound, maximum.bound());
            maximised = bound < most;
        }
        return this;
    }

    private double slack() {
        return stages.isPathIndependent() ? 1 : SLACK;
    }

    /** Whether a search could still find a table below this cost. No test is longer than its limit. */
    boolean isOpen(double ceiling) {
        return !finished && bound < slack() * Math.min(ceiling, stages.limit() * (1 + 2 * WeightedLevel.TIE_BREAK));
    }

    void search(int width, StagedIncumbent best) {
        if (maximiseBound(slack() * best.ceiling()).isOpen(best.ceiling())) {
            double dropped = StageSearch.priced(stages, prices, slack(), best).search(width);
            finished = dropped == Double.POSITIVE_INFINITY;
            bound = finished ? bound : Math.max(bound, dropped);
            proven = finished && stages.isPathIndependent();
        }
    }

    /**
     * Two subproblems that hold its tables between them; none if the {@link BranchingRule} finds nothing to split on.
     */
    List<Subproblem> split(StagedIncumbent best) {
        best.charge(SPLIT_WORK * stages.count() * stages.rows);
        return BranchingRule.first(
                        stages,
                        mixture.stream()
                                .map(each -> new Policy(stages, each, false))
                                .toList())
                .stream()
                .flatMap(split -> stages.split(split).stream())
                .map(half -> {
                    Subproblem part = new Subproblem(half, prices);
                    part.bound = Math.max(part.bound, bound);
                    return part;
                })
                .toList();
    }

    /**
     * Where backward induction gives no bound, tries to prove the best table by enumerating all that could be cheaper.
     */
    void exhaust(int width, StagedIncumbent best) {
        proven = proven
                || (!stages.isPathIndependent()
                        && !stages.isRange()
                        && StageSearch.plain(stages, best).search(width) == Double.POSITIVE_INFINITY);
    }

    /** A lower bound on the length of its tables, and no more than this length; null if none is proven. */
    @Nullable
    Double lowerBound(double length) {
        boolean tieBroken = stages.weights[Stages.ACCEPTABLE] < WeightedLevel.TIE_BREAK;
        double margin = tieBroken ? WeightedLevel.TIE_BREAK * stages.limit() : 0;
        if (proven || (stages.isPathIndependent() && bound - margin > stages.limit())) {
            return length - margin;
        }
        return stages.isPathIndependent()
                ? Double.valueOf(Math.min(length, Math.max((double) stages.points[0], (bound - margin) * (1 - 1e-7))))
                : null;
    }
}
