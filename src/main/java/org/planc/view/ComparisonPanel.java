package org.planc.view;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static java.util.Objects.requireNonNull;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;
import org.planc.view.Chart.Point;

/** Every method on one chart, and in a table whose rows can be chosen. */
public final class ComparisonPanel {
    private static final int HEIGHT = 260;

    /**
     * A method that has a plan.
     *
     * @param curve at the same levels as every other's
     * @param clauses the edits that make the spec use it; none if it does already
     */
    public record Line(Comparison.Solved solved, List<OcPoint> curve, List<String> clauses) {}

    private ComparisonPanel() {}

    public static String of(Comparison comparison, List<Line> lines) {
        List<DomContent> parts = new ArrayList<>();
        if (!lines.isEmpty()) {
            parts.add(chart(comparison.requirement(), lines));
            parts.add(rows(comparison.requirement(), lines));
        }
        for (Comparison.Refused refused : comparison.refused()) {
            parts.add(p(
                    strong(PlanPhrases.method(refused.requirement())),
                    text(" has no plan: " + Words.prose(refused.reason()) + ".")));
        }
        return Html.lines(parts).render();
    }

    private static double length(Line line, OcPoint point) {
        return PlanPhrases.readable(line.solved.requirement(), point.expectedExposure());
    }

    private static DomContent chart(Requirement requirement, List<Line> lines) {
        Measure measure = requirement.measure();
        String unit = requirement.scale().unit().symbol();
        DoubleSummaryStatistics across = lines.get(0).curve.stream()
                .mapToDouble(point -> measure.figure(point.level()))
                .summaryStatistics();
        // A test that waits for its failures has no bound, and would flatten the others.
        double top = lines.stream()
                .filter(line -> lines.size() == 1 || line.solved.table().stops() != DecisionTable.Stops.AT_FAILURE)
                .flatMapToDouble(line -> line.curve.stream().mapToDouble(point -> length(line, point)))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        Chart chart = new Chart(
                Axis.linear(
                        across.getMin(),
                        Math.max(across.getMax(), across.getMin() + 1e-12),
                        0,
                        "True " + measure.name(),
                        measure.symbol()),
                Axis.linear(
                        0,
                        top * 1.15,
                        0,
                        requirement.isPassFail() || requirement.lives().isExponential()
                                ? "Expected " + PlanPhrases.exposureName(requirement)
                                : "Equivalent age at the end",
                        requirement.isPassFail() ? "" : unit),
                HEIGHT);
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            String name = PlanPhrases.method(line.solved.requirement());
            List<Point> points = new ArrayList<>();
            for (OcPoint point : line.curve) {
                if (length(line, point) <= top * 1.15) {
                    points.add(new Point(measure.figure(point.level()), length(line, point)));
                    chart.probe(
                            points.get(points.size() - 1),
                            name + ": " + PlanPhrases.figure(length(line, point)) + " " + unit + " at "
                                    + measure.describe(point.level(), 6));
                }
            }
            chart.series(i, points, name);
        }
        return Html.chart(
                chart.svg("The expected length of each method against the true " + measure.name()),
                "How long each method takes on average. Choose a row to put its method in the spec. A risk marked ! is above the declared one.");
    }

    private static DomContent rows(Requirement requirement, List<Line> lines) {
        String unit = " (" + requirement.scale().unit().symbol() + ")";
        Map<String, Function<Line, String>> columns = new LinkedHashMap<>();
        if (requirement.acceptable() != null) {
            columns.put(
                    "Producer risk",
                    line -> risk(requirement.declaredAcceptable(), requireNonNull(line.solved.producerRisk())));
        }
        columns.put("Consumer risk", line -> risk(requirement.unacceptable(), line.solved.consumerRisk()));
        columns.put(
                "Limit" + unit,
                line -> line.solved.maxExposure() == null
                        ? "none"
                        : PlanPhrases.readable(line.solved.requirement(), line.solved.maxExposure()));
        if (requirement.acceptable() != null) {
            columns.put(
                    "Average if acceptable" + unit,
                    line -> PlanPhrases.figure(length(line, requireNonNull(line.solved.atAcceptable()))));
        }
        columns.put(
                "Average if unacceptable" + unit,
                line -> PlanPhrases.figure(length(line, line.solved.atUnacceptable())));
        return table(
                        thead(tr(
                                th("Method").attr("scope", "col"),
                                each(
                                        List.copyOf(columns.keySet()),
                                        heading -> th(heading).attr("scope", "col")))),
                        tbody(each(
                                lines,
                                line -> tr(
                                                th(line.clauses.isEmpty()
                                                                ? text(PlanPhrases.method(line.solved.requirement()))
                                                                : Panels.choice(
                                                                        line.clauses,
                                                                        text(PlanPhrases.method(
                                                                                line.solved.requirement()))))
                                                        .attr("scope", "row"),
                                                each(List.copyOf(columns.values()), cell -> td(cell.apply(line))))
                                        .withCondClass(line.clauses.isEmpty(), "current"))))
                .withClass("methods");
    }

    private static String risk(Hypothesis hypothesis, double risk) {
        return hypothesis.describe(risk, 4) + (hypothesis.isKeptBy(risk) ? "" : "!");
    }
}
