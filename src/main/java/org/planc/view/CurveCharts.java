package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.capital;
import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.average;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.planc.document.Axis;
import org.planc.document.Chart;
import org.planc.document.Chart.Point;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Measure;

/** The charts of a plan's behaviour against the true level. */
final class CurveCharts {
    private static final int HEIGHT = 230;

    private final Dossier dossier;
    private final Plan plan;
    private final ExperimentView words;
    private final Measure measure;
    private final Axis levels;

    CurveCharts(Dossier dossier) {
        this.dossier = dossier;
        this.plan = dossier.plan();
        this.words = ExperimentView.of(plan.requirement());
        this.measure = words.measure;
        DoubleSummaryStatistics range = dossier.sweep().stream()
                .mapToDouble(point -> measure.figure(point.level()))
                .summaryStatistics();
        String name = "True " + words.measureName();
        String unit = measure.symbol() + words.fieldTime;
        // A reliability lies near 100%, so a logarithm would only crowd it.
        boolean reliability = measure.isShare() && measure.higherIsBetter();
        double to = Math.max(range.getMax(), range.getMin() + (reliability ? 1e-12 : 0));
        this.levels = reliability || to < 20 * range.getMin()
                ? Axis.linear(range.getMin(), to, 0, name, unit)
                : Axis.logarithmic(range.getMin(), to, name, unit);
    }

    private Point place(OcPoint point, ToDoubleFunction<OcPoint> figure) {
        return new Point(measure.figure(point.level()), figure.applyAsDouble(point));
    }

    /** Starts a chart with a curve, and a probe at each of its points. */
    private Chart.Builder curve(String name, ToDoubleFunction<OcPoint> figure, DoubleFunction<String> reading) {
        Chart.Builder chart = new Chart.Builder();
        List<Point> curve = new ArrayList<>();
        for (OcPoint point : dossier.sweep()) {
            Point at = place(point, figure);
            curve.add(at);
            probe(chart, at, point, reading.apply(at.y()));
        }
        chart.add(Chart.Style.CURVE, name, curve);
        return chart;
    }

    private void probe(Chart.Builder chart, Point at, OcPoint point, String reading) {
        chart.probe(at, capital(words.measureName()) + " " + words.level(point.level()) + ": " + reading);
    }

    Chart operating() {
        Chart.Builder chart = curve(
                "This plan",
                point -> 100 * point.acceptProbability(),
                percent -> "accepted with a chance of " + significant(percent, 6) + "%");
        for (Risk risk : Risk.of(plan)) {
            double x = measure.figure(risk.level());
            DoubleFunction<Point> point = chance -> new Point(x, 100 * (risk.ofProducer() ? 1 - chance : chance));
            chart.add(Chart.Style.GUIDE, "", new Point(x, 0), new Point(x, 100));
            if (risk.declared() != null) {
                chart.add(
                        Chart.Style.DIAMONDS,
                        "Declared risk",
                        point.apply(risk.hypothesis().declaredRisk()));
            }
            chart.add(Chart.Style.DISCS, "True risk", point.apply(risk.value()));
            // The curve never enters the margins above and below it.
            chart.label(
                    new Point(x, risk.ofProducer() ? 106.5 : -6), capital(risk.party()) + " risk " + risk.percent());
        }
        return chart.build(
                levels,
                Axis.linear(-12, 112, 20, "Chance of acceptance", "%"),
                HEIGHT,
                "The chance of acceptance against the true " + words.measureName(),
                "The operating characteristic (OC) curve: how likely the test is to accept, for each "
                        + words.measureName() + " that the product might really have.");
    }

    /** The average length of the test, beside that of a fixed one. */
    Chart length() {
        boolean duration = words.drawsDuration();
        ToDoubleFunction<OcPoint> length = point -> duration
                ? requireNonNull(point.expectedDuration())
                : words.experiment.readable(point.expectedExposure());
        double limit = plan.maxExposure() != null
                ? plan.maxExposure().doubleValue()
                : RuleView.of(plan).lastBoundary();
        double fixed = duration
                ? requireNonNull(plan.maxDuration())
                : words.experiment.readable(dossier.fixedExposure().orElse(limit));
        String unit = " " + words.scale.unit().symbol();
        Chart.Builder chart =
                curve("This plan", length, value -> average(value) + unit + words.rigTime + " on average");
        chart.add(
                Chart.Style.REFERENCE,
                "Fixed test, " + significant(fixed, 6) + unit,
                new Point(levels.from(), fixed),
                new Point(levels.to(), fixed));
        for (Hypothesis own : plan.requirement().levels()) {
            chart.add(Chart.Style.DISCS, "The levels of the requirement", place(plan.at(own), length));
        }
        double highest = dossier.sweep().stream()
                .mapToDouble(length)
                .filter(Double::isFinite)
                .reduce(fixed, Math::max);
        String name = duration ? "Expected duration" : words.lengthName();
        String other = dossier.fixedExposure().isPresent() && !duration
                ? "the shortest test of fixed length that keeps both declared risks."
                : "a test that always runs to this plan's limit.";
        return chart.build(
                levels,
                Axis.linear(0, highest * 1.12, 0, name, words.unit()),
                HEIGHT,
                name + " against the true " + words.measureName() + ", beside that of a fixed test",
                "The average length of the test, beside that of " + other);
    }

    /** It has an axis of its own, since the peak may lie outside the steep part of the OC curve. */
    Chart outgoing(Plan.Aoql limit) {
        Point peak = new Point(100 * limit.level(), 100 * limit.quality());
        Chart.Builder chart = new Chart.Builder();
        List<Point> curve = new ArrayList<>(List.of(new Point(0, 0), peak));
        for (OcPoint point :
                Stream.concat(plan.curve().stream(), dossier.sweep().stream()).toList()) {
            if (point.level() <= 1.5 * limit.level() || point.acceptProbability() > 1e-3) {
                Point at = new Point(
                        100 * point.level(),
                        100 * requireNonNull(point.outgoing()).aoq());
                curve.add(at);
                probe(chart, at, point, "AOQ " + significant(at.y(), 6) + "%");
            }
        }
        curve.sort(Comparator.comparingDouble(Point::x));
        double right = curve.get(curve.size() - 1).x();
        chart.add(Chart.Style.CURVE, "AOQ", curve);
        chart.add(
                Chart.Style.REFERENCE,
                "AOQL, " + PlanView.aoql(limit),
                new Point(0, peak.y()),
                new Point(right, peak.y()));
        return chart.build(
                Axis.linear(0, right, 0, "Incoming fraction defective", "%"),
                Axis.linear(0, peak.y() * 1.15, 0, "Average outgoing quality", "%"),
                HEIGHT,
                "The average outgoing quality against the incoming fraction defective",
                "The average fraction defective that is shipped. Good lots pass with their few defectives, and bad ones are rejected and sorted.");
    }

    Chart totalInspection() {
        ToDoubleFunction<OcPoint> inspected =
                point -> requireNonNull(point.outgoing()).ati();
        double size = dossier.sweep().stream().mapToDouble(inspected).max().orElseThrow();
        Chart.Builder chart = curve("ATI", inspected, items -> "ATI " + average(items));
        return chart.build(
                levels,
                Axis.linear(0, size * 1.08, 1, "Average total inspection", "items"),
                HEIGHT,
                "The average total inspection against the true " + words.measureName(),
                "The average number of items inspected in a lot, with the sorting of rejected lots.");
    }
}
