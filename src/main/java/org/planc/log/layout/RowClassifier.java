package org.planc.log.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogFacts.Reason;
import org.planc.model.log.LogFacts.SkippedRow;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogOptions;
import org.planc.model.log.LogRole;

/** Says what each row of a log is: data, a title, a summary, or one that is not filled in. Only data is passed on. */
public final class RowClassifier {
    private static final int MOST_ROWS_LISTED = 1000;

    private final Table table;
    private final LogOptions options;
    private final RowFaults rowFaults;
    private final RunningSums sums;

    private final DataCells cells;
    private final SummaryRows summaries;

    /** Those in which a ditto mark stands for the cell above. */
    private final int[] dittos;

    private final List<SkippedRow> skippedRows = new ArrayList<>();
    private final List<Row> unfilled = new ArrayList<>();
    private long skipped;
    private long lastSkipped;
    private long hidden;
    private long scanned;
    private @Nullable Row previous;
    private @Nullable Row firstData;
    private @Nullable Row previousData;
    private boolean afterSummary;

    /** A row that is data unless it proves to be the last. */
    private @Nullable Row suspect;

    public RowClassifier(Table table, LogOptions options, Faults faults) {
        this.table = table;
        this.options = options;
        this.sums = new RunningSums(table);
        this.cells = new DataCells(table);
        this.summaries = new SummaryRows(table, cells, sums);
        this.dittos = table.roles().values().stream()
                .filter(column -> column.any(Labels::isDitto))
                .mapToInt(Column::index)
                .toArray();
        this.rowFaults = new RowFaults(table, faults);
    }

    /**
     * Gives each row of data to a visitor, for as long as it returns true.
     *
     * @throws Doubt at a row that may or may not be data
     */
    public void scan(Predicate<Row> visitor) throws IOException {
        table.header().sheet().scan(row -> {
            if (row.number() >= table.header().firstRow()) {
                return ++scanned <= Sheet.MAX_ROWS && take(row, visitor);
            } else if (row.number() < table.header().row().number()
                    || table.header().isMissing()) {
                boolean asked = Boolean.FALSE.equals(options.isData(row.number()));
                if (!asked) {
                    rowFaults.checkTitle(row);
                }
                skip(row, asked ? Reason.ASKED : Reason.TITLE);
            }
            return true;
        });
        if (scanned > Sheet.MAX_ROWS) {
            throw Sheet.Unreadable.tooLarge("10 million rows");
        } else if (suspect != null) {
            throw Doubt.ofRow(suspect, -1, "this row is the sum of those above it, and has no label");
        } else if (firstData != null
                && previousData != null
                && options.isData(firstData.number()) == null
                && table.kind() != LogKind.EVENTS
                && !cells.hasIdentity(firstData, previousData)
                && sums.firstIsSumOfRest(SummaryRows.FEWEST_ROWS_SUMMED)) {
            throw Doubt.ofRow(firstData, -1, "this row is the sum of those below it");
        }
        unfilled.forEach(row -> skip(row, Reason.UNFILLED));
        skippedRows.sort(Comparator.comparingLong(SkippedRow::row));
    }

    public long skipped() {
        return skipped;
    }

    public List<SkippedRow> skippedRows() {
        return List.copyOf(skippedRows);
    }

    /** How many of the rows of data a workbook hides. */
    public long hidden() {
        return hidden;
    }

    private boolean take(Row given, Predicate<Row> visitor) {
        Row row = dittos.length == 0 ? given : withoutDittos(given);
        boolean apart = previous != null
                && row.number() > previous.number() + 1
                && row.number() > previous.number() + 1 + lineBreaks(previous);
        previous = row;
        sums.look(row);
        Boolean stated = options.isData(row.number());
        Reason reason = stated == null ? reason(row, apart) : stated ? null : Reason.ASKED;
        boolean wasAfterSummary = afterSummary;
        afterSummary = reason != null && reason != Reason.UNFILLED && reason != Reason.HEADER;
        if (reason == Reason.UNFILLED
                && (row.width() == 0 || hasTypedCell(row))
                && unfilled.size() < MOST_ROWS_LISTED) {
            unfilled.add(row);
            return true;
        } else if (reason != null) {
            skip(row, reason);
            return true;
        }
        // A row that names a unit and says nothing of it is a fault, unless it is among the last.
        unfilled.forEach(rowFaults::reportUnfilled);
        unfilled.clear();
        if (wasAfterSummary) {
            sums.closeSection();
        }
        suspect = stated == null && summaries.isUnlabelled(row, previousData, apart) ? row : null;
        sums.add(apart);
        previousData = row;
        firstData = firstData == null ? row : firstData;
        hidden += row.hidden() ? 1 : 0;
        return rowFaults.isSound(row, stated != null) ? visitor.test(row) : !rowFaults.isFull();
    }

    private long lineBreaks(Row row) {
        return table.header().sheet().isTyped()
                ? 0
                : String.join("", row.cells())
                        .chars()
                        .filter(each -> each == '\n')
                        .count();
    }

    private Row withoutDittos(Row row) {
        List<String> texts = new ArrayList<>(row.cells());
        for (int column : dittos) {
            if (previousData != null && Labels.isDitto(row.cell(column))) {
                texts.set(column, previousData.cell(column));
            }
        }
        return new Row(row.number(), texts, row.origins(), row.hidden());
    }

    private void skip(Row row, Reason reason) {
        // A row of a wide sheet comes once for each of its inspections.
        if (row.number() != lastSkipped && skipped++ < MOST_ROWS_LISTED) {
            skippedRows.add(new SkippedRow(row.number(), reason));
        }
        lastSkipped = row.number();
    }

    /** Why a row is not data; null if it is. */
    private @Nullable Reason reason(Row row, boolean apart) {
        if (row.width() == 0) {
            // Only a wide sheet gives such a row, for a sample that is left empty.
            return Reason.UNFILLED;
        }
        int filled = 0;
        for (int column : cells.values) {
            Row.Origin origin = row.origin(column);
            if (origin == Row.Origin.AGGREGATE) {
                return Reason.SUMMARY;
            }
            filled += origin != Row.Origin.NO_INPUT && !row.cell(column).isEmpty() ? 1 : 0;
        }
        if (table.header().isRepeatedBy(row)) {
            return Reason.HEADER;
        }
        if (summaries.isLabelled(row, filled > 0, apart, afterSummary)) {
            return Reason.SUMMARY;
        }
        int first = 0;
        while (first < row.cells().size() - 1 && row.cell(first).isEmpty()) {
            first++;
        }
        if (!Character.isDigit(row.cell(first).charAt(0)) && isRemark(row, first, filled, apart || afterSummary)) {
            return Reason.TITLE;
        }
        return filled == 0 && isUnfilled(row) ? Reason.UNFILLED : null;
    }

    /** Whether a row that opens with words is a title or a remark. Whatever could be a faulty row of data is not. */
    private boolean isRemark(Row row, int first, int filled, boolean apart) {
        String text = row.cell(first);
        if (filled == cells.values.length && !cells.isValue(first) && !apart && !text.endsWith(":")) {
            return false;
        } else if (Word.of(text) != null
                || Labels.isMissingValue(text)
                || Dates.isDate(text)
                || !Double.isNaN(Spellings.size(text, '.'))) {
            return false;
        }
        boolean alone = row.width() == first + 1;
        boolean misplaced = cells.isMisplaced(first);
        if (Labels.opensRemark(text)
                && (misplaced || apart || filled == 0 || (text.endsWith(":") && table.index(LogRole.UNIT) == first))) {
            return alone || text.endsWith(":") || sums.figures() == 0;
        } else if (!alone) {
            if (apart
                    && misplaced
                    && !cells.isValue(first)
                    && text.chars().noneMatch(Character::isDigit)
                    && Labels.hasWords(text)) {
                throw Doubt.ofRow(
                        row, first, "this row stands apart, and has words where the others have a number or a date");
            }
            return false;
        }
        Codes codes = table.codes();
        boolean isCode = codes != null && codes.column().index() == first && !codes.areRemarks();
        boolean sentence = text.contains(" ") && Labels.hasWords(text.substring(0, Math.min(text.length(), 40)));
        boolean tellsOfFailure =
                Vocabulary.words(text).stream().anyMatch(word -> word.length() > 2 && Word.of(word) == Word.FAILURE);
        if (!sentence || (isCode && (cells.values.length == 1 || tellsOfFailure))) {
            return false;
        } else if (apart) {
            return first == 0 || misplaced;
        }
        return misplaced
                && !tellsOfFailure
                && (!cells.isValue(first)
                        || cells.values.length > 1
                        || text.chars().noneMatch(Character::isDigit));
    }

    /** Whether it has nothing but a number, a name or a date that was put there in advance. */
    private boolean isUnfilled(Row row) {
        for (int i = 0; i < row.cells().size(); i++) {
            Column column = i < table.columns().size() ? table.columns().get(i) : null;
            boolean prepared = column == null
                    || (column.heading.name().isEmpty() && !table.header().isMissing())
                    || column.isIndex()
                    || column.means(
                            Meaning.INDEX,
                            Meaning.UNIT,
                            Meaning.EQUIPMENT,
                            Meaning.PLACE,
                            Meaning.LOT,
                            Meaning.TIME_UNIT)
                    || (column.holdsDates()
                            && (table.kind() == LogKind.TRIALS || !row.origins().isEmpty()));
            if (!prepared && !row.cell(i).isEmpty() && row.origin(i) == Row.Origin.TYPED) {
                return false;
            }
        }
        // In a column of ticks, a unit with no tick has an outcome too.
        return table.codes() == null
                || table.kind() != LogKind.TRIALS
                || table.codes().ofEmptyCell() == null
                || !hasTypedCell(row)
                || !row.origins().isEmpty();
    }

    private boolean hasTypedCell(Row row) {
        return table.columns().stream()
                .anyMatch(column -> !column.heading.name().isEmpty()
                        && !row.cell(column.index()).isEmpty()
                        && row.origin(column.index()) == Row.Origin.TYPED);
    }
}
