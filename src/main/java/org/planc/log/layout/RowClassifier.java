package org.planc.log.layout;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Numerals;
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
    private static final int MOST_LABELS_KEPT = 1000;

    /** A row with nothing to tell it from the others is doubted only if it is the sum of so many, and comes last. */
    private static final int FEWEST_ROWS_SUMMED = 3;

    private static final Set<LogRole> DESCRIPTIVE =
            EnumSet.of(LogRole.UNIT, LogRole.LOT, LogRole.NOTE, LogRole.RELEVANT, LogRole.TIME_UNIT, LogRole.CLOCK);

    private final Layout layout;
    private final LogOptions options;
    private final RowFaults rowFaults;
    private final RunningSums sums;

    /** The columns that a row's figures come from. */
    private final int[] values;

    /** Those in which a ditto mark stands for the cell above. */
    private final int[] dittos;

    private final Map<String, Labels.Label> labels = new HashMap<>();
    private final List<SkippedRow> skippedRows = new ArrayList<>();
    private final List<Row> unfilled = new ArrayList<>();
    private long skipped;
    private long hidden;
    private long scanned;
    private @Nullable Row previous;
    private @Nullable Row firstData;
    private @Nullable Row previousData;
    private boolean afterSummary;

    /** A row that is data unless it proves to be the last. */
    private @Nullable Row suspect;

    public RowClassifier(Layout layout, LogOptions options, Faults faults) {
        this.layout = layout;
        this.options = options;
        this.sums = new RunningSums(layout);
        this.values = layout.roles().entrySet().stream()
                .filter(each -> !DESCRIPTIVE.contains(each.getKey())
                        && (each.getKey() != LogRole.DATE || layout.kind() == LogKind.EVENTS))
                .filter(each -> layout.codes() == null
                        || !layout.codes().areRemarks()
                        || layout.codes().column() != each.getValue())
                .mapToInt(each -> each.getValue().index())
                .toArray();
        this.dittos = layout.roles().values().stream()
                .filter(column -> column.any(Labels::isDitto))
                .mapToInt(Column::index)
                .toArray();
        this.rowFaults = new RowFaults(layout, faults);
    }

    /**
     * Gives each row of data to a visitor, for as long as it returns true.
     *
     * @throws Doubt at a row that may or may not be data
     */
    public void scan(Predicate<Row> visitor) throws IOException {
        layout.header().sheet().scan(row -> {
            if (row.number() >= layout.header().firstRow()) {
                return ++scanned <= Sheet.MAX_ROWS && take(row, visitor);
            } else if (row.number() < layout.header().row().number()
                    || layout.header().isMissing()) {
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
            throw doubt(suspect, -1, "this row is the sum of those above it, and has no label");
        } else if (firstData != null
                && previousData != null
                && options.isData(firstData.number()) == null
                && layout.kind() != LogKind.EVENTS
                && !hasIdentity(firstData, previousData)
                && sums.firstIsSumOfRest(FEWEST_ROWS_SUMMED)) {
            throw doubt(firstData, -1, "this row is the sum of those below it");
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
        if (reason == Reason.UNFILLED && hasTypedCell(row) && unfilled.size() < MOST_ROWS_LISTED) {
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
        suspect = stated == null && isUnlabelledSummary(row, apart) ? row : null;
        sums.add(apart);
        previousData = row;
        firstData = firstData == null ? row : firstData;
        hidden += row.hidden() ? 1 : 0;
        return rowFaults.isSound(row, stated != null) ? visitor.test(row) : !rowFaults.isFull();
    }

    private long lineBreaks(Row row) {
        return layout.header().sheet().isTyped()
                ? 0
                : String.join("", row.cells())
                        .chars()
                        .filter(each -> each == '\n')
                        .count();
    }

    private Row withoutDittos(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        for (int column : dittos) {
            if (previousData != null && Labels.isDitto(row.cell(column))) {
                cells.set(column, previousData.cell(column));
            }
        }
        return new Row(row.number(), cells, row.origins(), row.hidden());
    }

    private void skip(Row row, Reason reason) {
        if (skipped++ < MOST_ROWS_LISTED) {
            skippedRows.add(new SkippedRow(row.number(), reason));
        }
    }

    /** Why a row is not data; null if it is. */
    private @Nullable Reason reason(Row row, boolean apart) {
        int filled = 0;
        for (int column : values) {
            Row.Origin origin = row.origin(column);
            if (origin == Row.Origin.AGGREGATE) {
                return Reason.SUMMARY;
            }
            filled += origin != Row.Origin.NO_INPUT && !row.cell(column).isEmpty() ? 1 : 0;
        }
        if (layout.header().isRepeatedBy(row)) {
            return Reason.HEADER;
        }
        int first = -1;
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cell(i);
            first = first < 0 && !cell.isEmpty() ? i : first;
            Labels.Label label = label(cell);
            if (label != Labels.Label.NONE
                    && (filled == 0
                            ? label != Labels.Label.LOOSE || isMisplaced(i)
                            : isSummary(row, i, label, apart))) {
                return Reason.SUMMARY;
            }
        }
        if (!Character.isDigit(row.cell(first).charAt(0)) && isRemark(row, first, filled, apart || afterSummary)) {
            return Reason.TITLE;
        }
        return filled == 0 && isUnfilled(row) ? Reason.UNFILLED : null;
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
    private boolean isSummary(Row row, int at, Labels.Label label, boolean apart) {
        Column column = at < layout.columns().size() ? layout.columns().get(at) : null;
        if (column == null
                || (column.heading.name().isEmpty()
                        && at > Arrays.stream(values).max().orElse(0)
                        && !layout.header().isMissing())) {
            // It may belong to a table of its own, beside the log.
            return label == Labels.Label.SUMMARY
                    && sums.hasSumOrMean(2)
                    && (row.cell(at + 1).isEmpty() || isBare(row));
        }
        boolean misplaced = isMisplaced(at);
        boolean names = column.means(Meaning.UNIT)
                || column == layout.column(LogRole.UNIT)
                || column == layout.column(LogRole.LOT);
        boolean bare = isBare(row);
        if (!misplaced && !names && hasOutcome(row)) {
            // A total has no event or status of its own, so the word belongs to a remark.
            if (sums.rowsSummed() > 1 && layout.kind() != LogKind.CUMULATIVE && layout.kind() != LogKind.EVENTS) {
                throw doubt(row, at, "this row may sum up those above it");
            }
            return false;
        } else if (label == Labels.Label.STATISTIC) {
            return misplaced
                    || (names && (bare || (!hasOutcome(row) && !row.cell(at).matches("(?i)max|min|all"))))
                    || (afterSummary
                            && (bare
                                    || !column.any(row.cell(at)::equals)
                                    || !row.cell(at).matches("(?i)max|all")))
                    || (apart && bare);
        } else if (label == Labels.Label.LOOSE) {
            if (misplaced
                    ? !isValue(at) || !Character.isDigit(row.cell(at).charAt(0))
                    : sums.hasSumOrMean(2) && (bare || names)) {
                return true;
            } else if (sums.rowsSummed() > 1) {
                throw doubt(row, at, "this row may sum up those above it");
            }
            return false;
        } else if (misplaced || names || bare || apart || afterSummary || sums.hasSumOrMean(1)) {
            return true;
        } else if (isDescribed(row, at)
                || (sums.isOrdinary() && row.word(at).equals("total"))
                || (sums.isGreatest() && row.word(at).matches("average|mean|median"))) {
            return false;
        }
        throw doubt(row, at, "this row has the label of a summary, but its figures are not those of the rows above");
    }

    /** Whether its status, event or result is a word that has a meaning. A digit there could be a sum. */
    private boolean hasOutcome(Row row) {
        Codes codes = layout.codes();
        String cell = codes == null || codes.areRemarks()
                ? ""
                : row.cell(codes.column().index());
        return codes != null && !cell.isEmpty() && Numerals.parse(cell) == null && codes.of(cell) != null;
    }

    /** Whether it has an outcome, or a number, a date or a serial like that of another row. A label has none. */
    private boolean hasIdentity(Row row, Row other) {
        return hasOutcome(row)
                || IntStream.range(0, row.cells().size())
                        .anyMatch(i -> !isValue(i) && hasDigit(row.cell(i)) && hasDigit(other.cell(i)));
    }

    private static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    /** Whether words in this column cannot be data. */
    private boolean isMisplaced(int at) {
        if (at >= layout.columns().size()) {
            return false;
        }
        Column column = layout.columns().get(at);
        return isValue(at) || (!column.filled.isEmpty() && (column.holdsDates() || column.holdsAmounts()));
    }

    private boolean isValue(int at) {
        for (int column : values) {
            if (column == at) {
                return true;
            }
        }
        return false;
    }

    /** Whether it leaves empty a column that the rows of data fill. */
    private boolean isBare(Row row) {
        boolean lists = layout.has(LogRole.SURVIVAL_TIME);
        return layout.columns().stream()
                .anyMatch(column -> column.isUsuallyFilled()
                        && row.cell(column.index()).isEmpty()
                        && !(lists && isValue(column.index())));
    }

    /** Whether it has words, a date or a number of its own, beside its figures and the given cell. */
    private boolean isDescribed(Row row, int except) {
        Codes codes = layout.codes();
        return IntStream.range(0, row.cells().size())
                .anyMatch(i -> i != except
                        && !row.cell(i).isEmpty()
                        && (!isValue(i) || (codes != null && codes.column().index() == i)));
    }

    /** Whether a row that opens with words is a title or a remark. Whatever could be a faulty row of data is not. */
    private boolean isRemark(Row row, int first, int filled, boolean apart) {
        String text = row.cell(first);
        if (filled == values.length && !isValue(first) && !apart && !text.endsWith(":")) {
            return false;
        } else if (Word.of(text) != null
                || Labels.isMissingValue(text)
                || Dates.isDate(text)
                || !Double.isNaN(Spellings.size(text, '.'))) {
            return false;
        }
        boolean alone = row.width() == first + 1;
        boolean misplaced = isMisplaced(first);
        if (Labels.opensRemark(text)
                && (misplaced || apart || filled == 0 || (text.endsWith(":") && layout.index(LogRole.UNIT) == first))) {
            return alone || text.endsWith(":") || sums.figures() == 0;
        } else if (!alone) {
            if (apart
                    && misplaced
                    && !isValue(first)
                    && text.chars().noneMatch(Character::isDigit)
                    && Labels.hasWords(text)) {
                throw doubt(
                        row, first, "this row stands apart, and has words where the others have a number or a date");
            }
            return false;
        }
        Codes codes = layout.codes();
        boolean isCode = codes != null && codes.column().index() == first && !codes.areRemarks();
        boolean sentence = text.contains(" ") && Labels.hasWords(text.substring(0, Math.min(text.length(), 40)));
        boolean tellsOfFailure =
                Vocabulary.words(text).stream().anyMatch(word -> word.length() > 2 && Word.of(word) == Word.FAILURE);
        if (!sentence || (isCode && (values.length == 1 || tellsOfFailure))) {
            return false;
        } else if (apart) {
            return first == 0 || misplaced;
        }
        return misplaced
                && !tellsOfFailure
                && (!isValue(first) || values.length > 1 || text.chars().noneMatch(Character::isDigit));
    }

    /** Whether it has nothing but a number, a name or a date that was put there in advance. */
    private boolean isUnfilled(Row row) {
        for (int i = 0; i < row.cells().size(); i++) {
            Column column = i < layout.columns().size() ? layout.columns().get(i) : null;
            boolean prepared = column == null
                    || (column.heading.name().isEmpty() && !layout.header().isMissing())
                    || column.isIndex()
                    || column.means(
                            Meaning.INDEX,
                            Meaning.UNIT,
                            Meaning.EQUIPMENT,
                            Meaning.PLACE,
                            Meaning.LOT,
                            Meaning.TIME_UNIT)
                    || (column.holdsDates()
                            && (layout.kind() == LogKind.TRIALS
                                    || !row.origins().isEmpty()));
            if (!prepared && !row.cell(i).isEmpty() && row.origin(i) == Row.Origin.TYPED) {
                return false;
            }
        }
        // In a column of ticks, a unit with no tick has an outcome too.
        return layout.codes() == null
                || layout.kind() != LogKind.TRIALS
                || layout.codes().ofEmptyCell() == null
                || !hasTypedCell(row)
                || !row.origins().isEmpty();
    }

    private boolean hasTypedCell(Row row) {
        return layout.columns().stream()
                .anyMatch(column -> !column.heading.name().isEmpty()
                        && !row.cell(column.index()).isEmpty()
                        && row.origin(column.index()) == Row.Origin.TYPED);
    }

    /** Doubts a row at once if it stands out. If only its figures are against it, that depends on its being the last. */
    private boolean isUnlabelledSummary(Row row, boolean apart) {
        // A read-out's time is checked against the plan's inspections, which a total would not pass.
        if (layout.kind() == LogKind.EVENTS || (layout.kind() == LogKind.READOUTS && !apart && !isBare(row))) {
            return false;
        }
        if (layout.kind() == LogKind.METERS && previousData != null && isBare(row) && !isDescribed(row, -1)) {
            // The sum of each unit's last reading is no sum of the rows above.
            throw doubt(row, -1, "this row has a figure and nothing else, like a total");
        }
        long summed = sums.rowsSummed();
        if (summed > 1) {
            boolean described = isDescribed(row, -1);
            if ((isBare(row) && (!described || summed > 2 || layout.kind() != LogKind.CUMULATIVE))
                    || (apart && !described)) {
                throw doubt(row, -1, "this row is the sum of those above it, and has no label");
            }
            boolean anonymous = layout.kind() != LogKind.CUMULATIVE
                    && (!described || (previousData != null && !hasIdentity(row, previousData)));
            if (anonymous
                    && described
                    && sums.figures() > 1
                    && (summed >= FEWEST_ROWS_SUMMED || isBare(row) || lacksName(row))) {
                throw doubt(row, -1, "this row is the sum of those above it");
            }
            return anonymous && (summed >= FEWEST_ROWS_SUMMED || sums.figures() > 1);
        } else if (apart
                && layout.kind() != LogKind.CUMULATIVE
                && !isDescribed(row, -1)
                && (isBare(row) ? sums.isGreatest() || sums.hasSumOrMean(2) : sums.hasSumOrMean(FEWEST_ROWS_SUMMED))) {
            throw doubt(row, -1, "this row stands apart like a total or an average, and has no label");
        }
        return false;
    }

    private boolean lacksName(Row row) {
        return previousData != null
                && layout.columns().stream()
                        .anyMatch(column -> column.means(Meaning.UNIT, Meaning.EQUIPMENT)
                                && row.cell(column.index()).isEmpty()
                                && !requireNonNull(previousData)
                                        .cell(column.index())
                                        .isEmpty());
    }

    private static Doubt doubt(Row row, int column, String question) {
        return new Doubt(
                Code.AMBIGUOUS_ROW,
                row,
                column,
                question,
                Doubt.Settled.NEVER,
                List.of(Doubt.Choice.row(row, false), Doubt.Choice.row(row, true)));
    }
}
