package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.capital;
import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.average;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.planc.document.Axis;
import org.planc.document.Chart;
import org.planc.document.Chart.Plot;
import org.planc.document.Chart.Point;
import org.planc.document.Chart.Style;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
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
    private Plot curve(String name, ToDoubleFunction<OcPoint> figure, DoubleFunction<String> reading) {
        Plot plot = new Plot();
        List<Point> curve = new ArrayList<>();
        for (OcPoint point : dossier.sweep()) {
            Point at = place(point, figure);
            curve.add(at);
            probe(plot, at, point, reading.apply(at.y()));
        }
        plot.add(Style.CURVE, name, curve);
        return plot;
    }

    private void probe(Plot plot, Point at, OcPoint point, String reading) {
        plot.probe(at, capital(words.measureName()) + " " + words.level(point.level()) + ": " + reading);
    }

    Chart operating() {
        DoubleFunction<String> reading = percent -> "accepted with a chance of " + significant(percent, 6) + "%";
        Plot plot = curve("This plan", point -> 100 * point.acceptProbability(), reading);
        for (Risk risk : Risk.of(plan)) {
            double x = measure.figure(risk.level());
            DoubleFunction<Point> point = chance -> new Point(x, 100 * (risk.ofProducer() ? 1 - chance : chance));
            plot.add(Style.GUIDE, "", new Point(x, 0), new Point(x, 100));
            Double declared = risk.hypothesis().risk();
            if (declared != null) {
                plot.add(Style.DIAMONDS, "Declared risk", point.apply(declared));
            }
            plot.add(Style.DISCS, "True risk", point.apply(risk.value()));
            // The curve never enters the margins above and below it.
            plot.label(new Point(x, risk.ofProducer() ? 106.5 : -6), capital(risk.party()) + " risk " + risk.percent());
        }
        Axis up = Axis.linear(-12, 112, 20, "Chance of acceptance", "%");
        String caption = "The operating characteristic (OC) curve: how likely the test is to accept, for each "
                + words.measureName() + " that the product might really have.";
        return new Chart(plot, levels, up, HEIGHT, againstLevel("The chance of acceptance"), caption);
    }

    private String againstLevel(String figure) {
        return figure + " against the true " + words.measureName();
    }

    private static void reference(Plot plot, String name, Axis across, double y) {
        plot.add(Style.REFERENCE, name, new Point(across.from(), y), new Point(across.to(), y));
    }

    /** The average length of the test, beside that of a fixed one. */
    Chart length() {
        boolean duration = words.drawsDuration();
        ToDoubleFunction<OcPoint> length = duration
                ? point -> requireNonNull(point.expectedDuration())
                : point -> words.experiment.readable(point.expectedExposure());
        BigDecimal most = plan.maxExposure();
        BigDecimal limit =
                most != null ? most : words.scale.amount(RuleView.of(plan).lastBoundary());
        double exposure = dossier.fixedExposure().orElse(limit.doubleValue());
        double fixed = duration ? requireNonNull(plan.maxDuration()) : words.experiment.readable(exposure);
        String unit = " " + words.symbol;
        Plot plot = curve("This plan", length, value -> average(value) + unit + words.rigTime + " on average");
        reference(plot, "Fixed test, " + significant(fixed, 6) + unit, levels, fixed);
        for (Hypothesis own : plan.requirement().levels()) {
            plot.add(Style.DISCS, "The levels of the requirement", place(plan.at(own), length));
        }
        double highest = dossier.sweep().stream()
                .mapToDouble(length)
                .filter(Double::isFinite)
                .reduce(fixed, Math::max);
        String name = duration ? "Expected duration" : words.lengthName();
        String other = dossier.fixedExposure().isPresent() && !duration
                ? "the shortest test of fixed length that keeps both declared risks."
                : "a test that always runs to this plan's limit.";
        Axis up = Axis.linear(0, highest * 1.12, 0, name, words.unit);
        String description = againstLevel(name) + ", beside that of a fixed test";
        return new Chart(
                plot, levels, up, HEIGHT, description, "The average length of the test, beside that of " + other);
    }

    /** It has an axis of its own, since the peak may lie outside the steep part of the OC curve. */
    Chart outgoing(Plan.Aoql limit) {
        Point peak = new Point(100 * limit.level(), 100 * limit.quality());
        Plot plot = new Plot();
        List<Point> curve = new ArrayList<>(List.of(new Point(0, 0), peak));
        for (OcPoint point :
                Stream.concat(plan.curve().stream(), dossier.sweep().stream()).toList()) {
            if (point.level() <= 1.5 * limit.level() || point.acceptProbability() > 1e-3) {
                double aoq = requireNonNull(point.outgoing()).aoq();
                Point at = new Point(100 * point.level(), 100 * aoq);
                curve.add(at);
                probe(plot, at, point, "AOQ " + significant(at.y(), 6) + "%");
            }
        }
        curve.sort(Comparator.comparingDouble(Point::x));
        Axis across = Axis.linear(0, curve.get(curve.size() - 1).x(), 0, "Incoming fraction defective", "%");
        Axis up = Axis.linear(0, peak.y() * 1.15, 0, "Average outgoing quality", "%");
        plot.add(Style.CURVE, "AOQ", curve);
        reference(plot, "AOQL, " + PlanView.aoql(limit), across, peak.y());
        String description = "The average outgoing quality against the incoming fraction defective";
        String caption =
                "The average fraction defective that is shipped. Good lots pass with their few defectives, and bad ones are rejected and sorted.";
        return new Chart(plot, across, up, HEIGHT, description, caption);
    }

    Chart totalInspection() {
        ToDoubleFunction<OcPoint> inspected =
                point -> requireNonNull(point.outgoing()).ati();
        double size = dossier.sweep().stream().mapToDouble(inspected).max().orElseThrow();
        Plot plot = curve("ATI", inspected, items -> "ATI " + average(items));
        Axis up = Axis.linear(0, size * 1.08, 1, "Average total inspection", "items");
        String caption = "The average number of items inspected in a lot, with the sorting of rejected lots.";
        return new Chart(plot, levels, up, HEIGHT, againstLevel("The average total inspection"), caption);
    }
}
