package org.planc.model.log;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private static final Set<Setting> ORDERS = Set.of(Setting.IN_ORDER, Setting.NEWEST_FIRST, Setting.ANY_ORDER);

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

        public String spelling() {
            return first == last ? Long.toString(first) : first + "-" + last;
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
        return new Layout(options.stream()
                .filter(option -> !List.of(settings).contains(option.setting()))
                .toList());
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
        return options.stream()
                .map(Option::setting)
                .filter(ORDERS::contains)
                .reduce((earlier, later) -> later)
                .orElse(null);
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

    public boolean names(LogRole role) {
        return columns().stream().anyMatch(each -> each.role == role);
    }
}
