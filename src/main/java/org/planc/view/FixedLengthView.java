package org.planc.view;

import static org.planc.document.Chart.Style.ACCEPT_AREA;
import static org.planc.document.Chart.Style.REJECT_AREA;
import static org.planc.document.Table.DASH;

import java.util.List;
import java.util.function.LongFunction;
import org.planc.document.Chart.Point;
import org.planc.log.sheet.Row;
import org.planc.model.plan.Plan;
import org.planc.model.rule.SequentialRule;

/** A test that runs to its limit before it gives a verdict. */
final class FixedLengthView extends SequentialView {
    FixedLengthView(Plan plan, SequentialRule rule) {
        super(plan, rule);
    }

    @Override
    public String limits(LongFunction<String> boundary) {
        return "runs to " + limit(boundary) + ", and then rejects if failure " + table.rows() + " has come";
    }

    @Override
    List<String> verdicts() {
        return List.of(
                "The test runs until " + words.ruleWords().reaches() + words.boundary(table.lastAcceptAt())
                        + ". No verdict is given before then.",
                "The product is accepted if it has then had " + allowedFailures() + ". Otherwise it is rejected.",
                "From failure number " + table.rows()
                        + " on, rejection is certain. The parties may then stop the test as a rejection, as they must if no unit is left; the risks are the same.");
    }

    @Override
    Row lastRow(String limit) {
        return new Row(table.rows() + " or more", "at " + limit, DASH);
    }

    @Override
    int headroom() {
        return Math.max(1, table.rows() / 5);
    }

    @Override
    void draw(RegionChart chart) {
        Point corner = new Point(chart.x(table.lastAcceptAt()), table.rows() - 0.5);
        Point edge = new Point(chart.right, corner.y());
        chart.region(ACCEPT_AREA, List.of(new Point(corner.x(), -0.5), corner), edge, new Point(chart.right, -0.5));
        Point above = new Point(corner.x(), chart.top);
        chart.region(REJECT_AREA, List.of(above, corner, edge), new Point(chart.right, chart.top));
        probeRows(chart);
    }
}
