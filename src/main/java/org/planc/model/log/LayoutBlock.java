package org.planc.model.log;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Setting;

/** Writes a layout as the {@code log} block that declares it. */
public final class LayoutBlock {
    private LayoutBlock() {}

    /** As {@code fmt} lays it out, without the options that later ones overrule. */
    public static String text(Layout layout) {
        LogKind kind = layout.kind();
        return Stream.of(LayoutLine.values())
                .filter(line -> line != LayoutLine.KIND)
                .flatMap(line -> values(layout, line).map(value -> "  " + (line.words() + " " + value).strip() + "\n"))
                .collect(Collectors.joining("", "log " + (kind == null ? "" : kind.spelling() + " ") + "{\n", "}\n"));
    }

    /** What follows the words of each such line. */
    private static Stream<String> values(Layout layout, LayoutLine line) {
        Setting setting = line.setting();
        Stream<String> last = Stream.ofNullable(layout.value(setting));
        return switch (line.form()) {
            case NOTHING -> last.filter(on -> !isOrder(setting) || layout.order() == setting);
            case WORD, UNIT -> last.map(word -> word.toLowerCase(Locale.ROOT));
            case TEXT -> last.map(LayoutBlock::quote);
            case TEXTS ->
                list(layout.all(setting), line == LayoutLine.IGNORE ? LayoutBlock::column : LayoutBlock::quote);
            case ROWS -> list(layout.all(setting), rows -> rows.replace("-", " to "));
            case COLUMN -> layout.columns().stream().map(each -> each.role().spelling() + " " + column(each.header()));
        };
    }

    /** Whether a setting says in which order the rows stand, and so excludes the others that do. */
    public static boolean isOrder(Setting setting) {
        return Layout.NONE.with(setting.on()).order() != null;
    }

    private static Stream<String> list(List<String> values, UnaryOperator<String> spelling) {
        return values.isEmpty()
                ? Stream.empty()
                : Stream.of(values.stream().map(spelling).distinct().collect(Collectors.joining(", ")));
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
