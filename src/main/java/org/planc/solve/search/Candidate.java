package org.planc.solve.search;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;

/**
 * A rounded table, with what the exact engine says of it.
 *
 * @param cost its goal, in ticks
 */
public record Candidate(Design design, double producerRisk, double consumerRisk, double cost, boolean keepsRisks) {
    public static Candidate of(DecisionTable table, Goal goal) {
        return of(new Design(table, null), goal);
    }

    public static Candidate of(Design design, Goal goal) {
        return of(design, goal, true);
    }

    /** The same, but quicker: a table that misses a risk is given no cost. */
    public static Candidate ifKept(DecisionTable table, Goal goal) {
        return of(new Design(table, null), goal, false);
    }

    private static Candidate of(Design design, Goal goal, boolean alwaysCosted) {
        Requirement requirement = goal.requirement();
        ExactEngine engine = new ExactEngine(design.table(), requirement.memoryless());
        Outcomes good = engine.at(requirement.acceptableRate());
        Outcomes bad = engine.at(requirement.unacceptableRate());
        boolean keepsRisks = Risks.keepBoth(requirement, good.rejectProbability(), bad.acceptProbability());
        double cost = 0;
        for (Goal.Term term : keepsRisks || alwaysCosted ? goal.terms() : List.<Goal.Term>of()) {
            Outcomes outcomes = term.rate() == requirement.acceptableRate()
                    ? good
                    : term.rate() == requirement.unacceptableRate() ? bad : engine.at(term.rate());
            cost += term.weight() * engine.expectedTicks(term.rate(), outcomes);
        }
        return new Candidate(design, good.rejectProbability(), bad.acceptProbability(), cost, keepsRisks);
    }

    public DecisionTable table() {
        return design.table();
    }

    public Candidate costing(double ticks) {
        return new Candidate(design, producerRisk, consumerRisk, ticks, keepsRisks);
    }

    /** Keeps the shortest table, of those offered, that keeps both risks. A search returns only such a table. */
    public static final class Best {
        private @Nullable Candidate best;

        public Candidate offer(Candidate candidate) {
            if (candidate.keepsRisks() && candidate.cost() < cost()) {
                best = candidate;
            }
            return candidate;
        }

        /** Infinite until one has been found. */
        public double cost() {
            return best == null ? Double.POSITIVE_INFINITY : best.cost();
        }

        public Optional<Candidate> candidate() {
            return Optional.ofNullable(best);
        }
    }
}
