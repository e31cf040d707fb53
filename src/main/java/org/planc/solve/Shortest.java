package org.planc.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cheapest table offered that keeps both risks. A search returns only what has come through here. */
final class Shortest {
    private @Nullable Candidate best;

    Candidate offer(Candidate candidate) {
        if (candidate.keepsRisks() && candidate.cost() < cost()) {
            best = candidate;
        }
        return candidate;
    }

    /** Infinite until one has been found. */
    double cost() {
        return best == null ? Double.POSITIVE_INFINITY : best.cost();
    }

    Optional<Candidate> candidate() {
        return Optional.ofNullable(best);
    }
}
