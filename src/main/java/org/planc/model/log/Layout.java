package org.planc.model.log;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.model.quantity.Unit;

/**
 * How a sheet is read. A plan's {@code log} block, the options of a command, and what inference proposes are each one of these.
 * A column is named by its heading or by its number from 1.
 *
 * @param options each is sound by its {@link LayoutLine}; a later one overrules an earlier one that it contradicts
 */
public record Layout(List<Option> options) {
    public static final Layout NONE = new Layout(List.of());

    /** Past the last row that a log can have. */
    private static final long END = 1 << 25;

    /** A role, and the column that plays it. */
    public record Assignment(LogRole role, String header) {
        public static Optional<Assignment> spelt(String text) {
            String[] parts = text.split("=", 2);
            return Stream.of(LogRole.values())
                    .filter(role -> parts.length == 2 && role.spelling().equalsIgnoreCase(parts[0].strip()))
                    .findFirst()
                    .map(role -> new Assignment(role, parts[1].strip()));
        }

        public Option option() {
            return Setting.COLUMN.of(role.spelling() + "=" + header);
        }
    }

    /** A range of rows, with both its ends. */
    public record Rows(long first, long last) {
        public static Optional<Rows> spelt(String text) {
            String[] ends = text.split("-", 2);
            return Optional.of(text)
                    .filter(each -> each.matches("\\d{1,18}(-\\d{1,18})?"))
                    .map(each -> new Rows(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1])))
                    .filter(rows -> rows.first >= 1 && rows.first <= rows.last);
        }
    }

    public Layout {
        options = List.copyOf(options);
    }

    public Layout with(Option... more) {
        return with(List.of(more));
    }

    public Layout with(List<Option> more) {
        List<Option> all = new ArrayList<>(options);
        all.addAll(more);
        return new Layout(all);
    }

    /** Without all that it says through these settings. */
    public Layout without(Setting... settings) {
        List<Option> rest = new ArrayList<>(options);
        rest.removeIf(option -> List.of(settings).contains(option.setting()));
        return new Layout(rest);
    }

    /** Every value that a setting is given, in order and each once. */
    public List<String> all(Setting setting) {
        return options.stream()
                .filter(option -> option.setting() == setting)
                .map(Option::text)
                .distinct()
                .toList();
    }

    /** The last value that a setting is given; null if it has none. */
    public @Nullable String value(Setting setting) {
        for (int i = options.size() - 1; i >= 0; i--) {
            if (options.get(i).setting() == setting) {
                return options.get(i).text();
            }
        }
        return null;
    }

    public boolean has(Setting setting) {
        return value(setting) != null;
    }

    /** Whether a setting of two values has this one; null if it has none. */
    public @Nullable Boolean is(Setting setting, String value) {
        return has(setting) ? Boolean.valueOf(value.equals(value(setting))) : null;
    }

    public @Nullable LogKind kind() {
        return LogKind.spelt(value(Setting.KIND)).orElse(null);
    }

    /** That of times whose heading gives none. */
    public @Nullable Unit unit() {
        return Optional.ofNullable(value(Setting.UNIT)).flatMap(Unit::spelt).orElse(null);
    }

    public @Nullable ZoneId zone() {
        return Optional.ofNullable(value(Setting.ZONE)).map(ZoneId::of).orElse(null);
    }

    /** The setting that says in which order the rows stand, if one does. */
    public @Nullable Setting order() {
        return last(Layout::isOrder);
    }

    /** The setting that says which failure modes count, if one does. */
    public @Nullable Setting modes() {
        return last(Layout::isOfModes);
    }

    /** The one failure mode that counts; null if all do. */
    public @Nullable String mode() {
        return modes() == Setting.MODE ? value(Setting.MODE) : null;
    }

    private @Nullable Setting last(Predicate<Setting> among) {
        return options.stream()
                .map(Option::setting)
                .filter(among)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    /** The rows that it says are data, for {@code KEEP}, or are not, for {@code SKIP}. A later range overrules an earlier one. */
    public Predicate<LogRow> rows(Setting said) {
        BitSet rows = new BitSet();
        for (Option option : options) {
            if (option.setting() == Setting.SKIP || option.setting() == Setting.KEEP) {
                Rows range = Rows.spelt(option.text()).orElseThrow();
                rows.set(
                        (int) Math.min(range.first, END),
                        (int) Math.min(range.last + 1, END),
                        option.setting() == said);
            }
        }
        return row -> rows.get((int) row.number());
    }

    /** In the order of the roles. Only {@link LogRole#MORE_FAILED} can have several columns. */
    public List<Assignment> columns() {
        Map<LogRole, List<Assignment>> byRole = new EnumMap<>(LogRole.class);
        for (Option option : options) {
            if (option.setting() == Setting.COLUMN) {
                Assignment each = Assignment.spelt(option.text()).orElseThrow();
                List<Assignment> same = byRole.computeIfAbsent(each.role, role -> new ArrayList<>());
                same.removeIf(earlier -> each.role != LogRole.MORE_FAILED || earlier.equals(each));
                same.add(each);
            }
        }
        return byRole.values().stream().flatMap(List::stream).toList();
    }

    /** The {@code log} block that declares it, as {@code fmt} lays it out, without the options that later ones overrule. */
    public String block() {
        LogKind kind = kind();
        String start = "log " + (kind == null ? "" : kind.spelling() + " ") + "{\n";
        Stream<String> lines = without(Setting.KIND).lines((line, values) -> "  " + line.text(values) + "\n");
        return lines.collect(Collectors.joining("", start, "}\n"));
    }

    /** A sentence for each line of its block. */
    public List<String> sentences() {
        return lines(LayoutLine::sentence).toList();
    }

    /**
     * In one spelling, however its block is worded and ordered: a line for each value, sorted. Lock files hold this text and
     * compare it, so it must never change.
     */
    public String term() {
        Stream<Stream<String>> lines = lines((line, values) -> values.stream().map(line::term));
        return lines.flatMap(terms -> terms).sorted().collect(Collectors.joining("\n"));
    }

    private <T> Stream<T> lines(BiFunction<LayoutLine, List<String>, T> writer) {
        return Stream.of(LayoutLine.values())
                .flatMap(line -> line.linesOf(this).stream().map(values -> writer.apply(line, values)));
    }

    /** The lines of one term that another lacks. */
    public static List<String> onlyIn(@Nullable String term, @Nullable String other) {
        List<String> common = requireNonNullElse(other, "").lines().toList();
        Stream<String> own = requireNonNullElse(term, "").lines();
        return own.filter(line -> !common.contains(line)).toList();
    }

    /** Whether a setting says in which order the rows stand, and so excludes the others that do. */
    public static boolean isOrder(Setting setting) {
        return setting == Setting.IN_ORDER || setting == Setting.NEWEST_FIRST || setting == Setting.ANY_ORDER;
    }

    /** The same for the failure modes that count. */
    public static boolean isOfModes(Setting setting) {
        return setting == Setting.MODE || setting == Setting.ALL_MODES;
    }

    /** Whether a column is named by its number, and not by its heading. */
    public static boolean isNumber(String column) {
        return column.matches("[1-9]\\d{0,8}");
    }
}
