package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Optimality;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lot;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/** Says in words what a plan is, for every form that people read. */
public final class PlanPhrases {
    static final int DIGITS = 6;

    private PlanPhrases() {}

    /** {@code mean life 2000 h}, {@code fraction 0.3%} or {@code reliability 95% at 1000 h}. */
    public static String level(Requirement requirement, double level) {
        Measure measure = requirement.measure();
        String value = measure.describe(level, requirement.isPassFail() ? 9 : DIGITS);
        return (measure.kind() == Measure.Kind.RELIABILITY_AT_AN_AGE
                        ? "reliability " + value + " at " + measure.words()
                        : measure.name() + " " + value)
                + fieldTime(requirement);
    }

    /** A heading for figures in the stated measure. */
    public static String levelHeading(Requirement requirement) {
        Measure measure = requirement.measure();
        return measure.name()
                + (measure.isShare() ? fieldTime(requirement) : " (" + measure.symbol() + fieldTime(requirement) + ")");
    }

    /** A figure under that heading. */
    public static String levelCell(Requirement requirement, double level) {
        Measure measure = requirement.measure();
        return measure.isShare()
                ? measure.describe(level, requirement.isPassFail() ? 7 : DIGITS)
                : measure.number(level, DIGITS);
    }

    /** The method, and for {@code optimal} the sense in which it is short, unless that is the usual one. */
    public static String method(Requirement requirement) {
        Objective objective = requirement.objective();
        if (requirement.catalogued() != null) {
            return requirement.method().spelling() + " " + requirement.catalogued();
        }
        String sense = objective instanceof Objective.At at
                ? " (at " + level(requirement, at.level()) + ")"
                : objective instanceof Objective.WorstCase
                        ? " (worst case)"
                        : objective instanceof Objective.OverPrior ? " (over prior)" : "";
        return requirement.method().spelling() + sense + (requirement.isInspected() ? " with inspections" : "");
    }

    /** {@code exponential}, or {@code weibull shape 1.5}. */
    public static String model(Requirement requirement) {
        return requirement.model().spelling()
                + (requirement.model() == FailureModel.WEIBULL
                        ? " shape " + Decimals.significant(requirement.lives().shape(), 12)
                        : requirement.lives().isLognormal()
                                ? " sigma "
                                        + Decimals.significant(
                                                requirement.lives().sigma(), 12)
                                : "");
    }

    /** What follows a level, where the rig's time and the field's differ. */
    public static String fieldTime(Requirement requirement) {
        return requirement.lives().acceleration() == 1 ? "" : " in field time";
    }

    /** What follows an exposure or a duration, where they differ. */
    public static String rigTime(Requirement requirement) {
        return requirement.lives().acceleration() == 1 ? "" : " in rig time";
    }

    /** The same for a duration or for a running time, which also differ under a duty cycle. */
    public static String clock(Requirement requirement, boolean onTheClock) {
        String clock = requirement.rig().clock(onTheClock);
        return clock.isEmpty()
                ? rigTime(requirement)
                : clock + (onTheClock || rigTime(requirement).isEmpty() ? "" : " on the rig");
    }

    /** The same for a point on the table's axis. */
    public static String axisTime(Requirement requirement) {
        return clock(requirement, requirement.scale().countsDuration());
    }

    /** {@code field hours per test hour}, or {@code field cycles per test cycle}. */
    public static String accelerationUnit(Requirement requirement) {
        String plural = requirement.countsTime() || requirement.isPassFail()
                ? "hours"
                : requirement.scale().unit().symbol();
        return "field " + plural + " per test " + plural.replaceFirst("s$", "");
    }

    /** What people read in place of an exposure. */
    public static String exposureName(Requirement requirement) {
        return requirement.isPassFail()
                ? "trials"
                : requirement.lives().isExponential() ? "exposure" : "equivalent age";
    }

    /** An exposure as people read it, in the plan's unit. */
    public static double readable(Requirement requirement, double exposure) {
        return requirement.lives().isExponential() ? exposure : requirement.equivalentAge(exposure);
    }

    /** The same for an exact one, such as a limit. */
    public static String readable(Requirement requirement, BigDecimal exposure) {
        return requirement.lives().isExponential()
                ? Decimals.plain(exposure)
                : Decimals.significant(requirement.equivalentAge(exposure.doubleValue()), DIGITS);
    }

    /** What an equivalent age is, for a plan that has them. */
    public static String equivalentAge(Requirement requirement) {
        return "the age at which "
                + (requirement.units().count() == 1
                        ? "one unit"
                        : "all " + requirement.units().count() + " units")
                + ", with no failure, would have had as much wear as the test has had";
    }

    /** What the table's boundaries are read as: the same, or a duration. */
    public static String axisName(Requirement requirement) {
        return requirement.scale().countsDuration() ? "duration" : exposureName(requirement);
    }

    /** A point on the table's axis as people read it. */
    public static double onAxis(Requirement requirement, double amount) {
        return requirement.scale().power() == 1 ? amount : requirement.equivalentAge(amount);
    }

    /** A boundary as people read it. */
    public static String boundary(Requirement requirement, long ticks) {
        Scale scale = requirement.scale();
        return scale.power() == 1 ? boundary(scale, ticks) : readable(requirement, scale.amount(ticks));
    }

    public static String amount(Requirement requirement, double amount) {
        return requirement.scale().unit().describe(Decimals.significant(amount, DIGITS));
    }

    /** {@code 12.79% (declared 10%)}, with as many more digits as it takes to show an excess. */
    public static String risk(double trueRisk, Hypothesis hypothesis) {
        Double declared = hypothesis.risk();
        return hypothesis.describe(trueRisk, 4)
                + (declared == null ? "" : " (declared " + Decimals.percent(declared) + ")");
    }

    /** The gap is rounded up, so that the words stay true. */
    public static String optimality(Optimality optimality) {
        if (optimality.lowerBound() == null) {
            return "the best found, with no proof that none is shorter";
        }
        double percent = 100 * optimality.gap();
        if (percent <= 0) {
            return "the shortest possible";
        }
        return "within "
                + Decimals.plain(Decimals.shortest(percent).setScale(percent < 1 ? 2 : 1, RoundingMode.CEILING))
                + "% of the shortest possible";
    }

    /** When the test ends at the latest. */
    public static String limits(Plan plan) {
        return limits(plan, plan.requirement().describe(plan.table().lastAcceptAt()));
    }

    private static String limits(Plan plan, String amount) {
        DecisionTable table = plan.table();
        String exposure = (plan.requirement().scale().countsDuration() ? "a duration of " : "")
                + amount
                + axisTime(plan.requirement());
        if (table.continuation() != null) {
            return "none: the test is open-ended";
        }
        return switch (table.stops()) {
            case EARLY -> exposure + " or failure " + table.rows() + ", whichever comes first";
            case AT_LIMIT -> "runs to " + exposure + ", and then rejects if failure " + table.rows() + " has come";
            case AT_INSPECTION ->
                Wording.count(table.inspections().size(), "inspection") + " at most, the last "
                        + (plan.requirement().isPassFail() ? "after " : "at ") + exposure;
            case AT_FAILURE -> "runs to failure " + table.rows() + ", and then rejects if it came by " + exposure;
        };
    }

    /** Such as {@code at 168, 500 and 1000 h}, or {@code every 20 trials up to 200 trials}. */
    public static String schedule(Plan plan) {
        Scale scale = plan.requirement().scale();
        List<Long> points =
                plan.table().inspections().stream().map(Inspection::at).toList();
        int last = points.size() - 1;
        String end = scale.describe(points.get(last));
        if (last > 2
                && IntStream.range(0, last).allMatch(i -> points.get(i) == (i + 1) * points.get(0))
                && points.get(last) <= (last + 1) * points.get(0)) {
            return "every " + scale.describe(points.get(0)) + " up to " + end;
        }
        return (plan.requirement().isPassFail() ? "after " : "at ")
                + points.stream()
                        .limit(last)
                        .map(point -> Decimals.plain(scale.amount(point)))
                        .collect(Collectors.joining(", "))
                + (last > 0 ? " and " : "")
                + end;
    }

    /** The inspections as a standard prints them, under their headings, with a mark for a verdict that a row cannot give. */
    public static List<List<String>> inspections(Plan plan, String none) {
        Requirement requirement = plan.requirement();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "inspection",
                requirement.isPassFail()
                        ? "after trials"
                        : "at (" + requirement.scale().unit().symbol() + axisTime(requirement) + ")",
                "accept up to",
                "reject from"));
        for (Inspection stage : plan.table().inspections()) {
            rows.add(List.of(
                    Integer.toString(rows.size()),
                    Decimals.plain(requirement.scale().amount(stage.at())),
                    Objects.toString(stage.acceptNumber(), none),
                    Objects.toString(stage.rejectNumber(), none)));
        }
        return rows;
    }

    /**
     * The first rows of a table as failures, reject by and accept at, and then the failure that ends the test. A test that waits
     * for that failure accepts in no other row.
     */
    public static List<List<String>> rows(DecisionTable table, int count, LongFunction<String> figure, String none) {
        boolean waits = table.stops() == DecisionTable.Stops.AT_FAILURE;
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            rows.add(List.of(
                    Integer.toString(k),
                    table.rejectBy(k) == DecisionTable.NONE ? none : figure.apply(table.rejectBy(k)),
                    waits ? none : figure.apply(table.acceptAt(k))));
        }
        String limit = figure.apply(table.lastAcceptAt());
        if (table.continuation() == null) {
            rows.add(
                    switch (table.stops()) {
                        case EARLY, AT_INSPECTION -> List.of(Integer.toString(table.rows()), "always", none);
                        case AT_LIMIT -> List.of(table.rows() + " or more", "at " + limit, none);
                        case AT_FAILURE -> List.of(Integer.toString(table.rows()), limit, "if later");
                    });
        }
        return rows;
    }

    /** The size of a lot, and what the levels come to in it. */
    public static String lot(Requirement requirement) {
        String size = requirement.sampling().lotSize() + " items";
        if (!(requirement.process() instanceof Lot lot)) {
            return size + "; the levels are those of the process that makes the lots";
        }
        return size + ", of which "
                + (requirement.acceptable() == null
                        ? ""
                        : "up to " + lot.defectives(lot.acceptable()) + " may be defective in an acceptable lot, and ")
                + lot.defectives(lot.unacceptable()) + " or more are"
                + (requirement.acceptable() == null ? " defective" : "") + " in an unacceptable one";
    }

    /** The limit is rounded up, so that it stays one. */
    public static String aoql(Plan.Aoql limit) {
        return limit.quality() == 0
                ? "0%, since no defective is shipped"
                : Decimals.plain(Decimals.rounded(100 * limit.quality(), 12)
                                .round(new MathContext(4, RoundingMode.CEILING)))
                        + "%, at an incoming fraction of " + Decimals.percent(limit.level(), 3);
    }

    /** The main facts of a plan under their headings, for the comment that opens its code. */
    public static Map<String, String> summary(Plan plan) {
        Requirement requirement = plan.requirement();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Method", method(requirement));
        Hypothesis good = requirement.acceptable();
        if (good != null) {
            facts.put(
                    "Acceptable",
                    level(requirement, good.level()) + ", true producer risk "
                            + risk(requireNonNull(plan.producerRisk()), good));
        }
        Hypothesis bad = requirement.unacceptable();
        facts.put(
                "Unacceptable",
                level(requirement, bad.level()) + ", true consumer risk " + risk(plan.consumerRisk(), bad));
        // A rig counts the sums themselves.
        facts.put(
                "Limits", limits(plan, requirement.scale().describe(plan.table().lastAcceptAt())));
        if (requirement.isInspected()) {
            facts.put("Inspections", schedule(plan) + requirement.axisClock());
        }
        facts.put("Units", requirement.units().toString());
        return facts;
    }

    /** A duration or a cost, marked if it was simulated. */
    public static String figure(@Nullable Double value, OcPoint.Running running) {
        return value == null ? "-" : (running.durationError() > 0 ? "~" : "") + figure(value);
    }

    public static String figure(double value) {
        if (!Double.isFinite(value)) {
            return "endless";
        }
        return value >= 100 && value < 1e15
                ? Decimals.fixed(Decimals.shortest(value), 1)
                : Decimals.significant(value, 4);
    }

    /** Whether a duration is more than another name for the exposure. */
    public static boolean isOnTheClock(Requirement requirement) {
        return requirement.hasDuration()
                && (!requirement.units().equals(UnitsOnTest.ONE_REPLACED)
                        || requirement.isInspected()
                        || requirement.rig().autoUnits()
                        || requirement.rig().duty() != 1
                        || !requirement.lives().isExponential());
    }

    /** A boundary as the table counts it, without its unit, and with as many decimals as a tick has. */
    public static String boundary(Scale scale, long ticks) {
        int decimals = Math.max(
                0,
                scale.amount(1)
                        .round(MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .scale());
        return Decimals.fixed(scale.amount(ticks), decimals);
    }
}
