package org.planc.log.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Header;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.RunningSums;
import org.planc.log.schema.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogFacts.Reason;
import org.planc.model.log.LogFacts.SkippedRow;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.log.LogRow;

/** Passes on the rows of data. It leaves out only what the layout says, or what the sheet's own structure shows to be no data. */
final class DataRows extends ReaderPart {
    private static final int MOST_ROWS_LISTED = 1000;

    /** The columns that may be filled in before there is anything to log. */
    private static final Meaning[] PREPARED = {
        Meaning.INDEX, Meaning.UNIT, Meaning.EQUIPMENT, Meaning.PLACE, Meaning.LOT, Meaning.PLAN, Meaning.TIME_UNIT
    };

    private final Lots lots;
    private final Predicate<LogRow> toKeep = layout.rows(Setting.KEEP);
    private final Predicate<LogRow> toSkip = layout.rows(Setting.SKIP);
    private final RowFaults rowFaults = new RowFaults(this);
    private final int[] values = table.valueColumns();
    private final List<String> labels =
            layout.all(Setting.SKIP_LABEL).stream().map(Vocabulary::key).toList();

    /** Kept only if there are labels, whose rows they bear out. */
    private final RunningSums sums = new RunningSums(table);

    /** The columns in which a ditto mark stands for the cell above. */
    private final int[] dittos = table.roles().columns().values().stream()
            .filter(column -> column.any(Labels::isDitto))
            .mapToInt(Column::index)
            .toArray();

    /** How many rows of data a workbook hides, how many rows are not data, and the first of those. */
    long hidden;

    long skipped;
    final List<SkippedRow> skippedRows = new ArrayList<>();

    private final List<Row> unfilled = new ArrayList<>();
    private long lastSkipped;
    private long scanned;
    private @Nullable Row previousData;

    /** As on a paper sheet, an empty cell is of the plan above it. */
    private String plan = "";

    DataRows(ReaderPart whole, Lots lots) {
        super(whole);
        this.lots = lots;
    }

    /** Gives each row of data to its lot, for as long as the reading is to go on. */
    void scan(BooleanSupplier goesOn) throws IOException {
        sheet.scan(row -> {
            if (row.number() >= table.header().firstRow()) {
                return ++scanned <= Sheet.MAX_ROWS && take(withoutDittos(row), goesOn);
            } else if (row.number() < header.number() || table.header().isMissing()) {
                if (!toSkip.test(row)) {
                    lots.checkSize(purpose.samplesOneLot() ? Header.numberIn(row, Meaning.LOT_SIZE) : -1, at(row));
                    rowFaults.checkTitle(row);
                }
                leaveOut(row, toSkip.test(row) ? Reason.ASKED : Reason.TITLE);
            }
            return true;
        });
        if (scanned > Sheet.MAX_ROWS) {
            throw Sheet.Unreadable.tooLarge("10 million rows");
        }
        settled.addAll(advisor.skips());
        unfilled.forEach(row -> leaveOut(row, Reason.UNFILLED));
        skippedRows.sort(Comparator.comparingLong(SkippedRow::row));
    }

    private boolean take(Row row, BooleanSupplier goesOn) {
        boolean kept = toKeep.test(row);
        if (!labels.isEmpty()) {
            sums.look(row);
        }
        Reason reason = advisor.reason(row, kept ? null : reason(row), kept);
        boolean mayWait = reason == Reason.UNFILLED && unfilled.size() < MOST_ROWS_LISTED;
        if (mayWait && (row.width() == 0 || isTypedIn(row, Column::hasHeading))) {
            unfilled.add(row);
            return true;
        } else if (reason != null) {
            sums.endSection();
            leaveOut(row, reason);
            return true;
        } else if (!labels.isEmpty()) {
            sums.add(false);
        }
        if (table.has(LogRole.PLAN) && !isOfThisPlan(row)) {
            leaveOut(row, Reason.OTHER_PLAN);
            return !faults.isFull();
        }
        // A row that names a unit and says nothing of it is a fault, unless it is among the last.
        for (Row each : unfilled) {
            at(each).error(Code.BAD_ROW, "this row is not filled in, but later ones are")
                    .help("fill it in", each.skipped());
        }
        unfilled.clear();
        previousData = row;
        hidden += row.hidden ? 1 : 0;
        if (!rowFaults.isSound(row, kept)) {
            return !faults.isFull();
        }
        lots.read(row);
        return !faults.isFull() && goesOn.getAsBoolean();
    }

    private Row withoutDittos(Row row) {
        Row result = row;
        for (int column : dittos) {
            if (previousData != null && Labels.isDitto(row.cell(column))) {
                result = result.with(column, previousData.cell(column));
            }
        }
        return result;
    }

    private void leaveOut(Row row, Reason reason) {
        // A row of a wide sheet comes once for each of its inspections.
        if (row.number() != lastSkipped && skipped++ < MOST_ROWS_LISTED) {
            skippedRows.add(new SkippedRow(row.number(), reason));
        }
        lastSkipped = row.number();
    }

    /** Why a row is not data; null if nothing says so. */
    private @Nullable Reason reason(Row row) {
        if (toSkip.test(row)) {
            return Reason.ASKED;
        }
        boolean filled = false;
        for (int column : values) {
            if (row.origin(column) == Row.Origin.AGGREGATE) {
                return Reason.SUMMARY;
            }
            filled |= row.hasInput(column);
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
        IntPredicate labelled = i -> !row.cell(i).isEmpty() && labels.contains(Vocabulary.key(row.cell(i)));
        int at = IntStream.range(0, row.width()).filter(labelled).findFirst().orElse(-1);
        Column outcome = table.outcome();
        String code = outcome == null || outcome.index() == at ? "" : outcome.in(row);
        boolean hasOutcome = !code.isEmpty() && Numerals.parse(code) == null;
        if (at >= 0 && hasFigures && (hasOutcome || (at > row.firstFilled() && !sums.bearOut(row.cell(at), 1)))) {
            String message = "this row has a label that the layout skips, but it reads as data";
            faults.at(row, at).error(Code.AMBIGUOUS_ROW, message).ask(row.kept(), row.skipped());
        }
        return at >= 0;
    }

    /** A name that is no plan's may be a slip for this one's. */
    private boolean isOfThisPlan(Row row) {
        plan = cell(row, LogRole.PLAN).isEmpty() ? plan : cell(row, LogRole.PLAN);
        if (purpose.plan() == null || purpose.isThisPlan(plan)) {
            return true;
        } else if (!purpose.isAnyPlan(plan)) {
            String message = plan.isEmpty() ? "this row names no plan" : "the spec has no plan `%s`";
            at(row, LogRole.PLAN)
                    .firstError(Code.BAD_CELL, message, plan)
                    .help("write `" + purpose.plan().label().name() + "`, or the name of another plan of the spec");
        }
        return false;
    }

    /** Whether it has nothing but a number, a name or a date that was put there in advance. */
    private boolean isUnfilled(Row row) {
        boolean hasFormulas = !row.origins.isEmpty();
        Predicate<Column> prepared =
                column -> (!column.hasHeading() && !table.header().isMissing())
                        || column.isIndex()
                        || column == table.column(LogRole.UNIT)
                        || column.means(PREPARED)
                        || (column.holdsDates() && (table.kind() == LogKind.TRIALS || hasFormulas));
        if (isTypedIn(row, prepared.negate())) {
            return false;
        }
        // In a column of ticks, a unit with no tick has an outcome too.
        boolean listed = layout.all(Setting.SURVIVED).contains("")
                || layout.all(Setting.FAILED).contains("");
        boolean ticks =
                table.has(LogRole.RESULT) && (listed || layout.has(Setting.OTHERS) || advisor.isFailure("") != null);
        return !ticks || !isTypedIn(row, Column::hasHeading) || hasFormulas;
    }

    private boolean isTypedIn(Row row, Predicate<Column> among) {
        Predicate<Column> typed = column -> !column.in(row).isEmpty() && row.origin(column.index()) == Row.Origin.TYPED;
        return table.columns().stream().anyMatch(typed.and(among));
    }
}
