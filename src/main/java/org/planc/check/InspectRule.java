package org.planc.check;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.plan.DecisionTable;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree.Measure;

/** The inspections suit the method, rise, fall on whole ticks, and agree with the limit. */
final class InspectRule {
    private InspectRule() {}

    /** A table by stage gives the inspections, and the last of a list gives the limit, as if the spec had written them. */
    static Map<ClauseKind, Clause> expand(Draft draft, Map<ClauseKind, Clause> stated) {
        Map<ClauseKind, Clause> clauses = new EnumMap<>(ClauseKind.class);
        clauses.putAll(stated);
        Clause.Method method = draft.get(ClauseKind.METHOD, Clause.Method.class);
        Clause.Inspect inspect = draft.get(ClauseKind.INSPECT, Clause.Inspect.class);
        Method name = draft.method();
        if (method != null && !method.stages().isEmpty()) {
            List<Measure> points =
                    method.stages().stream().map(Clause.Stage::after).toList();
            if (inspect != null && !isFollowedBy(inspect, points)) {
                draft.error(
                        Code.CONTRADICTORY_LIMITS,
                        ClauseKind.INSPECT,
                        "the table has other inspections than these",
                        "remove this clause: a table by stage gives its own");
            }
            clauses.put(ClauseKind.INSPECT, new Clause.Inspect(method.head(), false, points, null));
        } else if (inspect != null && name != null && !name.canBeInspected(draft.isPassFail())) {
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    ClauseKind.INSPECT,
                    "`method " + name.spelling() + "` "
                            + (name.stops() == DecisionTable.Stops.EARLY && name != Method.STANDARD
                                    ? "needs a test that is watched without a break"
                                    : "sets for itself when it is looked at"),
                    draft.isPassFail()
                            ? "use `method optimal`, `wald`, `curtailed` or `table`; or remove this clause"
                            : "use `method optimal`, `fixed calendar` or `table`; or remove this clause");
            clauses.remove(ClauseKind.INSPECT);
        } else if (inspect != null && name != Method.TABLE) {
            dropDeadlineLimit(draft, clauses);
            if (inspect.isList()) {
                supplyLimit(draft, inspect, clauses);
            }
        }
        return clauses;
    }

    private static boolean isFollowedBy(Clause.Inspect inspect, List<Measure> stages) {
        List<Quantity> points = stages.stream().map(ValueRule::quantity).toList();
        List<Quantity> stated =
                inspect.amounts().stream().map(ValueRule::quantity).toList();
        if (inspect.isList()) {
            return stated.size() == points.size()
                    && IntStream.range(0, points.size()).allMatch(i -> isSame(stated.get(i), points.get(i)));
        }
        Measure times = inspect.times();
        Quantity spacing = times == null ? stated.get(0) : points.get(0);
        int last = points.size() - 1;
        return (times == null || times.value().intValueExact() > last)
                && IntStream.range(0, last)
                        .allMatch(i -> isSame(spacing.times(BigDecimal.valueOf(i + 1L)), points.get(i)))
                && !points.get(last).exceeds(spacing.times(BigDecimal.valueOf(last + 1L)));
    }

    private static boolean isSame(Quantity one, Quantity other) {
        return !one.exceeds(other) && !other.exceeds(one);
    }

    /** An inspected life test ends at its {@code max duration} in any case. */
    private static void dropDeadlineLimit(Draft draft, Map<ClauseKind, Clause> clauses) {
        Clause.StatedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        if (limit != null && limit.atMaxDuration() && !draft.isPassFail()) {
            clauses.remove(ClauseKind.TRUNCATE);
            if (limit.failures() != null) {
                clauses.put(
                        ClauseKind.TRUNCATE,
                        new Clause.StatedLimit(limit.head(), null, null, limit.failures(), false, false));
            }
        }
    }

    private static void supplyLimit(Draft draft, Clause.Inspect inspect, Map<ClauseKind, Clause> clauses) {
        Measure last = inspect.amounts().get(inspect.amounts().size() - 1);
        Quantity end = ValueRule.quantity(last);
        if (!draft.isPassFail()) {
            Measure deadline = draft.amount(ClauseKind.MAX_DURATION);
            if (deadline != null
                    && ValueRule.quantity(deadline).unit().dimension()
                            != end.unit().dimension()) {
                return;
            } else if (deadline != null && end.exceeds(ValueRule.quantity(deadline))) {
                draft.error(
                        Code.CONTRADICTORY_LIMITS,
                        last.span(),
                        "this inspection is after the `max duration` of " + ValueRule.quantity(deadline),
                        "leave it out, or allow longer");
            }
            clauses.put(ClauseKind.MAX_DURATION, new Clause.Amount(inspect.head(), last));
            return;
        }
        Clause.StatedLimit limit = draft.get(ClauseKind.TRUNCATE, Clause.StatedLimit.class);
        if (draft.get(ClauseKind.TRUNCATE, Clause.NamedLimit.class) != null
                || (limit != null
                        && limit.limitsExposure()
                        && (limit.exposure() == null || !isSame(end, ValueRule.quantity(limit.exposure()))))) {
            draft.error(
                    Code.CONTRADICTORY_LIMITS,
                    ClauseKind.TRUNCATE,
                    "the last inspection, at " + end + ", is this test's limit",
                    "remove this clause, or give only the failures in it");
        }
        clauses.put(
                ClauseKind.TRUNCATE,
                limit == null
                        ? new Clause.StatedLimit(inspect.head(), last, null, null, false, false)
                        : new Clause.StatedLimit(limit.head(), last, null, limit.failures(), limit.allowed(), false));
    }

    /** The amounts that must be whole ticks. */
    private static List<Measure> exact(Draft draft) {
        Clause.Inspect inspect = draft.get(ClauseKind.INSPECT, Clause.Inspect.class);
        return inspect == null || inspect.times() != null
                ? List.of()
                : Stream.concat(inspect.amounts().stream(), Stream.ofNullable(draft.amount(ClauseKind.MAX_DURATION)))
                        .toList();
    }

    /** The usual tick, or a finer one that divides every inspection. A spacing that is left free may be far below a mean life. */
    static Scale suiting(Draft draft, Scale usual) {
        List<Quantity> points = exact(draft).stream().map(ValueRule::quantity).toList();
        Clause.Inspect inspect = draft.get(ClauseKind.INSPECT, Clause.Inspect.class);
        if (inspect != null && inspect.times() != null) {
            int digits = Integer.toString(LimitRule.units(draft).count()).length();
            return new Scale(usual.unit(), usual.tick().times(BigDecimal.ONE.scaleByPowerOfTen(1 - digits)), 1, true);
        }
        Unit unit = Stream.concat(Stream.of(usual.unit()), points.stream().map(Quantity::unit))
                .filter(each -> points.stream().allMatch(point -> isSame(point, new Quantity(point.in(each), each))))
                .findFirst()
                .orElse(usual.unit().base());
        BigDecimal tick = usual.tick().in(unit);
        int exponent = points.stream()
                .mapToInt(point ->
                        Math.min(0, -point.in(unit).stripTrailingZeros().scale()))
                .reduce(tick.precision() - tick.scale() - 1, Math::min);
        return points.isEmpty()
                ? usual
                : new Scale(usual.unit(), new Quantity(BigDecimal.ONE.scaleByPowerOfTen(exponent), unit), 1, true);
    }

    /** Null if the test is watched without a break, or a fault is reported. */
    static @Nullable Schedule apply(Draft draft, Scale scale) {
        Clause.Inspect inspect = draft.get(ClauseKind.INSPECT, Clause.Inspect.class);
        if (inspect == null) {
            return null;
        } else if (inspect.times() != null) {
            return new Schedule.Times(inspect.times().value().intValueExact());
        } else if (inspect.amounts().size() > Schedule.MOST_INSPECTIONS) {
            draft.error(
                    Code.TOO_LARGE,
                    inspect.amounts().get(Schedule.MOST_INSPECTIONS).span(),
                    "this is past the limit of " + Schedule.MOST_INSPECTIONS + " inspections",
                    "inspect less often");
            return null;
        }
        List<Long> ticks = new ArrayList<>();
        for (Measure point : inspect.amounts()) {
            long tick = scale.ticks(ValueRule.quantity(point), RoundingMode.CEILING);
            if (!LimitRule.fits(draft, tick, point.span())) {
                return null;
            } else if (tick != scale.ticks(ValueRule.quantity(point), RoundingMode.FLOOR)) {
                draft.error(
                        Code.OUT_OF_RANGE,
                        point.span(),
                        "this inspection falls between two ticks of " + scale.tick(),
                        "remove the `resolution` clause, and planc chooses one that fits");
                return null;
            } else if (!ticks.isEmpty() && tick <= ticks.get(ticks.size() - 1)) {
                draft.error(
                        Code.OUT_OF_RANGE,
                        point.span(),
                        "this inspection is no later than the one before it",
                        "count each from the start of the test: two samples of 125 end after 125 and after 250 trials");
                return null;
            }
            ticks.add(tick);
        }
        return inspect.every() ? new Schedule.Every(ticks.get(0)) : new Schedule.At(List.copyOf(ticks));
    }
}
