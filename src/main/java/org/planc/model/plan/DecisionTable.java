package org.planc.model.plan;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.FailureProcess;

/**
 * The rule of a test, in whole ticks, with a row for each failure count below {@link #rows()}.
 *
 * <p>With k failures the test accepts once exposure reaches {@code acceptAt(k)}. It rejects if failure k comes at or
 * before {@code rejectBy(k)}. Failure number {@code rows()} always rejects, unless the table is open-ended.
 */
public final class DecisionTable {
    /** In the reject column: this failure never rejects. */
    public static final long NONE = -1;

    public static final int MAX_ROWS = 100_000;
    public static final long MAX_TICKS = 1L << 62;

    /** When a verdict that is already certain is given. */
    public enum Stops {
        /** At once. */
        EARLY,
        /** A rejection waits for the exposure limit. */
        AT_LIMIT,
        /** An acceptance waits for the last failure. */
        AT_FAILURE;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final long[] acceptAt;
    private final long[] rejectBy;
    private final Stops stops;
    private final @Nullable Continuation continuation;

    private DecisionTable(long[] acceptAt, long[] rejectBy, Stops stops, @Nullable Continuation continuation) {
        this.acceptAt = acceptAt;
        this.rejectBy = rejectBy;
        this.stops = stops;
        this.continuation = continuation;
    }

    /**
     * The table with these columns, neither of which may decrease, in its one normal form: a reject boundary that no
     * failure can meet is none, and the rows end before the first failure that cannot escape rejection.
     */
    public static DecisionTable of(
            FailureProcess process, int rows, IntToLongFunction acceptColumn, IntToLongFunction rejectColumn) {
        long[] acceptAt = new long[rows];
        long[] rejectBy = new long[rows];
        long highestReject = NONE;
        int kept = 0;
        for (int k = 0; k < rows; k++) {
            long earliest = process.earliestTick(k);
            long reject = k == 0 ? NONE : rejectColumn.applyAsLong(k);
            if (k > 0 && Math.max(reject, earliest - 1) >= acceptAt[k - 1]) {
                break;
            }
            acceptAt[k] = acceptColumn.applyAsLong(k);
            rejectBy[k] = reject < earliest ? NONE : reject;
            if (acceptAt[k] < (k == 0 ? 1 : acceptAt[k - 1]) || (rejectBy[k] != NONE && reject < highestReject)) {
                throw new IllegalArgumentException("a column decreases at row " + k);
            }
            highestReject = Math.max(highestReject, rejectBy[k]);
            kept++;
        }
        return new DecisionTable(Arrays.copyOf(acceptAt, kept), Arrays.copyOf(rejectBy, kept), Stops.EARLY, null);
    }

    public DecisionTable stopping(Stops when) {
        return new DecisionTable(acceptAt, rejectBy, when, continuation);
    }

    /** The same rows as the start of an open-ended test that follows these lines past them. */
    public DecisionTable continuedBy(Lines lines) {
        return new DecisionTable(acceptAt, rejectBy, stops, Continuation.of(lines, rows()));
    }

    public int rows() {
        return acceptAt.length;
    }

    /** Past the last row: on the line of an open-ended table, and otherwise never. */
    public long acceptAt(int failures) {
        if (failures < rows()) {
            return acceptAt[failures];
        }
        return continuation == null ? Long.MAX_VALUE : continuation.along(continuation.accept(), failures - rows());
    }

    /** Past the last row: on the line of an open-ended table, and otherwise always. */
    public long rejectBy(int failures) {
        if (failures < rows()) {
            return rejectBy[failures];
        }
        return continuation == null ? Long.MAX_VALUE : continuation.along(continuation.reject(), failures - rows());
    }

    /** The accept boundary of the last row. */
    public long lastAcceptAt() {
        return acceptAt[acceptAt.length - 1];
    }

    /** Whether it is only one exposure limit and one failure limit. */
    public boolean isFlat() {
        return continuation == null
                && acceptAt[0] == lastAcceptAt()
                && Arrays.stream(rejectBy).allMatch(tick -> tick == NONE);
    }

    public Stops stops() {
        return stops;
    }

    /** The lines that an open-ended test follows past the last row. */
    public @Nullable Continuation continuation() {
        return continuation;
    }

    /** The failure that ends the test at the latest; none if it is open-ended. */
    public @Nullable Integer failureLimit() {
        return continuation == null ? rows() : null;
    }

    /** The most ticks that the test can take; none if it is open-ended or waits for a failure. */
    public @Nullable Long exposureLimit() {
        return continuation == null && stops != Stops.AT_FAILURE ? lastAcceptAt() : null;
    }
}
