package org.planc.log.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** A layout bound to a sheet: the kind of log, and the column that plays each of its roles. */
public record Table(LogKind kind, Sample sample, Roles roles, Layout layout) implements Binding {
    private static final List<LogRole> AMOUNTS = List.of(
            LogRole.TIME,
            LogRole.GAP,
            LogRole.EXPOSURE,
            LogRole.FAILURE_TIME,
            LogRole.SURVIVAL_TIME,
            LogRole.TO,
            LogRole.FROM);

    /** Binds a layout that has a kind, with the given options that overrule it. It gives null once it has reported a fault. */
    public static @Nullable Table of(Sample sample, Layout declared, Layout given, Faults faults) {
        Layout layout = declared.with(given.options());
        LogKind kind = requireNonNull(layout.kind());
        Header header = sample.header();
        Roles roles = Roles.of(sample, given, declared, faults);
        if (faults.count() > 0) {
            return null;
        }
        roles = Schema.renamed(kind, declared.columns().isEmpty() ? byName(sample, roles) : roles);
        Schema schema = Schema.of(kind, roles).orElse(null);
        Table table = new Table(kind, sample, roles, layout);
        if (table.has(LogRole.FROM, LogRole.TO) && schema == null && kind == LogKind.LIVES) {
            LogRole one = table.has(LogRole.FROM) ? LogRole.FROM : LogRole.TO;
            String message = "a failure between two ages needs both of them, and "
                    + table.required(one).quoted() + " gives one";
            String help =
                    "name the other, as in " + Setting.COLUMN.to(one == LogRole.FROM ? "to=HEADER" : "from=HEADER");
            header.refuse(table.index(one), message, help, faults);
        } else if (table.has(LogRole.CUMULATIVE_FAILED) && !roles.more().isEmpty()) {
            String message = "beside a running total, further failures could be each row's own or a total too";
            header.refuse(roles.more().get(0).index(), message, "add them into the total", faults);
        } else if (schema == null) {
            String help = "it needs " + Schema.needs(kind) + "; say which is which, as in "
                    + Setting.COLUMN.to("ROLE=HEADER");
            header.refuse(-1, "cannot find the columns of a log of " + kind.spelling() + " here", help, faults);
        } else {
            for (LogRole role : schema.unused(roles)) {
                String message =
                        "this log of " + kind.spelling() + " has no use for a column of `" + role.spelling() + "`";
                String help = "say which kind of log it is with " + Setting.KIND.named() + ", or do not give "
                        + table.required(role).quoted() + " that role";
                header.refuse(table.index(role), message, help, faults);
            }
        }
        for (Column column : faults.count() > 0 ? List.<Column>of() : table.unread()) {
            if (roles.isFree(column)) {
                table.reportUndeclared(header.row(), column.index(), faults);
            }
        }
        return faults.count() == 0 ? table : null;
    }

    /** A layout that names no column takes those that are headed by the name of a role, as a template's are. */
    private static Roles byName(Sample sample, Roles given) {
        Roles roles = given;
        for (LogRole role : LogRole.values()) {
            for (Column column : sample.columns()) {
                boolean takes = isNamedAs(role, column) && roles.isFree(column) && !roles.has(role);
                roles = takes ? roles.with(role, column) : roles;
            }
        }
        return roles;
    }

    public static boolean isNamedAs(LogRole role, Column column) {
        return column.title().replaceFirst(" \\(.*\\)$", "").equalsIgnoreCase(role.spelling());
    }

    public void reportUndeclared(Row row, int index, Faults faults) {
        Column column = index < columns().size() ? columns().get(index) : new Column(index, "", false, List.of(), '.');
        faults.at(row, index)
                .firstError(Code.UNREAD_COLUMN, "the plan's `log` block says nothing of %s", column.quoted())
                .help("give it a role in the block, or list it under `ignore`", column.ignored());
    }

    /** The main column of amounts. A log of trials has none, nor has one that is timed by dates. */
    public @Nullable Column amounts() {
        return amountColumns().stream().findFirst().orElse(null);
    }

    /** All of them, with the main one first. */
    public List<Column> amountColumns() {
        List<LogRole> all = new ArrayList<>(AMOUNTS);
        all.addAll(hasDatedSpans() ? List.of(LogRole.ENTRY) : List.of(LogRole.END, LogRole.START, LogRole.ENTRY));
        return all.stream().filter(this::has).map(this::required).toList();
    }

    /** Whether each row has a date on which it starts and one on which it ends. */
    public boolean hasDatedSpans() {
        return has(LogRole.START)
                && Stream.of(LogRole.START, LogRole.END).map(this::required).anyMatch(Column::holdsDates);
    }

    /** Whether its times are running time already, as a meter's are, and not time on the clock. */
    public boolean givesRunningTime() {
        boolean usual = kind == LogKind.METERS
                || kind == LogKind.GROUPS
                || (kind == LogKind.LIVES && amountColumns().stream().anyMatch(Column::isMeter));
        return kind.isPooled() || requireNonNullElse(layout.is(Setting.TIMES, "running"), usual);
    }

    /** The positions of the columns that a row's figures come from. */
    public int[] valueColumns() {
        boolean dated = kind == LogKind.EVENTS && !has(LogRole.TIME);
        boolean anyText = layout.has(Setting.OTHERS) && kind != LogKind.TRIALS;
        Predicate<LogRole> holdsFigures =
                role -> role == LogRole.DATE ? dated : role != LogRole.TIME_UNIT && !Schema.COMMON.contains(role);
        Stream<LogRole> figures = roles.columns().keySet().stream().filter(holdsFigures);
        return figures.filter(role -> !anyText || column(role) != outcome())
                .mapToInt(this::index)
                .toArray();
    }

    /** The columns that describe what happened in a row. */
    public List<Column> remarks() {
        Predicate<Column> causes =
                it -> (layout.has(Setting.OTHERS) && !it.holdsDates()) || it.means(Meaning.NOTE, Meaning.TYPE);
        Predicate<Column> notes = Meaning.NOTE.and(it -> !roles.columns().containsValue(it));
        Predicate<Column> describes = it ->
                it == column(LogRole.NOTE) || it == column(LogRole.MODE) || (it == outcome() ? causes : notes).test(it);
        return columns().stream().filter(describes).toList();
    }

    /** The columns that have a heading or a value, and no role. */
    public List<Column> unread() {
        Predicate<Column> unread = it -> (!it.isEmpty() || it.hasHeading()) && !roles.isRead(it);
        return columns().stream().filter(unread).toList();
    }
}
