package org.planc.log.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** Recognises totals and averages, by their labels or by their figures. Each method speaks of the row that the sums last took. */
final class SummaryRows {
    private static final int MOST_LABELS_KEPT = 1000;

    /** A row with nothing to tell it from the others is doubted only if it is the sum of so many, and comes last. */
    static final int FEWEST_ROWS_SUMMED = 3;

    private final Table table;
    private final DataCells cells;
    private final RunningSums sums;
    private final Map<String, Labels.Label> labels = new HashMap<>();

    SummaryRows(Table table, DataCells cells, RunningSums sums) {
        this.table = table;
        this.cells = cells;
        this.sums = sums;
    }

    /** Whether a cell calls it one, and that can be believed. With no figures, little else could be meant. */
    boolean isLabelled(Row row, boolean hasFigures, boolean apart, boolean afterSummary) {
        for (int i = 0; i < row.cells().size(); i++) {
            Labels.Label label = label(row.cell(i));
            if (label != Labels.Label.NONE
                    && (hasFigures
                            ? isSummary(row, i, label, apart, afterSummary)
                            : label != Labels.Label.LOOSE || cells.isMisplaced(i))) {
                return true;
            }
        }
        return false;
    }

    private Labels.Label label(String cell) {
        if (cell.length() > 1 && !Labels.hasWords(cell)) {
            return Labels.Label.NONE;
        }
        Labels.Label label = labels.get(cell);
        if (label == null) {
            label = Labels.of(cell);
            if (labels.size() < MOST_LABELS_KEPT) {
                labels.put(cell, label);
            }
        }
        return label;
    }

    /** A label is believed where no data could stand, or where the figures bear it out. */
    private boolean isSummary(Row row, int at, Labels.Label label, boolean apart, boolean afterSummary) {
        Column column = at < table.columns().size() ? table.columns().get(at) : null;
        if (column == null
                || (column.heading.name().isEmpty()
                        && at > Arrays.stream(cells.values).max().orElse(0)
                        && !table.header().isMissing())) {
            // It may belong to a table of its own, beside the log.
            return label == Labels.Label.SUMMARY
                    && sums.hasSumOrMean(2)
                    && (row.cell(at + 1).isEmpty() || cells.isBare(row));
        }
        boolean misplaced = cells.isMisplaced(at);
        boolean names = column.means(Meaning.UNIT)
                || column == table.column(LogRole.UNIT)
                || column == table.column(LogRole.LOT);
        boolean bare = cells.isBare(row);
        if (!misplaced && !names && cells.hasOutcome(row)) {
            // A total has no event or status of its own, so the word belongs to a remark.
            if (sums.rowsSummed() > 1 && table.kind() != LogKind.CUMULATIVE && table.kind() != LogKind.EVENTS) {
                throw Doubt.ofRow(row, at, "this row may sum up those above it");
            }
            return false;
        } else if (label == Labels.Label.STATISTIC) {
            return misplaced
                    || (names
                            && (bare || (!cells.hasOutcome(row) && !row.cell(at).matches("(?i)max|min|all"))))
                    || (afterSummary
                            && (bare
                                    || !column.any(row.cell(at)::equals)
                                    || !row.cell(at).matches("(?i)max|all")))
                    || (apart && bare);
        } else if (label == Labels.Label.LOOSE) {
            if (misplaced
                    ? !cells.isValue(at) || !Character.isDigit(row.cell(at).charAt(0))
                    : sums.hasSumOrMean(2) && (bare || names)) {
                return true;
            } else if (sums.rowsSummed() > 1) {
                throw Doubt.ofRow(row, at, "this row may sum up those above it");
            }
            return false;
        } else if (misplaced || names || bare || apart || afterSummary || sums.hasSumOrMean(1)) {
            return true;
        } else if (cells.isDescribed(row, at)
                || (sums.isOrdinary() && row.word(at).equals("total"))
                || (sums.isGreatest() && row.word(at).matches("average|mean|median"))) {
            return false;
        }
        throw Doubt.ofRow(
                row, at, "this row has the label of a summary, but its figures are not those of the rows above");
    }

    /** Doubts a row at once if it stands out. If only its figures are against it, that depends on its being the last. */
    boolean isUnlabelled(Row row, @Nullable Row previousData, boolean apart) {
        // A read-out's time is checked against the plan's inspections, which a total would not pass.
        if (table.kind() == LogKind.EVENTS || (table.kind() == LogKind.READOUTS && !apart && !cells.isBare(row))) {
            return false;
        }
        if (table.kind() == LogKind.METERS
                && previousData != null
                && cells.isBare(row)
                && !cells.isDescribed(row, -1)) {
            // The sum of each unit's last reading is no sum of the rows above.
            throw Doubt.ofRow(row, -1, "this row has a figure and nothing else, like a total");
        }
        long summed = sums.rowsSummed();
        if (summed > 1) {
            boolean described = cells.isDescribed(row, -1);
            if ((cells.isBare(row) && (!described || summed > 2 || table.kind() != LogKind.CUMULATIVE))
                    || (apart && !described)) {
                throw Doubt.ofRow(row, -1, "this row is the sum of those above it, and has no label");
            }
            boolean anonymous = table.kind() != LogKind.CUMULATIVE
                    && (!described || (previousData != null && !cells.hasIdentity(row, previousData)));
            if (anonymous
                    && described
                    && sums.figures() > 1
                    && (summed >= FEWEST_ROWS_SUMMED || cells.isBare(row) || lacksName(row, previousData))) {
                throw Doubt.ofRow(row, -1, "this row is the sum of those above it");
            }
            return anonymous && (summed >= FEWEST_ROWS_SUMMED || sums.figures() > 1);
        } else if (apart
                && table.kind() != LogKind.CUMULATIVE
                && !cells.isDescribed(row, -1)
                && (cells.isBare(row)
                        ? sums.isGreatest() || sums.hasSumOrMean(2)
                        : sums.hasSumOrMean(FEWEST_ROWS_SUMMED))) {
            throw Doubt.ofRow(row, -1, "this row stands apart like a total or an average, and has no label");
        }
        return false;
    }

    private boolean lacksName(Row row, @Nullable Row previousData) {
        return previousData != null
                && table.columns().stream()
                        .anyMatch(column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT)
                                && row.cell(column.index()).isEmpty()
                                && !previousData.cell(column.index()).isEmpty());
    }
}
