package org.planc.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.planc.language.ClauseKind.INSPECT;
import static org.planc.language.ClauseKind.MAX_DURATION;
import static org.planc.language.ClauseKind.METHOD;
import static org.planc.language.ClauseKind.TRUNCATE;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.syntax.Clause;
import org.planc.syntax.Clause.Amount;

/**
 * Restates what an amended plan inherits. The parent's risks, limits and rows were for its whole test, so each gives way to what is
 * left of it at the point.
 *
 * @param own the clauses that the plan does not inherit, which already count from the point
 * @param tick where the point lies in the parent's table
 */
record RestOfTest(Draft draft, Plan parent, Map<ClauseKind, Clause> own, long tick, int failures) {
    private static final double LEAST_RISK = 1e-12;

    /** With none of these, the amendment keeps what is left of its parent's table. */
    private static final Set<ClauseKind> RESHAPING = EnumSet.of(
            METHOD,
            TRUNCATE,
            INSPECT,
            ClauseKind.MINIMIZE,
            ClauseKind.PRODUCER_RISK,
            ClauseKind.CONSUMER_RISK,
            ClauseKind.MIN_EXPOSURE,
            ClauseKind.MIN_DURATION,
            ClauseKind.RESOLUTION,
            ClauseKind.SECOND_CHANCE);

    /** These are dropped, and then supplied again where something is left of them. */
    private static final Set<ClauseKind> SPENT = EnumSet.of(
            TRUNCATE,
            MAX_DURATION,
            ClauseKind.MIN_EXPOSURE,
            ClauseKind.MIN_DURATION,
            ClauseKind.LOT_SIZE,
            ClauseKind.SECOND_CHANCE,
            ClauseKind.REQUIRE_TRUE_RISKS);

    /** Starts from the parent's clauses as its own rules left them, which has any level that a standard supplied. */
    void supply(Draft inherited, Amendment amendment) {
        Requirement signed = parent.requirement();
        boolean calendar = signed.scale().countsDuration();
        draft.clauses.clear();
        draft.clauses.putAll(inherited.clauses);
        draft.clauses.keySet().removeAll(SPENT);
        draft.clauses.putAll(own);

        put(ClauseKind.CONSUMER_RISK, number(amendment.consumerRisk()));
        if (amendment.producerRisk() != null) {
            put(ClauseKind.PRODUCER_RISK, number(Math.max(LEAST_RISK, amendment.producerRisk())));
        }
        put(ClauseKind.UNITS, new Clause.Units(signed.units().after(failures), false));
        if (!signed.experiment().countsTrials() && !own.containsKey(INSPECT)) {
            put(ClauseKind.RESOLUTION, amount(1));
        }
        if (signed.minimumTicks() > tick && !own.containsKey(ClauseKind.MIN_DURATION)) {
            put(calendar ? ClauseKind.MIN_DURATION : ClauseKind.MIN_EXPOSURE, amount(signed.minimumTicks() - tick));
        }
        supplyPrior(amendment);
        boolean reshaped =
                own.keySet().stream().anyMatch(RESHAPING::contains) || (calendar && own.containsKey(MAX_DURATION));
        if (reshaped || table().continuation() != null) {
            supplyMethod();
            supplyInspections();
            supplyLimits(inherited.limits());
        } else {
            supplyTable();
        }
        if (draft.method() != Method.OPTIMAL) {
            drop(ClauseKind.MINIMIZE);
        }
    }

    /** The failures so far are added to what was known. */
    private void supplyPrior(Amendment amendment) {
        Requirement signed = parent.requirement();
        Prior prior = signed.knowledge().prior();
        if (prior == null) {
            return;
        } else if (signed.scale().countsDuration()) {
            // The point does not say how long the failed units ran.
            drop(ClauseKind.PRIOR);
            return;
        }
        Unit unit = signed.scale().unit();
        double more =
                amendment.exposure().minus(Amendment.start(signed)).in(unit).doubleValue()
                        * signed.experiment().acceleration();
        Quantity exposure = new Quantity(Decimals.shortest(prior.exposure() + more), unit);
        put(ClauseKind.PRIOR, new Clause.EarlierTest(Decimals.shortest(prior.failures() + failures), exposure));
    }

    /** The rows that are left, in the shape that the parent's method gives them. */
    private void supplyTable() {
        DecisionTable table = table();
        Method method = parent.requirement().method();
        if (method.hasFixedLimits() && table.isFlat() && table.inspections().isEmpty()) {
            boolean calendar = method == Method.FIXED_CALENDAR;
            Amount left = amount(table.lastAcceptAt() - tick);
            limit(new Truncation.At(calendar ? null : left.quantity(), null, table.rows() - failures));
            if (calendar) {
                put(MAX_DURATION, left);
            }
            return;
        }
        List<Clause.Stage> stages = stagesLeft().stream()
                .map(stage -> new Clause.Stage(
                        span(),
                        amount(stage.at() - tick),
                        Math.max(Inspection.NO_ACCEPTANCE, stage.acceptUpTo() - failures),
                        stage.rejectNumber() == null ? Inspection.NO_REJECTION : stage.rejectFrom() - failures))
                .toList();
        List<Clause.Row> rows = IntStream.range(failures, stages.isEmpty() ? table.rows() : 0)
                .mapToObj(this::row)
                .toList();
        drop(INSPECT);
        put(METHOD, new Clause.Design(Method.TABLE, null, null, rows, stages));
    }

    private Clause.Row row(int count) {
        long reject = table().rejectBy(count) - tick;
        boolean rejects =
                count > failures && reject >= parent.requirement().process().earliestTick(count - failures);
        return new Clause.Row(
                span(),
                number(count - failures),
                amount(table().acceptAt(count) - tick),
                rejects ? amount(reject) : null);
    }

    /** An inherited method that could not be relied on to keep the risks gives way to the nearest that can. */
    private void supplyMethod() {
        Requirement signed = parent.requirement();
        boolean inspected = signed.schedule() != null || own.containsKey(INSPECT);
        Method fixed = signed.scale().countsDuration() ? Method.FIXED_CALENDAR : Method.CURTAILED;
        Method method = switch (signed.method()) {
            case TABLE, STANDARD -> table().continuation() == null ? fixed : Method.WALD_CALIBRATED;
            case WALD, WALD_CORRECTED, OC_SLOPE -> inspected ? Method.OPTIMAL : Method.WALD_CALIBRATED;
            default -> signed.method();
        };
        // A sequential method keeps both risks or gives no table, and a test that is cut short must give up some of
        // one.
        Long end = ownLimit();
        boolean shortened =
                end != null && end < table().lastAcceptAt() - tick && !own.containsKey(ClauseKind.PRODUCER_RISK);
        boolean allows = draft.get(TRUNCATE) instanceof Clause.Limit limit && limit.allows();
        Method chosen = (allows || shortened) && !method.hasFixedLimits() ? fixed : method;
        put(METHOD, new Clause.Design(chosen, null, null, List.of(), List.of()));
    }

    /** The inspections stay where they were to be, unless the method has none or gives its own. */
    private void supplyInspections() {
        Method method = draft.method();
        boolean trials = parent.experiment().countsTrials();
        if (method == null || method == Method.TABLE || (trials && !method.canBeInspected(true))) {
            drop(INSPECT);
        } else if (parent.requirement().schedule() instanceof Schedule.Every every && tick % every.ticks() == 0) {
            put(INSPECT, new Clause.Inspect(true, List.of(amount(every.ticks())), 0));
        } else if (parent.requirement().schedule() != null) {
            long end = requireNonNullElse(ownLimit(), table().lastAcceptAt() - tick);
            Stream<Long> before =
                    stagesLeft().stream().map(stage -> stage.at() - tick).filter(at -> at < end);
            put(
                    INSPECT,
                    new Clause.Inspect(
                            false,
                            Stream.concat(before, Stream.of(end))
                                    .map(this::amount)
                                    .toList(),
                            0));
        }
    }

    private void supplyLimits(Truncation inherited) {
        Method method = requireNonNull(draft.method());
        Requirement signed = parent.requirement();
        boolean closed = table().continuation() == null;
        boolean listed = draft.get(INSPECT) instanceof Clause.Inspect inspect && inspect.isList();
        if (method == Method.TABLE) {
            return;
        } else if (method == Method.FIXED_CALENDAR && (listed || own.containsKey(MAX_DURATION))) {
            limit(new Truncation.At(null, null, failureLimit()));
        } else if (method.hasFixedLimits()) {
            if (!draft.has(ClauseKind.PRODUCER_RISK) && closed) {
                limit(new Truncation.At(null, null, table().rows() - failures));
            }
        } else if (signed.scale().countsDuration()) {
            if (!listed) {
                put(MAX_DURATION, amount(table().lastAcceptAt() - tick));
            }
        } else if (listed) {
            return;
        } else if (!closed && method != Method.OPTIMAL) {
            limit(new Truncation.Never());
        } else if (closed
                && !signed.method().hasFixedLimits()
                && inherited instanceof Truncation.At at
                && at.exposure() != null) {
            limit(new Truncation.At(amount(table().lastAcceptAt() - tick).quantity(), null, null));
        } else {
            limit(new Truncation.At(null, new BigDecimal("1.2"), null));
        }
    }

    /** Where the plan's own clauses end the test, in ticks; null if they do not say. */
    private @Nullable Long ownLimit() {
        Scale scale = parent.requirement().scale();
        Quantity end = scale.countsDuration()
                ? draft.quantity(MAX_DURATION)
                : draft.limits() instanceof Truncation.At at ? at.exposure() : null;
        return end == null ? null : Long.valueOf(Math.max(1, ticks(end)));
    }

    /** With its units and its duration both set, a calendar test allows as many failures as the consumer risk that remains will bear. */
    private int failureLimit() {
        Requirement signed = parent.requirement();
        Clause.Inspect inspect =
                draft.get(INSPECT) instanceof Clause.Inspect stated ? stated : new Clause.Inspect(false, List.of(), 1);
        List<Long> points = inspect.points().stream()
                .map(point -> Math.max(1, ticks(point.quantity())))
                .sorted()
                .distinct()
                .toList();
        long end = inspect.isList() ? points.get(points.size() - 1) : requireNonNull(ownLimit());
        Schedule schedule = inspect.every()
                ? new Schedule.Every(points.get(0))
                : new Schedule.At(inspect.isList() ? points : List.of(end));
        UnitsSideBySide units = (UnitsSideBySide) signed.process();
        int most = (int) Math.min(
                DecisionTable.MAX_INSPECTED_ROWS, units.dependsOnFailures() ? units.running(failures) : Long.MAX_VALUE);
        FailureCounts counts = units.withUnits(units.running(failures))
                .after(signed.unacceptable().level(), schedule.spans(end), most);
        double risk = requireNonNull(draft.number(ClauseKind.CONSUMER_RISK)).doubleValue();
        int limit = 1;
        while (limit < most && new Hypothesis(0, risk).isKeptBy(counts.fewerThan(limit + 1))) {
            limit++;
        }
        return limit;
    }

    private long ticks(Quantity amount) {
        return Math.min(DecisionTable.MAX_TICKS, parent.requirement().scale().ticks(amount, RoundingMode.FLOOR));
    }

    private List<Inspection> stagesLeft() {
        return table().inspections().stream().filter(stage -> stage.at() > tick).toList();
    }

    private DecisionTable table() {
        return parent.failureTable();
    }

    private void limit(Truncation limits) {
        put(TRUNCATE, new Clause.Limit(limits, false));
    }

    /** Unless the plan has its own clause of that kind. A fault in it points at the {@code continue} clause. */
    private void put(ClauseKind kind, Clause.Content content) {
        if (!own.containsKey(kind)) {
            draft.clauses.put(kind, new Clause(kind, span(), span(), List.of(), content));
        }
    }

    private void drop(ClauseKind kind) {
        if (!own.containsKey(kind)) {
            draft.clauses.remove(kind);
        }
    }

    private Amount number(double value) {
        return new Amount(Decimals.shortest(value).stripTrailingZeros(), "", span());
    }

    private Amount amount(long ticks) {
        Quantity amount = parent.requirement().scale().quantity(ticks);
        return new Amount(amount.amount(), amount.unit().symbol(), span());
    }

    private Span span() {
        return draft.span(ClauseKind.CONTINUE);
    }
}
