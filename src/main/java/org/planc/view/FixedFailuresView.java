package org.planc.view;

import static org.planc.document.Chart.Style.ACCEPT_AREA;
import static org.planc.document.Chart.Style.REJECT_AREA;

import java.util.List;
import java.util.function.LongFunction;
import org.planc.document.Chart.Point;
import org.planc.log.sheet.Row;
import org.planc.model.plan.Plan;
import org.planc.model.rule.SequentialRule;

/** A test that runs until a set failure, and accepts if that came late enough. */
final class FixedFailuresView extends SequentialView {
    FixedFailuresView(Plan plan, SequentialRule rule) {
        super(plan, rule);
    }

    @Override
    public String procedure() {
        return words.run(table) + " until failure " + table.rows() + ". Accept if that comes after "
                + words.lastFailureAfter(table);
    }

    @Override
    public String limits(LongFunction<String> boundary) {
        return "runs to failure " + table.rows() + ", and then rejects if it came by " + limit(boundary);
    }

    @Override
    public List<String> clauses() {
        long limit = table.lastAcceptAt();
        return List.of(
                words.counting(),
                "The test runs until failure number " + table.rows()
                        + ", however long that takes. No verdict is given before it.",
                "The product is accepted if that failure comes after " + words.boundary(limit)
                        + ". Otherwise it is rejected.",
                "Ties: if that failure " + words.exactlyAt(limit) + ", the product is rejected.");
    }

    @Override
    public boolean acceptsInRows() {
        return false;
    }

    @Override
    Row lastRow(String limit) {
        return new Row(Integer.toString(table.rows()), limit, "if later");
    }

    @Override
    void draw(RegionChart chart) {
        long limit = table.lastAcceptAt();
        Point corner = new Point(chart.x(limit), table.rows() - 0.5);
        Point above = new Point(corner.x(), chart.top);
        Point edge = new Point(chart.right, corner.y());
        chart.region(ACCEPT_AREA, List.of(corner, edge), new Point(chart.right, chart.top), above);
        chart.region(REJECT_AREA, List.of(new Point(0, corner.y()), corner, above), new Point(0, chart.top));
        chart.probe(
                limit, table.rows(), "Failure " + table.rows() + " accepts if it comes after " + words.boundary(limit));
    }
}
