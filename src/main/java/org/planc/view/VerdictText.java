package org.planc.view;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Assumption;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Estimate;
import org.planc.model.result.Fit;
import org.planc.model.result.Question;
import org.planc.model.result.Verdict;

/** What {@code evaluate} and {@code estimate} print. */
public final class VerdictText {
    private VerdictText() {}

    public static String of(Verdict verdict, LogFacts log) {
        Plan plan = verdict.plan();
        Requirement requirement = plan.requirement();
        Columns facts = new Columns("<<").row("why", verdict.reason());
        facts.row("log", VerdictSentences.log(log));
        VerdictSentences.decidedIn(verdict, log).ifPresent(place -> facts.row("decided in", place));
        facts.row("failures", Long.toString(verdict.failures()))
                .row(
                        requirement.isPassFail() ? "exposure" : PlanPhrases.axisName(requirement),
                        VerdictSentences.reached(verdict));
        VerdictSentences.toAccept(verdict).ifPresent(more -> facts.row("to accept", more));
        VerdictSentences.findings(verdict).forEach((name, value) -> facts.row(name, value));
        PriorKnowledge.trueRisks(plan).forEach((name, value) -> facts.row(name, value));
        StringBuilder out = new StringBuilder(
                plan.label().name() + ": " + verdict.decision().spelling()
                        + aside(
                                LogAccount.provisional(log),
                                VerdictSentences.laterFailures(verdict).orElse("")) + "\n");
        facts.row("fingerprint", plan.fingerprint()).appendTo(out);
        account(log, out);
        return out.toString();
    }

    /** By the names of the lots, of which there is at least one. */
    public static String ofEach(Map<String, Verdict> lots, LogFacts log) {
        Verdict any = lots.values().iterator().next();
        Requirement requirement = any.plan().requirement();
        Measure measure = requirement.measure();
        String confidence = Decimals.percent(any.stated().confidence());
        Columns rows = new Columns("<<")
                .row(
                        "lot",
                        "verdict",
                        "failures",
                        PlanPhrases.axisName(requirement),
                        measure.name() + (measure.higherIsBetter() ? " at least" : " at most") + " (" + confidence
                                + " confidence)");
        lots.forEach((lot, verdict) -> {
            double worst = requirement.isPassFail()
                    ? verdict.stated().level().upper()
                    : verdict.stated().level().lower();
            rows.row(
                    Printable.of(lot),
                    verdict.decision().spelling(),
                    verdict.failures()
                            + (verdict.laterFailures() == 0 ? "" : " (and " + verdict.laterFailures() + " later)"),
                    requirement.isPassFail()
                            ? VerdictSentences.exact(verdict.exposure())
                            : VerdictSentences.reached(verdict),
                    Double.isFinite(worst) && Double.isFinite(measure.value(worst))
                            ? measure.describe(worst, 4) + PlanPhrases.fieldTime(requirement)
                            : "-");
        });
        StringBuilder out = new StringBuilder(any.plan().label().name() + ": " + Wording.count(lots.size(), "lot"));
        for (Verdict.Decision decision :
                List.of(Verdict.Decision.ACCEPT, Verdict.Decision.REJECT, Verdict.Decision.CONTINUE)) {
            long count = lots.values().stream()
                    .filter(verdict -> verdict.decision() == decision)
                    .count();
            out.append(count == 0 ? "" : ", " + count + " to " + decision.spelling());
        }
        rows.appendTo(out.append(aside(LogAccount.provisional(log))).append("\n\n"));
        Columns facts = new Columns("<<").row("log", VerdictSentences.log(log));
        lots.forEach((lot, verdict) -> VerdictSentences.decidedIn(verdict, log)
                .filter(place -> verdict.rowsLeftOut() > 0)
                .ifPresent(place -> facts.row("lot " + Printable.of(lot), "decided in " + place)));
        facts.row("fingerprint", any.plan().fingerprint()).appendTo(out.append('\n'));
        account(log, out);
        return out.toString();
    }

    public static String of(Estimate estimate, @Nullable LogFacts log) {
        Question question = estimate.question();
        String unit = estimate.unit() == null ? "" : " " + estimate.unit().symbol();
        Lives lives = question.lives();
        DoubleFunction<String> wear =
                exposure -> "as much wear as one unit has at " + amount(lives.age(exposure), unit);
        StringBuilder out = new StringBuilder(Wording.count(estimate.failures(), "failure") + " in "
                + (estimate.trials() || lives.isExponential()
                        ? VerdictSentences.exact(estimate.exposure()) + (estimate.trials() ? " trials" : unit)
                        : wear.apply(estimate.exposure().doubleValue()))
                + ", stopped "
                + (estimate.stoppedAtFailure() ? "at a failure" : "on time")
                + (log == null ? "" : aside(VerdictSentences.log(log), LogAccount.provisional(log))) + "\n\n");
        Columns rows = new Columns("<").row("", "estimate", "lower bound", "upper bound");
        row(rows, "fraction that fail", estimate.fraction(), value -> Decimals.percent(value, 5));
        row(rows, "mean life", estimate.meanLife(), value -> amount(value, unit));
        row(
                rows,
                "failure rate",
                estimate.failureRate(),
                value -> Decimals.significant(value, 5) + unit.replace(" ", " /"));
        row(rows, "failure rate in FIT", estimate.fit(), value -> Decimals.significant(value, 5));
        if (question.survival() != null) {
            row(
                    rows,
                    "life that " + Decimals.percent(question.survival()) + " survive",
                    estimate.survivalLife(),
                    value -> amount(value, unit));
        }
        if (question.mission() != null) {
            row(
                    rows,
                    "reliability over " + amount(question.mission().in(estimate.unit()), unit),
                    estimate.missionReliability(),
                    value -> Decimals.percent(value, 6));
        }
        rows.appendTo(out);
        String confidence = Decimals.percent(question.confidence());
        out.append(
                question.twoSided()
                        ? "\n  The bounds are two-sided: together they have " + confidence + " confidence.\n"
                        : "\n  The bounds are one-sided: each alone has " + confidence + " confidence.\n");
        if (lives.acceleration() != 1) {
            out.append("  Lives and rates are in field time, at an acceleration of ")
                    .append(Decimals.significant(lives.acceleration(), 12))
                    .append(".\n");
        }
        if (estimate.exposureNeeded() != null) {
            out.append("  Showing that share as the mission's reliability, with these failures, takes ")
                    .append(
                            lives.isExponential()
                                    ? "an exposure of " + amount(estimate.exposureNeeded(), unit)
                                    : wear.apply(estimate.exposureNeeded()))
                    .append(".\n");
        }
        if (log != null) {
            account(log, out);
        }
        return out.toString();
    }

    public static String of(Fit fit, LogFacts log) {
        StringBuilder out = new StringBuilder(
                FitSentences.heading(fit) + aside(VerdictSentences.log(log), LogAccount.provisional(log)) + "\n\n");
        Columns rows = new Columns("<");
        FitSentences.table(fit).forEach(rows::row);
        rows.appendTo(out);
        out.append('\n');
        FitSentences.remarks(fit)
                .forEach(remark -> out.append("  ").append(remark).append('\n'));
        account(log, out);
        return out.toString();
    }

    /** In brackets after a result, unless they are all empty. */
    private static String aside(String... remarks) {
        String text = Stream.of(remarks).filter(remark -> !remark.isEmpty()).collect(Collectors.joining("; "));
        return text.isEmpty() ? "" : " (" + Printable.of(text) + ")";
    }

    private static void account(LogFacts log, StringBuilder out) {
        if (log.isProvisional()) {
            Columns doubts = new Columns("<<");
            for (Assumption each : log.assumptions()) {
                doubts.row(
                                "assumed",
                                Printable.of(each.about() + "; " + each.same().typed() + " confirms that"))
                        .row(
                                "otherwise",
                                Printable.of(LogAccount.otherwise(each, true) + "; "
                                        + each.other().typed() + " reads it so"));
            }
            doubts.appendTo(out.append("\nWhy the result is provisional\n"));
        }
        Columns lines = new Columns("<<");
        LogAccount.of(log).forEach(line -> lines.row(line.subject(), Printable.of(line.text())));
        lines.appendTo(out.append("\nHow the log was read\n"));
    }

    private static void row(Columns rows, String name, @Nullable Interval interval, DoubleFunction<String> format) {
        if (interval != null) {
            DoubleFunction<String> cell = value -> Double.isFinite(value) ? format.apply(value) : "none";
            rows.row(name, cell.apply(interval.estimate()), cell.apply(interval.lower()), cell.apply(interval.upper()));
        }
    }

    private static String amount(double value, String unit) {
        return Decimals.significant(value, 6) + unit;
    }
}
