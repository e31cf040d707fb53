package org.planc.log.infer;

import static java.util.Objects.requireNonNull;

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
import org.planc.log.read.Advisor;
import org.planc.log.schema.Column;
import org.planc.log.schema.Dates;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Labels.Label;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.RunningSums;
import org.planc.log.schema.Spellings;
import org.planc.log.schema.Table;
import org.planc.log.schema.Vocabulary;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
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
    /** The latest outcome that is no label. Most rows repeat it, and are spared a look-up. */
    private String plainCode = "";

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
        Column coded = this.codes == null ? null : table.outcome();
        this.outcome = coded == null ? -1 : coded.index();
        this.values = Arrays.stream(table.valueColumns()).sorted().toArray();
        this.sums = new RunningSums(table);
        Predicate<Row> unlabelled = row -> row.cells().stream().allMatch(cell -> label(cell) == Label.NONE);
        Stream<Row> data =
                table.sample().rows().stream().filter(row -> !table.sample().isWhole() || unlabelled.test(row));
        this.lastData = data.mapToLong(Row::number).max().orElse(0);
    }

    /** As {@link Advisor#reason}. */
    @Nullable
    Reason reason(Row row, @Nullable Reason known, boolean kept) {
        long gap = previous == null ? 0 : row.number() - previous.number() - 1;
        apart = gap > 0 && gap > lineBreaks(requireNonNull(previous));
        previous = row;
        sums.look(row);
        Reason reason =
                kept || row.width() == 0 || (known != null && known != Reason.UNFILLED) ? known : guess(row, known);
        afterSummary = reason != null && reason != Reason.UNFILLED && reason != Reason.HEADER;
        if (afterSummary) {
            sums.endSection();
        } else if (reason == null) {
            suspect = !kept && isUnlabelledTotal(row) ? row : null;
            boolean may = !kept && table.kind() != LogKind.CUMULATIVE && outcome < 0 && row.number() >= lastData;
            average = may && sums.has(FEWEST_ROWS_SUMMED, true) && isAnonymous(row) ? row : null;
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
        }
        boolean open = firstData != null && !firstIsKept && table.kind() != LogKind.EVENTS && isAnonymous(firstData);
        if (open && sums.firstIsSumOfRest(FEWEST_ROWS_SUMMED)) {
            throw Doubt.ofRow(requireNonNull(firstData), -1, "this row is the sum of those below it");
        }
        return skipped.entrySet().stream()
                .flatMap(each -> each.getKey().isEmpty() || labelsOfData.contains(Vocabulary.key(each.getKey()))
                        ? each.getValue().stream().map(Setting.SKIP::of)
                        : Stream.of(Setting.SKIP_LABEL.of(each.getKey())))
                .toList();
    }

    List<Rival> rivals() {
        List<Rival> all = new ArrayList<>(rivals);
        if (average != null) {
            all.add(rival(average, -1, "data, though it is the mean of the rows above", false, false));
        }
        return all;
    }

    /** With {@code keep}, the row is data in the other reading. */
    private Rival rival(Row row, int at, String what, boolean keep, boolean evident) {
        String about = "row " + row.number() + " is taken for " + what;
        Choice other = keep ? row.kept() : row.skipped();
        Choice same = keep ? row.skipped() : row.kept();
        return new Rival(Code.AMBIGUOUS_ROW, row, at, about, other, same, evident, wordOf(row) == Word.FAILURE);
    }

    private long lineBreaks(Row row) {
        String text = table.header().sheet().isTyped() ? "" : String.join("", row.cells());
        return text.chars().filter(each -> each == '\n').count();
    }

    private @Nullable Reason guess(Row row, @Nullable Reason known) {
        int filled = 0;
        for (int column : values) {
            filled += row.hasInput(column) ? 1 : 0;
        }
        for (int i = 0; i < row.width(); i++) {
            Label label = i == outcome && row.cell(i).equals(plainCode) ? Label.NONE : label(row.cell(i));
            if (label == Label.NONE) {
                plainCode = i == outcome ? row.cell(i) : plainCode;
                continue;
            }
            Trust unfilled = label != Label.LOOSE || isMisplaced(i) ? Trust.PROVED : Trust.DATA;
            Trust trust = filled > 0 ? trust(row, i, label) : unfilled;
            if (trust != Trust.DATA) {
                boolean byLabel = filled == 0 || i == row.firstFilled() || sums.bearOut(row.cell(i), 1);
                leaveOut(row, i, byLabel, trust, "a total or an average");
                return Reason.SUMMARY;
            } else if (labelsOfData.size() < MOST_KEPT) {
                labelsOfData.add(Vocabulary.key(row.cell(i)));
            }
        }
        int first = row.firstFilled();
        if (!Character.isDigit(row.cell(first).charAt(0)) && isRemark(row, first, filled)) {
            boolean reports = rivals.size() < MOST_KEPT && Labels.reportsFailure(String.join(", ", row.cells()));
            leaveOut(row, first, true, reports || filled < values.length ? Trust.PROVED : Trust.UNPROVED, "a remark");
            if (reports) {
                String about = "row " + row.number() + " is taken for a remark, though it tells of a failure";
                Choice other = row.kept().labelled("row " + row.number() + " tells of a failure that no other row has");
                Choice same = row.skipped().labelled("it is only a remark");
                rivals.add(new Rival(Code.BAD_ROW, row, first, about, other, same, false, true));
            }
            return Reason.TITLE;
        }
        return known;
    }

    private void leaveOut(Row row, int at, boolean byLabel, Trust trust, String what) {
        String code = outcome == at ? "" : row.cell(outcome);
        String label = byLabel && (code.isEmpty() || Numerals.parse(code) != null) ? row.cell(at) : "";
        skipped.computeIfAbsent(label, any -> new ArrayList<>()).add(row.number());
        if (sums.exceedsAll(table.index(LogRole.FAILED))
                && row.number() > lastData
                && Labels.of(row.cell(at)) == Label.SUMMARY) {
            String about =
                    "row " + row.number() + " is taken for a total, though it has more failures than the rows above it";
            Choice missing = new Choice("some failures have no row");
            rivals.add(new Rival(
                    Code.AMBIGUOUS_ROW,
                    row,
                    at,
                    about,
                    missing,
                    row.skipped().labelled("the rows are right"),
                    true,
                    true));
        } else if (trust != Trust.PROVED && rivals.size() < MOST_KEPT) {
            String why = what + ", since it says " + Wording.quote(row.cell(at));
            rivals.add(rival(row, at, why, true, trust == Trust.SUSPECT));
        }
    }

    private Label label(String cell) {
        if (cell.length() > 1 && !Labels.hasWords(cell)) {
            return Label.NONE;
        }
        boolean kept = labels.size() < MOST_KEPT || labels.containsKey(cell);
        return kept ? labels.computeIfAbsent(cell, Labels::of) : Labels.of(cell);
    }

    /** A label is believed where no data could stand, or where the figures bear it out. */
    private Trust trust(Row row, int at, Label label) {
        Column column = at < table.columns().size() ? table.columns().get(at) : null;
        String text = row.cell(at);
        boolean bare = isBare(row);
        boolean beside =
                at > Arrays.stream(values).max().orElse(0) && !table.header().isMissing();
        if (column == null || (!column.hasHeading() && beside)) {
            // It may belong to a table of its own, beside the log.
            boolean total = label == Label.SUMMARY && sums.hasSumOrMean(2);
            return total && (row.cell(at + 1).isEmpty() || bare) ? Trust.UNPROVED : Trust.DATA;
        }
        boolean misplaced = isMisplaced(at);
        boolean names = column.means(Meaning.UNIT) || at == table.index(LogRole.UNIT) || at == table.index(LogRole.LOT);
        boolean serial = Labels.hasDigit(text);
        boolean setOff = apart || afterSummary;
        boolean mean = Vocabulary.mentions(Vocabulary.plain(text), "mean");
        int fewest = label == Label.SUMMARY && !serial ? 1 : 2;
        boolean borneOut = mean ? sums.has(2, true) && sums.figures() < 2 : sums.rowsSummed() >= fewest;
        boolean last = row.number() > lastData;
        Word word = wordOf(row);
        if (word != null) {
            if (sums.rowsSummed() > 1 && table.kind() != LogKind.CUMULATIVE && table.kind() != LogKind.EVENTS) {
                throw Doubt.ofRow(row, at, "this row may sum up those above it");
            }
            // A footer may give the result of the whole test, which has failed only if a row above it has.
            boolean footer = (misplaced || names) && label != Label.STATISTIC && !serial && (setOff || last);
            if (word.isFailure()) {
                return footer && sawFailure ? Trust.SUSPECT : Trust.DATA;
            }
            return footer && (setOff || misplaced || table.kind() == LogKind.TRIALS) ? Trust.UNPROVED : Trust.DATA;
        } else if (label == Label.STATISTIC) {
            boolean name = Vocabulary.isIn("label or name", text);
            boolean placed = misplaced
                    || (names && (bare || borneOut || !(name || serial)))
                    || (setOff && (bare || !name || (afterSummary && !column.any(text::equals))));
            return placed
                    ? (last && (borneOut || setOff || (bare && sums.figures() < 2)) ? Trust.PROVED : Trust.UNPROVED)
                    : mean && borneOut && last ? Trust.SUSPECT : Trust.DATA;
        } else if (label == Label.LOOSE) {
            boolean words = !isValue(at) || !Character.isDigit(text.charAt(0));
            if (misplaced ? words : sums.bearOut(text, 2) && (bare || names)) {
                return borneOut ? Trust.PROVED : Trust.UNPROVED;
            } else if (sums.rowsSummed() > 1) {
                throw Doubt.ofRow(row, at, "this row may sum up those above it");
            }
            return Trust.DATA;
        } else if (borneOut) {
            boolean placed = bare || setOff || ((misplaced || names) && (sums.rowsSummed() != 1 || last));
            Trust byFigures = sums.has(FEWEST_ROWS_SUMMED, mean) ? Trust.PROVED : Trust.UNPROVED;
            return placed ? Trust.PROVED : row.number() < lastData ? Trust.SUSPECT : byFigures;
        } else if (misplaced || setOff || (names && (bare || !serial)) || (bare && sums.bearOut(text, 1))) {
            // The sum of each unit's last reading is no sum of the rows above, nor is the last of a cumulative log.
            boolean lacksOutcome = bare && (table.kind() == LogKind.METERS || table.kind() == LogKind.CUMULATIVE);
            boolean placed = misplaced || setOff || bare || sums.isGreatest();
            return lacksOutcome ? Trust.PROVED : placed ? Trust.UNPROVED : Trust.SUSPECT;
        }
        boolean ordinary = mean ? sums.isGreatest() : sums.isOrdinary();
        boolean cause = serial || isDescribed(row, at) || ordinary || row.number() < lastData;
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
            boolean anonymous = kind != LogKind.CUMULATIVE && (!described || isAnonymous(row));
            if (anonymous && described && sums.figures() > 1 && summed >= FEWEST_ROWS_SUMMED) {
                throw Doubt.ofRow(row, -1, "this row is the sum of those above it");
            }
            return anonymous && (summed >= FEWEST_ROWS_SUMMED || sums.figures() > 1);
        } else if (apart && kind != LogKind.CUMULATIVE && !isDescribed(row, -1)) {
            if (isBare(row) ? sums.isGreatest() || sums.hasSumOrMean(2) : sums.hasSumOrMean(FEWEST_ROWS_SUMMED)) {
                throw Doubt.ofRow(row, -1, "this row stands apart like a total or an average, and has no label");
            }
        }
        return false;
    }

    /** Whether a row that opens with words is a title or a remark. Whatever could be a faulty row of data is not. */
    private boolean isRemark(Row row, int first, int filled) {
        String text = row.cell(first);
        boolean setOff = apart || afterSummary;
        boolean complete = filled == values.length && !isValue(first) && !setOff && !text.endsWith(":");
        boolean couldBeData = complete || Word.of(text) != null || Labels.isMissingValue(text);
        if (couldBeData || Dates.isDate(text) || Spellings.isAmount(text)) {
            return false;
        }
        boolean alone = row.width() == first + 1;
        boolean misplaced = isMisplaced(first);
        if (Labels.opensRemark(text)
                && (misplaced || setOff || filled == 0 || (text.endsWith(":") && table.index(LogRole.UNIT) == first))) {
            return alone || text.endsWith(":") || (sums.figures() == 0 && wordOf(row) != Word.FAILURE);
        } else if (!alone) {
            boolean words = !Labels.hasDigit(text) && Labels.hasWords(text);
            if (setOff && misplaced && !isValue(first) && words) {
                String why = "this row stands apart, and has words where the others have a number or a date";
                throw Doubt.ofRow(row, first, why);
            }
            return false;
        }
        boolean sentence = text.contains(" ") && Labels.hasWords(text.substring(0, Math.min(text.length(), 40)));
        boolean tellsOfFailure = Labels.tellsOfFailure(text);
        if (!sentence || (outcome == first && (values.length == 1 || tellsOfFailure))) {
            return false;
        }
        boolean noFigure = !isValue(first) || values.length > 1 || !Labels.hasDigit(text);
        return setOff ? first == 0 || misplaced : misplaced && !tellsOfFailure && noFigure;
    }

    /** Whether words in this column cannot be data. */
    private boolean isMisplaced(int at) {
        Column column = at < table.columns().size() ? table.columns().get(at) : null;
        return column != null && (isValue(at) || (!column.isEmpty() && (column.holdsDates() || column.holdsAmounts())));
    }

    private boolean isValue(int at) {
        return Arrays.binarySearch(values, at) >= 0;
    }

    /** Whether it leaves empty a column that the rows of data fill. */
    private boolean isBare(Row row) {
        boolean lists = table.has(LogRole.SURVIVAL_TIME);
        // A censored life has only one of its two ages.
        boolean aged = !row.cell(table.index(LogRole.FROM)).isEmpty()
                || !row.cell(table.index(LogRole.TO)).isEmpty();
        Predicate<Column> empty = it -> it.in(row).isEmpty() && !((lists || aged) && isValue(it.index()));
        return table.columns().stream().anyMatch(empty.and(Column::isUsuallyFilled));
    }

    /** Whether it has words, a date or a number of its own, beside its figures and the given cell. */
    private boolean isDescribed(Row row, int except) {
        return IntStream.range(0, row.cells().size())
                .anyMatch(i -> i != except && !row.cell(i).isEmpty() && (!isValue(i) || i == outcome));
    }

    /** What its status, event or result says, if that is a word that has a meaning. A digit there could be a sum. */
    private @Nullable Word wordOf(Row row) {
        String cell = row.cell(outcome);
        boolean word = !cell.isEmpty() && Numerals.parse(cell) == null && label(cell) == Label.NONE;
        return codes != null && word ? codes.of(cell) : null;
    }

    /** Whether it lacks an outcome, and a number, a date or a serial like that of the last row of data, as a total does. */
    private boolean isAnonymous(Row row) {
        Row other = previousData;
        IntStream names = IntStream.range(0, row.width()).filter(i -> !isValue(i) && Labels.hasDigit(row.cell(i)));
        return other != null && wordOf(row) == null && names.noneMatch(i -> Labels.hasDigit(other.cell(i)));
    }
}
