package org.planc.format;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.model.result.Verdict;

/** Says in words what a plan is, for every form that people read. */
public final class Sentences {
    private static final int DIGITS = 6;

    private Sentences() {}

    /** {@code mean life 2000 h} or {@code fraction 0.3%}. */
    public static String level(Requirement requirement, double level) {
        return requirement.isPassFail()
                ? "fraction " + Decimals.percent(level, 9)
                : "mean life " + amount(requirement, level) + fieldTime(requirement);
    }

    /** The method, and for {@code optimal} the sense in which it is short, unless that is the usual one. */
    public static String method(Requirement requirement) {
        Objective objective = requirement.objective();
        if (requirement.catalogued() != null) {
            return requirement.method().spelling() + " " + requirement.catalogued();
        }
        if (objective instanceof Objective.At at) {
            return requirement.method().spelling() + " (at " + level(requirement, at.level()) + ")";
        }
        return requirement.method().spelling() + (objective instanceof Objective.WorstCase ? " (worst case)" : "");
    }

    /** {@code exponential}, or {@code weibull shape 1.5}. */
    public static String model(Requirement requirement) {
        return requirement.model().spelling()
                + (requirement.model() == FailureModel.WEIBULL
                        ? " shape " + Decimals.significant(requirement.lives().shape(), 12)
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

    /** The unit of exposure, which for Weibull lives is a power of the plan's. */
    public static String exposureUnit(Requirement requirement) {
        return requirement.scale().unit().symbolTo(requirement.lives().shape());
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

    /** When the test ends at the latest. */
    public static String limits(Plan plan) {
        DecisionTable table = plan.table();
        Scale scale = plan.requirement().scale();
        String exposure = (scale.countsDuration() ? "a duration of " : "")
                + scale.describe(table.lastAcceptAt())
                + rigTime(plan.requirement());
        if (table.continuation() != null) {
            return "none: the test is open-ended";
        }
        return switch (table.stops()) {
            case EARLY -> exposure + " or failure " + table.rows() + ", whichever comes first";
            case AT_LIMIT -> "runs to " + exposure + ", and then rejects if failure " + table.rows() + " has come";
            case AT_FAILURE -> "runs to failure " + table.rows() + ", and then rejects if it came by " + exposure;
        };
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
        facts.put("Limits", limits(plan));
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
        return requirement.countsTime()
                && (!requirement.units().equals(UnitsOnTest.ONE_REPLACED)
                        || requirement.rig().autoUnits()
                        || requirement.rig().duty() != 1
                        || !requirement.lives().isExponential());
    }

    /** A boundary without its unit, with as many decimals as a tick has. */
    public static String boundary(Scale scale, long ticks) {
        int decimals = Math.max(
                0,
                scale.amount(1)
                        .round(MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .scale());
        return Decimals.fixed(scale.amount(ticks), decimals);
    }

    public static String log(LogFacts log) {
        return Wording.count(log.rows(), "row") + " of " + log.kind().spelling()
                + (log.unit() == null || log.unit() == Unit.TRIAL
                        ? ""
                        : " in " + log.unit().symbol())
                + (log.lot() == null ? "" : " of lot " + Printable.of(log.lot()))
                + (log.irrelevant() == 0
                        ? ""
                        : "; " + Wording.count(log.irrelevant(), "failure") + " marked as not relevant, in row"
                                + (log.irrelevant() > 1 ? "s " : " ")
                                + log.irrelevantRows().stream()
                                        .map(Object::toString)
                                        .collect(Collectors.joining(", "))
                                + (log.irrelevant() > log.irrelevantRows().size() ? " and others" : ""));
    }

    /** An exposure from a log. */
    public static String exact(BigDecimal value) {
        return Decimals.plain(value.round(new MathContext(12)));
    }

    /** A confidence that was worked out. No test makes it certain, so rounding does not. */
    public static String confidence(double level) {
        return level >= 0.99995
                ? "over 99.99%"
                : level < 0.00005 ? "under 0.01%" : Decimals.fixed(Decimals.shortest(100 * level), 2) + "%";
    }

    /** Where in its log a verdict fell. The rows of lives, meters and groups run side by side, so there no one row has it. */
    public static Optional<String> decidedIn(Verdict verdict, LogFacts log) {
        return Optional.ofNullable(log.kind().isChronological() ? verdict.row() : null)
                .map(row -> "row " + row + "; " + Wording.count(verdict.rowsLeftOut(), "later row") + " left out");
    }

    /** What would bring acceptance. A test that waits for its last failure says that in its reason. */
    public static Optional<String> toAccept(Verdict verdict) {
        Requirement requirement = verdict.plan().requirement();
        return Optional.ofNullable(
                        verdict.plan().table().stops() == DecisionTable.Stops.AT_FAILURE
                                ? null
                                : verdict.remainingToAccept())
                .map(more -> exact(more) + " " + requirement.scale().symbol() + rigTime(requirement)
                        + " more with no failure");
    }
}
