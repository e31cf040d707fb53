package org.planc.view;

import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;
import static org.planc.view.Formats.quoted;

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
import org.planc.model.plan.Optimality;
import org.planc.model.plan.Plan;

/** The contract annex, which with a log becomes the test report. */
public final class AnnexView {
    private final Plan plan;
    private final Label label;
    private final ContractTerms terms;
    private final Provenance provenance;

    private AnnexView(Plan plan, Provenance provenance) {
        this.plan = plan;
        this.label = plan.label();
        this.terms = label.terms();
        this.provenance = provenance;
    }

    public static Document of(Dossier dossier, Provenance provenance) {
        Plan plan = dossier.plan();
        AnnexView annex = new AnnexView(plan, provenance);
        PlanView view = new PlanView(plan);
        Clauses clauses = new Clauses(plan);
        CurveCharts curves = new CurveCharts(dossier);
        Dossier.TestRun test = dossier.test();
        // A report has drawn the rule already, with its verdict.
        List<Chart> charts = test == null ? view.rule.charts(null) : List.of();
        Block body = Block.all(
                test == null ? view.summary() : VerdictView.summary(test),
                view.excess(),
                test == null ? Block.NOTHING : VerdictView.sections(test, Block.NOTHING, provenance.version()),
                clauses.requirement(),
                section("Decision rule", Block.clauses(view.rule.clauses()), Block.all(charts)),
                section("Decision table", view.rule.explainedTable()),
                section("Risks", annex.aboutRisks(view.words), view.risks(), curves.operating()),
                KnowledgeView.sections(dossier),
                view.effort(curves),
                view.outgoing(curves),
                clauses.log(),
                clauses.assumptions(),
                annex.verification(),
                annex.signatures(
                        test == null ? "agree to the test plan" : "confirm this record of a test under the plan"));
        return new Document(annex.cover(test == null ? "Reliability test plan" : "Reliability test report"), body);
    }

    private Cover cover(String kind) {
        Facts parties = new Facts.Builder()
                .add("contract", terms.contract())
                .add("revision", terms.revision())
                .add("buyer", terms.buyer())
                .add("supplier", terms.supplier())
                .build();
        Text identity = Text.of("Plan " + label.name() + ", fingerprint ").then(Text.code(plan.fingerprint()));
        Block note = label.note() == null ? Block.NOTHING : paragraph(label.note());
        return new Cover(
                kind,
                label.heading(),
                Block.all(note, parties, new Paragraph(Role.IDENTITY, identity)),
                plan.fingerprint());
    }

    private Block aboutRisks(ExperimentView words) {
        String text =
                "The declared risks are those asked for. The true risks are those of the decision table, worked out exactly, and are the ones that the parties bear. The table was made by the method "
                        + quoted(words.method()) + ".";
        Optimality optimality = plan.rule().optimality();
        if (optimality != null) {
            text += " Its expected length is " + PlanPhrases.optimality(optimality)
                    + (optimality.lowerBound() == null ? "." : " under the same limits and declared risks.");
        }
        return paragraph(text);
    }

    private Block verification() {
        List<Source> sources = provenance.sources();
        return section(
                "Specification and verification",
                paragraph(
                        "The fingerprint is a hash of all that decides this test. Code generated for a rig carries it as FINGERPRINT. To verify it, save the specification below under the "
                                + (sources.size() == 1 ? "name" : "names") + " given, and run:"),
                new Listing("planc show " + shellWord(label.specName()) + " --plan " + label.name()),
                Block.together(paragraph("It must print this fingerprint:"), new Listing(plan.fingerprint())),
                paragraph(aboutLock()),
                Block.all(sources.stream()
                        .map(source -> section(source.name(), new Listing(source.text())))
                        .toList()));
    }

    private String aboutLock() {
        if (provenance.lockName() == null) {
            return "This plan is not locked, so a later version of planc may find a better table for the same specification, with another fingerprint. The table in this document is the one agreed.";
        } else if (provenance.needsLock()) {
            return "This plan is locked. Keep " + provenance.lockName()
                    + " beside the specification: it holds the table, so that every later version of planc uses the same one.";
        }
        String replaced = provenance.replaced().stream().map(Formats::quoted).collect(Collectors.joining(", "));
        return "This plan is locked, and the text below gives the same table in every later version of planc."
                + (replaced.isEmpty()
                        ? ""
                        : " What planc found is written out in place of the clauses that asked for it: " + replaced
                                + ".");
    }

    private static String shellWord(String name) {
        String word = name.startsWith("-") ? "./" + name : name;
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static String mention(String lead, @Nullable String text) {
        return text == null ? "" : lead + text;
    }

    private Block signatures(String act) {
        String named = label.name()
                + mention(", revision ", terms.revision())
                + mention(", under contract ", terms.contract());
        Text agreement = Text.of("The parties " + act + " " + named + ", with the fingerprint ")
                .then(Text.code(plan.fingerprint()))
                .then(
                        plan.outlook() == null
                                ? "."
                                : ", and to its prior of " + KnowledgeView.worth(plan.requirement()) + ".");
        String party = "Organisation";
        Table table = Table.of(Table.Style.SIGNATURES, List.of(party, "Name and role", "Date", "Signature"))
                .words("", row -> row)
                .words("for the producer (supplier)", row -> row.equals(party) ? mention("", terms.supplier()) : "")
                .words("for the consumer (buyer)", row -> row.equals(party) ? mention("", terms.buyer()) : "")
                .build();
        return Block.together(section("Signatures", new Paragraph(Role.PLAIN, agreement), table));
    }
}
