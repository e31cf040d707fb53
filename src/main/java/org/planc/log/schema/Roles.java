package org.planc.log.schema;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Faults;
import org.planc.model.log.Layout;
import org.planc.model.log.LogRole;

/**
 * The part that each column of a sheet plays.
 *
 * @param more the columns of further failures
 * @param ignored those that are said to have no bearing
 */
public record Roles(Map<LogRole, Column> columns, List<Column> more, List<Column> ignored) {
    /** Three names for one part. Each kind of log has its own. */
    public static final List<LogRole> OUTCOMES = List.of(LogRole.EVENT, LogRole.STATUS, LogRole.RESULT);

    private static final Roles NONE = new Roles(Map.of(), List.of(), List.of());
    private static final int MOST_HEADINGS_LISTED = 12;

    /** As some options give them, and then as a declared layout does wherever they are silent. */
    public static Roles of(Sample sample, Layout given, Layout declared, Faults faults) {
        Roles roles = NONE;
        for (String name : given.all(Setting.IGNORE)) {
            roles = find(sample, name, faults).map(roles::ignoring).orElse(roles);
        }
        for (Layout.Assignment each : given.columns()) {
            Column column = find(sample, each.header(), faults).orElse(null);
            if (column != null && !roles.isFree(column)) {
                String message = "the options say two things of " + column.quoted();
                sample.header().refuse(column.index(), message, "give each column one role, or ignore it", faults);
            }
            roles = roles.with(each.role(), column);
        }
        Roles overruling = roles;
        for (Layout.Assignment each : declared.columns()) {
            boolean taken = OUTCOMES.contains(each.role()) ? overruling.outcome() != null : overruling.has(each.role());
            Column column = taken ? null : find(sample, each.header(), faults).orElse(null);
            if (column != null && overruling.isFree(column) && !roles.isFree(column)) {
                String message = "the layout gives " + column.quoted() + " two roles";
                sample.header().refuse(column.index(), message, "give each column one", faults);
            }
            roles = column != null && roles.isFree(column) ? roles.with(each.role(), column) : roles;
        }
        // A house layout may ignore a column that only some sheets have.
        for (String name : declared.all(Setting.IGNORE)) {
            for (Column column : sample.named(name)) {
                roles = roles.isFree(column) ? roles.ignoring(column) : roles;
            }
        }
        return roles;
    }

    private static Optional<Column> find(Sample sample, String name, Faults faults) {
        List<Column> found = sample.named(name);
        if (found.size() > 1) {
            String message = "more than one column is headed " + Wording.quote(name);
            sample.header().refuse(found.get(1).index(), message, "give the column's number, counted from 1", faults);
        } else if (found.isEmpty()) {
            Stream<Column> first = sample.columns().stream().limit(MOST_HEADINGS_LISTED);
            String help =
                    "choose " + Wording.either(first.map(Column::quoted).toList()) + ", or give the column's number";
            sample.header().refuse(-1, "this log has no column " + Wording.quote(name), help, faults);
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** With no column, nothing changes. */
    public Roles with(LogRole role, @Nullable Column column) {
        if (column == null) {
            return this;
        } else if (role == LogRole.MORE_FAILED) {
            return new Roles(columns, plus(more, column), ignored);
        }
        return changed(all -> all.put(role, column));
    }

    public Roles without(List<LogRole> roles) {
        return changed(all -> roles.forEach(all::remove));
    }

    /** Takes a role from its column, if it has one, and gives that another. */
    public Roles recast(LogRole from, LogRole to) {
        return without(List.of(from)).with(to, columns.get(from));
    }

    public Roles ignoring(Column column) {
        return new Roles(columns, more, plus(ignored, column));
    }

    private static List<Column> plus(List<Column> some, Column another) {
        return Stream.concat(some.stream(), Stream.of(another)).toList();
    }

    /** The same, for the columns of a larger sample of the sheet. */
    public Roles on(Sample sample) {
        UnaryOperator<Column> same = column -> sample.columns().get(column.index());
        List<Column> further = more.stream().map(same).toList();
        Roles lists = new Roles(columns, further, ignored.stream().map(same).toList());
        return lists.changed(all -> all.replaceAll((role, column) -> same.apply(column)));
    }

    private Roles changed(Consumer<Map<LogRole, Column>> change) {
        Map<LogRole, Column> all = new EnumMap<>(LogRole.class);
        all.putAll(columns);
        change.accept(all);
        return new Roles(all, more, ignored);
    }

    public boolean has(LogRole role) {
        return columns.containsKey(role);
    }

    /** The column that says what happened in each row. */
    public @Nullable Column outcome() {
        return columns.getOrDefault(LogRole.EVENT, columns.getOrDefault(LogRole.STATUS, columns.get(LogRole.RESULT)));
    }

    public boolean isRead(Column column) {
        return columns.containsValue(column) || more.contains(column);
    }

    public boolean isFree(Column column) {
        return !ignored.contains(column) && !isRead(column);
    }

    /** What a layout says to give them. */
    public List<Option> options() {
        List<Option> options = new ArrayList<>();
        columns.forEach((role, column) -> options.add(column.as(role)));
        more.forEach(column -> options.add(column.as(LogRole.MORE_FAILED)));
        return options;
    }
}
