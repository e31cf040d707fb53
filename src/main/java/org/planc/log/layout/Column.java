package org.planc.log.layout;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Ordinals;
import org.planc.log.cell.Score;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.model.quantity.Unit;

/** A column of a log: its heading, and what the first rows below it hold. */
public final class Column {
    private final int index;
    private final String title;
    private final String reference;
    final Heading heading;

    /** One for each row of the sample, empty or not. */
    final List<String> cells;

    /** The same without the empty ones. */
    final List<String> filled;

    private @Nullable List<String> values;
    private @Nullable Boolean amounts;
    private @Nullable Boolean dates;
    private @Nullable Boolean numbering;

    /** A column whose heading is not its own alone is referred to by its number. */
    Column(int index, String title, boolean titleIsUnique, Heading heading, List<String> cells) {
        this.index = index;
        this.title = title.isEmpty() ? "column " + (index + 1) : title;
        this.reference =
                titleIsUnique && !title.isEmpty() && !title.contains("\n") ? title : Integer.toString(index + 1);
        this.heading = heading;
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

    /** Says that a row's cell is not one that this column can have. */
    public String refusalOf(Row row) {
        String cell = row.cell(index);
        return (cell.isEmpty() ? "this row has nothing" : Wording.quote(cell) + " cannot stand") + " under " + quoted();
    }

    /** What names it in an option. */
    public String reference() {
        return reference;
    }

    public @Nullable Unit unit() {
        return heading.unit();
    }

    public BigDecimal scale() {
        return heading.scale();
    }

    /** What its heading gives as a unit, where that is none that planc knows. */
    public @Nullable String foreignUnit() {
        return heading.foreignUnit();
    }

    /** Whether its heading is one such as "odometer", which counts distance in no stated unit. */
    public boolean countsDistance() {
        return heading.countsDistance();
    }

    public boolean isUtc() {
        return heading.has("utc") || heading.has("gmt");
    }

    /** Whether its heading speaks of a meter, which runs only while its own unit does. */
    public boolean isMeter() {
        return heading.mentions(Meaning.METER);
    }

    Meaning meaning() {
        return heading.meaning();
    }

    boolean means(Meaning... meanings) {
        return List.of(meanings).contains(meaning());
    }

    /** Whether most of its cells that are not empty are so. It is true of an empty column. */
    boolean mostly(Predicate<String> test) {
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
    List<String> values() {
        if (values == null) {
            Map<String, String> seen = new LinkedHashMap<>();
            for (String cell : filled) {
                seen.putIfAbsent(cell.toLowerCase(Locale.ROOT), cell);
            }
            values = List.copyOf(seen.values());
        }
        return values;
    }

    /** Whether it has values, and all of them are so. */
    boolean all(Predicate<String> test) {
        return !filled.isEmpty() && values().stream().allMatch(test);
    }

    boolean any(Predicate<String> test) {
        return values().stream().anyMatch(test);
    }

    boolean says(Word... words) {
        return any(value -> Arrays.asList(words).contains(Word.of(value)));
    }

    boolean holdsAmounts() {
        if (amounts == null) {
            amounts = mostly(cell -> !Double.isNaN(Spellings.size(cell, '.')));
        }
        return amounts;
    }

    boolean holdsCounts() {
        return mostly(cell -> Numerals.whole(cell) >= 0);
    }

    /** Whether any cell is such as {@code 1/77}. */
    boolean holdsScores() {
        return any(cell -> Score.of(cell).isPresent());
    }

    public boolean holdsDates() {
        if (dates == null) {
            boolean named = heading.mentions(Meaning.DATE) || heading.name().contains("datum");
            dates = filled.isEmpty()
                    ? meaning() == Meaning.DATE
                    : mostly(cell -> Dates.isDate(named ? Dates.spelt(cell) : cell));
        }
        return dates;
    }

    /** Whether all its values are 0 or 1. */
    boolean isBinary() {
        return all(value -> Numerals.whole(value) == 0 || Numerals.whole(value) == 1);
    }

    /** Whether it numbers the rows. A few cells may hold a label. */
    boolean isIndex() {
        if (numbering == null) {
            long[] numbers = filled.stream()
                    .mapToLong(Numerals::whole)
                    .filter(number -> number >= 0)
                    .toArray();
            numbering = numbers.length > 1
                    && 2 * numbers.length > filled.size()
                    && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
        }
        return numbering;
    }

    /** Whether it says which of its lot's samples each row is. */
    boolean numbersSamples() {
        return heading.name().matches("(sample|sampling|stage)( (no|nr|number|#|stage))?")
                && all(cell -> Ordinals.of(cell) > 0);
    }

    /** Whether no amount is less than the one above it. */
    boolean neverFalls(char mark) {
        for (int i = 1; i < filled.size(); i++) {
            if (Spellings.size(filled.get(i), mark) < Spellings.size(filled.get(i - 1), mark)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a row of data would be expected to fill it. */
    boolean isUsuallyFilled() {
        return filled.size() > 1 && 3 * filled.size() >= 2 * cells.size();
    }
}
