package org.planc.view;

import static org.planc.diagnostic.Wording.capital;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;
import static org.planc.document.Table.DASH;
import static org.planc.view.Formats.groupMillions;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.document.Block;
import org.planc.document.Block.Paragraph;
import org.planc.document.Block.Role;
import org.planc.document.Document;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.document.Text;
import org.planc.model.log.LogFacts;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.requirement.Measure;
import org.planc.model.result.Verdict;
import org.planc.model.result.Verdict.Decision;

/** What a plan makes of a log. */
public final class VerdictView {
    private final Verdict verdict;
    private final ExperimentView words;
    private final Measure measure;

    private VerdictView(Verdict verdict) {
        this.verdict = verdict;
        this.words = ExperimentView.of(verdict.plan().requirement());
        this.measure = words.measure;
    }

    /** What {@code evaluate} prints. */
    public static Document terminal(Verdict verdict, LogFacts log) {
        Plan plan = verdict.plan();
        Facts facts = new Facts()
                .add("why", verdict.reason())
                .add("log", LogView.contents(log))
                .add("decided in", decidedIn(verdict, log))
                .addAll(new VerdictView(verdict).findings())
                .addAll(StatusView.facts(verdict, log))
                .addAll(AmendmentView.facts(plan))
                .addAll(Risk.facts(plan))
                .add("fingerprint", plan.fingerprint());
        String heading = plan.label().name() + ": " + verdict.decision().spelling()
                + LogView.aside(
                        StatusView.certainty(verdict),
                        LogView.provisional(log),
                        laterFailures(verdict),
                        DeviationView.count(verdict));
        return Document.of(section(heading, facts), DeviationView.terminal(verdict), LogView.sections(log));
    }

    /** The same for each lot of a log, by name. There is at least one. */
    public static Document terminal(Map<String, Verdict> lots, LogFacts log) {
        Verdict any = lots.values().iterator().next();
        ExperimentView words = ExperimentView.of(any.plan().requirement());
        String bound = words.measure.name() + (words.measure.higherIsBetter() ? " at least (" : " at most (")
                + Decimals.percent(any.stated().confidence()) + " confidence)";
        Block table = Table.of(List.copyOf(lots.entrySet()))
                .words("lot", Map.Entry::getKey)
                .words("verdict", lot -> lot.getValue().decision().spelling())
                .figures("failures", lot -> failures(lot.getValue()))
                .figures(words.experiment.axisName(), lot -> new VerdictView(lot.getValue()).reached())
                .figures(bound, lot -> new VerdictView(lot.getValue()).worstBound());
        List<Decision> decisions = lots.values().stream().map(Verdict::decision).toList();
        StringBuilder heading = new StringBuilder(any.plan().label().name() + ": " + count(lots.size(), "lot"));
        for (Decision decision : List.of(Decision.ACCEPT, Decision.REJECT, Decision.CONTINUE)) {
            int count = Collections.frequency(decisions, decision);
            heading.append(count == 0 ? "" : ", " + count + " to " + decision.spelling());
        }
        Facts facts = new Facts().add("log", LogView.contents(log));
        lots.forEach((lot, verdict) -> {
            String place = decidedIn(verdict, log);
            facts.add("lot " + lot, place == null || verdict.rowsLeftOut() == 0 ? null : "decided in " + place);
            facts.add(
                    "lot " + lot,
                    verdict.asRun() == null ? null : DeviationView.count(verdict) + "; judge it alone to see them");
        });
        facts.add("fingerprint", any.plan().fingerprint());
        return Document.of(
                section(heading + LogView.aside(LogView.provisional(log)), table, facts), LogView.sections(log));
    }

    public static Document panel(Dossier.TestRun test) {
        return Document.of(sections(test, LogView.notices(test.log()), null));
    }

    /** The opening of a report. The plan's summary says what a pass shows, so it never stands without the verdict. */
    static Block summary(Dossier.TestRun test) {
        Verdict verdict = test.verdict();
        boolean provisional = test.log().isProvisional();
        String outcome = switch (verdict.decision()) {
            case ACCEPT ->
                verdict.asRun() == null
                        ? "This test has passed."
                        : "This test has passed, if the parties accept its deviations.";
            case REJECT -> "This test has failed, so it has not shown what the plan asks.";
            case CONTINUE -> "This test is not over, so it has not yet shown what the plan asks.";
        };
        if (provisional) {
            outcome = "This verdict rests on an assumption about the log, and shows nothing until that is settled.";
        }
        Text lead = Text.strong("Verdict: " + verdict.decision().spelling() + (provisional ? " (provisional)." : "."));
        Text plan = Text.of("The plan: " + PlanSummary.of(verdict.plan()) + " ");
        return Block.all(
                new Paragraph(Role.SUMMARY, lead.then(remarks(verdict))),
                LogView.notices(test.log()),
                new Paragraph(Role.SUMMARY, plan.then(Text.strong(outcome))));
    }

    /** The verdict with these notices, and the record of the test, which names the version of planc if one is given. */
    static Block sections(Dossier.TestRun test, Block notices, @Nullable String version) {
        Verdict verdict = test.verdict();
        String lead = verdict.decision() == Decision.CONTINUE
                ? "Continue testing: there is no verdict yet"
                : capital(verdict.decision().spelling());
        Text text = Text.strong(lead + (test.log().isProvisional() ? " (provisional)" : ""))
                .then(sentence(StatusView.certainty(verdict))
                        + sentence(groupMillions(verdict.reason()))
                        + sentence(laterFailures(verdict)));
        Facts facts = new Facts();
        for (Facts.Fact fact : new VerdictView(verdict)
                .findings()
                .addAll(StatusView.facts(verdict, test.log()))
                .facts()) {
            facts.add(fact.name(), groupMillions(fact.value().plain()));
        }
        facts.add(
                "confidence bounds",
                verdict.status() != null
                        ? verdict.plan().parent() == null ? "none until there is a verdict" : "none after an amendment"
                        : null);
        String rejection =
                "A rejection means that the product did not pass the agreed rule. It does not prove the product bad, and the figures above do not alter it.";
        Block section = section(
                "Verdict",
                new Paragraph(Role.VERDICT, text),
                notices,
                Block.each(test.warnings(), VerdictView::warning),
                facts,
                verdict.decision() == Decision.REJECT ? paragraph(rejection) : Block.NOTHING,
                Block.all(RuleView.of(verdict.plan()).charts(verdict)));
        return Block.all(section, DeviationView.page(verdict), new RecordView(test).section(version));
    }

    private static String remarks(Verdict verdict) {
        String deviations = verdict.asRun() == null ? "" : "the test has had " + DeviationView.count(verdict);
        return sentence(StatusView.certainty(verdict)) + sentence(laterFailures(verdict)) + sentence(deviations);
    }

    private static String sentence(String words) {
        return words.isEmpty() ? "" : " " + capital(words) + ".";
    }

    /** Advice that names an option, a command or a method is for the engineer at the keyboard, and not for the record. */
    private static Block warning(Diagnostic warning) {
        int row = warning.span().line();
        String advice = warning.help().contains("`") ? "" : sentence(warning.help());
        return Block.notice(
                "Warning" + (row > 1 ? ", row " + row + " of the log:" : ":"),
                Text.message(capital(warning.message()) + "." + advice));
    }

    /** Where in its log a verdict fell. The rows of lives, meters and groups run side by side, so there no one row has it. */
    static @Nullable String decidedIn(Verdict verdict, LogFacts log) {
        return verdict.row() == null || !log.kind().isChronological()
                ? null
                : "row " + verdict.row() + "; " + count(verdict.rowsLeftOut(), "later row") + " left out";
    }

    private static String laterFailures(Verdict verdict) {
        long later = verdict.laterFailures();
        return later == 0 ? "" : count(later, "failure") + " came after the verdict";
    }

    private static String failures(Verdict verdict) {
        long later = verdict.laterFailures();
        return verdict.failures() + (later == 0 ? "" : " (and " + later + " later)");
    }

    /** How far the test has come on its table's axis. */
    private String reached() {
        String amount = words.onAxis(verdict.exposure(), Formats::exact);
        return words.unit.isEmpty() ? amount : amount + " " + words.symbol + words.axisTime();
    }

    private boolean exists(double level) {
        return Double.isFinite(level) && Double.isFinite(measure.value(level));
    }

    private String worstBound() {
        Interval bounds = verdict.stated().level();
        double worst = words.experiment.higherLevelIsBetter() ? bounds.lower() : bounds.upper();
        return exists(worst) ? measure.describe(worst, 4) + words.fieldTime : DASH;
    }

    private String level(double level) {
        return measure.describe(level, words.digits.estimated()) + words.fieldTime;
    }

    /** The totals, the estimate, the bounds and the confidence. */
    private Facts findings() {
        Facts facts = new Facts();
        facts.add("failures", Long.toString(verdict.failures()));
        facts.add(words.experiment.axisName(), reached());
        facts.add("to accept", RuleView.of(verdict.plan()).toAccept(verdict));
        Interval bounds = verdict.stated().level();
        boolean estimated = exists(bounds.estimate());
        if (estimated) {
            facts.add(measure.name(), level(bounds.estimate()) + " (estimate)");
        }
        if (verdict.confidenceAbove() != null) {
            boolean rises = measure.higherIsBetter() == words.experiment.higherLevelIsBetter();
            String name = estimated || measure.isPlain() ? "" : measure.name() + ": ";
            facts.add("lower bound", bound(name, rises ? bounds.lower() : bounds.upper()));
            facts.add("upper bound", bound(name, rises ? bounds.upper() : bounds.lower()));
            if (estimated && (bounds.estimate() < bounds.lower() || bounds.estimate() > bounds.upper())) {
                facts.add("note", "the estimate lies outside the bounds. " + whyOutside());
            }
            // After deviations all rejections rank alike, so they show nothing in the product's favour.
            boolean unranked = verdict.asRun() != null && verdict.decision() == Decision.REJECT;
            facts.add("confidence", unranked ? null : confidence(verdict.confidenceAbove()));
        }
        if (verdict.plan().parent() != null && verdict.decision() != Decision.CONTINUE) {
            facts.add("confidence bounds", "none, because " + AmendmentView.NO_BOUNDS);
        }
        if (verdict.posteriorConfidence() != null) {
            facts.add("posterior confidence", confidence(verdict.posteriorConfidence()) + ", if the prior is right");
        }
        facts.add("if extended anyway", ExtensionView.of(verdict));
        return facts;
    }

    private String bound(String name, double level) {
        String confidence = Decimals.percent(verdict.stated().confidence());
        return exists(level) ? name + level(level) + " (one-sided, " + confidence + " confidence)" : "none";
    }

    private String confidence(double chance) {
        return Formats.chance(chance, false) + " that the " + measure.name()
                + (measure.higherIsBetter() ? " is above " : " is below ") + level(verdict.threshold());
    }

    private String whyOutside() {
        if (verdict.stated().confidence() < 0.7) {
            return "At so low a confidence, a one-sided bound lies near the estimate, and can pass it";
        }
        return "It uses only the totals. The bounds rank a result first by when the test ended, so "
                + (verdict.decision() == Decision.REJECT
                        ? "failures past the reject number move them little"
                        : "they also allow for the verdicts that could have come sooner");
    }
}
