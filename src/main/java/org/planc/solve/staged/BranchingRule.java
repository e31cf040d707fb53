package org.planc.solve.staged;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.planc.model.result.Verdict;
import org.planc.solve.search.TableRanges;

/**
 * Chooses where to split a subproblem: at a count and inspection where the policies near the best prices disagree, or
 * do what no table can. At a level outside the two that is common with few failures, where time costs most. Each part
 * then gets prices of its own, and so a tighter bound.
 */
final class BranchingRule {
    private static final int MOST_FAILURES = 4;

    private BranchingRule() {}

    /** For the fewest failures with any conflict, the middle one of the inspections at which there is one. */
    static Optional<TableRanges.Split> first(Stages stages, List<Policy> policies) {
        for (int failures = 0; failures < Math.min(MOST_FAILURES, stages.rows); failures++) {
            for (boolean accepting : new boolean[] {true, false}) {
                List<TableRanges.Split> conflicts = conflicts(stages, policies, accepting, failures);
                if (!conflicts.isEmpty()) {
                    return Optional.of(conflicts.get(conflicts.size() / 2));
                }
            }
        }
        return Optional.empty();
    }

    /** A table that accepts a count does so at later inspections too. One that rejects it does so at earlier ones. */
    private static List<TableRanges.Split> conflicts(
            Stages stages, List<Policy> policies, boolean accepting, int failures) {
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
}
