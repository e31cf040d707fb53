package org.planc.solve.optimal;

import java.util.Arrays;

/**
 * A set of tables, as the least and the greatest value of each accept and reject entry. The entries are ticks by row, or numbers of
 * failures by inspection. Neither column of a table decreases, so a limit on one entry also limits those before or after it.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record TableRanges(long[] leastAccept, long[] mostAccept, long[] leastReject, long[] mostReject) {
    /** Divides a set into the tables in which one entry is at most this value, and the others. */
    public record Split(boolean accepting, int index, long value) {}

    /** So many entries, all with the same ranges. */
    public static TableRanges of(int size, long leastAccept, long mostAccept, long leastReject, long mostReject) {
        TableRanges all = new TableRanges(new long[size], new long[size], new long[size], new long[size]);
        Arrays.fill(all.leastAccept, leastAccept);
        Arrays.fill(all.mostAccept, mostAccept);
        Arrays.fill(all.leastReject, leastReject);
        Arrays.fill(all.mostReject, mostReject);
        return all;
    }

    public int size() {
        return leastAccept.length;
    }

    public TableRanges copy() {
        return new TableRanges(leastAccept.clone(), mostAccept.clone(), leastReject.clone(), mostReject.clone());
    }

    /** Whether both parts would be smaller than the whole. */
    public boolean isCutBy(Split split) {
        return least(split)[split.index] <= split.value && split.value < most(split)[split.index];
    }

    public TableRanges upTo(Split split) {
        TableRanges part = copy();
        for (int i = 0; i <= split.index; i++) {
            part.most(split)[i] = Math.min(most(split)[i], split.value);
        }
        return part;
    }

    public TableRanges above(Split split) {
        TableRanges part = copy();
        for (int i = split.index; i < size(); i++) {
            part.least(split)[i] = Math.max(least(split)[i], split.value + 1);
        }
        return part;
    }

    private long[] least(Split split) {
        return split.accepting ? leastAccept : leastReject;
    }

    private long[] most(Split split) {
        return split.accepting ? mostAccept : mostReject;
    }
}
