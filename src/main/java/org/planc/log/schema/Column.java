package org.planc.log.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Row;
import org.planc.model.log.Layout;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;

/** A column of a log: its heading, and what the first rows below it hold. */
public final class Column {
    private final int index;
    private final String title;
    public final Heading heading;

    /** What names it in an option. */
    final String reference;

    /** The likelier decimal mark of its sheet. It serves only to compare sizes. */
    private final char mark;

    /** One for each row of the sample, empty or not. */
    public final List<String> cells;

    /** The same without the empty ones. */
    public final List<String> filled;

    private @Nullable List<String> values;
    private @Nullable Set<Word> said;
    private @Nullable Boolean amounts;
    private @Nullable Boolean counts;
    private @Nullable Boolean dates;
    private @Nullable Boolean numbering;

    /** A column whose heading is not its own alone is referred to by its number. */
    Column(int index, String title, boolean titleIsUnique, List<String> cells, char mark) {
        boolean named = titleIsUnique && !title.isEmpty() && !title.matches("(?s)\\d+|.*\\p{Cntrl}.*");
        this.index = index;
        this.title = title.isEmpty() ? "column " + (index + 1) : title;
        this.reference = named ? title : Integer.toString(index + 1);
        this.heading = Heading.of(title);
        this.mark = mark;
        this.cells = cells;
        this.filled = new ArrayList<>(cells);
        filled.removeIf(String::isEmpty);
    }

    public int index() {
        return index;
    }

    /** Its heading as written, or its number if it has none. */
    public String title() {
        return title;
    }

    public String quoted() {
        return Wording.quote(title);
    }

    public String in(Row row) {
        return row.cell(index);
    }

    /** Says that a row's cell is not one that this column can have. */
    public String refusalOf(Row row) {
        String cell = row.cell(index);
        return (cell.isEmpty() ? "this row has nothing" : Wording.quote(cell) + " cannot stand") + " under " + quoted();
    }

    /** What a layout says to give it a role. */
    public Option as(LogRole role) {
        return new Layout.Assignment(role, reference).option();
    }

    public Choice as(LogRole role, String label) {
        return new Choice(label, as(role));
    }

    /** What a layout says to leave it unread. */
    public Option unread() {
        return Setting.IGNORE.of(reference);
    }

    public Choice ignored() {
        return new Choice(quoted() + " has no bearing", unread());
    }

    public @Nullable Unit unit() {
        return heading.unit();
    }

    /** Whether its heading speaks of a meter, which runs only while its own unit does. */
    public boolean isMeter() {
        return heading.mentions(Meaning.METER);
    }

    public Meaning meaning() {
        return heading.meaning();
    }

    public boolean means(Meaning... meanings) {
        return List.of(meanings).contains(meaning());
    }

    /** Whether its whole heading is in the vocabulary's section "heading of ...". */
    public boolean isHeaded(String of) {
        return Vocabulary.section("heading of " + of).contains(heading.name());
    }

    /** Whether its heading has a word from the vocabulary's section "about ...". */
    public boolean isAbout(String what) {
        return Vocabulary.mentions(heading.name(), "about " + what);
    }

    public boolean isKnownWhole() {
        return heading.isKnownWhole();
    }

    public boolean isPreferred() {
        return heading.match() == Heading.Match.PREFERRED;
    }

    public boolean hasHeading() {
        return !heading.name().isEmpty();
    }

    public boolean isEmpty() {
        return filled.isEmpty();
    }

    /** What one of its cells says, as a column of further failures: a number counts them, and other text is one unless it denies that. */
    public long failuresIn(String cell) {
        long count = Score.failuresIn(cell);
        Word word = Word.of(cell);
        if (cell.isEmpty() || Labels.saysNothing(cell) || Labels.isMissingValue(cell) || Labels.deniesFailure(cell)) {
            return word == Word.NO && means(Meaning.PASSED) ? 1 : 0;
        } else if (count >= 0) {
            return count;
        } else if (word == Word.YES || word == Word.NO) {
            return (word == Word.YES) != means(Meaning.PASSED, Meaning.CENSORED) ? 1 : 0;
        }
        return Word.isOutcome(cell) && word != Word.FAILURE ? 0 : 1;
    }

    public boolean repeats() {
        return values().size() < filled.size();
    }

    /** The whole number in a row of the sample; -1 if there is none. */
    public long count(int row) {
        return Numerals.whole(cells.get(row));
    }

    /** Whether it has values, and they are mostly whole numbers. */
    public boolean hasCounts() {
        return !isEmpty() && holdsCounts();
    }

    /** Whether it has values, and they are mostly amounts. */
    public boolean hasAmounts() {
        return !isEmpty() && holdsAmounts() && !holdsDates();
    }

    /** Whether most of its cells that are not empty are so. It is true of an empty column. */
    public boolean mostly(Predicate<String> test) {
        int count = 0;
        for (int i = 0; i < filled.size(); i++) {
            count += test.test(filled.get(i)) ? 1 : 0;
            if (2 * count >= filled.size() || 2 * (i + 1 - count) > filled.size()) {
                break;
            }
        }
        return 2 * count >= filled.size();
    }

    /** Its different values, each as first written, in any letter case. */
    public List<String> values() {
        if (values == null) {
            Map<String, String> seen = new LinkedHashMap<>();
            filled.forEach(cell -> seen.putIfAbsent(cell.toLowerCase(Locale.ROOT), cell));
            values = List.copyOf(seen.values());
        }
        return values;
    }

    /** Whether it has values, and all of them are so. */
    public boolean all(Predicate<String> test) {
        return !filled.isEmpty() && values().stream().allMatch(test);
    }

    public boolean any(Predicate<String> test) {
        return values().stream().anyMatch(test);
    }

    public boolean says(Word... words) {
        if (said == null) {
            said = values().stream().map(Word::of).filter(Objects::nonNull).collect(Collectors.toSet());
        }
        return !Collections.disjoint(said, List.of(words));
    }

    public boolean holdsAmounts() {
        amounts = amounts != null ? amounts : mostly(Spellings::isAmount);
        return amounts;
    }

    public boolean holdsCounts() {
        counts = counts != null ? counts : mostly(cell -> Numerals.whole(cell) >= 0);
        return counts;
    }

    /** Whether any cell is such as {@code 1/77}. */
    public boolean holdsScores() {
        return any(cell -> Score.of(cell).isPresent());
    }

    public boolean holdsDates() {
        if (dates == null) {
            boolean named = heading.mentions(Meaning.DATE) || heading.name().contains("datum");
            Predicate<String> isDate = cell -> Dates.isDate(named ? Dates.spelt(cell) : cell);
            dates = filled.isEmpty() ? meaning() == Meaning.DATE : mostly(isDate);
        }
        return dates;
    }

    public boolean isBinary() {
        return all(value -> Numerals.whole(value) == 0 || Numerals.whole(value) == 1);
    }

    /** Whether it has R's codes for censoring, from 0 to 3. Without a 3, which is an interval, they may be other codes. */
    public boolean holdsIntervalCodes() {
        return greatest() == 3 && all(value -> Numerals.whole(value) >= 0);
    }

    /** Whether it is headed as the units that were taken off a test are, and not as all those that are left on it. */
    public boolean countsRemovals() {
        return isAbout("a removal") || isAbout("censoring") || isAbout("suspension");
    }

    /** Whether it numbers the rows. A few cells may hold a label. */
    public boolean isIndex() {
        if (numbering == null) {
            LongStream wholes = filled.stream().mapToLong(Numerals::whole);
            long[] numbers = wholes.filter(number -> number >= 0).toArray();
            boolean mostly = numbers.length > 1 && 2 * numbers.length > filled.size();
            numbering = mostly && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
        }
        return numbering;
    }

    /** Whether it says which of its lot's samples each row is. */
    public boolean numbersSamples() {
        return isHeaded("a sample") && all(cell -> Ordinals.of(cell) > 0);
    }

    /** Whether it is headed as failure modes are, and holds more than a yes or a no. */
    public boolean namesModes() {
        boolean headed = (isAbout("a mode") && !(means(Meaning.FAILED) && holdsCounts()))
                || isHeaded("a cause")
                || isAbout("a cause of failure")
                || (isHeaded("a subset") && hasGaps());
        return headed
                && !isBinary()
                && !holdsDates()
                && unit() == null
                && (isEmpty() || any(cell -> !Word.isOutcome(cell) || cell.length() < 2));
    }

    /** The rough size of the amount in a row of the sample; NaN if it is none. */
    public double size(int row) {
        return Spellings.size(cells.get(row), mark);
    }

    public DoubleStream sizes() {
        return filled.stream().mapToDouble(cell -> Spellings.size(cell, mark)).filter(Double::isFinite);
    }

    public boolean neverExceeds(Column other) {
        return IntStream.range(0, cells.size()).noneMatch(i -> size(i) > other.size(i));
    }

    public boolean neverFalls() {
        return !ever(-1, mark);
    }

    /** The same for counts, whatever the sheet's decimal mark. */
    public boolean countsNeverFall() {
        return !ever(-1, '.');
    }

    /** Whether its amounts fall, and none is greater than the one above it. */
    public boolean onlyFalls() {
        return ever(-1, mark) && !ever(1, mark);
    }

    /** Whether any amount rises from the one above it, for 1, or falls, for -1. */
    private boolean ever(int way, char decimalMark) {
        IntToDoubleFunction size = i -> way * Spellings.size(filled.get(i), decimalMark);
        return IntStream.range(1, filled.size()).anyMatch(i -> size.applyAsDouble(i) > size.applyAsDouble(i - 1));
    }

    /** Whether a row of data would be expected to fill it. */
    public boolean isUsuallyFilled() {
        return filled.size() > 1 && 3 * filled.size() >= 2 * cells.size();
    }

    public boolean mentions(Meaning other) {
        return heading.mentions(other);
    }

    public boolean has(String value) {
        return any(value::equals);
    }

    public boolean hasGaps() {
        return filled.size() < cells.size();
    }

    /** The greatest whole number in it. */
    public long greatest() {
        return values().stream().mapToLong(Numerals::whole).max().orElse(0);
    }
}
