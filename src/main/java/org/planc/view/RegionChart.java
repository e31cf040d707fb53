package org.planc.view;

import static org.planc.diagnostic.Wording.capital;
import static org.planc.diagnostic.Wording.count;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.document.Axis;
import org.planc.document.Chart;
import org.planc.document.Chart.Plot;
import org.planc.document.Chart.Point;
import org.planc.document.Chart.Style;
import org.planc.model.requirement.Amendment;
import org.planc.model.result.TestRecord;
import org.planc.model.result.Verdict;

/**
 * The accept, continue and reject regions, with a test's path over them. Each failure count has a band one high, so a
 * path runs along the middle of its band and plainly enters a region or does not.
 */
final class RegionChart {
    final int topRow;
    final double top;
    final double right;
    private final RuleView rule;
    private final ExperimentView words;
    private final @Nullable Verdict verdict;
    private final Plot plot = new Plot();

    private RegionChart(RuleView rule, @Nullable Verdict verdict, int topRow, long farthest, double margin) {
        this.rule = rule;
        this.words = rule.words;
        this.verdict = verdict;
        this.topRow = topRow;
        this.top = topRow + 0.5;
        this.right = Math.max(x(farthest) * margin, verdict == null ? 0 : reached(verdict) * 1.05);
    }

    /** The whole test, with so many rows above its last. The ending completes "A test ends". */
    static Chart whole(RuleView rule, @Nullable Verdict verdict, int headroom, String ending) {
        long failures =
                verdict == null ? 0 : Math.min(failures(verdict) + failures(verdict) / 16, Integer.MAX_VALUE - 1);
        int topRow = (int) Math.max(rule.table.rows() + headroom, failures);
        return new RegionChart(rule, verdict, topRow, rule.table.lastAcceptAt(), 1.18)
                .draw("The decision rule. A test starts at the bottom left, and ends " + ending + "."
                        + aboutPath(verdict));
    }

    static Chart start(RuleView rule, @Nullable Verdict verdict, int rows, String caption) {
        return new RegionChart(rule, verdict, rows, rule.table.acceptAt(rows), 1.02)
                .draw("The decision rule for the first " + rows + " failures. " + caption);
    }

    static String aboutPath(@Nullable Verdict verdict) {
        return verdict == null
                ? ""
                : " The heavy line is the test: it runs to the right, and steps up at each failure.";
    }

    double x(long ticks) {
        return words.experiment.onAxis(ticks * words.scale.resolution());
    }

    private double x(BigDecimal amount) {
        return words.experiment.onAxis(amount.doubleValue());
    }

    /** A verdict gives totals from the first day, and the table of an amended plan counts from its own point. */
    private double reached(Verdict verdict) {
        return x(verdict.exposure().subtract(Amendment.fromFirstDay(words.requirement, BigDecimal.ZERO)));
    }

    private static long failures(Verdict verdict) {
        return verdict.failures() - Amendment.failuresBefore(verdict.plan().requirement());
    }

    /** An area with a line along its boundary. The corners close its outline along the frame. */
    void region(Style style, List<Point> boundary, Point... corners) {
        String name = style == Style.ACCEPT_AREA ? "Accept" : style == Style.REJECT_AREA ? "Reject" : "";
        List<Point> outline = new ArrayList<>(boundary);
        outline.addAll(List.of(corners));
        plot.add(style, name, outline);
        plot.add(Style.BOUNDARY, "", boundary);
    }

    static List<Point> box(double left, double bottom, double right, double top) {
        Point corner = new Point(left, bottom);
        return List.of(corner, new Point(right, bottom), new Point(right, top), new Point(left, top), corner);
    }

    void probe(long ticks, double failures, String figures) {
        plot.probe(new Point(x(ticks), failures), figures);
    }

    private Chart draw(String caption) {
        plot.add(Style.CONTINUE_AREA, "Continue", box(0, -0.5, right, top));
        rule.draw(this);
        if (verdict != null) {
            path(verdict);
        }
        String axis = words.experiment.axisName();
        Axis across = Axis.linear(0, right, words.unit.isEmpty() ? 1 : 0, capital(axis), words.unit);
        Axis up = Axis.linear(-0.5, top, 1, "Failures", "");
        String description = "The accept, continue and reject regions, by " + axis + " and failures";
        return new Chart(plot, across, up, topRow < 4 ? 160 : 255, description, caption);
    }

    private void path(Verdict verdict) {
        List<Point> path = new ArrayList<>(List.of(new Point(0, 0)));
        for (TestRecord.Step step : verdict.record().steps()) {
            Point reached = new Point(x(step.exposure()), (double) step.failures());
            if (verdict.record().hasEveryStep()) {
                path.add(new Point(reached.x(), reached.y() - 1));
            }
            path.add(reached);
            String place = words.requirement.describe(step.exposure());
            plot.probe(reached, "The test: " + count(step.failures(), "failure") + " at " + place);
        }
        Point end = new Point(reached(verdict), (double) failures(verdict));
        path.add(end);
        plot.add(Style.PATH, "The test", path);
        boolean undecided = verdict.decision() == Verdict.Decision.CONTINUE;
        plot.add(Style.SQUARES, undecided ? "Where it stands" : "The verdict", end);
    }
}
