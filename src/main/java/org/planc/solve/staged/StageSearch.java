package org.planc.solve.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.diagnostic.Choice;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.rule.Inspection;
import org.planc.solve.optimal.Beam;
import org.planc.solve.optimal.LagrangeMultipliers;
import org.planc.verdict.Totals;

/**
 * Branch and bound over the accept and reject numbers, one inspection after another. A partial table carries the exact chance of
 * each undecided count at each level, and is valued as if a {@link Policy} finished it. Where that policy is the best for all paths,
 * the value bounds every way to finish. Only so many partial tables are kept for each inspection.
 */
final class StageSearch extends Beam<StageSearch.Partial> {
    /**
     * A partial table on arriving at an inspection.
     *
     * @param chances by level, of each count from {@code first}; the last stands for all from the failure limit up
     * @param spent the totals so far
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Partial(Choice last, int first, double[][] chances, Totals spent) {}

    private final Stages stages;
    private final @Nullable Policy policy;
    private final double slack;
    private final StagedIncumbent best;
    private final Hypothesis good;
    private final Hypothesis bad;

    /**
     * Drops a branch once its Lagrangian value is {@code slack} times the best cost. With no policy, the value is only the
     * length so far plus the next interval. That is a weak bound, but it holds for any process.
     */
    StageSearch(Stages stages, @Nullable Policy policy, double slack, StagedIncumbent best) {
        super(stages.requirement, policy == null ? new LagrangeMultipliers(0, 0) : policy.prices);
        this.stages = stages;
        this.policy = policy;
        this.slack = slack;
        this.best = best;
        this.good = requirement.declaredAcceptable();
        this.bad = requirement.unacceptable();
    }

    /** Gives the least bound that did not fit in the beam: infinite if all did, and minus infinity if it gave up. */
    double search(int width) {
        double dropped = Double.POSITIVE_INFINITY;
        double[][] start = new double[stages.transitions.length][];
        Arrays.fill(start, new double[] {1});
        List<Partial> partials =
                List.of(advance(0, new Choice(null, Inspection.NO_ACCEPTANCE, 1), 0, start, new Totals(0, 0, 0)));
        for (int stage = 0; !partials.isEmpty(); stage++) {
            Cancellation.current().check();
            branches.clear();
            leaves.clear();
            for (Partial partial : partials) {
                if (!best.charge(branch(stage, partial)) || (policy == null && branches.size() > width)) {
                    return Double.NEGATIVE_INFINITY;
                }
            }
            leaves.sort(Comparator.comparingDouble(Leaf::cost));
            for (Leaf leaf : leaves) {
                if (leaf.cost() < best.ceiling()) {
                    if (!best.charge(0)) {
                        return Double.NEGATIVE_INFINITY;
                    }
                    best.consider(stages, table(leaf.last()));
                }
            }
            branches.removeIf(branch -> branch.bound() >= slack * best.ceiling());
            List<Branch<Partial>> chosen = select(width);
            if (chosen.size() < branches.size()) {
                Set<Branch<Partial>> kept = Collections.newSetFromMap(new IdentityHashMap<>());
                kept.addAll(chosen);
                for (Branch<Partial> branch : branches) {
                    dropped = branch.bound() < dropped && !kept.contains(branch) ? branch.bound() : dropped;
                }
            }
            int next = stage + 1;
            partials = chosen.stream().map(branch -> follow(next, branch)).toList();
        }
        return dropped;
    }

    /** Tries each accept and reject number, and gives the work that took. */
    private long branch(int stage, Partial partial) {
        int size = partial.chances[0].length;
        int first = partial.first;
        boolean isLast = stage == stages.count() - 1;
        // Running sums over the counts below each one, and for rejection over those from it up.
        double[] accepted = new double[size + 1];
        double[] rejected = new double[size + 1];
        double[][] goingOn = new double[3][size + 1];
        for (int i = 0; i < size; i++) {
            accepted[i + 1] = accepted[i] + partial.chances[Stages.UNACCEPTABLE][i];
            rejected[size - 1 - i] = rejected[size - i] + partial.chances[Stages.ACCEPTABLE][size - 1 - i];
            if (!isLast && first + i < stages.rows) {
                sumGoingOn(stage + 1, partial, i, goingOn);
            }
        }
        // No table gains by keeping a count that only one of the two levels reaches.
        int top = Math.max(0, Math.min(size, (int) stages.ranges.mostReject()[stage] - first));
        while (top > 0 && rejected[top - 1] <= Stages.NEGLIGIBLE * good.declaredRisk()) {
            top--;
        }
        int lowest =
                Math.max(0, Math.max(partial.last.reject(), (int) stages.ranges.leastReject()[stage]) - first);
        top = Math.max(top, Math.min(lowest, size));
        int most = Math.max(0, (int) stages.ranges.mostAccept()[stage] + 1 - first);
        int bottom = Math.max(0, (int) stages.ranges.leastAccept()[stage] + 1 - first);
        while (bottom < Math.min(top, most) && accepted[bottom + 1] <= Stages.NEGLIGIBLE * bad.declaredRisk()) {
            bottom++;
        }
        long work = 8L * size * stages.transitions.length;
        double ceiling = best.ceiling();
        for (int kept = top;
                kept >= Math.min(lowest, top) && good.isKeptBy(partial.spent.producerRisk() + rejected[kept]);
                kept--) {
            double producerRisk = partial.spent.producerRisk() + rejected[kept];
            int reject = Math.max(first + kept, partial.last.reject());
            for (int taken = isLast ? kept : Math.min(bottom, kept); taken <= Math.min(kept, most); taken++, work++) {
                double consumerRisk = partial.spent.consumerRisk() + accepted[taken];
                if (!bad.isKeptBy(consumerRisk)) {
                    break;
                } else if (taken == kept) {
                    if (partial.spent.cost() < ceiling && stages.mayAccept(stage)) {
                        leaves.add(new Leaf(new Choice(partial.last, reject - 1, reject), partial.spent.cost()));
                    }
                    continue;
                }
                double rejects = producerRisk + goingOn[0][kept] - goingOn[0][taken];
                double accepts = consumerRisk + goingOn[1][kept] - goingOn[1][taken];
                double cost = partial.spent.cost() + goingOn[2][kept] - goingOn[2][taken];
                double bound = cost + prices.forExcess(rejects, accepts, requirement);
                if (bound < slack * ceiling) {
                    int accept = taken == 0 ? partial.last.accept() : first + taken - 1;
                    addBranch(partial, accept, reject, new Totals(rejects, accepts, cost), bound);
                    work += 20;
                }
            }
        }
        return work;
    }

    private void sumGoingOn(int interval, Partial partial, int i, double[][] sums) {
        int k = partial.first + i;
        double cost = 0;
        for (int level = 0; level < stages.transitions.length; level++) {
            double length =
                    Math.max((double) stages.length(interval), policy == null ? 0 : policy.length(interval, level, k));
            cost += stages.weights[level] * partial.chances[level][i] * length;
        }
        sums[0][i + 1] = sums[0][i]
                + (policy == null ? 0 : partial.chances[Stages.ACCEPTABLE][i] * policy.rejected(interval, k));
        sums[1][i + 1] = sums[1][i]
                + (policy == null ? 0 : partial.chances[Stages.UNACCEPTABLE][i] * policy.accepted(interval, k));
        sums[2][i + 1] = sums[2][i] + cost;
    }

    /** The most promising, no two with nearly the same risks, and the cheapest that keeps both risks as it stands. */
    private List<Branch<Partial>> select(int width) {
        if (branches.size() <= width) {
            return branches;
        }
        double floor = branches.stream().mapToDouble(Branch::bound).min().orElseThrow();
        double cellSize = Math.min(slack * best.ceiling() - floor, 0.05 * Math.abs(floor)) / (2 * Math.sqrt(width));
        List<Branch<Partial>> chosen = mostPromising(distinct(cellSize), width);
        cheapestKept().ifPresent(chosen::add);
        return chosen;
    }

    private Partial follow(int stage, Branch<Partial> branch) {
        Partial parent = branch.parent();
        int size = parent.chances[0].length;
        int from = Math.max(0, branch.accept() + 1 - parent.first);
        int to = Math.min(size, branch.reject() - parent.first);
        double producerRisk = parent.spent.producerRisk();
        double consumerRisk = parent.spent.consumerRisk();
        for (int i = 0; i < size; i++) {
            producerRisk += i >= to ? parent.chances[Stages.ACCEPTABLE][i] : 0;
            consumerRisk += i < from ? parent.chances[Stages.UNACCEPTABLE][i] : 0;
        }
        double[][] undecided = new double[parent.chances.length][];
        Arrays.setAll(undecided, level -> Arrays.copyOfRange(parent.chances[level], from, to));
        Totals spent = new Totals(producerRisk, consumerRisk, parent.spent.cost());
        Choice choice = new Choice(parent.last, branch.accept(), branch.reject());
        return advance(stage, choice, parent.first + from, undecided, spent);
    }

    /** Carries the undecided counts through an interval. */
    private Partial advance(int stage, Choice last, int first, double[][] undecided, Totals spent) {
        int highest = first;
        for (Stages.Transitions transitions : stages.transitions) {
            for (int i = 0; i < undecided[0].length; i++) {
                Stages.Transition transition = transitions.in(stage, first + i);
                highest = Math.max(highest, first + i + transition.first() + transition.exactly().length - 1);
            }
        }
        int size = Math.min(highest, stages.rows) - first + 1;
        int beyond = stages.rows - first;
        double[][] chances = new double[undecided.length][size];
        double cost = spent.cost();
        long work = 0;
        for (int level = 0; level < undecided.length; level++) {
            for (int i = 0; i < undecided[level].length; i++) {
                double chance = undecided[level][i];
                cost += stages.weights[level] * chance * stages.length(stage);
                Stages.Transition transition = stages.transitions[level].in(stage, first + i);
                transition.addTo(chances[level], i, chance, beyond);
                work += transition.exactly().length + 4;
            }
        }
        best.charge(work / 2);
        return new Partial(last, first, chances, new Totals(spent.producerRisk(), spent.consumerRisk(), cost));
    }

    private List<Inspection> table(Choice last) {
        List<Inspection> table = new ArrayList<>();
        // The first choice stands for the start of the test.
        List<Choice> choices = last.fromFirst();
        for (Choice choice : choices.subList(1, choices.size())) {
            table.add(new Inspection(stages.points[table.size()], choice.accept(), choice.reject()));
        }
        return table;
    }
}
