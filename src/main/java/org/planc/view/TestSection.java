package org.planc.view;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Printable;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;

/** What a test report says of its log. */
final class TestSection {

    private final Dossier.TestRun test;
    private final Verdict verdict;
    private final Plan plan;
    private final Words words;

    TestSection(Dossier.TestRun test) {
        this.test = test;
        this.verdict = test.verdict();
        this.plan = verdict.plan();
        this.words = new Words(plan);
    }

    /** The plan's summary says what a pass shows, so it never stands without the verdict. */
    DomContent summary() {
        boolean provisional = test.log().isProvisional();
        String outcome = provisional
                ? "This verdict rests on an assumption about the log, and shows nothing until that is settled."
                : switch (verdict.decision()) {
                    case ACCEPT -> "This test has passed.";
                    case REJECT -> "This test has failed, so it has not shown what the plan asks.";
                    case CONTINUE -> "This test is not over, so it has not yet shown what the plan asks.";
                };
        return each(
                p(
                                strong("Verdict: " + verdict.decision().spelling()
                                        + (provisional ? " (provisional)." : ".")),
                                Html.prose(laterFailures()))
                        .withClass("summary"),
                Html.lines(assumptions(test.log())),
                p(Html.prose("The plan: " + PlanSummary.of(plan) + " "), strong(outcome))
                        .withClass("summary"));
    }

    private String laterFailures() {
        return VerdictSentences.laterFailures(verdict)
                .map(later -> " " + later + ".")
                .orElse("");
    }

    static List<DomContent> assumptions(LogFacts log) {
        return log.assumptions().stream()
                .map(each -> Html.notice(
                        "Provisional:",
                        Words.prose(Words.capital(each.about()) + ". The other reading gives "
                                + LogAccount.otherwise(each, true) + ".")))
                .toList();
    }

    DomContent verdict(boolean live) {
        String lead = switch (verdict.decision()) {
            case ACCEPT -> "Accept";
            case REJECT -> "Reject";
            case CONTINUE -> "Continue testing: there is no verdict yet";
        };
        List<DomContent> parts = new ArrayList<>();
        parts.add(p(
                        strong(lead + (test.log().isProvisional() ? " (provisional)" : "")),
                        Html.prose(" " + Words.capital(Words.grouped(verdict.reason())) + "." + laterFailures()))
                .withClass("verdict"));
        // On paper they stand above, with the summary.
        parts.addAll(live ? assumptions(test.log()) : List.of());
        test.warnings()
                .forEach(warning -> parts.add(Html.notice(
                        "Warning"
                                + (warning.span().line() > 1
                                        ? ", row " + warning.span().line() + " of the log:"
                                        : ":"),
                        prose(warning))));
        parts.add(Html.facts(facts()));
        if (verdict.decision() == Verdict.Decision.REJECT) {
            parts.add(
                    p(
                            "A rejection means that the product did not pass the agreed rule. It does not prove the product bad, and the figures above do not alter it."));
        }
        parts.addAll(RegionChart.of(plan, verdict, live));
        return Html.part("Verdict", Html.lines(parts));
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Failures", Long.toString(verdict.failures()));
        facts.put(
                Words.capital(words.axis),
                words.trials ? VerdictSentences.exact(verdict.exposure()) : VerdictSentences.reached(verdict));
        VerdictSentences.toAccept(verdict).ifPresent(more -> facts.put("Still needed to accept", Words.capital(more)));
        VerdictSentences.findings(verdict)
                .forEach((name, value) -> facts.put(Words.capital(name), Words.capital(value)));
        if (verdict.confidenceAbove() == null) {
            facts.put("Confidence bounds", "None until there is a verdict");
        }
        facts.replaceAll((name, fact) -> Words.grouped(fact));
        return facts;
    }

    DomContent record(@Nullable String version) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "Log",
                Printable.of(Objects.requireNonNullElse(test.logName(), "Standard input")) + ": "
                        + VerdictSentences.log(test.log()));
        facts.put("Its hash", test.logHash());
        VerdictSentences.decidedIn(verdict, test.log())
                .ifPresent(place -> facts.put("Decided in", Words.capital(place)));
        Map<String, String> account = new LinkedHashMap<>();
        for (LogAccount.Line line : LogAccount.of(test.log())) {
            account.merge(
                    line.isColumn() ? "Columns read" : Words.capital(line.subject()),
                    Words.prose(
                            (line.isColumn() ? line.subject() + ": " + line.text() : Words.capital(line.text())) + "."),
                    (first, next) -> first + " " + Words.capital(next));
        }
        account.forEach((subject, text) -> facts.put(subject, Words.capital(text)));
        if (version != null) {
            facts.put("Judged by", "planc " + version);
        }
        RecordTables tables = new RecordTables(test);
        return Html.part("The record", Html.facts(facts), tables.failures(), tables.units());
    }

    /** Advice that names an option, a command or a method is for the engineer at the keyboard, and not for the record. */
    private static String prose(Diagnostic warning) {
        return Words.prose(Words.capital(warning.message()) + "."
                + (warning.help().contains("`") ? "" : " " + Words.capital(warning.help()) + "."));
    }
}
