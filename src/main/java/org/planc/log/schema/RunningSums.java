package org.planc.log.schema;

import java.util.List;
import java.util.stream.Stream;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** What the rows above add up to, so that a row which sums them up can be recognised. It is rough, and gives no result. */
public final class RunningSums {
    /** The roles whose figures are each row's own, and add up over the rows. */
    public static final List<LogRole> ADDED =
            List.of(LogRole.GAP, LogRole.TESTED, LogRole.FAILED, LogRole.PASSED, LogRole.COUNT);

    /** A total may cover the whole log, the rows since the last total, or the rows since the last empty one. */
    private static final int SPANS = 3;

    /** Of some cells, with a point and with a comma as their decimal mark. */
    private static final class Sum {
        double byPoint;
        double byComma;
        long rows;
    }

    /** A column, with its figure in the row that is looked at. One that is aside need not add up in a total of counts. */
    private static final class Tally {
        final Sum[] spans = {new Sum(), new Sum(), new Sum()};
        final int column;
        final boolean aside;
        double byPoint;
        double byComma;
        double first;
        double greatest;

        Tally(int column, boolean aside) {
            this.column = column;
            this.aside = aside;
        }
    }

    private final Tally[] tallies;
    private boolean sectionEnded;

    public RunningSums(Table table) {
        Stream<LogRole> times = Stream.of(LogRole.FAILURE_TIME, LogRole.SURVIVAL_TIME, LogRole.TIME, LogRole.EXPOSURE);
        List<LogRole> roles =
                Stream.concat(ADDED.stream(), times).filter(table::has).toList();
        boolean oneUnitEach = table.kind() == LogKind.GROUPS && !table.has(LogRole.TESTED);
        int time = Math.max(table.index(LogRole.TIME), table.index(LogRole.EXPOSURE));
        int aside = roles.size() > 1 && !oneUnitEach ? time : -1;
        Stream<Integer> columns = roles.stream().map(table::index);
        tallies = columns.map(at -> new Tally(at, at == aside)).toArray(Tally[]::new);
    }

    /** Takes the row that the other methods then speak of. */
    public void look(Row row) {
        for (Tally tally : tallies) {
            String cell = row.cell(tally.column);
            boolean twoReadings = cell.length() > 4 && !Character.isDigit(cell.charAt(cell.length() - 4));
            tally.byPoint = Spellings.size(cell, '.');
            tally.byComma = twoReadings ? Spellings.size(cell, ',') : tally.byPoint;
        }
    }

    /** It is data. */
    public void add(boolean afterEmptyRow) {
        for (Tally tally : tallies) {
            tally.spans[1] = sectionEnded ? new Sum() : tally.spans[1];
            tally.spans[2] = sectionEnded || afterEmptyRow ? new Sum() : tally.spans[2];
            if (!Double.isNaN(tally.byPoint)) {
                tally.first = tally.spans[0].rows == 0 ? tally.byPoint : tally.first;
                tally.greatest = Math.max(tally.greatest, tally.byPoint);
                for (Sum sum : tally.spans) {
                    sum.byPoint += tally.byPoint;
                    sum.byComma += tally.byComma;
                    sum.rows++;
                }
            }
        }
        sectionEnded = false;
    }

    /** The next row of data belongs to another subtotal. */
    public void endSection() {
        sectionEnded = true;
    }

    /** The most rows of which it is the sum in every column that it fills; 0 if there are none. */
    public long rowsSummed() {
        long rows = 0;
        for (int span = 0; span < SPANS && rows == 0; span++) {
            for (Tally tally : tallies) {
                if (matches(tally, tally.spans[span], false)) {
                    rows = tally.byPoint > 0 ? Math.max(rows, tally.spans[span].rows) : rows;
                } else if (!Double.isNaN(tally.byPoint) && !tally.aside) {
                    rows = 0;
                    break;
                }
            }
        }
        return rows;
    }

    /** Whether the first row was the sum of at least so many after it, in every column that adds up. */
    public boolean firstIsSumOfRest(int least) {
        long rows =
                Stream.of(tallies).mapToLong(tally -> tally.spans[0].rows).max().orElse(0);
        boolean sums = Stream.of(tallies).anyMatch(tally -> tally.first > 1 && !tally.aside);
        for (Tally tally : tallies) {
            Sum all = tally.spans[0];
            // A total has the last time, or none. An earlier one marks a read-out.
            sums &= tally.aside
                    ? all.rows < rows || tally.first >= tally.greatest
                    : all.rows > least && isClose(tally.first, all.byPoint - tally.first);
        }
        return sums;
    }

    /** In how many columns it has a figure other than 0. */
    public long figures() {
        return Stream.of(tallies).filter(it -> it.byPoint > 0 && !it.aside).count();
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
        for (Tally tally : tallies) {
            for (Sum sum : tally.spans) {
                if (sum.rows >= least && tally.byPoint > 0 && matches(tally, sum, mean)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether it has a figure above all before it, as a total that is out of date would. */
    public boolean isGreatest() {
        return Stream.of(tallies).anyMatch(tally -> !tally.aside && tally.byPoint > tally.greatest);
    }

    /** Whether its figure in a column is more than all the rows above it have. */
    public boolean exceedsAll(int column) {
        return Stream.of(tallies)
                .anyMatch(it -> it.column == column && it.spans[0].rows > 0 && it.byPoint > it.spans[0].byPoint);
    }

    /** Whether its first figure lies among those above, which no total's does. */
    public boolean isOrdinary() {
        return tallies.length > 0 && tallies[0].spans[0].rows > 1 && tallies[0].byPoint <= tallies[0].greatest;
    }

    /** Whether a figure is a sum, or its mean, by either decimal mark. */
    private static boolean matches(Tally tally, Sum sum, boolean mean) {
        return mean
                ? isMean(tally.byPoint, sum.byPoint, sum.rows, tally)
                        || isMean(tally.byComma, sum.byComma, sum.rows, tally)
                : isClose(tally.byPoint, sum.byPoint) || isClose(tally.byComma, sum.byComma);
    }

    /** A total may be rounded to a whole number, or taken over figures that were rounded for print. */
    private static boolean isClose(double figure, double sum) {
        double off = Math.abs(figure - sum);
        return figure == sum
                || (off <= 0.5 && off <= 1e-3 * sum && (sum != Math.rint(sum) || figure != Math.rint(figure)));
    }

    /** The first test spares nearly every row a division. */
    private static boolean isMean(double figure, double sum, long rows, Tally tally) {
        return Math.abs(figure * rows - sum) <= rows
                && sum / rows != tally.greatest
                && Math.abs(figure - sum / rows) <= Math.min(0.5, 0.01 * (sum / rows));
    }
}
