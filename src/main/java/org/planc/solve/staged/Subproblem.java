package org.planc.solve.staged;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.jspecify.annotations.Nullable;
import org.planc.exact.Search;
import org.planc.model.process.LevelAxis;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.solve.optimal.CuttingPlanes;
import org.planc.solve.optimal.LagrangeMultipliers;
import org.planc.solve.optimal.TableRanges;

/** A set of tables with one list of inspections, with its lower bound and the state of its search. */
final class Subproblem {
    /** Where the bound is only an estimate, a branch is kept until its value is this many times the best cost. */
    private static final double SLACK = 1.01;

    /** The steps of work, for each state, that bounding the two parts of a split takes. */
    private static final long SPLIT_WORK = 300;

    /** Splits are sought among the counts below this. */
    private static final int MOST_FAILURES = 4;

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
            double tolerance = 1e-4 * Math.min(most, stages.limit() / Math.sqrt(stages.count()));
            CuttingPlanes.Dual dual = each -> new Policy(stages, each, false).dualValue();
            CuttingPlanes.Maximum maximum = CuttingPlanes.maximise(stages.requirement, dual, prices, most, tolerance);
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
            double dropped = new StageSearch(stages, new Policy(stages, prices, true), slack(), best).search(width);
            finished = dropped == Double.POSITIVE_INFINITY;
            bound = finished ? bound : Math.max(bound, dropped);
            proven = finished && stages.isPathIndependent();
        }
    }

    /**
     * Two subproblems that hold its tables between them, or none. It splits at a count and inspection where the policies
     * near the best prices disagree, or do what no table can. At a level outside the two that is common with few failures,
     * where time costs most. Each part then gets prices of its own, and so a tighter bound.
     */
    List<Subproblem> split(StagedIncumbent best) {
        best.charge(SPLIT_WORK * stages.count() * stages.rows);
        List<Policy> policies =
                mixture.stream().map(each -> new Policy(stages, each, false)).toList();
        for (int failures = 0; failures < Math.min(MOST_FAILURES, stages.rows); failures++) {
            for (boolean accepting : new boolean[] {true, false}) {
                List<TableRanges.Split> conflicts = conflicts(policies, accepting, failures);
                if (!conflicts.isEmpty()) {
                    List<Stages> halves = stages.split(conflicts.get(conflicts.size() / 2));
                    return halves.stream().map(this::part).toList();
                }
            }
        }
        return List.of();
    }

    private Subproblem part(Stages half) {
        Subproblem part = new Subproblem(half, prices);
        part.bound = Math.max(part.bound, bound);
        return part;
    }

    /** A table that accepts a count does so at later inspections too. One that rejects it does so at earlier ones. */
    private List<TableRanges.Split> conflicts(List<Policy> policies, boolean accepting, int failures) {
        Verdict.Decision verdict = accepting ? Verdict.Decision.ACCEPT : Verdict.Decision.REJECT;
        List<TableRanges.Split> conflicts = new ArrayList<>();
        boolean given = false;
        for (int i = 0; i < stages.count(); i++) {
            int stage = accepting ? i : stages.count() - 1 - i;
            TableRanges.Split split = new TableRanges.Split(accepting, stage, accepting ? failures - 1 : failures);
            if (stages.ranges.isCutBy(split)
                    && stages.transitions[Stages.ACCEPTABLE].unstopped(stage)[failures] > 0) {
                given |= policies.stream().anyMatch(policy -> policy.choice(stage, failures) == verdict);
                if (given && policies.stream().anyMatch(policy -> policy.choice(stage, failures) != verdict)) {
                    conflicts.add(split);
                }
            }
        }
        return conflicts;
    }

    /** Where backward induction gives no bound, tries to prove the best table by listing all cheaper ones. */
    void exhaust(int width, StagedIncumbent best) {
        if (!proven && !stages.isPathIndependent() && !stages.isRange()) {
            proven = new StageSearch(stages, null, 1, best).search(width) == Double.POSITIVE_INFINITY;
        }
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

    /** The goal to minimise instead of the stated one, for a worst case that some table here may meet. */
    Optional<List<WeightedLevel>> leastFavourableGoal() {
        boolean needed =
                stages.requirement.objective() instanceof Objective.WorstCase && isOpen(Double.POSITIVE_INFINITY);
        return needed ? Optional.of(new LeastFavourableLevels().find()) : Optional.empty();
    }

    /**
     * Finds the goal to minimise for {@code minimize worst case}. The least length averaged over any mixture of levels is a
     * lower bound on the minimax length. This mixes one level with a product that never fails, and maximises that bound
     * over the level and the weight in turn, by Brent's method.
     */
    private final class LeastFavourableLevels {
        private LagrangeMultipliers latest = prices;

        List<WeightedLevel> find() {
            double place = greatest(-1, 1, each -> bound(each, 0));
            double perfect = greatest(0, 1, each -> bound(place, each));
            boolean mixed = bound(place, perfect) > bound(place, 0);
            return mixed ? goal(greatest(-1, 1, each -> bound(each, perfect)), perfect) : goal(place, 0);
        }

        private static double greatest(double from, double to, DoubleUnaryOperator bound) {
            return Search.greatest(bound, new SearchInterval(from, to), 1e-3, 0.02)
                    .getPoint();
        }

        private double bound(double place, double perfect) {
            Subproblem tried = new Subproblem(stages.minimising(goal(place, perfect)), latest);
            latest = tried.maximiseBound(Double.POSITIVE_INFINITY).prices;
            return tried.bound;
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
}
