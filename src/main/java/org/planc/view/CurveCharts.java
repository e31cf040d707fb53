package org.planc.view;

import static java.util.Objects.requireNonNull;

import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.view.Chart.Point;

/** The OC curve and the expected exposure, against the true level. */
final class CurveCharts {
    private static final int HEIGHT = 230;

    private final Dossier dossier;
    private final Plan plan;
    private final Words words;
    private final Axis levels;

    private final boolean live;

    /** Live charts carry the figures of their points. */
    CurveCharts(Dossier dossier, boolean live) {
        this.live = live;
        this.dossier = dossier;
        this.plan = dossier.plan();
        this.words = new Words(plan);
        List<OcPoint> sweep = dossier.sweep();
        double one = across(sweep.get(0).level());
        double other = across(sweep.get(sweep.size() - 1).level());
        String unit = words.stated.symbol() + PlanPhrases.fieldTime(plan.requirement());
        // A reliability lies near 100%, so a logarithm would only crowd it.
        this.levels = words.stated.isShare() && words.stated.higherIsBetter()
                ? Axis.linear(
                        Math.min(one, other),
                        Math.max(Math.max(one, other), Math.min(one, other) + 1e-12),
                        0,
                        "True " + words.measure,
                        unit)
                : Axis.suiting(Math.min(one, other), Math.max(one, other), "True " + words.measure, unit);
    }

    private double across(double level) {
        return words.stated.figure(level);
    }

    private List<Point> curve(ToDoubleFunction<OcPoint> figure) {
        return dossier.sweep().stream()
                .map(point -> new Point(across(point.level()), figure.applyAsDouble(point)))
                .toList();
    }

    private void probe(Chart chart, ToDoubleFunction<OcPoint> up, Function<OcPoint, String> figures) {
        for (OcPoint point : live ? dossier.sweep() : List.<OcPoint>of()) {
            chart.probe(
                    new Point(across(point.level()), up.applyAsDouble(point)),
                    Words.capital(words.measure) + " " + words.level(point.level()) + ": " + figures.apply(point));
        }
    }

    DomContent operating() {
        Chart chart = new Chart(levels, Axis.linear(-12, 112, 20, "Chance of acceptance", "%"), HEIGHT);
        chart.line(curve(point -> 100 * point.acceptProbability()), Chart.BLUE, 2, Chart.SOLID);
        Hypothesis good = plan.requirement().acceptable();
        Hypothesis bad = plan.requirement().unacceptable();
        if (good != null) {
            risk(chart, good, requireNonNull(plan.producerRisk()), true);
        }
        risk(chart, bad, plan.consumerRisk(), false);
        probe(
                chart,
                point -> 100 * point.acceptProbability(),
                point -> "accepted with a chance of " + Decimals.percent(point.acceptProbability(), 6));
        chart.keyLine(Chart.BLUE, 2, Chart.SOLID, "This plan");
        chart.keyMark(Chart.Mark.DISC, "True risk");
        if (bad.risk() != null || (good != null && good.risk() != null)) {
            chart.keyMark(Chart.Mark.DIAMOND, "Declared risk");
        }
        return Html.chart(
                chart.svg("The chance of acceptance against the true " + words.measure),
                "The operating characteristic (OC) curve: how likely the test is to accept, for each " + words.measure
                        + " that the product might really have.");
    }

    private void risk(Chart chart, Hypothesis hypothesis, double trueRisk, boolean producer) {
        double x = across(hypothesis.level());
        DoubleFunction<Point> point = risk -> new Point(x, 100 * (producer ? 1 - risk : risk));
        chart.line(List.of(new Point(x, 0), new Point(x, 100)), Chart.INK, 0.7, "2 3");
        if (hypothesis.risk() != null) {
            chart.mark(point.apply(hypothesis.declaredRisk()), Chart.Mark.DIAMOND);
        }
        chart.mark(point.apply(trueRisk), Chart.Mark.DISC);
        // The curve never enters the margins above and below it.
        chart.label(
                new Point(x, producer ? 106.5 : -6),
                (producer ? "Producer" : "Consumer") + " risk " + hypothesis.describe(trueRisk, 4));
    }

    DomContent exposure() {
        BigDecimal limit = plan.maxExposure();
        Requirement requirement = plan.requirement();
        boolean duration = Dossier.drawsDuration(requirement);
        boolean shortest = dossier.fixedExposure().isPresent() && !duration;
        ToDoubleFunction<OcPoint> length = point -> duration
                ? requireNonNull(point.expectedDuration())
                : PlanPhrases.readable(requirement, point.expectedExposure());
        double fixed = duration
                ? requireNonNull(plan.maxDuration())
                : PlanPhrases.readable(
                        requirement,
                        dossier.fixedExposure()
                                .orElse(
                                        limit != null
                                                ? limit.doubleValue()
                                                : plan.requirement()
                                                        .scale()
                                                        .amount(plan.table().lastAcceptAt())
                                                        .doubleValue()));
        List<Point> curve = curve(length);
        double highest = Math.max(
                fixed,
                curve.stream()
                        .mapToDouble(Point::y)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        String name = words.trials || (requirement.lives().isExponential() && !duration)
                ? "Expected " + PlanPhrases.exposureName(requirement)
                : duration ? "Expected duration" : "Equivalent age at the end";
        Chart chart =
                new Chart(levels, Axis.linear(0, highest * 1.12, 0, name, words.trials ? "" : words.axisUnit), HEIGHT);
        chart.line(curve, Chart.BLUE, 2, Chart.SOLID);
        chart.line(
                List.of(new Point(levels.from(), fixed), new Point(levels.to(), fixed)), Chart.INK, 1.4, Chart.DASHED);
        probe(
                chart,
                length,
                point -> PlanPhrases.figure(length.applyAsDouble(point)) + " " + words.axisUnit + " on average");
        requirement
                .levels()
                .forEach(own -> chart.mark(
                        new Point(across(own.level()), length.applyAsDouble(plan.at(own))), Chart.Mark.DISC));
        chart.keyLine(Chart.BLUE, 2, Chart.SOLID, "This plan");
        chart.keyLine(
                Chart.INK,
                1.4,
                Chart.DASHED,
                "Fixed test, " + Decimals.significant(fixed, 6) + " "
                        + requirement.scale().unit().symbol());
        chart.keyMark(Chart.Mark.DISC, "The levels of the requirement");
        return Html.chart(
                chart.svg(name + " against the true " + words.measure + ", beside that of a fixed test"),
                "The average length of the test, beside "
                        + (shortest
                                ? "that of the shortest test of fixed length that keeps both declared risks."
                                : "that of a test that always runs to this plan's limit."));
    }

    /** For a plan with a lot size. It has an axis of its own, since the peak may lie outside the steep part of the OC curve. */
    DomContent outgoing(Plan.Aoql limit) {
        List<Point> curve = Stream.concat(
                        Stream.of(new Point(0, 0), new Point(100 * limit.level(), 100 * limit.quality())),
                        Stream.concat(plan.curve().stream(), dossier.sweep().stream())
                                .filter(point ->
                                        point.level() <= 1.5 * limit.level() || point.acceptProbability() > 1e-3)
                                .map(point -> new Point(
                                        100 * point.level(),
                                        100 * requireNonNull(point.outgoing()).aoq())))
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        double right = curve.get(curve.size() - 1).x();
        double top = 100 * limit.quality();
        Chart chart = new Chart(
                Axis.linear(0, right, 0, "Incoming fraction defective", "%"),
                Axis.linear(0, top * 1.15, 0, "Average outgoing quality", "%"),
                HEIGHT);
        chart.line(curve, Chart.BLUE, 2, Chart.SOLID);
        chart.line(List.of(new Point(0, top), new Point(right, top)), Chart.INK, 1.4, Chart.DASHED);
        probe(
                chart,
                point -> 100 * requireNonNull(point.outgoing()).aoq(),
                point -> "AOQ "
                        + Decimals.percent(requireNonNull(point.outgoing()).aoq(), 6));
        chart.keyLine(Chart.BLUE, 2, Chart.SOLID, "AOQ");
        chart.keyLine(Chart.INK, 1.4, Chart.DASHED, "AOQL, " + PlanPhrases.aoql(limit));
        return Html.chart(
                chart.svg("The average outgoing quality against the incoming fraction defective"),
                "The average fraction defective that is shipped. Good lots pass with their few defectives, and bad ones are rejected and sorted.");
    }

    /** The same. */
    DomContent totalInspection() {
        double size = (double) requireNonNull(plan.requirement().sampling().lotSize());
        Chart chart = new Chart(levels, Axis.linear(0, size * 1.08, 1, "Average total inspection", "items"), HEIGHT);
        chart.line(curve(point -> requireNonNull(point.outgoing()).ati()), Chart.BLUE, 2, Chart.SOLID);
        chart.keyLine(Chart.BLUE, 2, Chart.SOLID, "ATI");
        return Html.chart(
                chart.svg("The average total inspection against the true " + words.measure),
                "The average number of items inspected in a lot, with the sorting of rejected lots.");
    }
}
