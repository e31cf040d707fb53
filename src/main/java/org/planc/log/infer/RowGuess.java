package org.planc.log.infer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Labels.Label;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.read.Advisor;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Meaning;
import org.planc.log.table.RunningSums;
import org.planc.log.table.Table;
import org.planc.model.log.LogFacts.Reason;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/**
 * Tells totals and remarks from data, by their labels, their place and their figures. It leaves out for good only what the sheet
 * proves to be no data. Any other row that it leaves out has a {@link Rival} in which that row is data.
 */
final class RowGuess {
    private static final int MOST_KEPT = 1000;

    /** A row with nothing to tell it from the others is doubted only if it is the sum of so many, and comes last. */
    private static final int FEWEST_ROWS_SUMMED = 3;

    /** How sure it is that a labelled row is no data. */
    private enum Trust {
        DATA,
        /** It reads as well as a failure. */
        SUSPECT,
        UNPROVED,
        PROVED
    }

    private final Table table;
    private final @Nullable CodeGuess codes;
    private final int outcome;
    private final int[] values;
    private final RunningSums sums;
    private final Map<String, Label> labels = new HashMap<>();

    /** The number of the last row that is known to be data. */
    private final long lastData;

    /** The rows that are left out, under the label that would say so, or under none. */
    private final Map<String, List<Long>> skipped = new LinkedHashMap<>();

    private final Set<String> labelsOfData = new HashSet<>();
    private final List<Rival> rivals = new ArrayList<>();
    private @Nullable Row previous;
    private @Nullable Row firstData;
    private @Nullable Row previousData;
    private boolean firstIsKept;
    private boolean sawFailure;
    private boolean apart;
    private boolean afterSummary;

    /** A row that is data unless it proves to be the last. */
    private @Nullable Row suspect;

    /** The same for one that is the mean of those above it, which may be chance. */
    private @Nullable Row average;

    RowGuess(Table table, @Nullable CodeGuess codes) {
        this.table = table;
        this.codes = codes == null || codes.areRemarks() ? null : codes;
        this.outcome = this.codes == null
                ? -1
                : requireNonNull(table.roles().outcome()).index();
        this.values = table.valueColumns();
        this.sums = new RunningSums(table);
        this.lastData = !table.sample().isWhole()
                ? table.sample().rows().get(table.sample().rows().size() - 1).number()
                : table.sample().rows().stream()
                        .filter(row -> row.cells().stream().allMatch(cell -> label(cell) == Label.NONE))
                        .mapToLong(Row::number)
                        .max()
                        .orElse(0);
    }

    /** As {@link Advisor#reason}. */
    @Nullable
    Reason reason(Row row, @Nullable Reason known, boolean kept) {
        apart = previous != null
                && row.number() > previous.number() + 1
                && row.number() > previous.number() + 1 + lineBreaks(previous);
        previous = row;
        sums.look(row);
        Reason reason =
                kept || row.width() == 0 || (known != null && known != Reason.UNFILLED) ? known : guess(row, known);
        afterSummary = reason != null && reason != Reason.UNFILLED && reason != Reason.HEADER;
        if (afterSummary) {
            sums.endSection();
        } else if (reason == null) {
            suspect = !kept && isUnlabelledTotal(row) ? row : null;
            average = !kept
                            && table.kind() != LogKind.CUMULATIVE
                            && outcome < 0
                            && row.number() >= lastData
                            && sums.has(FEWEST_ROWS_SUMMED, true)
                            && previousData != null
                            && !hasIdentity(row, previousData)
                    ? row
                    : null;
            sums.add(apart);
            previousData = row;
            firstIsKept = firstData == null ? kept : firstIsKept;
            firstData = firstData == null ? row : firstData;
            sawFailure = sawFailure || (row.number() <= lastData && wordOf(row) == Word.FAILURE);
        }
        return reason;
    }

    /** As {@link Advisor#skips}. A label serves a log that grows, where the number of a row would not. */
    List<Option> skips() {
        if (suspect != null) {
            throw Doubt.ofRow(suspect, -1, "this row is the sum of those above it, and has no label");
        } else if (firstData != null
                && previousData != null
                && !firstIsKept
                && table.kind() != LogKind.EVENTS
                && !hasIdentity(firstData, previousData)
                && sums.firstIsSumOfRest(FEWEST_ROWS_SUMMED)) {
            throw Doubt.ofRow(firstData, -1, "this row is the sum of those below it");
        }
        return skipped.entrySet().stream()
                .flatMap(each -> each.getKey().isEmpty() || labelsOfData.contains(Vocabulary.key(each.getKey()))
                        ? each.getValue().stream().map(Setting.SKIP::of)
                        : Stream.of(Setting.SKIP_LABEL.of(each.getKey())))
                .toList();
    }

    List<Rival> rivals() {
        return Stream.concat(
                        rivals.stream(),
                        Stream.ofNullable(average)
                                .map(row -> new Rival(
                                        Code.AMBIGUOUS_ROW,
                                        row,
                                        -1,
                                        "row " + row.number()
                                                + " is taken for data, though it is the mean of the rows above",
                                        new Choice(
                                                "row " + row.number() + " is not data", Setting.SKIP.of(row.number())),
                                        new Choice("it is data", Setting.KEEP.of(row.number())),
                                        false)))
                .toList();
    }

    private long lineBreaks(Row row) {
        return table.header().sheet().isTyped()
                ? 0
                : String.join("", row.cells())
                        .chars()
                        .filter(each -> each == '\n')
                        .count();
    }

    private @Nullable Reason guess(Row row, @Nullable Reason known) {
        int filled = 0;
        for (int column : values) {
            filled += row.origin(column) != Row.Origin.NO_INPUT
                            && !row.cell(column).isEmpty()
                    ? 1
                    : 0;
        }
        for (int i = 0; i < row.cells().size(); i++) {
            Label label = label(row.cell(i));
            Trust trust = label == Label.NONE
                    ? Trust.DATA
                    : filled > 0
                            ? trust(row, i, label)
                            : label != Label.LOOSE || isMisplaced(i) ? Trust.PROVED : Trust.DATA;
            if (trust != Trust.DATA) {
                leaveOut(
                        row,
                        i,
                        filled == 0 || i == row.firstFilled() || sums.bearOut(row.cell(i), 1),
                        trust,
                        "a total or an average");
                return Reason.SUMMARY;
            } else if (label != Label.NONE && labelsOfData.size() < MOST_KEPT) {
                labelsOfData.add(Vocabulary.key(row.cell(i)));
            }
        }
        int first = row.firstFilled();
        if (!Character.isDigit(row.cell(first).charAt(0)) && isRemark(row, first, filled)) {
            leaveOut(row, first, true, filled < values.length ? Trust.PROVED : Trust.UNPROVED, "a remark");
            return Reason.TITLE;
        }
        return known;
    }

    private void leaveOut(Row row, int at, boolean byLabel, Trust trust, String what) {
        boolean coded = outcome >= 0
                && outcome != at
                && !row.cell(outcome).isEmpty()
                && Numerals.parse(row.cell(outcome)) == null;
        skipped.computeIfAbsent(byLabel && !coded ? row.cell(at) : "", label -> new ArrayList<>())
                .add(row.number());
        if (trust != Trust.PROVED && rivals.size() < MOST_KEPT) {
            String name = "row " + row.number();
            rivals.add(new Rival(
                    Code.AMBIGUOUS_ROW,
                    row,
                    at,
                    name + " is taken for " + what + ", since it says " + Wording.quote(row.cell(at)),
                    new Choice(name + " is data", Setting.KEEP.of(row.number())),
                    new Choice("it is not data", Setting.SKIP.of(row.number())),
                    trust == Trust.SUSPECT));
        }
    }

    private Label label(String cell) {
        if (cell.length() > 1 && !Labels.hasWords(cell)) {
            return Label.NONE;
        }
        return labels.size() < MOST_KEPT
                ? labels.computeIfAbsent(cell, Labels::of)
                : requireNonNullElse(labels.get(cell), Labels.of(cell));
    }

    /** A label is believed where no data could stand, or where the figures bear it out. */
    private Trust trust(Row row, int at, Label label) {
        Column column = at < table.columns().size() ? table.columns().get(at) : null;
        String text = row.cell(at);
        boolean bare = isBare(row);
        if (column == null
                || (column.heading.name().isEmpty()
                        && at > Arrays.stream(values).max().orElse(0)
                        && !table.header().isMissing())) {
            // It may belong to a table of its own, beside the log.
            return label == Label.SUMMARY
                            && sums.hasSumOrMean(2)
                            && (row.cell(at + 1).isEmpty() || bare)
                    ? Trust.UNPROVED
                    : Trust.DATA;
        }
        boolean misplaced = isMisplaced(at);
        boolean names = column.means(Meaning.UNIT)
                || column == table.column(LogRole.UNIT)
                || column == table.column(LogRole.LOT);
        boolean serial = text.chars().anyMatch(Character::isDigit);
        boolean setOff = apart || afterSummary;
        boolean mean = Vocabulary.mentions(Vocabulary.plain(text), "mean");
        boolean borneOut = mean
                ? sums.has(2, true) && sums.figures() < 2
                : sums.rowsSummed() >= (label == Label.SUMMARY && !serial ? 1 : 2);
        Word word = wordOf(row);
        if (word != null) {
            if (sums.rowsSummed() > 1 && table.kind() != LogKind.CUMULATIVE && table.kind() != LogKind.EVENTS) {
                throw Doubt.ofRow(row, at, "this row may sum up those above it");
            }
            // A footer may give the result of the whole test, which has failed only if a row above it has.
            boolean footer = (misplaced || names)
                    && label != Label.STATISTIC
                    && !serial
                    && (setOff || row.number() > lastData)
                    && (sawFailure || !word.isFailure());
            return !footer
                    ? Trust.DATA
                    : word.isFailure()
                            ? Trust.SUSPECT
                            : setOff || misplaced || table.kind() == LogKind.TRIALS ? Trust.UNPROVED : Trust.DATA;
        } else if (label == Label.STATISTIC) {
            boolean name = Vocabulary.isIn("label or name", text);
            boolean placed = misplaced
                    || (names && (bare || borneOut || !(name || serial)))
                    || (setOff && (bare || !name || (afterSummary && !column.any(text::equals))));
            boolean last = row.number() > lastData;
            return placed
                    ? (last && (borneOut || setOff || (bare && sums.figures() < 2)) ? Trust.PROVED : Trust.UNPROVED)
                    : mean && borneOut && last ? Trust.SUSPECT : Trust.DATA;
        } else if (label == Label.LOOSE) {
            if (misplaced
                    ? !isValue(at) || !Character.isDigit(text.charAt(0))
                    : sums.bearOut(text, 2) && (bare || names)) {
                return borneOut ? Trust.PROVED : Trust.UNPROVED;
            } else if (sums.rowsSummed() > 1) {
                throw Doubt.ofRow(row, at, "this row may sum up those above it");
            }
            return Trust.DATA;
        } else if (borneOut) {
            return bare || setOff || ((misplaced || names) && (sums.rowsSummed() != 1 || row.number() > lastData))
                    ? Trust.PROVED
                    : row.number() < lastData
                            ? Trust.SUSPECT
                            : sums.has(FEWEST_ROWS_SUMMED, mean) ? Trust.PROVED : Trust.UNPROVED;
        } else if (misplaced || setOff || (names && (bare || !serial)) || (bare && sums.bearOut(text, 1))) {
            // The sum of each unit's last reading is no sum of the rows above, nor is the last of a cumulative log.
            boolean lacksOutcome = bare && (table.kind() == LogKind.METERS || table.kind() == LogKind.CUMULATIVE);
            return lacksOutcome
                    ? Trust.PROVED
                    : misplaced || setOff || bare || sums.isGreatest() ? Trust.UNPROVED : Trust.SUSPECT;
        }
        boolean cause = serial
                || isDescribed(row, at)
                || (mean ? sums.isGreatest() : sums.isOrdinary())
                || row.number() < lastData;
        return cause ? Trust.DATA : Trust.SUSPECT;
    }

    /** Doubts a row at once if it stands out. If only its figures are against it, that depends on its being the last. */
    private boolean isUnlabelledTotal(Row row) {
        LogKind kind = table.kind();
        // A read-out's time is checked against the plan's inspections, which a total would not pass.
        if (kind == LogKind.EVENTS || (kind == LogKind.READOUTS && !apart && !isBare(row))) {
            return false;
        } else if (kind == LogKind.METERS && previousData != null && isBare(row) && !isDescribed(row, -1)) {
            throw Doubt.ofRow(row, -1, "this row has a figure and nothing else, like a total");
        }
        long summed = sums.rowsSummed();
        if (summed > 1) {
            boolean described = isDescribed(row, -1);
            if ((isBare(row) && (!described || summed > 2 || kind != LogKind.CUMULATIVE)) || (apart && !described)) {
                throw Doubt.ofRow(row, -1, "this row is the sum of those above it, and has no label");
            }
            boolean anonymous = kind != LogKind.CUMULATIVE
                    && (!described || (previousData != null && !hasIdentity(row, previousData)));
            if (anonymous && described && sums.figures() > 1 && summed >= FEWEST_ROWS_SUMMED) {
                throw Doubt.ofRow(row, -1, "this row is the sum of those above it");
            }
            return anonymous && (summed >= FEWEST_ROWS_SUMMED || sums.figures() > 1);
        } else if (apart
                && kind != LogKind.CUMULATIVE
                && !isDescribed(row, -1)
                && (isBare(row) ? sums.isGreatest() || sums.hasSumOrMean(2) : sums.hasSumOrMean(FEWEST_ROWS_SUMMED))) {
            throw Doubt.ofRow(row, -1, "this row stands apart like a total or an average, and has no label");
        }
        return false;
    }

    /** Whether a row that opens with words is a title or a remark. Whatever could be a faulty row of data is not. */
    private boolean isRemark(Row row, int first, int filled) {
        String text = row.cell(first);
        boolean setOff = apart || afterSummary;
        if ((filled == values.length && !isValue(first) && !setOff && !text.endsWith(":"))
                || Word.of(text) != null
                || Labels.isMissingValue(text)
                || Dates.isDate(text)
                || !Double.isNaN(Spellings.size(text, '.'))) {
            return false;
        }
        boolean alone = row.width() == first + 1;
        boolean misplaced = isMisplaced(first);
        if (Labels.opensRemark(text)
                && (misplaced || setOff || filled == 0 || (text.endsWith(":") && table.index(LogRole.UNIT) == first))) {
            return alone || text.endsWith(":") || (sums.figures() == 0 && wordOf(row) != Word.FAILURE);
        } else if (!alone) {
            if (setOff
                    && misplaced
                    && !isValue(first)
                    && text.chars().noneMatch(Character::isDigit)
                    && Labels.hasWords(text)) {
                throw Doubt.ofRow(
                        row, first, "this row stands apart, and has words where the others have a number or a date");
            }
            return false;
        }
        boolean sentence = text.contains(" ") && Labels.hasWords(text.substring(0, Math.min(text.length(), 40)));
        boolean tellsOfFailure = Labels.tellsOfFailure(text);
        if (!sentence || (outcome == first && (values.length == 1 || tellsOfFailure))) {
            return false;
        }
        return setOff
                ? first == 0 || misplaced
                : misplaced
                        && !tellsOfFailure
                        && (!isValue(first) || values.length > 1 || text.chars().noneMatch(Character::isDigit));
    }

    /** Whether words in this column cannot be data. */
    private boolean isMisplaced(int at) {
        Column column = at < table.columns().size() ? table.columns().get(at) : null;
        return column != null && (isValue(at) || (!column.isEmpty() && (column.holdsDates() || column.holdsAmounts())));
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
        boolean lists = table.has(LogRole.SURVIVAL_TIME);
        return table.columns().stream()
                .anyMatch(column -> column.isUsuallyFilled()
                        && row.cell(column.index()).isEmpty()
                        && !(lists && isValue(column.index())));
    }

    /** Whether it has words, a date or a number of its own, beside its figures and the given cell. */
    private boolean isDescribed(Row row, int except) {
        return IntStream.range(0, row.cells().size())
                .anyMatch(i -> i != except && !row.cell(i).isEmpty() && (!isValue(i) || i == outcome));
    }

    /** What its status, event or result says, if that is a word that has a meaning. A digit there could be a sum. */
    private @Nullable Word wordOf(Row row) {
        String cell = row.cell(outcome);
        return codes == null || cell.isEmpty() || Numerals.parse(cell) != null || label(cell) != Label.NONE
                ? null
                : codes.of(cell);
    }

    /** Whether it has an outcome, or a number, a date or a serial like that of another row. A label has none. */
    private boolean hasIdentity(Row row, Row other) {
        Predicate<String> hasDigit = cell -> cell.chars().anyMatch(Character::isDigit);
        return wordOf(row) != null
                || IntStream.range(0, row.cells().size())
                        .anyMatch(i -> !isValue(i) && hasDigit.test(row.cell(i)) && hasDigit.test(other.cell(i)));
    }
}
