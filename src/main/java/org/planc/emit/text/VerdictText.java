package org.planc.emit.text;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.format.LogAccount;
import org.planc.format.Sentences;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Estimate;
import org.planc.model.result.Question;
import org.planc.model.result.Verdict;

/** What {@code evaluate} and {@code estimate} print. */
public final class VerdictText {
    private VerdictText() {}

    public static String of(Verdict verdict, LogFacts log) {
        Plan plan = verdict.plan();
        Requirement requirement = plan.requirement();
        boolean trials = requirement.isPassFail();
        String unit = " " + requirement.scale().unit().symbol();
        DoubleFunction<String> level =
                value -> trials ? Decimals.percent(value, 5) : amount(value, unit) + Sentences.fieldTime(requirement);
        String counted = " " + requirement.scale().symbol() + Sentences.rigTime(requirement);
        Columns facts = new Columns("<<").row("why", verdict.reason());
        facts.row("log", Sentences.log(log));
        Sentences.decidedIn(verdict, log).ifPresent(place -> facts.row("decided in", place));
        facts.row("failures", Long.toString(verdict.failures()))
                .row(requirement.scale().axis(), Sentences.exact(verdict.exposure()) + counted);
        Sentences.toAccept(verdict).ifPresent(more -> facts.row("to accept", more));
        Interval bounds = verdict.level();
        if (Double.isFinite(bounds.estimate())) {
            facts.row(trials ? "fraction" : "mean life", level.apply(bounds.estimate()) + " (estimate)");
        }
        if (verdict.confidenceAbove() != null) {
            String confidence = " (one-sided, " + Decimals.percent(verdict.confidence()) + " confidence)";
            facts.row("lower bound", level.apply(bounds.lower()) + confidence);
            facts.row(
                    "upper bound", Double.isFinite(bounds.upper()) ? level.apply(bounds.upper()) + confidence : "none");
            facts.row(
                    "confidence",
                    Sentences.confidence(verdict.confidenceAbove()) + " that the "
                            + (trials ? "fraction is below " : "mean life is above ")
                            + level.apply(verdict.threshold()));
        }
        Hypothesis good = requirement.acceptable();
        if (good != null) {
            facts.row("true producer risk", Sentences.risk(requireNonNull(plan.producerRisk()), good));
        }
        facts.row("true consumer risk", Sentences.risk(plan.consumerRisk(), requirement.unacceptable()));
        StringBuilder out = new StringBuilder(
                plan.label().name() + ": " + verdict.decision().spelling() + "\n");
        facts.row("fingerprint", plan.fingerprint()).appendTo(out);
        account(log, out);
        return out.toString();
    }

    public static String of(Estimate estimate, @Nullable LogFacts log) {
        Question question = estimate.question();
        String unit = estimate.unit() == null ? "" : " " + estimate.unit().symbol();
        String pooled = estimate.unit() == null
                ? ""
                : " " + estimate.unit().symbolTo(question.lives().shape());
        StringBuilder out = new StringBuilder(
                Wording.count(estimate.failures(), "failure") + " in " + Sentences.exact(estimate.exposure())
                        + (estimate.trials() ? " trials" : pooled) + ", stopped "
                        + (estimate.stoppedAtFailure() ? "at a failure" : "on time")
                        + (log == null ? "" : " (" + Sentences.log(log) + ")") + "\n\n");
        Columns rows = new Columns("<").row("", "estimate", "lower bound", "upper bound");
        row(rows, "fraction that fail", estimate.fraction(), value -> Decimals.percent(value, 5));
        row(rows, "mean life", estimate.meanLife(), value -> amount(value, unit));
        row(
                rows,
                "failure rate",
                estimate.failureRate(),
                value -> Decimals.significant(value, 5) + unit.replace(" ", " /"));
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
        if (estimate.exposureNeeded() != null) {
            out.append("  Showing that share as the mission's reliability, with these failures, takes an exposure of ")
                    .append(amount(estimate.exposureNeeded(), pooled))
                    .append(".\n");
        }
        if (log != null) {
            account(log, out);
        }
        return out.toString();
    }

    private static void account(LogFacts log, StringBuilder out) {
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
