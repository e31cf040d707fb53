package org.planc.view;

import static j2html.TagCreator.body;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.header;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Source;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;

/** The whole page. It has no path or date of its own, so the same inputs give the same bytes. */
public final class Page {
    private final Dossier dossier;
    private final Provenance provenance;
    private final Plan plan;
    private final Label label;

    private Page(Dossier dossier, Provenance provenance) {
        this.provenance = provenance;
        this.dossier = dossier;
        this.plan = dossier.plan();
        this.label = plan.label();
    }

    public static String of(Dossier dossier, Provenance provenance) {
        return new Page(dossier, provenance).page();
    }

    private String page() {
        String kind = dossier.test() == null ? "Reliability test plan" : "Reliability test report";
        String name = Printable.of(label.heading());
        List<DomContent> body = new ArrayList<>();
        body.add(header(
                p(kind).withClass("kind"),
                h1(name),
                label.note() == null ? text("") : p(Printable.of(label.note())),
                parties(),
                p(text("Plan " + label.name() + ", fingerprint "), code(plan.fingerprint()))
                        .withClass("identity")));
        body.addAll(sections());
        return Html.document(kind + ": " + name, plan.fingerprint(), body);
    }

    private DomContent parties() {
        ContractTerms document = label.terms();
        Map<String, String> facts = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> add =
                (name, text) -> Optional.ofNullable(text).ifPresent(given -> facts.put(name, Printable.of(given)));
        add.accept("Contract", document.contract());
        add.accept("Revision", document.revision());
        add.accept("Buyer", document.buyer());
        add.accept("Supplier", document.supplier());
        return facts.isEmpty() ? text("") : Html.facts(facts);
    }

    private List<DomContent> sections() {
        Clauses clauses = new Clauses(plan);
        Figures figures = new Figures(plan);
        CurveCharts curves = new CurveCharts(dossier, false);
        Dossier.TestRun test = dossier.test();
        List<DomContent> all = new ArrayList<>(List.of(
                test == null
                        ? p(Html.prose(PlanSummary.of(plan))).withClass("summary")
                        : new TestSection(test).summary(),
                figures.excess()));
        if (test != null) {
            all.add(new TestSection(test).verdict(false));
            all.add(new TestSection(test).record(provenance.version()));
        }
        all.add(Html.part("Requirement", Html.numbered(clauses.requirement())));
        all.add(Html.part(
                "Decision rule",
                Html.numbered(clauses.rule()),
                Html.lines(test == null ? RegionChart.of(plan, null, false) : List.of())));
        all.add(Html.part("Decision table", figures.decisionTable()));
        all.add(Html.part(
                "Risks",
                p(
                        "The declared risks are those asked for. The true risks are those of the decision table, worked out exactly, and are the ones that the parties bear."
                                + " The table was made by the method \u201C" + PlanPhrases.method(plan.requirement())
                                + "\u201D."
                                + (plan.optimality() == null
                                        ? ""
                                        : " Its expected length is " + PlanPhrases.optimality(plan.optimality())
                                                + (plan.optimality().lowerBound() == null
                                                        ? "."
                                                        : " under the same limits and declared risks."))),
                figures.riskTable(),
                curves.operating()));
        all.addAll(KnowledgeSections.of(dossier));
        all.add(Html.part("Units, duration and cost", figures.effort(), curves.exposure()));
        Plan.Aoql aoql = plan.aoql();
        if (aoql != null) {
            all.add(Html.part(
                    "Outgoing quality",
                    p(
                            "These figures hold if every rejected lot is sorted in full, and every defective that is found is replaced by a sound item."),
                    figures.outgoing(aoql),
                    aoql.quality() > 0 ? curves.outgoing(aoql) : text(""),
                    curves.totalInspection()));
        }
        if (!clauses.log().isEmpty()) {
            all.add(Html.part("The log", Html.numbered(clauses.log())));
        }
        all.add(Html.part("Assumptions", Html.numbered(clauses.assumptions())));
        all.add(verification());
        all.add(signatures());
        return all;
    }

    private DomContent verification() {

        List<DomContent> parts = new ArrayList<>();
        parts.add(p(
                "The fingerprint is a hash of all that decides this test. Code generated for a rig carries it as FINGERPRINT."
                        + " To verify it, save the specification below under the "
                        + (provenance.sources().size() == 1 ? "name" : "names") + " given, and run:"));
        parts.add(Html.listing("planc show " + shellWord(label.specName()) + " --plan " + label.name()));
        parts.add(div(p("It must print this fingerprint:"), pre(plan.fingerprint()))
                .withClass("together"));
        parts.add(p(
                provenance.lockName() == null
                        ? "This plan is not locked, so a later version of planc may find a better table for the same specification, with another fingerprint. The table in this document is the one agreed."
                        : provenance.needsLock()
                                ? "This plan is locked. Keep " + Printable.of(provenance.lockName())
                                        + " beside the specification: it holds the table, so that every later version of planc uses the same one."
                                : "This plan is locked, and the text below gives the same table in every later version of planc."
                                        + (provenance.replaced().isEmpty()
                                                ? ""
                                                : " What planc found is written out in place of the clauses that asked for it: "
                                                        + provenance.replaced().stream()
                                                                .map(clause ->
                                                                        "\u201C" + Printable.of(clause) + "\u201D")
                                                                .collect(Collectors.joining(", "))
                                                        + ".")));
        for (Source source : provenance.sources()) {
            parts.add(h3(Printable.of(source.name())));
            parts.add(Html.listing(source.text()));
        }
        return Html.part("Specification and verification", Html.lines(parts));
    }

    private static String shellWord(String name) {
        String word = name.startsWith("-") ? "./" + name : name;
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static String mention(String lead, @Nullable String text) {
        return text == null ? "" : lead + Printable.of(text);
    }

    private DomContent signatures() {
        ContractTerms document = label.terms();
        return div(Html.part(
                        "Signatures",
                        p(
                                text(
                                        dossier.test() == null
                                                ? "The parties agree to the test plan "
                                                : "The parties confirm this record of a test under the plan "),
                                text(label.name() + mention(", revision ", document.revision())
                                        + mention(", under contract ", document.contract())
                                        + ", with the fingerprint "),
                                code(plan.fingerprint()),
                                text(
                                        plan.outlook() == null
                                                ? "."
                                                : ", and to its prior of " + PriorKnowledge.prior(plan.requirement())
                                                        + ".")),
                        Html.grid(
                                "signatures",
                                List.of("", "For the producer (supplier)", "For the consumer (buyer)"),
                                List.of(
                                        List.of(
                                                "Organisation",
                                                mention("", document.supplier()),
                                                mention("", document.buyer())),
                                        List.of("Name and role", "", ""),
                                        List.of("Date", "", ""),
                                        List.of("Signature", "", "")))))
                .withClass("together");
    }
}
