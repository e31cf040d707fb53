package org.planc.log.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.log.table.Column;
import org.planc.log.table.Header;
import org.planc.log.table.Meaning;
import org.planc.log.table.Purpose;
import org.planc.log.table.RunningSums;
import org.planc.log.table.Table;
import org.planc.model.log.LogFacts.Reason;
import org.planc.model.log.LogFacts.SkippedRow;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.RowMarks;

/** Passes on the rows of data. It leaves out only what the layout says, or what the sheet's own structure shows to be no data. */
final class DataRows {
    private static final int MOST_ROWS_LISTED = 1000;

    private final Reading reading;
    private final Table table;
    private final RowMarks marks;
    private final RowFaults rowFaults;
    private final int[] values;
    private final Set<String> labels;

    /** Kept only if there are labels, whose rows they bear out. */
    private final RunningSums sums;

    /** The columns in which a ditto mark stands for the cell above. */
    private final int[] dittos;

    private final List<SkippedRow> skippedRows = new ArrayList<>();
    private final List<Row> unfilled = new ArrayList<>();
    private long skipped;
    private long lastSkipped;
    private long hidden;
    private long scanned;
    private @Nullable Row previousData;

    /** As on a paper sheet, an empty cell is of the plan above it. */
    private String plan = "";

    DataRows(Reading reading) {
        this.reading = reading;
        this.table = reading.table();
        this.marks = new RowMarks(table.layout());
        this.rowFaults = new RowFaults(reading);
        this.values = table.valueColumns();
        this.labels = table.layout().all(Setting.SKIP_LABEL).stream()
                .map(Vocabulary::key)
                .collect(Collectors.toSet());
        this.sums = new RunningSums(table);
        this.dittos = table.roles().columns().values().stream()
                .filter(column -> column.any(Labels::isDitto))
                .mapToInt(Column::index)
                .toArray();
    }

    /** Gives each row of data to a visitor, for as long as it returns true. */
    void scan(Predicate<Row> visitor) throws IOException {
        Header header = table.header();
        header.sheet().scan(row -> {
            if (row.number() >= header.firstRow()) {
                return ++scanned <= Sheet.MAX_ROWS && take(withoutDittos(row), visitor);
            } else if (row.number() < header.row().number() || header.isMissing()) {
                if (!marks.isSkipped(row.number())) {
                    rowFaults.checkTitle(row);
                }
                skip(row, marks.isSkipped(row.number()) ? Reason.ASKED : Reason.TITLE);
            }
            return true;
        });
        if (scanned > Sheet.MAX_ROWS) {
            throw Sheet.Unreadable.tooLarge("10 million rows");
        }
        reading.settled().addAll(reading.advisor().skips());
        unfilled.forEach(row -> skip(row, Reason.UNFILLED));
        skippedRows.sort(Comparator.comparingLong(SkippedRow::row));
    }

    long skipped() {
        return skipped;
    }

    List<SkippedRow> skippedRows() {
        return List.copyOf(skippedRows);
    }

    /** How many of the rows of data a workbook hides. */
    long hidden() {
        return hidden;
    }

    private boolean take(Row row, Predicate<Row> visitor) {
        boolean kept = marks.isKept(row.number());
        if (!labels.isEmpty()) {
            sums.look(row);
        }
        Reason reason = reading.advisor().reason(row, kept ? null : reason(row), kept);
        if (reason == Reason.UNFILLED
                && (row.width() == 0 || hasTypedCell(row))
                && unfilled.size() < MOST_ROWS_LISTED) {
            unfilled.add(row);
            return true;
        } else if (reason != null) {
            sums.endSection();
            skip(row, reason);
            return true;
        } else if (!labels.isEmpty()) {
            sums.add(false);
        }
        if (table.has(LogRole.PLAN) && !isOfThisPlan(row)) {
            skip(row, Reason.OTHER_PLAN);
            return !reading.faults().isFull();
        }
        // A row that names a unit and says nothing of it is a fault, unless it is among the last.
        unfilled.forEach(rowFaults::reportUnfilled);
        unfilled.clear();
        previousData = row;
        hidden += row.hidden() ? 1 : 0;
        return rowFaults.isSound(row, kept)
                ? visitor.test(row)
                : !reading.faults().isFull();
    }

    private Row withoutDittos(Row row) {
        Row result = row;
        for (int column : dittos) {
            result = previousData != null && Labels.isDitto(row.cell(column))
                    ? result.with(column, previousData.cell(column))
                    : result;
        }
        return result;
    }

    private void skip(Row row, Reason reason) {
        // A row of a wide sheet comes once for each of its inspections.
        if (row.number() != lastSkipped && skipped++ < MOST_ROWS_LISTED) {
            skippedRows.add(new SkippedRow(row.number(), reason));
        }
        lastSkipped = row.number();
    }

    /** Why a row is not data; null if nothing says so. */
    private @Nullable Reason reason(Row row) {
        if (marks.isSkipped(row.number())) {
            return Reason.ASKED;
        }
        boolean filled = false;
        for (int column : values) {
            if (row.origin(column) == Row.Origin.AGGREGATE) {
                return Reason.SUMMARY;
            }
            filled |= row.origin(column) != Row.Origin.NO_INPUT
                    && !row.cell(column).isEmpty();
        }
        if (table.header().isRepeatedBy(row)) {
            return Reason.HEADER;
        } else if (!labels.isEmpty() && isLabelled(row, filled)) {
            return Reason.ASKED;
        }
        return !filled && isUnfilled(row) ? Reason.UNFILLED : null;
    }

    /** A label opens its row, or the figures bear it out. Otherwise it may be a name or a cause, as it may beside an outcome. */
    private boolean isLabelled(Row row, boolean hasFigures) {
        int at = IntStream.range(0, row.cells().size())
                .filter(i -> !row.cell(i).isEmpty() && labels.contains(Vocabulary.key(row.cell(i))))
                .findFirst()
                .orElse(-1);
        Column outcome = table.roles().outcome();
        String code = outcome == null || outcome.index() == at ? "" : row.cell(outcome.index());
        if (at >= 0
                && hasFigures
                && ((!code.isEmpty() && Numerals.parse(code) == null)
                        || (at > row.firstFilled() && !sums.bearOut(row.cell(at), 1)))) {
            reading.faults()
                    .error(
                            Code.AMBIGUOUS_ROW,
                            row,
                            at,
                            "this row has a label that the layout skips, but it reads as data",
                            "",
                            RowFaults.keep(row),
                            RowFaults.skip(row));
        }
        return at >= 0;
    }

    /** A name that is no plan's may be a slip for this one's. */
    private boolean isOfThisPlan(Row row) {
        Column column = table.required(LogRole.PLAN);
        Purpose purpose = reading.purpose();
        plan = row.cell(column.index()).isEmpty() ? plan : row.cell(column.index());
        if (purpose.plan() == null || purpose.isThisPlan(plan)) {
            return true;
        } else if (!purpose.isOtherPlan(plan)) {
            reading.faults()
                    .firstError(
                            Code.BAD_CELL,
                            row,
                            column.index(),
                            plan.isEmpty() ? "this row names no plan" : "the spec has no plan " + Wording.quote(plan),
                            "write `" + purpose.plan().label().name() + "`, or the name of another plan of the spec");
        }
        return false;
    }

    /** Whether it has nothing but a number, a name or a date that was put there in advance. */
    private boolean isUnfilled(Row row) {
        for (int i = 0; i < row.cells().size(); i++) {
            Column column = i < table.columns().size() ? table.columns().get(i) : null;
            boolean prepared = column == null
                    || (column.heading.name().isEmpty() && !table.header().isMissing())
                    || column.isIndex()
                    || column == table.column(LogRole.UNIT)
                    || column.means(
                            Meaning.INDEX,
                            Meaning.UNIT,
                            Meaning.EQUIPMENT,
                            Meaning.PLACE,
                            Meaning.LOT,
                            Meaning.PLAN,
                            Meaning.TIME_UNIT)
                    || (column.holdsDates()
                            && (table.kind() == LogKind.TRIALS || !row.origins().isEmpty()));
            if (!prepared && !row.cell(i).isEmpty() && row.origin(i) == Row.Origin.TYPED) {
                return false;
            }
        }
        // In a column of ticks, a unit with no tick has an outcome too.
        boolean ticks = table.has(LogRole.RESULT)
                && (table.layout().has(Setting.OTHERS)
                        || reading.advisor().isFailure("") != null
                        || table.layout().all(Setting.SURVIVED).contains("")
                        || table.layout().all(Setting.FAILED).contains(""));
        return !ticks || !hasTypedCell(row) || !row.origins().isEmpty();
    }

    private boolean hasTypedCell(Row row) {
        return table.columns().stream()
                .anyMatch(column -> !column.heading.name().isEmpty()
                        && !row.cell(column.index()).isEmpty()
                        && row.origin(column.index()) == Row.Origin.TYPED);
    }
}
