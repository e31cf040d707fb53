package org.planc.view;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.result.SamplePath;
import org.planc.model.result.Verdict;
import org.planc.view.Chart.Point;

/**
 * The accept, continue and reject regions, with a test's path over them. Each failure count has a band one high, so a
 * path runs along the middle of its band and plainly enters a region or does not.
 */
final class RegionChart {
    private static final String ACCEPT = "#d9ecd9";
    private static final String REJECT = "#cf9a94";

    /** Beyond so many rows, steps are too small to see and are drawn as a line. */
    private static final int MOST_STEPS = 250;

    private static final int FEWEST_ROWS_OF_A_DETAIL = 12;

    private final Plan plan;
    private final DecisionTable table;
    private final @Nullable Verdict verdict;
    private final int topRow;
    private final double right;

    private final boolean live;

    private RegionChart(Plan plan, @Nullable Verdict verdict, int topRow, boolean whole, boolean live) {
        this.live = live;
        this.plan = plan;
        this.table = plan.table();
        this.verdict = verdict;
        this.topRow = topRow;
        double farthest = amount(table.acceptAt(whole ? table.rows() - 1 : topRow));
        this.right = Math.max(farthest * (whole ? 1.18 : 1.02), verdict == null ? 0 : along(verdict.exposure()) * 1.05);
    }

    /** The whole test; and if that is too large to show its start, or has no end, the start. */
    static List<DomContent> of(Plan plan, @Nullable Verdict verdict, boolean live) {
        DecisionTable table = plan.table();
        int failures = verdict == null ? 0 : (int) Math.min(verdict.failures(), Integer.MAX_VALUE / 4);
        int firstRejection = IntStream.range(0, table.rows())
                .filter(k -> table.rejectBy(k) != DecisionTable.NONE)
                .findFirst()
                .orElse(table.rows());
        int start = Math.max(FEWEST_ROWS_OF_A_DETAIL, Math.max(4 * firstRejection, failures + failures / 3 + 1));
        String path = verdict == null
                ? ""
                : " The heavy line is the test: it runs to the right, and steps up at each failure.";
        List<DomContent> charts = new ArrayList<>();
        if (table.continuation() == null) {
            charts.add(Html.chart(
                    whole(plan, verdict, live),
                    "The decision rule. A test starts at the bottom left, and ends "
                            + (table.inspections().isEmpty()
                                    ? "when it first enters a shaded region."
                                    : "at the first inspection at which it meets a shaded bar.")
                            + path));
        }
        if (table.continuation() != null
                || (3L * start < table.rows() && table.inspections().isEmpty())) {
            charts.add(Html.chart(
                    new RegionChart(plan, verdict, start, false, live).draw(),
                    "The decision rule for the first " + start + " failures. "
                            + (charts.isEmpty()
                                    ? "A test ends when it first enters a shaded region. The boundaries go on without end."
                                            + path
                                    : "This enlarges the bottom left of the chart above.")));
        }
        return charts;
    }

    static ContainerTag<?> whole(Plan plan, @Nullable Verdict verdict, boolean live) {
        int rows = plan.table().rows();
        boolean waits = plan.table().stops() == DecisionTable.Stops.AT_LIMIT
                || plan.requirement().isInspected();
        int top = rows + (waits ? Math.max(1, rows / 5) : rows / 16);
        return new RegionChart(
                        plan,
                        verdict,
                        verdict == null
                                ? top
                                : (int) Math.max(
                                        top,
                                        Math.min(verdict.failures() + verdict.failures() / 16, Integer.MAX_VALUE - 1)),
                        true,
                        live)
                .draw();
    }

    private double amount(long ticks) {
        return ticks < 0
                ? (double) ticks
                : PlanPhrases.onAxis(
                        plan.requirement(), ticks * plan.requirement().scale().resolution());
    }

    /** With so many failures, where acceptance starts; infinite if it does not. */
    private double acceptFrom(int failures) {
        boolean ended = table.continuation() == null && failures >= table.rows();
        if (table.stops() == DecisionTable.Stops.AT_FAILURE) {
            return ended ? amount(table.lastAcceptAt()) : Double.POSITIVE_INFINITY;
        }
        return ended ? Double.POSITIVE_INFINITY : amount(table.acceptAt(failures));
    }

    private Verdict.Decision decision(Point point) {
        int failures = (int) Math.round(point.y());
        double limit = amount(table.lastAcceptAt());
        boolean rejects = switch (table.stops()) {
            case EARLY, AT_INSPECTION -> point.x() <= amount(table.rejectBy(failures));
            case AT_LIMIT -> failures >= table.rows() && point.x() >= limit;
            case AT_FAILURE -> failures >= table.rows() && point.x() <= limit;
        };
        return rejects
                ? Verdict.Decision.REJECT
                : point.x() >= acceptFrom(failures) ? Verdict.Decision.ACCEPT : Verdict.Decision.CONTINUE;
    }

    private ContainerTag<?> draw() {
        Words words = new Words(plan);
        Chart chart = new Chart(
                Axis.linear(
                        0, right, words.trials ? 1 : 0, Words.capital(words.axis), words.trials ? "" : words.axisUnit),
                Axis.linear(-0.5, topRow + 0.5, 1, "Failures", ""),
                topRow < 4 ? 160 : 255);
        regions(chart);
        List<Point> path = verdict == null ? List.of() : path(verdict);
        for (Verdict.Decision region :
                table.inspections().isEmpty() ? Verdict.Decision.values() : new Verdict.Decision[0]) {
            chart.name(Words.capital(region.spelling()), point -> decision(point) == region && isClearOf(path, point));
        }
        if (live) {
            probes(chart, words);
        }
        chart.keyArea(ACCEPT, "Accept");
        chart.keyArea("#fff", "Continue");
        chart.keyArea(REJECT, "Reject");
        if (verdict != null) {
            chart.line(path, Chart.BLUE, 2.4, Chart.SOLID);
            chart.mark(path.get(path.size() - 1), Chart.Mark.SQUARE);
            chart.keyLine(Chart.BLUE, 2.4, Chart.SOLID, "The test");
            chart.keyMark(
                    Chart.Mark.SQUARE,
                    verdict.decision() == Verdict.Decision.CONTINUE ? "Where it stands" : "The verdict");
        }
        return chart.svg("The accept, continue and reject regions, by " + words.axis + " and failures");
    }

    private void probes(Chart chart, Words words) {
        for (Inspection stage : table.inspections()) {
            chart.probe(
                    new Point(amount(stage.at()), stage.acceptUpTo() + 0.5),
                    "At " + words.ticks(stage.at()) + ": "
                            + (stage.acceptNumber() == null ? "no acceptance" : "accept up to " + stage.acceptNumber())
                            + (stage.rejectNumber() == null ? "" : ", reject from " + stage.rejectNumber()));
        }
        int last = table.continuation() == null ? Math.min(topRow, table.rows() - 1) : topRow;
        if (table.stops() == DecisionTable.Stops.AT_FAILURE) {
            chart.probe(
                    new Point(amount(table.lastAcceptAt()), table.rows()),
                    "Failure " + table.rows() + " accepts if it comes after " + words.ticks(table.lastAcceptAt()));
            last = -1;
        }
        for (int k = 0; k <= last && table.inspections().isEmpty(); k += 1 + last / MOST_STEPS) {
            chart.probe(
                    new Point(amount(table.acceptAt(k)), k),
                    "With " + Wording.count(k, "failure") + ", accept at " + words.ticks(table.acceptAt(k)));
            if (table.rejectBy(k) > 0) {
                chart.probe(
                        new Point(amount(table.rejectBy(k)), k),
                        "Failure " + k + " rejects up to " + words.ticks(table.rejectBy(k)));
            }
        }
        for (SamplePath.Step step :
                verdict == null ? List.<SamplePath.Step>of() : verdict.trail().steps()) {
            chart.probe(
                    new Point(along(step.exposure()), (double) step.failures()),
                    "The test: " + Wording.count(step.failures(), "failure") + " at "
                            + plan.requirement().describe(step.exposure()));
        }
    }

    private void regions(Chart chart) {
        double limit = amount(table.lastAcceptAt());
        double edge = table.rows() - 0.5;
        double top = topRow + 0.5;
        switch (table.stops()) {
            case EARLY -> {
                int last = table.continuation() == null ? Math.min(topRow, table.rows() - 1) : topRow;
                List<Point> accept = steps(last, k -> amount(table.acceptAt(k)));
                List<Point> reject = steps(last, k -> Math.max(0, amount(table.rejectBy(k))));
                if (last < topRow) {
                    reject.add(new Point(right, edge));
                }
                region(chart, accept, ACCEPT, new Point(right, last + 0.5), new Point(right, -0.5));
                region(
                        chart,
                        reject,
                        REJECT,
                        new Point(reject.get(reject.size() - 1).x(), top),
                        new Point(0, top));
            }
            case AT_INSPECTION -> bars(chart, top);
            case AT_LIMIT -> {
                region(
                        chart,
                        List.of(new Point(limit, -0.5), new Point(limit, edge)),
                        ACCEPT,
                        new Point(right, edge),
                        new Point(right, -0.5));
                region(
                        chart,
                        List.of(new Point(limit, top), new Point(limit, edge), new Point(right, edge)),
                        REJECT,
                        new Point(right, top));
            }
            case AT_FAILURE -> {
                region(
                        chart,
                        List.of(new Point(limit, edge), new Point(right, edge)),
                        ACCEPT,
                        new Point(right, top),
                        new Point(limit, top));
                region(
                        chart,
                        List.of(new Point(0, edge), new Point(limit, edge), new Point(limit, top)),
                        REJECT,
                        new Point(0, top));
            }
        }
    }

    /** Each inspection is a bar that accepts at its foot and rejects at its head. */
    private void bars(Chart chart, double top) {
        double half = right * Math.min(0.012, 0.25 / table.inspections().size());
        for (Inspection stage : table.inspections()) {
            double x = amount(stage.at());
            double[] edges = {-0.5, stage.acceptUpTo() + 0.5, Math.min(top, stage.rejectFrom() - 0.5), top};
            List<String> colours = List.of(ACCEPT, "#fff", REJECT);
            for (int part = 0; part < colours.size(); part++) {
                if (edges[part] < edges[part + 1]) {
                    Point corner = new Point(x - half, edges[part]);
                    region(
                            chart,
                            List.of(
                                    corner,
                                    new Point(x + half, edges[part]),
                                    new Point(x + half, edges[part + 1]),
                                    new Point(x - half, edges[part + 1]),
                                    corner),
                            colours.get(part));
                }
            }
        }
    }

    private static void region(Chart chart, List<Point> boundary, String colour, Point... corners) {
        chart.area(Stream.concat(boundary.stream(), Stream.of(corners)).toList(), colour);
        chart.line(boundary, Chart.INK, 1, Chart.SOLID);
    }

    private static List<Point> steps(int last, IntToDoubleFunction boundary) {
        List<Point> points = new ArrayList<>();
        int samples = Math.min(last, MOST_STEPS);
        for (int i = 0; i <= samples; i++) {
            int row = samples == 0 ? 0 : (int) ((long) i * last / samples);
            points.add(new Point(boundary.applyAsDouble(row), row - 0.5));
            points.add(new Point(boundary.applyAsDouble(row), row + 0.5));
        }
        return points;
    }

    private double along(BigDecimal exposure) {
        return PlanPhrases.onAxis(plan.requirement(), exposure.doubleValue());
    }

    private List<Point> path(Verdict verdict) {
        List<Point> path = new ArrayList<>(List.of(new Point(0, 0)));
        for (SamplePath.Step step : verdict.trail().steps()) {
            if (verdict.trail().complete()) {
                path.add(new Point(along(step.exposure()), (double) (step.failures() - 1)));
            }
            path.add(new Point(along(step.exposure()), (double) step.failures()));
        }
        path.add(new Point(along(verdict.exposure()), (double) verdict.failures()));
        return path;
    }

    private boolean isClearOf(List<Point> path, Point point) {
        double across = right * 0.045;
        double up = (topRow + 1) * 0.04;
        for (int i = 1; i < path.size(); i++) {
            Point from = path.get(i - 1);
            Point to = path.get(i);
            if (point.x() > from.x() - across
                    && point.x() < to.x() + across
                    && point.y() > from.y() - up
                    && point.y() < to.y() + up) {
                return false;
            }
        }
        return true;
    }
}
