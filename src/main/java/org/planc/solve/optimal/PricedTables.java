package org.planc.solve.optimal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.BestCandidate;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.LagrangeMultipliers;
import org.planc.solve.search.RiskSearch;

/** The cheapest tables for one goal. Widening raises both prices, and the shift raises only that of a rejection. */
final class PricedTables implements RiskSearch.Family {
    /** A goal and prices for the induction, with a length or a bound in ticks that they gave. */
    record Solution(double ticks, Goal goal, LagrangeMultipliers prices) {}

    private final Requirement requirement;
    private final Goal goal;
    private final Induction induction;
    private final LagrangeMultipliers base;
    private final BestCandidate shortest = new BestCandidate();
    private final Map<Candidate, LagrangeMultipliers> drafts = new HashMap<>();
    private final Map<LagrangeMultipliers, Candidate> wholes = new HashMap<>();
    private @Nullable Solution highest;

    private @Nullable Solution ofShortest;

    PricedTables(Requirement requirement, Goal goal, Induction induction, LagrangeMultipliers base) {
        this.requirement = requirement;
        this.goal = goal;
        this.induction = induction;
        this.base = base;
    }

    @Override
    public Candidate table(double widening, double shift) {
        LagrangeMultipliers prices = base.times(StrictMath.exp(widening + shift), StrictMath.exp(widening));
        Optional<Induction.Columns> draft = induction.draft(prices);
        Candidate table = candidate(draft.orElseGet(() -> induction.solve(prices)));
        if (draft.isPresent()) {
            drafts.put(table, prices);
        }
        double floor = table.cost() + prices.forExcess(table.producerRisk(), table.consumerRisk(), requirement);
        if (highest == null || floor > highest.ticks) {
            highest = new Solution(floor, goal, prices);
        }
        if (table.keepsRisks() && table.cost() < shortest.cost()) {
            ofShortest = new Solution(table.cost(), goal, prices);
        }
        return shortest.offer(table);
    }

    private Candidate candidate(Induction.Columns columns) {
        return Candidate.of(columns.table(requirement.process()), requirement, goal);
    }

    /** One of these tables, with all its rows if it was a {@linkplain Induction#draft draft}. */
    Candidate whole(Candidate table) {
        LagrangeMultipliers prices = drafts.get(table);
        return prices == null ? table : wholes.computeIfAbsent(prices, each -> candidate(induction.solve(each)));
    }

    /** Near the least limit the prices grow without bound, and the risks turn on tiny changes in their ratio. */
    @Override
    public double steepness(double widening) {
        return StrictMath.exp(1.5 * Math.max(0, widening));
    }

    /** The shortest so far that keeps both risks. */
    Optional<Candidate> shortest() {
        return shortest.candidate().map(this::whole);
    }

    /** The prices of the shortest table, with its length. */
    @Nullable
    Solution ofShortest() {
        return ofShortest;
    }

    /** The prices at which length plus priced excess risks was highest, with that sum. */
    Solution highest() {
        return requireNonNull(highest);
    }
}
