package org.planc.log.read;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Vocabulary;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;
import org.planc.model.quantity.Unit;
import org.planc.model.quantity.Unit.Dimension;
import org.planc.model.requirement.Requirement;

/** The unit of a log's times, from its heading, an option, a column, its title or the plan, in that order. */
final class TimeUnit extends ReaderPart {
    /** Hours, if nothing names one. */
    final Unit unit;

    /** Whether the log or the user gives it. */
    final boolean named;

    /** Whether the cells show their own unit, as dates and durations do. */
    boolean shownInCells;

    /** Where it comes from, unless that is plain from the log's columns. */
    private @Nullable String source;

    /** Reports a unit that is unknown, or that contradicts the options or the plan. */
    TimeUnit(ReaderPart whole) {
        super(whole);
        Requirement plan = purpose.requirement();
        Unit found = table.kind() == LogKind.TRIALS ? Unit.TRIAL : given();
        if (found == null && table.amounts() != null) {
            found = table.header().unitInTitle();
            source = found == null ? null : "the title gives the unit of the times, " + found.symbol();
        }
        this.named = found != null;
        if (found == null && plan != null && purpose.isForLives()) {
            found = plan.scale().unit();
            source = "times with no unit are taken to be in the plan's, " + found.symbol();
        }
        this.unit = requireNonNullElse(found, Unit.HOUR);
        this.shownInCells = table.amounts() == null;
        check(plan == null ? null : plan.scale().unit().dimension());
    }

    private @Nullable Unit given() {
        List<String> cells =
                table.has(LogRole.TIME_UNIT) ? table.required(LogRole.TIME_UNIT).values() : List.of();
        Stream<Unit> inHeadings = table.amountColumns().stream().map(Column::unit);
        Stream<Unit> inCells = cells.stream().map(cell -> Vocabulary.unit(Vocabulary.plain(cell)));
        Stream<Unit> all = Stream.concat(inHeadings, Stream.concat(Stream.ofNullable(layout.unit()), inCells));
        return all.filter(Objects::nonNull).findFirst().orElse(null);
    }

    private void check(@Nullable Dimension planned) {
        Column times = table.amounts();
        Unit stated = layout.unit();
        Place heading = faults.at(header, times == null ? -1 : times.index());
        boolean open = times != null && times.unit() == null && stated == null && !table.has(LogRole.TIME_UNIT);
        String foreign = times == null || stated != null ? null : times.heading.foreignUnit();
        boolean distance = times != null && open && !named && Vocabulary.mentions(times.heading.name(), "distance");
        Dimension counted = distance ? Dimension.DISTANCE : unit.dimension();
        if (stated != null && stated != unit) {
            heading.error(Code.BAD_HEADER, "this log is in %s, not %s", unit.symbol(), stated.symbol())
                    .help("leave " + Setting.UNIT.named() + " out, or the `times in` line of a `log` block");
        } else if (foreign != null && (open || Character.isDigit(foreign.charAt(0)))) {
            String otherwise = "if the numbers are in one as they stand, name it with " + Setting.UNIT.named();
            heading.error(Code.BAD_HEADER, "`%s` is no unit that planc knows", foreign)
                    .help("give the times in a unit such as `h` or `cycles`; " + otherwise);
        } else if (times == null && unit != Unit.TRIAL && counted != Dimension.TIME) {
            at(header, table.has(LogRole.DATE) ? LogRole.DATE : LogRole.START)
                    .error(Code.MIXED_DIMENSIONS, "dates count time, not %s", counted.noun())
                    .help("give the elapsed count in their place");
        } else if (planned != null && counted != planned) {
            String message = "this log counts %s, but the plan counts %s";
            heading.error(Code.MIXED_DIMENSIONS, message, counted.noun(), planned.noun())
                    .help(
                            purpose.hasReadOuts() && counted == Dimension.TRIALS
                                    ? "give the `time` on test of each read-out, which dates do not show"
                                    : "check that the log and the plan belong together");
        }
    }

    /** Null if the times are bare numbers, and there is no plan to give them a unit. */
    @Nullable
    Unit known() {
        return named || shownInCells || source != null ? unit : null;
    }

    void finish() {
        if (source != null && (named || !shownInCells)) {
            notes.add(source);
        }
    }
}
