package org.planc.solve.search;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the shortest table, of those offered, that keeps both risks. A search returns only such a table. */
public final class BestCandidate {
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
