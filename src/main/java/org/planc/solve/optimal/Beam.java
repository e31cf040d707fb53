package org.planc.solve.optimal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Risks;

/**
 * What the beam searches over trials and over inspections share: their branches, and the choice of those to go on with.
 *
 * @param <P> a partial table
 */
public abstract class Beam<P> {
    /** The risks of a table, and its cost in ticks. */
    public record Totals(double producerRisk, double consumerRisk, double cost) {}

    /** A table so far: the accept and reject boundaries of its latest row or inspection, and those before. */
    public record Choice(@Nullable Choice earlier, int accept, int reject) {
        public List<Choice> fromFirst() {
            List<Choice> choices = new ArrayList<>();
            for (Choice choice = this; choice != null; choice = choice.earlier) {
                choices.add(choice);
            }
            Collections.reverse(choices);
            return choices;
        }
    }

    /** A whole table that keeps both risks by the search's own sums. */
    public record Leaf(Choice last, double cost) {}

    /**
     * One more choice for a partial table.
     *
     * @param finished its totals if the cheapest policy at these prices finishes it
     * @param bound the cost below which no way to finish it goes
     * @param rank the lower, the more promising
     */
    public record Branch<P>(P parent, int accept, int reject, Totals finished, double bound, double rank) {}

    protected final Requirement requirement;
    protected final LagrangeMultipliers prices;
    protected final List<Branch<P>> branches = new ArrayList<>();
    protected final List<Leaf> leaves = new ArrayList<>();

    protected Beam(Requirement requirement, LagrangeMultipliers prices) {
        this.requirement = requirement;
        this.prices = prices;
    }

    /** A branch whose risks are far from the declared ones seldom comes near its bound, so it is ranked lower. */
    protected void addBranch(P parent, int accept, int reject, Totals finished, double bound) {
        double excess = Math.abs(producerExcess(finished)) + Math.abs(consumerExcess(finished));
        branches.add(new Branch<>(parent, accept, reject, finished, bound, bound + excess / 2));
    }

    protected boolean keepsRisks(Totals totals) {
        return Risks.keepBoth(requirement, totals.producerRisk, totals.consumerRisk);
    }

    /** Lays a grid over the two priced risks, and keeps the branch with the least bound in each cell. */
    protected Collection<Branch<P>> distinct(double cellSize) {
        Map<Long, Branch<P>> distinct = new LinkedHashMap<>();
        for (Branch<P> branch : branches) {
            long cell = (long) Math.ceil(producerExcess(branch.finished()) / cellSize) * 1_000_003
                    + (long) Math.ceil(consumerExcess(branch.finished()) / cellSize);
            distinct.merge(cell, branch, (kept, other) -> other.bound() < kept.bound() ? other : kept);
        }
        return distinct.values();
    }

    /** At most so many of the lowest rank, in a list that can be added to. */
    protected List<Branch<P>> mostPromising(Collection<Branch<P>> among, int width) {
        List<Branch<P>> sorted = new ArrayList<>(among);
        sorted.sort((one, other) -> Double.compare(one.rank, other.rank));
        return new ArrayList<>(sorted.subList(0, Math.min(width, sorted.size())));
    }

    /** The cheapest branch whose finished table keeps both risks. */
    protected Optional<Branch<P>> cheapestKept() {
        Branch<P> cheapest = null;
        for (Branch<P> branch : branches) {
            if ((cheapest == null || branch.finished.cost < cheapest.finished.cost) && keepsRisks(branch.finished)) {
                cheapest = branch;
            }
        }
        return Optional.ofNullable(cheapest);
    }

    private double producerExcess(Totals totals) {
        return prices.rejection() * (totals.producerRisk - Risks.alpha(requirement));
    }

    private double consumerExcess(Totals totals) {
        return prices.acceptance() * (totals.consumerRisk - Risks.beta(requirement));
    }
}
