package org.planc.solve.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.planc.model.requirement.Requirement;

/** Chooses the partial tables that a branch and bound goes on with, when it has no room for them all. */
public record Beam(Requirement requirement, LagrangeMultipliers prices) {
    /** What a table comes to, with its cost in ticks. */
    public record Totals(double producerRisk, double consumerRisk, double cost) {}

    /** A partial table. */
    public interface Branch {
        /** Its totals if the cheapest policy at these prices finishes it. */
        Totals finished();

        /** The cost below which no way to finish it goes. */
        double bound();

        /** Its {@link Beam#rank}. */
        double rank();
    }

    public boolean keepsRisks(Totals totals) {
        return requirement.declaredAcceptable().isKeptBy(totals.producerRisk)
                && requirement.unacceptable().isKeptBy(totals.consumerRisk);
    }

    /** The lower, the more promising. A branch whose risks are far from the declared ones seldom comes near its bound. */
    public double rank(Totals finished, double bound) {
        return bound + (Math.abs(producerExcess(finished)) + Math.abs(consumerExcess(finished))) / 2;
    }

    /** Of the branches whose priced risks lie within a cell of each other, the one with the least bound. */
    public <B extends Branch> Collection<B> distinct(List<B> branches, double cellSize) {
        Map<Long, B> distinct = new LinkedHashMap<>();
        for (B branch : branches) {
            long cell = (long) Math.ceil(producerExcess(branch.finished()) / cellSize) * 1_000_003
                    + (long) Math.ceil(consumerExcess(branch.finished()) / cellSize);
            distinct.merge(cell, branch, (kept, other) -> other.bound() < kept.bound() ? other : kept);
        }
        return distinct.values();
    }

    /** At most so many, in a list that can grow. */
    public static <B extends Branch> List<B> mostPromising(Collection<B> branches, int width) {
        List<B> sorted = new ArrayList<>(branches);
        sorted.sort(Comparator.comparingDouble(Branch::rank));
        return new ArrayList<>(sorted.subList(0, Math.min(width, sorted.size())));
    }

    /** The cheapest that keeps both risks as it stands. */
    public <B extends Branch> Optional<B> cheapestKept(List<B> branches) {
        return branches.stream()
                .filter(branch -> keepsRisks(branch.finished()))
                .min(Comparator.comparingDouble(branch -> branch.finished().cost));
    }

    private double producerExcess(Totals totals) {
        return prices.rejection()
                * (totals.producerRisk - requirement.declaredAcceptable().declaredRisk());
    }

    private double consumerExcess(Totals totals) {
        return prices.acceptance()
                * (totals.consumerRisk - requirement.unacceptable().declaredRisk());
    }
}
