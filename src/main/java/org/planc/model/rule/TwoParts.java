package org.planc.model.rule;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;

/**
 * A test with a second chance. It accepts at the end of its first part with the failures allowed. With one more it goes on, and accepts
 * at the end of its second part if no other comes.
 *
 * @param first the tick that ends the first part
 * @param total the tick that ends the second
 */
public record TwoParts(int allowed, long first, long total) {
    /** Those of a table that has this form; null for any other, and for one whose second part is empty. */
    public static @Nullable TwoParts of(DecisionTable table) {
        int allowed = table.rows() - 2;
        boolean hasForm = table.stops() == DecisionTable.Stops.EARLY
                && table.continuation() == null
                && table.acceptAt(0) < table.lastAcceptAt()
                && table.acceptAt(allowed) == table.acceptAt(0)
                && IntStream.range(0, table.rows()).allMatch(k -> table.rejectBy(k) == DecisionTable.NONE);
        return hasForm ? new TwoParts(allowed, table.acceptAt(0), table.lastAcceptAt()) : null;
    }

    public DecisionTable table(FailureProcess process) {
        return DecisionTable.of(process, allowed + 2, k -> k <= allowed ? first : total, k -> DecisionTable.NONE);
    }

    public double acceptProbability(FailureProcess process, double level) {
        return unrejected(process, level, (double) total);
    }

    /** The chance of no rejection by a point of the second part. */
    public double unrejected(FailureProcess process, double level, double ticks) {
        FailureCounts counts = inFirstPart(process, level);
        return counts.fewerThan(allowed + 1)
                + counts.exactly(allowed + 1) * further(process, level, ticks).fewerThan(1);
    }

    /** The chance of acceptance at the end of the first part. */
    public double passesFirst(FailureProcess process, double level) {
        return inFirstPart(process, level).fewerThan(allowed + 1);
    }

    /** The chance that the second part is needed. */
    public double extended(FailureProcess process, double level) {
        return inFirstPart(process, level).exactly(allowed + 1);
    }

    /** The failures in the second part up to a point, if it is needed. */
    public FailureCounts further(FailureProcess process, double level, double ticks) {
        return process.between(level, allowed + 1, (double) first, ticks, 1);
    }

    private FailureCounts inFirstPart(FailureProcess process, double level) {
        return process.between(level, 0, 0, (double) first, allowed + 2);
    }
}
