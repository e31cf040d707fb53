package org.planc.log.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** A layout bound to a sheet: the kind of log, and the column that plays each of its roles. */
public record Table(LogKind kind, Sample sample, Roles roles, Layout layout) {
    public static final String BETWEEN_TWO_AGES =
            "planc cannot judge a failure that is known only to lie between two ages";

    private static final List<LogRole> AMOUNTS = List.of(
            LogRole.TIME,
            LogRole.GAP,
            LogRole.EXPOSURE,
            LogRole.FAILURE_TIME,
            LogRole.SURVIVAL_TIME,
            LogRole.END,
            LogRole.START,
            LogRole.ENTRY);

    private static final Set<LogRole> DESCRIPTIVE = Set.of(
            LogRole.UNIT,
            LogRole.LOT,
            LogRole.LOT_SIZE,
            LogRole.PLAN,
            LogRole.SEQUENCE,
            LogRole.NOTE,
            LogRole.RELEVANT,
            LogRole.TIME_UNIT,
            LogRole.CLOCK);

    /**
     * Binds a layout that has a kind. It gives nothing once it has reported a column that does not fit.
     *
     * @param given options that overrule the layout
     */
    public static Optional<Table> of(Sample sample, Layout declared, Layout given, Faults faults) {
        Layout layout = declared.with(given.options());
        LogKind kind = requireNonNull(layout.kind());
        Header header = sample.header();
        Roles roles = Roles.of(sample, given, declared, faults);
        if (faults.count() > 0) {
            return Optional.empty();
        }
        roles = Schema.renamed(kind, declared.columns().isEmpty() ? byName(sample, roles) : roles);
        Schema schema = Schema.of(kind, roles).orElse(null);
        Column between =
                roles.columns().getOrDefault(LogRole.FROM, roles.columns().get(LogRole.TO));
        if (between != null) {
            String help = "give the age of each failure, or the read-outs of a plan with an `inspect` clause";
            header.refuse(between.index(), BETWEEN_TWO_AGES, help, faults);
        } else if (schema == null) {
            String help = "it needs " + Schema.needs(kind) + "; say which is which, as in "
                    + Setting.COLUMN.to("ROLE=HEADER");
            header.refuse(-1, "cannot find the columns of a log of " + kind.spelling() + " here", help, faults);
        } else {
            for (LogRole role : schema.unused(roles)) {
                Column column = requireNonNull(roles.columns().get(role));
                String help = "say which kind of log it is with " + Setting.KIND.named() + ", or do not give "
                        + column.quoted() + " that role";
                header.refuse(
                        column.index(),
                        "this log of " + kind.spelling() + " has no use for a column of `" + role.spelling() + "`",
                        help,
                        faults);
            }
        }
        Table table = new Table(kind, sample, roles, layout);
        for (Column column : faults.count() > 0 ? List.<Column>of() : table.unread()) {
            if (roles.isFree(column)) {
                table.reportUndeclared(header.row(), column.index(), faults);
            }
        }
        return faults.count() == 0 ? Optional.of(table) : Optional.empty();
    }

    /** A layout that names no column takes those that are headed by the name of a role, as a template's are. */
    private static Roles byName(Sample sample, Roles given) {
        Roles roles = given;
        for (LogRole role : LogRole.values()) {
            for (Column column : sample.columns()) {
                roles = isNamedAs(role, column) && roles.isFree(column) && !roles.has(role)
                        ? roles.with(role, column)
                        : roles;
            }
        }
        return roles;
    }

    public static boolean isNamedAs(LogRole role, Column column) {
        return column.title().replaceFirst(" \\(.*\\)$", "").equalsIgnoreCase(role.spelling());
    }

    public void reportUndeclared(Row row, int index, Faults faults) {
        Column column = index < columns().size()
                ? columns().get(index)
                : new Column(index, "", false, Heading.of(""), List.of());
        faults.at(row, index)
                .firstError(Code.UNREAD_COLUMN, "the plan's `log` block says nothing of %s", column.quoted())
                .help("give it a role in the block, or list it under `ignore`", column.ignored());
    }

    public Header header() {
        return sample.header();
    }

    public List<Column> columns() {
        return sample.columns();
    }

    public @Nullable Column column(LogRole role) {
        return roles.columns().get(role);
    }

    /** A column that this log is known to have. */
    public Column required(LogRole role) {
        return requireNonNull(column(role));
    }

    public boolean has(LogRole role) {
        return roles.has(role);
    }

    /** The position of a column; -1 if the log has none. */
    public int index(LogRole role) {
        Column column = column(role);
        return column == null ? -1 : column.index();
    }

    /** The main column of amounts. A log of trials has none, nor has one that is timed by dates. */
    public @Nullable Column amounts() {
        return amountColumns().stream().findFirst().orElse(null);
    }

    /** All of them, with the main one first. */
    public List<Column> amountColumns() {
        return AMOUNTS.stream()
                .filter(role -> has(role) && ((role != LogRole.START && role != LogRole.END) || !hasDatedSpans()))
                .map(this::required)
                .toList();
    }

    /** Whether each row has a date on which it starts and one on which it ends. */
    public boolean hasDatedSpans() {
        return has(LogRole.START)
                && (required(LogRole.START).holdsDates()
                        || required(LogRole.END).holdsDates());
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
        return roles.columns().entrySet().stream()
                .filter(each -> !DESCRIPTIVE.contains(each.getKey()) && (each.getKey() != LogRole.DATE || dated))
                .filter(each ->
                        each.getValue() != roles.outcome() || !layout.has(Setting.OTHERS) || kind == LogKind.TRIALS)
                .mapToInt(each -> each.getValue().index())
                .toArray();
    }

    /** The columns that describe what happened in a row. */
    public List<Column> remarks() {
        return columns().stream()
                .filter(column -> column == column(LogRole.NOTE)
                        || (column == roles.outcome()
                                ? (layout.has(Setting.OTHERS) && !column.holdsDates())
                                        || column.means(Meaning.NOTE, Meaning.TYPE)
                                : column.means(Meaning.NOTE) && !roles.columns().containsValue(column)))
                .toList();
    }

    /** The columns that have a heading or a value, and no role. */
    public List<Column> unread() {
        return columns().stream()
                .filter(column -> !roles.isRead(column)
                        && (!column.isEmpty() || !column.heading.name().isEmpty()))
                .toList();
    }
}
