package org.planc.model.log;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.model.quantity.Unit;

/**
 * The one description of each thing that can be said of a sheet: its words in a {@code log} block, and the values that it takes.
 * The command line, the API and the workbench give the same settings, with the same values. A block lists them in this order.
 */
public enum LayoutLine {
    KIND(Setting.KIND, "log", kinds()),
    SHEET(Setting.SHEET, "sheet", Form.TEXT),
    SIDE_BY_SIDE(Setting.SIDE_BY_SIDE, "side by side", Form.NOTHING),
    COLUMN(Setting.COLUMN, "column", Form.COLUMN),
    FAILED(Setting.FAILED, "failed", Form.TEXTS),
    SURVIVED(Setting.SURVIVED, "survived", Form.TEXTS),
    OTHERS(Setting.OTHERS, "others", "failed", "survived"),
    PENDING(Setting.PENDING, "pending", "counted", "excused"),
    IGNORE(Setting.IGNORE, "ignore", Form.TEXTS),
    SKIP_LABEL(Setting.SKIP_LABEL, "skip", Form.TEXTS),
    SKIP(Setting.SKIP, "skip rows", Form.ROWS),
    KEEP(Setting.KEEP, "keep rows", Form.ROWS),
    LOT(Setting.LOT, "lot", Form.TEXT),
    UNIT(Setting.UNIT, "times in", Form.UNIT),
    TIMES(Setting.TIMES, "times", "running", "clock"),
    DECIMAL(Setting.DECIMAL, "decimal", "point", "comma"),
    DATES(Setting.DATES, "dates", "dmy", "mdy"),
    ZONE(Setting.ZONE, "zone", Form.TEXT),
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

    /** Nothing for a setting that is not about a sheet. */
    public static Optional<LayoutLine> of(Setting setting) {
        return Stream.of(values()).filter(line -> line.setting == setting).findFirst();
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
        return values;
    }

    /** What is wrong with an option's value, if anything is. */
    public Optional<String> fault(Option option) {
        String value = option.text();
        boolean sound = switch (form) {
            case NOTHING -> value.isEmpty();
            case WORD -> values.contains(value);
            case UNIT -> Unit.spelt(value).isPresent();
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
