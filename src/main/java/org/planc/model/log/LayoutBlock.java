package org.planc.model.log;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Setting;
import org.planc.model.quantity.Unit;

/** Writes a layout as the {@code log} block that declares it. */
public final class LayoutBlock {
    private LayoutBlock() {}

    /** As {@code fmt} lays it out, without the options that later ones overrule. */
    public static String text(Layout layout) {
        LogKind kind = layout.kind();
        return Stream.of(LayoutLine.values())
                .filter(line -> line != LayoutLine.KIND)
                .flatMap(line -> lines(layout, line).stream().map(values -> "  " + line(line, values) + "\n"))
                .collect(Collectors.joining("", "log " + (kind == null ? "" : kind.spelling() + " ") + "{\n", "}\n"));
    }

    /**
     * In one spelling, however its block is worded and ordered: a line for each value, sorted. Lock files hold this text and
     * compare it, so it must never change.
     */
    public static String term(Layout layout) {
        return Stream.of(LayoutLine.values())
                .flatMap(line ->
                        lines(layout, line).stream().flatMap(List::stream).map(value -> term(line, value)))
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    private static String term(LayoutLine line, String value) {
        return line(
                line,
                List.of(
                        line == LayoutLine.UNIT
                                ? Unit.spelt(value).orElseThrow().symbol()
                                : value));
    }

    /** The lines of one term that another lacks. */
    public static List<String> onlyIn(@Nullable String term, @Nullable String other) {
        List<String> common = Objects.toString(other, "").lines().toList();
        return Objects.toString(term, "")
                .lines()
                .filter(line -> !common.contains(line))
                .toList();
    }

    /** The values in each line of this kind that a layout needs. */
    static List<List<String>> lines(Layout layout, LayoutLine line) {
        Setting setting = line.setting();
        if (!layout.has(setting) || (isOrder(setting) && layout.order() != setting)) {
            return List.of();
        }
        return switch (line.form()) {
            case TEXTS, ROWS -> List.of(layout.all(setting));
            case COLUMN ->
                layout.columns().stream()
                        .map(each -> List.of(each.option().text()))
                        .toList();
            default -> List.of(List.of(Objects.requireNonNull(layout.value(setting))));
        };
    }

    /** One line, with the values of its options. */
    public static String line(LayoutLine line, List<String> values) {
        return values.stream()
                .map(value -> spelling(line, value))
                .collect(Collectors.joining(", ", line.words() + " ", ""))
                .strip();
    }

    private static String spelling(LayoutLine line, String value) {
        return switch (line.form()) {
            case NOTHING, WORD, UNIT -> value.toLowerCase(Locale.ROOT);
            case TEXT, TEXTS -> line == LayoutLine.IGNORE ? column(value) : quote(value);
            case ROWS -> value.replace("-", " to ");
            case COLUMN ->
                Layout.Assignment.spelt(value)
                        .map(each -> each.role().spelling() + " " + column(each.header()))
                        .orElseThrow();
        };
    }

    /** Whether a setting says in which order the rows stand, and so excludes the others that do. */
    public static boolean isOrder(Setting setting) {
        return Layout.NONE.with(setting.on()).order() != null;
    }

    /** Whether a column is named by its number, and not by its heading. */
    public static boolean isNumber(String column) {
        return column.matches("[1-9]\\d{0,8}");
    }

    private static String column(String name) {
        return isNumber(name) ? name : quote(name);
    }

    /** As a spec writes text. A backslash is doubled only where it would otherwise escape what follows. */
    public static String quote(String text) {
        String line = text.replaceAll("[\\x00-\\x1F\\x7F-\\x9F\u2028\u2029]", " ");
        return '"' + line.replaceAll("\\\\(?=[\\\\\"\u201C\u201D]|\\z)|\"", "\\\\$0") + '"';
    }
}
