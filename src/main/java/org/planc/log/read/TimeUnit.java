package org.planc.log.read;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Table;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;

/** The unit of a log's times, from its heading, a column, an option, its title or the plan, in that order. */
final class TimeUnit {
    private final Unit unit;
    private final boolean named;
    private final @Nullable String source;
    private boolean seen;

    private TimeUnit(Unit unit, boolean named, @Nullable String source) {
        this.unit = unit;
        this.named = named;
        this.source = source;
    }

    /** Reports a unit that is unknown, or that contradicts the options or the plan. */
    static TimeUnit of(Reading reading) {
        Table table = reading.table();
        Unit stated = table.layout().unit();
        Requirement plan = reading.purpose().requirement();
        Unit planned = plan == null || plan.isPassFail() ? null : plan.scale().unit();
        Unit own = table.kind() == LogKind.TRIALS
                ? Unit.TRIAL
                : table.amountColumns().stream()
                        .map(Column::unit)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        Unit given = own != null ? own : stated != null ? stated : inColumn(table.column(LogRole.TIME_UNIT));
        Unit titled = table.amounts() == null ? null : table.header().unitInTitle();
        TimeUnit found;
        if (given != null) {
            found = new TimeUnit(given, true, null);
        } else if (titled != null) {
            found = new TimeUnit(titled, true, "the title gives the unit of the times, " + titled.symbol());
        } else if (planned != null) {
            found = new TimeUnit(
                    planned, false, "times with no unit are taken to be in the plan's, " + planned.symbol());
        } else {
            found = new TimeUnit(Unit.HOUR, false, null);
        }
        found.seen = table.amounts() == null;
        found.check(table, stated, plan, reading.faults());
        return found;
    }

    /** The first that a column of units gives. */
    private static @Nullable Unit inColumn(@Nullable Column column) {
        return column == null
                ? null
                : column.values().stream()
                        .map(cell -> Vocabulary.unit(Vocabulary.plain(cell)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private void check(Table table, @Nullable Unit stated, @Nullable Requirement plan, Faults faults) {
        Row header = table.header().row();
        Column times = table.amounts();
        int at = times == null ? -1 : times.index();
        boolean open = times != null && times.unit() == null && stated == null && !table.has(LogRole.TIME_UNIT);
        if (stated != null && stated != unit) {
            faults.error(
                    Code.BAD_HEADER,
                    header,
                    at,
                    "this log is in " + unit.symbol() + ", not " + stated.symbol(),
                    "leave " + Setting.UNIT.named() + " out, or the `times in` line of a `log` block");
        } else if (times != null
                && times.heading.foreignUnit() != null
                && stated == null
                && (open || Character.isDigit(times.heading.foreignUnit().charAt(0)))) {
            faults.error(
                    Code.BAD_HEADER,
                    header,
                    at,
                    Wording.quote(times.heading.foreignUnit()) + " is no unit that planc knows",
                    "give the times in a unit such as `h` or `cycles`; if the numbers are in one as they stand, name it with "
                            + Setting.UNIT.named());
        } else if (times != null
                && open
                && plan != null
                && !named
                && times.heading.countsDistance()
                && unit.dimension() != Unit.Dimension.DISTANCE) {
            mismatch("distance", plan, header, at, faults);
        } else if (times == null && unit != Unit.TRIAL && unit.dimension() != Unit.Dimension.TIME) {
            faults.error(
                    Code.MIXED_DIMENSIONS,
                    header,
                    table.index(table.has(LogRole.DATE) ? LogRole.DATE : LogRole.START),
                    "dates count time, not " + unit.dimension().noun(),
                    "give the elapsed count in their place");
        } else if (plan != null && unit.dimension() != plan.scale().unit().dimension()) {
            mismatch(unit.dimension().noun(), plan, header, at, faults);
        }
    }

    private static void mismatch(String counted, Requirement plan, Row header, int at, Faults faults) {
        faults.error(
                Code.MIXED_DIMENSIONS,
                header,
                at,
                "this log counts " + counted + ", but the plan counts "
                        + plan.scale().unit().dimension().noun(),
                "check that the log and the plan belong together");
    }

    /** Hours, if nothing names one. */
    Unit unit() {
        return unit;
    }

    /** Whether the log or the user gives it. */
    boolean isNamed() {
        return named;
    }

    /** A cell has shown its own unit. */
    void seenInACell() {
        seen = true;
    }

    /** Null if the times are bare numbers, and there is no plan to give them a unit. */
    @Nullable
    Unit known() {
        return named || seen || source != null ? unit : null;
    }

    /** Where it comes from, unless that is plain from the log's columns. */
    Optional<String> note() {
        return Optional.ofNullable(named || !seen ? source : null);
    }
}
