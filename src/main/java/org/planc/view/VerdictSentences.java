package org.planc.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;

/** Says in words what a log holds and what a plan makes of it, for the terminal and the report alike. */
public final class VerdictSentences {
    private VerdictSentences() {}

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
    private static String confidence(double level) {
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
        BigDecimal more = verdict.remainingToAccept();
        Verdict.Remaining each = verdict.remaining();
        if (more == null || verdict.plan().table().stops() == DecisionTable.Stops.AT_FAILURE) {
            return Optional.empty();
        }
        Unit unit = requirement.scale().unit();
        long spare = allowedMore(verdict);
        String failures = spare == 0 ? " with no failure" : " with at most " + Wording.count(spare, "more failure");
        String all = Decimals.plain(more.round(new MathContext(12, RoundingMode.CEILING))) + " " + unit.symbol();
        String pooled = all + " more" + PlanPhrases.axisTime(requirement);
        if (each == null) {
            return Optional.of((requirement.scale().power() == 1 ? pooled : "more running") + failures);
        }
        String running = each.units() == 1 ? "the unit" : "each of the " + each.units() + " units";
        boolean summed =
                requirement.lives().isExponential() && !requirement.scale().countsDuration() && each.units() > 1;
        return Optional.of("run " + running + " " + PlanSummary.toRun(requirement, each.each()) + " more"
                + PlanPhrases.clock(requirement, each.onTheClock()) + failures
                + (summed ? " (" + all + requirement.rig().clock(false) + " in all)" : "")
                + (each.finish() == null
                        ? ""
                        : "; the earliest finish is "
                                + each.finish().format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT))));
    }

    /** The inspection that accepts the failures so far may accept more, if none before it rejects them. */
    private static long allowedMore(Verdict verdict) {
        Scale scale = verdict.plan().requirement().scale();
        long most = Long.MAX_VALUE;
        for (Inspection inspection : verdict.plan().table().inspections()) {
            if (scale.amount(inspection.at()).compareTo(verdict.exposure()) <= 0) {
                continue;
            } else if (inspection.acceptUpTo() >= verdict.failures()) {
                return Math.max(0, Math.min(most, inspection.acceptUpTo()) - verdict.failures());
            }
            most = Math.min(most, inspection.rejectFrom() - 1L);
        }
        return 0;
    }

    /** The estimate, the bounds and the confidence of a verdict in the stated measure, under their names. */
    public static Map<String, String> findings(Verdict verdict) {
        Requirement requirement = verdict.plan().requirement();
        Measure measure = requirement.measure();
        DoubleFunction<String> told =
                level -> measure.describe(level, requirement.isPassFail() ? 5 : PlanPhrases.DIGITS)
                        + PlanPhrases.fieldTime(requirement);
        Map<String, String> facts = new LinkedHashMap<>();
        Interval bounds = verdict.stated().level();
        if (Double.isFinite(bounds.estimate()) && Double.isFinite(measure.value(bounds.estimate()))) {
            facts.put(measure.name(), told.apply(bounds.estimate()) + " (estimate)");
        }
        Double above = verdict.confidenceAbove();
        if (above != null) {
            boolean rises = measure.higherIsBetter() != requirement.isPassFail();
            String of = facts.isEmpty() && !measure.isPlain() ? measure.name() + ": " : "";
            DoubleFunction<String> bound = level -> Double.isFinite(level) && Double.isFinite(measure.value(level))
                    ? of + told.apply(level) + " (one-sided, "
                            + Decimals.percent(verdict.stated().confidence()) + " confidence)"
                    : "none";
            facts.put("lower bound", bound.apply(rises ? bounds.lower() : bounds.upper()));
            facts.put("upper bound", bound.apply(rises ? bounds.upper() : bounds.lower()));
            if (facts.containsKey(measure.name())
                    && (bounds.estimate() < bounds.lower() || bounds.estimate() > bounds.upper())) {
                facts.put("note", "the estimate lies outside the bounds. " + whyOutside(verdict));
            }
            facts.put(
                    "confidence",
                    confidence(above) + " that the " + measure.name() + " is "
                            + (measure.higherIsBetter() ? "above " : "below ") + told.apply(verdict.threshold()));
        }
        if (verdict.posteriorConfidence() != null) {
            facts.put(
                    "posterior confidence",
                    confidence(verdict.posteriorConfidence()) + " that the " + measure.name() + " is "
                            + (measure.higherIsBetter() ? "above " : "below ") + told.apply(verdict.threshold())
                            + ", if the prior is right");
        }
        return facts;
    }

    private static String whyOutside(Verdict verdict) {
        return verdict.stated().confidence() < 0.7
                ? "At so low a confidence, a one-sided bound lies near the estimate, and can pass it"
                : "It uses only the totals. The bounds rank a result first by when the test ended, so "
                        + (verdict.decision() == Verdict.Decision.REJECT
                                ? "failures past the reject number move them little"
                                : "they also allow for the verdicts that could have come sooner");
    }

    /** How far a test has come on its table's axis. */
    public static String reached(Verdict verdict) {
        Requirement requirement = verdict.plan().requirement();
        return (requirement.scale().power() == 1
                        ? exact(verdict.exposure())
                        : PlanPhrases.readable(requirement, verdict.exposure()))
                + " " + requirement.scale().unit().symbol() + PlanPhrases.axisTime(requirement);
    }

    /** Such as "31 failures came after the verdict", if any did. */
    public static Optional<String> laterFailures(Verdict verdict) {
        return Optional.of(verdict.laterFailures())
                .filter(count -> count > 0)
                .map(count -> Wording.count(count, "failure") + " came after the verdict");
    }
}
