package org.planc.model.log;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.model.quantity.Unit;

/**
 * The one description of each thing that can be said of a sheet: its words in a {@code log} block, the values that it takes, and
 * what it means. The command line, the API and the workbench give the same settings, with the same values. A block lists them in
 * this order.
 */
public enum LayoutLine {
    KIND(Setting.KIND, "log", kinds()),
    SHEET(Setting.SHEET, "sheet", Form.TEXT, "Results"),
    SIDE_BY_SIDE(Setting.SIDE_BY_SIDE, "side by side", Form.NOTHING),
    COLUMN(Setting.COLUMN, "column", Form.COLUMN, "time=Hours"),
    FAILED(Setting.FAILED, "failed", Form.TEXTS, "F"),
    SURVIVED(Setting.SURVIVED, "survived", Form.TEXTS, "OK"),
    OTHERS(Setting.OTHERS, "others", "failed", "survived"),
    PENDING(Setting.PENDING, "pending", "counted", "excused"),
    MODE(Setting.MODE, "mode", Form.TEXT, "Wear"),
    ALL_MODES(Setting.ALL_MODES, "all modes", Form.NOTHING),
    TESTED(Setting.TESTED, "tested", Form.COUNT, "77"),
    IGNORE(Setting.IGNORE, "ignore", Form.TEXTS, "Operator"),
    SKIP_LABEL(Setting.SKIP_LABEL, "skip", Form.TEXTS, "Total"),
    SKIP(Setting.SKIP, "skip rows", Form.ROWS, "20-24"),
    KEEP(Setting.KEEP, "keep rows", Form.ROWS, "20-24"),
    LOT(Setting.LOT, "lot", Form.TEXT, "41"),
    UNIT(Setting.UNIT, "times in", Form.UNIT, "h"),
    TIMES(Setting.TIMES, "times", "running", "clock"),
    DECIMAL(Setting.DECIMAL, "decimal", "point", "comma"),
    DATES(Setting.DATES, "dates", "dmy", "mdy"),
    ZONE(Setting.ZONE, "zone", Form.TEXT, "Europe/Paris"),
    REPEATED(Setting.REPEATED, "repeated", "first", "second"),
    IN_ORDER(Setting.IN_ORDER, "in order", Form.NOTHING),
    NEWEST_FIRST(Setting.NEWEST_FIRST, "newest first", Form.NOTHING),
    ANY_ORDER(Setting.ANY_ORDER, "any order", Form.NOTHING);

    /** What follows a line's words. */
    public enum Form {
        NOTHING,
        /** One of a few words. */
        WORD,
        UNIT,
        /** A whole number, from 1. */
        COUNT,
        TEXT,
        /** Any number of texts, each an option of its own. */
        TEXTS,
        /** As an option, {@code 7} or {@code 20-24}. A line may have several. */
        ROWS,
        /** As an option, {@code ROLE=HEADER}, where the header may be the column's number. */
        COLUMN
    }

    private final Setting setting;
    private final String words;
    private final Form form;

    /** The words that it takes, or for any other form an example. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> values;

    LayoutLine(Setting setting, String words, String... values) {
        this(setting, words, Form.WORD, values);
    }

    LayoutLine(Setting setting, String words, Form form, String... values) {
        this.setting = setting;
        this.words = words;
        this.form = form;
        this.values = List.of(values);
    }

    /** Apart from its constant, where the parser of Maven's plugin tools cannot read it. */
    private static String[] kinds() {
        return Stream.of(LogKind.values()).map(LogKind::spelling).toArray(String[]::new);
    }

    public Setting setting() {
        return setting;
    }

    public String words() {
        return words;
    }

    public Form form() {
        return form;
    }

    /** The words that may follow, if its form is a word. */
    public List<String> choices() {
        return form == Form.WORD ? values : List.of();
    }

    /** Sound values for a line of this kind. */
    public List<String> examples() {
        return this == KIND ? List.of(LogKind.LIVES.spelling()) : values.isEmpty() ? List.of("") : values;
    }

    /** The values in each line of this kind that a layout needs. */
    List<List<String>> linesOf(Layout layout) {
        boolean overruled = (Layout.isOrder(setting) && layout.order() != setting)
                || (Layout.isOfModes(setting) && layout.modes() != setting);
        if (!layout.has(setting) || overruled) {
            return List.of();
        }
        Stream<Option> columns = layout.columns().stream().map(Layout.Assignment::option);
        return switch (form) {
            case TEXTS, ROWS -> List.of(layout.all(setting));
            case COLUMN -> columns.map(each -> List.of(each.text())).toList();
            default -> List.of(List.of(requireNonNull(layout.value(setting))));
        };
    }

    /** As a block has it, with the values of its options. */
    public String text(List<String> given) {
        String spelt = given.stream().map(this::spelling).collect(Collectors.joining(", "));
        return (words + " " + spelt).strip();
    }

    /** The same for one value, with a unit under its symbol. */
    String term(String value) {
        return text(List.of(this == UNIT ? unit(value).symbol() : value));
    }

    private String spelling(String value) {
        return switch (form) {
            case NOTHING, WORD, UNIT, COUNT -> value.toLowerCase(Locale.ROOT);
            case TEXT, TEXTS -> this == IGNORE && Layout.isNumber(value) ? value : quote(value);
            case ROWS -> value.replace("-", " to ");
            case COLUMN -> {
                Layout.Assignment each = Layout.Assignment.spelt(value).orElseThrow();
                yield each.role().spelling() + " " + IGNORE.spelling(each.header());
            }
        };
    }

    /** As a spec writes text. A backslash is doubled only where it would otherwise escape what follows. */
    public static String quote(String text) {
        String line = text.replaceAll("[\\x00-\\x1F\\x7F-\\x9F\u2028\u2029]", " ");
        return '"' + line.replaceAll("\\\\(?=[\\\\\"\u201C\u201D]|\\z)|\"", "\\\\$0") + '"';
    }

    /** What it says, in plain words for an annex or an editor. */
    public String sentence(List<String> given) {
        String value = given.get(0);
        UnaryOperator<String> code = each -> each.isBlank() ? "an empty cell" : inProse(each);
        UnaryOperator<String> column = each -> Layout.isNumber(each) ? each : inProse(each);
        String any = Wording.either(
                given.stream().map(this == IGNORE ? column : code).toList());
        String rows = String.join(", ", given).replace("-", " to ");
        return switch (this) {
            case KIND -> "The log gives " + LogKind.spelt(value).orElseThrow().meaning() + ".";
            case SHEET -> "In a workbook, the log is the sheet " + inProse(value) + ".";
            case SIDE_BY_SIDE -> "The inspections stand side by side, each in a column of its own.";
            case COLUMN -> {
                Layout.Assignment each = Layout.Assignment.spelt(value).orElseThrow();
                String meaning = each.role().meaning();
                yield "Column " + column.apply(each.header()) + " gives " + meaning + ".";
            }
            case FAILED -> "A failure is marked by " + any + ".";
            case SURVIVED -> "There is no failure in a row that is marked by " + any + ".";
            case OTHERS -> "Any other code means " + (value.equals("failed") ? "a failure." : "no failure.");
            case PENDING ->
                "A failure whose relevance is not yet decided is "
                        + (value.equals("counted") ? "counted." : "not counted.");
            case MODE -> "Only failures of the mode " + inProse(value) + " are counted.";
            case ALL_MODES -> "The failures of every mode are counted together.";
            case TESTED -> "The read-outs of each lot start with " + Wording.count(Long.parseLong(value), "unit") + ".";
            case IGNORE -> "Nothing is read from column " + any + ".";
            case SKIP_LABEL -> "A row that is labelled by " + any + " is not data.";
            case SKIP -> "These rows are not data: " + rows + ".";
            case KEEP -> "These rows are data, whatever they look like: " + rows + ".";
            case LOT -> "Only the rows of lot " + inProse(value) + " are read.";
            case UNIT -> "A time with no unit of its own is in " + unit(value).inFull() + ".";
            case TIMES ->
                value.equals("running")
                        ? "Times are running time, so no duty cycle is applied to them."
                        : "Times are on the clock, so any duty cycle is applied to them.";
            case DECIMAL -> "A " + value + " marks the decimals of a number.";
            case DATES -> "Dates give the " + (value.equals("dmy") ? "day before the month." : "month before the day.");
            case ZONE -> "Times of day are in the zone " + value + ".";
            case REPEATED ->
                "A time of day that comes twice, when the clocks go back, is the " + value + " of the two.";
            case IN_ORDER -> "The rows are in the order of testing.";
            case NEWEST_FIRST -> "The rows are in the reverse order of testing, with the newest first.";
            case ANY_ORDER -> "The order of the rows says nothing of the order of testing.";
        };
    }

    private static String inProse(String text) {
        return "\u201C" + Printable.of(text) + "\u201D";
    }

    private static Unit unit(String value) {
        return Unit.spelt(value).orElseThrow();
    }

    /** What is wrong with an option's value, if anything is. */
    public Optional<String> fault(Option option) {
        String value = option.text();
        boolean sound = switch (form) {
            case NOTHING -> value.isEmpty();
            case WORD -> values.contains(value);
            case UNIT -> Unit.spelt(value).isPresent();
            case COUNT -> Layout.isNumber(value);
            case ROWS -> Layout.Rows.spelt(value).isPresent();
            case COLUMN -> Layout.Assignment.spelt(value).isPresent();
            case TEXT, TEXTS -> this != ZONE || isZone(value);
        };
        return sound ? Optional.empty() : Optional.of(advice(Wording.quote(value)));
    }

    private String advice(String given) {
        String roles = Stream.of(LogRole.values()).map(LogRole::spelling).collect(Collectors.joining(", "));
        String choices = Wording.either(values.stream().map(Wording::quote).toList());
        return switch (form) {
            case NOTHING -> "`" + words + "` takes no value";
            case WORD -> "write " + choices + ", not " + given;
            case UNIT -> given + " is not a unit; use one such as h, days or cycles";
            case COUNT -> "write a whole number of units, from 1 to 999999999, not " + given;
            case ROWS -> "rows are numbered from 1, and a range of them runs upwards, as in `7` or `20-24`";
            case COLUMN -> "give a role and a heading; the roles are " + roles;
            case TEXT, TEXTS -> given + " is not a time zone; write one like Europe/Paris, UTC or +02:00";
        };
    }

    private static boolean isZone(String name) {
        try {
            return ZoneId.of(name) != null;
        } catch (DateTimeException unknown) {
            return false;
        }
    }
}
