package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;
import static org.planc.view.Formats.quoted;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;
import org.planc.document.Block;
import org.planc.document.Block.Listing;
import org.planc.document.Block.Paragraph;
import org.planc.document.Block.Role;
import org.planc.document.Chart;
import org.planc.document.Document;
import org.planc.document.Document.Cover;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.document.Text;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement.Stated;
import org.planc.model.rule.Optimality;
import org.planc.view.Dossier.Provenance;

/** The contract annex, which with a log becomes the test report. Its clauses need no statistics, and can be cited by number. */
public final class AnnexView {
    private final Plan plan;

    private final Label label;
    private final ContractTerms terms;
    private final ExperimentView words;

    private AnnexView(Plan plan) {
        this.plan = plan;

        this.label = plan.label();
        this.terms = label.terms();
        this.words = ExperimentView.of(plan.requirement());
    }

    public static Document of(Dossier dossier, Provenance provenance) {
        AnnexView annex = new AnnexView(dossier.plan());
        PlanView view = new PlanView(dossier.plan());
        CurveCharts curves = new CurveCharts(dossier);
        Dossier.TestRun test = dossier.test();
        // A report has drawn the rule already, with its verdict.
        List<Chart> charts = test == null ? view.rule.charts(null) : List.of();
        String act = test == null ? "agree to the test plan" : "confirm this record of a test under the plan";
        Block body = Block.all(
                test == null ? view.summary() : VerdictView.summary(test),
                view.excess(),
                test == null ? Block.NOTHING : VerdictView.sections(test, Block.NOTHING, provenance.version()),
                AmendmentView.section(dossier.plan()),
                annex.requirement(),
                section("Decision rule", Block.clauses(view.rule.clauses()), Block.all(charts)),
                section("Decision table", view.rule.explainedTable()),
                section("Risks", annex.aboutRisks(), view.risks(), curves.operating()),
                view.knowledge(dossier),
                view.effort(curves),
                view.outgoing(curves),
                annex.log(),
                annex.assumptions(),
                annex.verification(provenance),
                annex.signatures(act, view));
        return new Document(annex.cover(test == null ? "Reliability test plan" : "Reliability test report"), body);
    }

    private Cover cover(String kind) {
        Facts parties = new Facts()
                .add("contract", terms.contract())
                .add("revision", terms.revision())
                .add("buyer", terms.buyer())
                .add("supplier", terms.supplier());
        Text identity = Text.of("Plan " + label.name() + ", fingerprint ").then(Text.code(plan.fingerprint()));
        Block note = label.note() == null ? Block.NOTHING : paragraph(label.note());
        Block details = Block.all(note, parties, new Paragraph(Role.IDENTITY, identity));
        return new Cover(kind, label.heading(), details, plan.fingerprint());
    }

    private Block requirement() {
        List<Risk> risks = Risk.of(plan);
        Stated stated = plan.requirement().stated();
        String good =
                "No acceptable level is stated, so this plan promises the producer nothing about the chance of passing.";
        String beyond =
                "No test of limited length is free of these risks. A product that is worse than the unacceptable level is even less likely to be accepted";
        if (risks.size() == 2) {
            good = level(risks.get(0), requireNonNull(stated.acceptable()));
            beyond +=
                    ", and one that is better than the acceptable level is even less likely to be rejected. Between the two levels, either verdict may come";
        }
        String purpose = "The test decides whether the product is accepted or rejected, from its " + words.measureName()
                + ": " + meaning(words.measure) + ".";
        String bad = level(risks.get(risks.size() - 1), stated.unacceptable());
        List<String> all = new ArrayList<>(List.of(purpose, bad, good, beyond + "."));
        if (terms.failureDefinition() != null) {
            all.add("A failure is defined as follows: " + quoted(terms.failureDefinition()));
        }
        return section("Requirement", Block.clauses(all));
    }

    private String level(Risk risk, String written) {
        String side = risk.ofProducer() == words.measure.higherIsBetter() ? " or more" : " or less";
        String limit =
                risk.declared() == null ? ". No limit on it is declared" : ", which is declared as " + risk.declared();
        return "The product is " + risk.levelName() + " if its " + words.measureName() + " is "
                + words.level(risk.level()) + side + words.asWritten(written) + ". The chance that the test "
                + (risk.ofProducer() ? "rejects" : "accepts") + " a product at that level is the " + risk.party()
                + " risk" + (plan.parent() == null ? "" : " from the point of the amendment") + limit + ".";
    }

    private static String meaning(Measure measure) {
        return switch (measure.kind()) {
            case MEAN_LIFE -> "the average use that a unit gives before it fails";
            case CHARACTERISTIC_LIFE -> "the age by which 63.2% of units have failed";
            case PERCENTILE_LIFE ->
                "the age by which " + Decimals.percent(measure.parameter()) + " of units have failed";
            case FAILURE_RATE ->
                "the number of failures in a given amount of use"
                        + (measure.words().equals("FIT") ? ". One FIT is one failure in a thousand million hours" : "");
            case RELIABILITY_AT_AN_AGE -> "the share of units that reach that age without failing";
            case FRACTION -> "the share of trials in which it fails";
            case RELIABILITY -> "the share of trials that it passes";
        };
    }

    /** Nothing unless the plan declares its log. */
    private Block log() {
        if (terms.log() == null) {
            return Block.NOTHING;
        }
        List<String> all = new ArrayList<>(terms.log().sentences());
        all.add(0, "The test is recorded in a log that is laid out as follows. A log that does not fit is not judged.");
        return section("The log", Block.clauses(all));
    }

    private Block assumptions() {
        List<String> all = new ArrayList<>(words.assumptions());
        all.add(
                "What is tested is typical of what is delivered, and the conditions of the test stand for those of use.");
        String recorded = terms.failureDefinition() == null
                ? "The parties have agreed elsewhere what counts as a failure, and every such failure is recorded."
                : "Every failure, as the requirement defines it, is recorded.";
        all.add(recorded + " One that the log marks as not relevant is not counted.");
        return section("Assumptions", Block.clauses(all));
    }

    private Block aboutRisks() {
        String text =
                "The declared risks are those asked for. The true risks are those of the decision table, worked out exactly, and are the ones that the parties bear. The table was made by the method "
                        + quoted(words.method()) + ".";
        Optimality optimality = plan.rule().optimality();
        if (optimality != null) {
            text += " Its expected length is " + PlanSummary.optimality(optimality)
                    + (optimality.lowerBound() == null ? "." : " under the same limits and declared risks.");
        }
        return paragraph(text);
    }

    private Block verification(Provenance provenance) {
        List<Source> sources = provenance.sources();
        return section(
                "Specification and verification",
                paragraph(
                        "The fingerprint is a hash of all that decides this test. Code generated for a rig carries it as FINGERPRINT. To verify it, save the specification below under the "
                                + (sources.size() == 1 ? "name" : "names") + " given, and run:"),
                new Listing("planc show " + shellWord(label.specName()) + " --plan " + label.name()),
                Block.together(paragraph("It must print this fingerprint:"), new Listing(plan.fingerprint())),
                paragraph(aboutLock(provenance)),
                Block.each(sources, source -> section(source.name(), new Listing(source.text()))));
    }

    private static String aboutLock(Provenance provenance) {
        if (provenance.lockName() == null) {
            return "This plan is not locked, so a later version of planc may find a better table for the same specification, with another fingerprint. The table in this document is the one agreed.";
        } else if (provenance.needsLock()) {
            return "This plan is locked. Keep " + provenance.lockName()
                    + " beside the specification: it holds the table, so that every later version of planc uses the same one.";
        }
        String replaced = provenance.replaced().stream().map(Formats::quoted).collect(Collectors.joining(", "));
        String written =
                " What planc found is written out in place of the clauses that asked for it: " + replaced + ".";
        return "This plan is locked, and the text below gives the same table in every later version of planc."
                + (replaced.isEmpty() ? "" : written);
    }

    private static String shellWord(String name) {
        String word = name.startsWith("-") ? "./" + name : name;
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static String mention(String lead, @Nullable String text) {
        return text == null ? "" : lead + text;
    }

    private Block signatures(String act, PlanView view) {
        String named = label.name()
                + mention(", revision ", terms.revision())
                + mention(", under contract ", terms.contract());
        String prior = plan.outlook() == null ? "" : ", and to its prior of " + view.worthOfPrior();
        Text agreement = Text.of("The parties " + act + " " + named + ", with the fingerprint ")
                .then(Text.code(plan.fingerprint()))
                .then(prior + ".");
        String party = "Organisation";
        Block table = Table.of(Table.Style.SIGNATURES, List.of(party, "Name and role", "Date", "Signature"))
                .words("", row -> row)
                .words("for the producer (supplier)", row -> row.equals(party) ? mention("", terms.supplier()) : "")
                .words("for the consumer (buyer)", row -> row.equals(party) ? mention("", terms.buyer()) : "");
        return Block.together(section("Signatures", new Paragraph(Role.PLAIN, agreement), table));
    }
}
