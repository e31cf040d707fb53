package org.planc.model.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.planc.model.process.FailureProcess;

/**
 * The rule of a test, in whole ticks, with a row for each failure count below {@link #rows()}.
 *
 * <p>With k failures the test accepts once exposure reaches {@code acceptAt(k)}. It rejects if failure k comes at or
 * before {@code rejectBy(k)}. Failure number {@code rows()} always rejects, unless the table is open-ended.
 *
 * <p>A test that is looked at in stages is ruled by its {@link #inspections()}, and the rows say the same by failures.
 */
public final class DecisionTable {
    /** In the reject column: this failure never rejects. */
    public static final long NONE = -1;

    public static final int MAX_ROWS = 100_000;
    public static final int MAX_INSPECTED_ROWS = 5000;
    public static final long MAX_TICKS = 1L << 62;

    /** When a verdict that is already certain is given. */
    public enum Stops {
        /** At once. */
        EARLY,
        /** A rejection waits for the exposure limit. */
        AT_LIMIT,
        /** An acceptance waits for the last failure. */
        AT_FAILURE,
        /** Either waits for the next inspection. */
        AT_INSPECTION;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final long[] acceptAt;
    private final long[] rejectBy;
    private final Stops stops;
    private final @Nullable Continuation continuation;

    private final List<Inspection> inspections;

    private DecisionTable(
            long[] acceptAt,
            long[] rejectBy,
            Stops stops,
            @Nullable Continuation continuation,
            List<Inspection> inspections) {
        this.inspections = inspections;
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
        return new DecisionTable(
                Arrays.copyOf(acceptAt, kept), Arrays.copyOf(rejectBy, kept), Stops.EARLY, null, List.of());
    }

    /** The table of these inspections, up to the first that is final, as one must be. No number may be below an earlier one. */
    public static DecisionTable byStage(List<Inspection> stages) {
        int count = 1;
        while (!stages.get(count - 1).isFinal()) {
            count++;
        }
        long[] acceptAt = new long[stages.get(count - 1).rejectFrom()];
        long[] rejectBy = new long[acceptAt.length];
        int accepted = 0;
        int rejected = acceptAt.length;
        for (int i = 0; i < count; i++) {
            for (; accepted <= stages.get(i).acceptUpTo(); accepted++) {
                acceptAt[accepted] = stages.get(i).at();
            }
            Inspection later = stages.get(count - 1 - i);
            for (; rejected > later.rejectFrom(); rejected--) {
                rejectBy[rejected - 1] = later.at();
            }
        }
        Arrays.fill(rejectBy, 0, rejected, NONE);
        return new DecisionTable(acceptAt, rejectBy, Stops.AT_INSPECTION, null, List.copyOf(stages.subList(0, count)));
    }

    /**
     * The rule of two columns, for a test that is looked at only at these ticks. Rejection comes first where both would hold, and
     * the last tick accepts whatever it does not reject.
     */
    public static DecisionTable inspectedAt(
            long[] points, int rows, IntToLongFunction acceptColumn, IntToLongFunction rejectColumn) {
        List<Inspection> stages = new ArrayList<>();
        int accepted = 0;
        int rejected = 1;
        for (long point : points) {
            while (rejected < rows && rejectColumn.applyAsLong(rejected) < point) {
                rejected++;
            }
            while (accepted < rejected
                    && (acceptColumn.applyAsLong(accepted) <= point || point == points[points.length - 1])) {
                accepted++;
            }
            stages.add(new Inspection(point, accepted - 1, rejected));
        }
        return byStage(stages);
    }

    /** The same rule written as inspections. A fixed test has one, at its limit, and a sequential test has one at each boundary. */
    public List<Inspection> asInspections() {
        long[] points = stops == Stops.EARLY
                ? LongStream.concat(Arrays.stream(acceptAt), Arrays.stream(rejectBy))
                        .filter(tick -> tick > 0)
                        .sorted()
                        .distinct()
                        .toArray()
                : new long[] {lastAcceptAt()};
        return inspections.isEmpty()
                ? inspectedAt(points, rows(), this::acceptAt, this::rejectBy).inspections
                : inspections;
    }

    /** In order; none if the test is watched without a break. */
    public List<Inspection> inspections() {
        return inspections;
    }

    /** The first after a tick; null if there is none. */
    public @Nullable Inspection inspectionAfter(long tick) {
        if (inspections.isEmpty()) {
            return null;
        }
        int found = Collections.binarySearch(
                inspections, new Inspection(tick, 0, 0), Comparator.comparingLong(Inspection::at));
        int next = found < 0 ? -found - 1 : found + 1;
        return next < inspections.size() ? inspections.get(next) : null;
    }

    public DecisionTable stopping(Stops when) {
        return new DecisionTable(acceptAt, rejectBy, when, continuation, inspections);
    }

    /** The same rows as the start of an open-ended test that follows these lines past them. */
    public DecisionTable continuedBy(Lines lines) {
        return new DecisionTable(acceptAt, rejectBy, stops, Continuation.of(lines, rows()), inspections);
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
