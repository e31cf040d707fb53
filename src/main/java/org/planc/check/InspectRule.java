package org.planc.check;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.language.ClauseKind;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Amount;

/** The inspections suit the method, rise, fall on whole ticks, and agree with the limit. */
final class InspectRule {
    private InspectRule() {}

    /** A table by stage gives the inspections, and the last of a list gives the limit, as if the spec had written them. */
    static void supply(Draft draft) {
        Clause.Inspect inspect = draft.get(ClauseKind.INSPECT) instanceof Clause.Inspect stated ? stated : null;
        Method method = draft.method();
        if (draft.get(ClauseKind.METHOD) instanceof Clause.Design table
                && !table.stages().isEmpty()) {
            List<Amount> points =
                    table.stages().stream().map(Clause.Stage::after).toList();
            if (inspect != null && !isFollowedBy(inspect, quantities(points))) {
                draft.contradict(ClauseKind.INSPECT, "the table has other inspections than these")
                        .help("remove this clause: a table by stage gives its own");
            }
            draft.supply(ClauseKind.INSPECT, ClauseKind.METHOD, new Clause.Inspect(false, points, 0));
        } else if (inspect != null && method != null && !method.canBeInspected(draft.countsTrials())) {
            String when = method.stops() == DecisionTable.Stops.EARLY
                    ? "needs a test that is watched without a break"
                    : "is judged only once, at its end";
            String why = method == Method.STANDARD ? "has its own rule for when a test is judged" : when;
            String others = draft.countsTrials() ? "`wald`, `curtailed`" : "`fixed calendar`";
            draft.refuse(ClauseKind.INSPECT, "`method " + method.spelling() + "` " + why)
                    .help("use `method optimal`, " + others + " or `table`; or remove this clause");
            draft.clauses.remove(ClauseKind.INSPECT);
        } else if (inspect != null && method != Method.TABLE && !draft.countsTrials()) {
            supplyDeadline(draft, inspect);
        } else if (inspect != null && method != Method.TABLE && inspect.isList()) {
            supplyTrials(draft, inspect);
        }
    }

    private static boolean isFollowedBy(Clause.Inspect inspect, List<Quantity> points) {
        List<Quantity> stated = quantities(inspect.points());
        if (inspect.isList()) {
            return stated.size() == points.size()
                    && IntStream.range(0, points.size()).allMatch(i -> isSame(stated.get(i), points.get(i)));
        }
        Quantity spacing = inspect.every() ? stated.get(0) : points.get(0);
        IntFunction<Quantity> due = i -> spacing.times(BigDecimal.valueOf(i + 1L));
        int last = points.size() - 1;
        return (inspect.every() || inspect.times() > last)
                && IntStream.range(0, last).allMatch(i -> isSame(due.apply(i), points.get(i)))
                && !points.get(last).exceeds(due.apply(last));
    }

    private static List<Quantity> quantities(List<Amount> amounts) {
        return amounts.stream().map(Amount::quantity).toList();
    }

    private static boolean isSame(Quantity one, Quantity other) {
        return !one.exceeds(other) && !other.exceeds(one);
    }

    private static void supplyDeadline(Draft draft, Clause.Inspect inspect) {
        // An inspected life test ends at its `max duration` in any case, so only the failures of such a limit are kept.
        if (draft.limits().fillsDeadline() && draft.limits().failures() == null) {
            draft.clauses.remove(ClauseKind.TRUNCATE);
        } else if (draft.limits().fillsDeadline()) {
            supplyLimit(draft, null);
        }
        if (!inspect.isList()) {
            return;
        }
        Amount last = inspect.points().get(inspect.points().size() - 1);
        Quantity deadline = requireNonNullElse(draft.quantity(ClauseKind.MAX_DURATION), last.quantity());
        if (deadline.unit().dimension() == last.quantity().unit().dimension()) {
            if (last.quantity().exceeds(deadline)) {
                draft.at(last.span())
                        .error(Code.CONTRADICTORY_LIMITS, "this inspection is after the `max duration` of %s", deadline)
                        .help("leave it out, or allow longer");
            }
            draft.supply(ClauseKind.MAX_DURATION, ClauseKind.INSPECT, last);
        }
    }

    private static void supplyTrials(Draft draft, Clause.Inspect inspect) {
        Quantity end = inspect.points().get(inspect.points().size() - 1).quantity();
        Truncation limits = draft.limits();
        boolean same = limits instanceof Truncation.At at && at.exposure() != null && isSame(end, at.exposure());
        if (draft.isOpenEnded() || (limits.limitsExposure() && !same)) {
            draft.contradict(ClauseKind.TRUNCATE, "the last inspection, at " + end + ", is this test's limit")
                    .help("remove this clause, or give only the failures in it");
        }
        supplyLimit(draft, end);
    }

    /** With the failures of any stated limit. */
    private static void supplyLimit(Draft draft, @Nullable Quantity exposure) {
        ClauseKind place = draft.limits() instanceof Truncation.At ? ClauseKind.TRUNCATE : ClauseKind.INSPECT;
        Truncation limits = new Truncation.At(exposure, null, draft.limits().failures());
        draft.supply(ClauseKind.TRUNCATE, place, new Clause.Limit(limits, false));
    }

    /** The usual tick, or a finer one that divides every inspection and the deadline. */
    static Scale suiting(Draft draft, Scale usual) {
        if (!(draft.get(ClauseKind.INSPECT) instanceof Clause.Inspect inspect)) {
            return usual;
        }
        if (inspect.times() > 0) {
            // With many units, the spacing that planc chooses may be far below a mean life.
            int digits = Integer.toString(draft.units().count()).length();
            return new Scale(usual.unit(), usual.tick().times(BigDecimal.ONE.scaleByPowerOfTen(1 - digits)), 1, true);
        }
        List<Quantity> points = new ArrayList<>(quantities(inspect.points()));
        Optional.ofNullable(draft.quantity(ClauseKind.MAX_DURATION)).ifPresent(points::add);
        Unit unit = Quantity.exactUnit(points, usual.unit());
        BigDecimal tick = usual.tick().in(unit);
        int exponent = points.stream()
                .mapToInt(point ->
                        Math.min(0, -point.in(unit).stripTrailingZeros().scale()))
                .reduce(tick.precision() - tick.scale() - 1, Math::min);
        return new Scale(usual.unit(), new Quantity(BigDecimal.ONE.scaleByPowerOfTen(exponent), unit), 1, true);
    }

    /** Null if the test is watched without a break, or a fault is reported. */
    static @Nullable Schedule apply(Draft draft, Scale scale) {
        if (!(draft.get(ClauseKind.INSPECT) instanceof Clause.Inspect inspect)) {
            return null;
        }
        if (inspect.times() > 0) {
            return new Schedule.Times(inspect.times());
        } else if (inspect.points().size() > Schedule.MOST_INSPECTIONS) {
            draft.at(inspect.points().get(Schedule.MOST_INSPECTIONS).span())
                    .error(Code.TOO_LARGE, "this is past the limit of %s inspections", Schedule.MOST_INSPECTIONS)
                    .help("inspect less often");
            return null;
        }
        List<Long> ticks = new ArrayList<>();
        for (Amount point : inspect.points()) {
            long tick = scale.ticks(point.quantity(), RoundingMode.CEILING);
            Place place = draft.at(point.span());
            if (!LimitRule.fits(draft, tick, point.span())) {
                return null;
            } else if (tick != scale.ticks(point.quantity(), RoundingMode.FLOOR)) {
                place.error(Code.OUT_OF_RANGE, "this inspection falls between two ticks of %s", scale.tick())
                        .help("remove the `resolution` clause, and planc chooses one that fits");
                return null;
            } else if (!ticks.isEmpty() && tick <= ticks.get(ticks.size() - 1)) {
                place.error(Code.OUT_OF_RANGE, "this inspection is no later than the one before it")
                        .help(
                                "count each from the start of the test: two samples of 125 end after 125 and after 250 trials");
                return null;
            }
            ticks.add(tick);
        }
        return inspect.every() ? new Schedule.Every(ticks.get(0)) : new Schedule.At(List.copyOf(ticks));
    }
}
