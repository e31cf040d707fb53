package org.planc.log.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** What the rows above add up to, so that a row which sums them up can be recognised. It is rough, and gives no result. */
public final class RunningSums {
    private static final List<LogRole> ADDED = List.of(
            LogRole.GAP,
            LogRole.TESTED,
            LogRole.FAILED,
            LogRole.PASSED,
            LogRole.COUNT,
            LogRole.FAILURE_TIME,
            LogRole.SURVIVAL_TIME,
            LogRole.TIME,
            LogRole.EXPOSURE);

    /** A total may cover the whole log, the rows since the last total, or the rows since the last empty one. */
    private static final int SPANS = 3;

    private static final char[] MARKS = {'.', ','};

    private final int[] columns;

    /** The column that a total of counts need not add up; -1 if there is none. */
    private final int aside;

    /** By span, column and decimal mark. */
    private final double[][][] sums;

    private final long[][] counts;
    private final double[] first;
    private final double[] greatest;
    private final double[][] current;
    private boolean sectionEnded;

    public RunningSums(Table table) {
        columns = ADDED.stream()
                .mapToInt(table::index)
                .filter(index -> index >= 0)
                .toArray();
        boolean oneUnitEach = table.kind() == LogKind.GROUPS && !table.has(LogRole.TESTED);
        aside = columns.length > 1 && !oneUnitEach
                ? Math.max(table.index(LogRole.TIME), table.index(LogRole.EXPOSURE))
                : -1;
        sums = new double[SPANS][columns.length][MARKS.length];
        counts = new long[SPANS][columns.length];
        first = new double[columns.length];
        greatest = new double[columns.length];
        current = new double[columns.length][MARKS.length];
    }

    /** Takes the row that the other methods then speak of. */
    public void look(Row row) {
        for (int c = 0; c < columns.length; c++) {
            String cell = row.cell(columns[c]);
            current[c][0] = Spellings.size(cell, '.');
            boolean twoReadings = cell.length() > 4 && !Character.isDigit(cell.charAt(cell.length() - 4));
            current[c][1] = twoReadings ? Spellings.size(cell, ',') : current[c][0];
        }
    }

    /** It is data. */
    public void add(boolean afterEmptyRow) {
        if (sectionEnded) {
            restart(1);
        }
        if (sectionEnded || afterEmptyRow) {
            restart(2);
        }
        sectionEnded = false;
        for (int c = 0; c < columns.length; c++) {
            if (!Double.isNaN(current[c][0])) {
                first[c] = counts[0][c] == 0 ? current[c][0] : first[c];
                greatest[c] = Math.max(greatest[c], current[c][0]);
                for (int span = 0; span < SPANS; span++) {
                    sums[span][c][0] += current[c][0];
                    sums[span][c][1] += current[c][1];
                    counts[span][c]++;
                }
            }
        }
    }

    /** The next row of data belongs to another subtotal. */
    public void endSection() {
        sectionEnded = true;
    }

    private void restart(int span) {
        for (int c = 0; c < columns.length; c++) {
            Arrays.fill(sums[span][c], 0);
            counts[span][c] = 0;
        }
    }

    /** The most rows of which it is the sum in every column that it fills; 0 if there are none. */
    public long rowsSummed() {
        for (int span = 0; span < SPANS; span++) {
            long rows = 0;
            for (int c = 0; c < columns.length && rows >= 0; c++) {
                if (isSum(span, c)) {
                    rows = current[c][0] > 0 ? Math.max(rows, counts[span][c]) : rows;
                } else if (!Double.isNaN(current[c][0]) && columns[c] != aside) {
                    rows = -1;
                }
            }
            if (rows > 0) {
                return rows;
            }
        }
        return 0;
    }

    /** Whether the first row was the sum of at least so many after it, in every column that adds up. */
    public boolean firstIsSumOfRest(int least) {
        long rows = Arrays.stream(counts[0]).max().orElse(0);
        // A total has the last time, or none. An earlier one marks a read-out.
        return IntStream.range(0, columns.length)
                        .noneMatch(c -> columns[c] == aside && counts[0][c] == rows && first[c] < greatest[c])
                && IntStream.range(0, columns.length).anyMatch(c -> first[c] > 1 && columns[c] != aside)
                && IntStream.range(0, columns.length)
                        .allMatch(c -> columns[c] == aside
                                || (counts[0][c] > least && isClose(first[c], sums[0][c][0] - first[c])));
    }

    /** In how many columns it has a figure other than 0. */
    public int figures() {
        return (int) IntStream.range(0, columns.length)
                .filter(c -> current[c][0] > 0 && columns[c] != aside)
                .count();
    }

    /** Whether any of its figures is the sum or the mean of at least so many rows. */
    public boolean hasSumOrMean(int least) {
        return has(least, false) || has(least, true);
    }

    /** The same, for the one that a label names. */
    public boolean bearOut(String label, int least) {
        return has(least, Vocabulary.mentions(Vocabulary.plain(label), "mean"));
    }

    /** The same, for one of the two. */
    public boolean has(int least, boolean mean) {
        for (int span = 0; span < SPANS; span++) {
            for (int c = 0; c < columns.length; c++) {
                if (counts[span][c] >= least && current[c][0] > 0 && (mean ? isMean(span, c) : isSum(span, c))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether it has a figure above all before it, as a total that is out of date would. */
    public boolean isGreatest() {
        return IntStream.range(0, columns.length).anyMatch(c -> columns[c] != aside && current[c][0] > greatest[c]);
    }

    /** Whether its first figure lies among those above, which no total's does. */
    public boolean isOrdinary() {
        return columns.length > 0 && counts[0][0] > 1 && current[0][0] <= greatest[0];
    }

    private boolean isSum(int span, int c) {
        return isClose(current[c][0], sums[span][c][0]) || isClose(current[c][1], sums[span][c][1]);
    }

    /** A total may be rounded to a whole number, or taken over figures that were rounded for print. */
    private static boolean isClose(double figure, double sum) {
        return figure == sum
                || ((sum != Math.rint(sum) || figure != Math.rint(figure))
                        ? Math.abs(figure - sum) <= Math.min(0.5, 1e-3 * sum)
                        : false);
    }

    private boolean isMean(int span, int c) {
        for (int mark = 0; mark < MARKS.length; mark++) {
            double mean = sums[span][c][mark] / counts[span][c];
            if (mean != greatest[c] && Math.abs(current[c][mark] - mean) <= Math.min(0.5, 0.01 * mean)) {
                return true;
            }
        }
        return false;
    }
}
