package org.planc.view;

import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import org.planc.model.plan.Plan;

/** Parts of a report for a screen. They are fragments of HTML, whose charts carry their figures. */
public final class Panels {
    /** A longer table would make each keystroke slow, and nobody reads it on a screen. */
    private static final int MOST_ROWS_SHOWN = 600;

    private Panels() {}

    public static String plan(Dossier dossier) {
        Plan plan = dossier.plan();
        Figures figures = new Figures(plan);
        CurveCharts curves = new CurveCharts(dossier, true);
        Plan.Aoql aoql = plan.aoql();
        List<DomContent> parts = new ArrayList<>(List.of(
                p(Html.prose(PlanSummary.of(plan))).withClass("summary"),
                figures.excess(),
                Html.part("True risks", figures.riskTable(), curves.operating()),
                Html.part(
                        "Decision rule",
                        Html.lines(RegionChart.of(plan, null, true)),
                        plan.table().rows() <= MOST_ROWS_SHOWN
                                ? figures.decisionTable()
                                : p("The table has " + plan.table().rows()
                                        + " rows. Download the annex or the CSV to read it.")),
                Html.part("Units, duration and cost", figures.effort(), curves.exposure())));
        if (aoql != null) {
            parts.add(Html.part(
                    "Outgoing quality", figures.outgoing(aoql), aoql.quality() > 0 ? curves.outgoing(aoql) : text("")));
        }
        parts.addAll(KnowledgeSections.of(dossier));
        parts.add(p(text("Fingerprint "), code(plan.fingerprint())).withClass("identity"));
        return Html.lines(parts).render();
    }

    public static String test(Dossier.TestRun test) {
        TestSection section = new TestSection(test);
        return each(section.verdict(true), section.record(null)).render();
    }

    /** A button that puts these clauses into the spec. */
    static DomContent choice(List<String> clauses, DomContent... content) {
        return button(content).withType("button").withClass("choice").attr("data-clauses", String.join("\n", clauses));
    }
}
