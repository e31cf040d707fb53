package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Chart.Style.ACCEPT_AREA;
import static org.planc.document.Chart.Style.REJECT_AREA;
import static org.planc.document.Table.DASH;
import static org.planc.model.quantity.Decimals.significant;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Chart.Point;
import org.planc.document.Table;
import org.planc.log.sheet.Row;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Lines;
import org.planc.model.rule.SequentialRule;
import org.planc.model.rule.TwoParts;

/** A test that is watched without a break, and ends as soon as it meets a boundary. */
class SequentialView extends RuleView {
    /** A terminal shows this much of an open-ended table. */
    private static final int OPEN_ENDED_ROWS = 40;

    /** Beyond so many rows, the steps of a boundary are too small to see, and are drawn as a line. */
    private static final int MOST_STEPS = 250;

    private static final int FEWEST_ROWS_OF_A_DETAIL = 12;

    record Row(String failures, String rejectBy, String acceptAt) {}

    private final boolean openEnded;
    private final @Nullable Lines lines;

    SequentialView(Plan plan, SequentialRule rule) {
        super(plan, rule);
        this.openEnded = table.continuation() != null;
        this.lines = rule.lines();
    }

    static SequentialView of(Plan plan, SequentialRule rule) {
        TwoParts parts = plan.secondChance();
        return switch (rule.table().stops()) {
            case AT_LIMIT -> new FixedLength(plan, rule);
            case AT_FAILURE -> new FixedFailures(plan, rule);
            default -> parts == null ? new SequentialView(plan, rule) : new SecondChanceView(plan, rule, parts);
        };
    }

    @Override
    String procedure() {
        if (table.isFlat()) {
            return fixedTest();
        }
        return words.run(table) + " until the table gives a verdict. With no failure it accepts after "
                + words.lengthTo(table.acceptAt(0)) + ", and the test "
                + (openEnded ? "has no limit" : words.ends(plan, table)) + ".";
    }

    @Override
    public String limits(LongFunction<String> boundary) {
        return openEnded
                ? "none: the test is open-ended"
                : limit(boundary) + " or failure " + table.rows() + ", whichever comes first";
    }

    @Override
    List<String> clauses() {
        List<String> all = new ArrayList<>(List.of(words.counting()));
        all.addAll(verdicts());
        all.add("Ties: a failure " + words.ruleWords().atAcceptance()
                + " that would have brought acceptance is counted first, and the rule is then applied to the new count."
                + (table.isFlat() || plan.secondChance() != null
                        ? ""
                        : " A failure at exactly its \u201CReject by\u201D figure rejects.")
                + words.ruleWords().simultaneous());
        all.add(
                "Until there is a verdict, the test continues. The first verdict is final, whatever happens afterwards.");
        return all;
    }

    final String allowedFailures() {
        return table.rows() == 1 ? "no failure" : "no more than " + count(table.rows() - 1, "failure");
    }

    /** The clauses that say when the product is accepted and rejected. */
    List<String> verdicts() {
        String accepted =
                "The product is accepted as soon as " + words.ruleWords().reaches();
        String limit = words.boundary(table.lastAcceptAt());
        if (table.isFlat()) {
            String last = table.rows() == 1 ? "a failure" : "failure number " + table.rows();
            return List.of(
                    accepted + limit + " with " + allowedFailures() + ".",
                    "The product is rejected as soon as " + last + " occurs.");
        }
        List<String> all = new ArrayList<>();
        all.add(accepted
                + "the \u201CAccept at\u201D figure in the row of the decision table for the number of failures so far. With no failure, that is "
                + words.boundary(table.acceptAt(0)) + ".");
        int first = firstRejection();
        String example = first == table.rows()
                ? ""
                : " For example, failure number " + first + " rejects if it comes "
                        + words.ruleWords().atOrBefore() + words.boundary(table.rejectBy(first)) + ".";
        all.add(
                "The product is rejected as soon as a failure occurs at or before the \u201CReject by\u201D figure in the row for that failure\u2019s number. A dash means that this failure cannot reject."
                        + example);
        all.add(
                openEnded
                        ? "The test has no limit. The chance that it passes the last row of the table is below one in a million million. If it does, both figures go on rising by "
                                + slope(9) + " for each further failure."
                        : "Failure number " + table.rows() + " always rejects. The test therefore never goes beyond "
                                + limit + ".");
        long minimum = plan.requirement().minimumTicks();
        if (minimum > 0) {
            all.add("There is no acceptance before " + words.boundary(minimum)
                    + ". The table already allows for this. A rejection can come sooner.");
        }
        return all;
    }

    private int firstRejection() {
        return IntStream.range(0, table.rows())
                .filter(k -> table.rejectBy(k) != DecisionTable.NONE)
                .findFirst()
                .orElse(table.rows());
    }

    private String slope(int digits) {
        return significant(requireNonNull(lines).slope() * words.scale.resolution(), digits) + " "
                + words.scale.symbol();
    }

    @Override
    public Table<?> exactTable() {
        String unit = " (" + words.scale.symbol() + words.rigTime + ")";
        LongFunction<String> figure =
                ticks -> ticks == DecisionTable.NONE ? DASH : Decimals.plain(words.scale.amount(ticks));
        return Table.ofRows(Table.Style.LONG, table.rows())
                .figures("failures", k -> k)
                .figures("accept at" + unit, k -> figure.apply(table.acceptAt(k)))
                .figures("reject by" + unit, k -> figure.apply(table.rejectBy(k)));
    }

    @Override
    Block abridgedTable() {
        if (!openEnded) {
            return firstRows(table.rows(), true);
        }
        String rest = words.scale.power() == 1
                ? "Both columns go on rising by " + slope(6) + " a failure"
                : "The table goes on";
        return firstRows(Math.min(table.rows(), OPEN_ENDED_ROWS), true)
                .note(rest + "; the JSON lists " + table.rows() + " rows.");
    }

    @Override
    Block explainedTable() {
        Block readable = firstRows(table.rows(), true);
        if (words.scale.power() == 1) {
            return readable;
        }
        String ages = "Each figure is an equivalent age: " + words.equivalentAge() + ".";
        String sums =
                "The rule itself counts the sums of powers, which decide where the rounding of an age would leave a doubt:";
        return Block.all(paragraph(ages), readable, paragraph(sums), firstRows(table.rows(), false));
    }

    /** A table of sums of powers can be given as it is, or as equivalent ages. */
    private Table<Row> firstRows(int count, boolean asAges) {
        Scale scale = words.scale;
        boolean ages = asAges && scale.power() != 1;
        BigDecimal tick = scale.amount(1).round(MathContext.DECIMAL32);
        int decimals = Math.max(0, tick.stripTrailingZeros().scale());
        LongFunction<String> figure =
                ticks -> ages ? words.readable(scale.amount(ticks)) : Decimals.fixed(scale.amount(ticks), decimals);
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            String rejectBy = table.rejectBy(k) == DecisionTable.NONE ? DASH : figure.apply(table.rejectBy(k));
            rows.add(new Row(Integer.toString(k), rejectBy, acceptsInRows() ? figure.apply(table.acceptAt(k)) : DASH));
        }
        if (!openEnded) {
            rows.add(lastRow(figure.apply(table.lastAcceptAt())));
        }
        String unit = " (" + (ages ? "equivalent age, " + words.symbol : scale.symbol()) + words.axisTime() + ")";
        return Table.of(Table.Style.LONG, rows)
                .figures("failures", Row::failures)
                .figures("reject by" + unit, Row::rejectBy)
                .figures("accept at" + unit, Row::acceptAt);
    }

    /** That of the failure that ends the test. */
    Row lastRow(String limit) {
        return new Row(Integer.toString(table.rows()), "always", DASH);
    }

    /** The whole test, unless it has no end; and its start, if the whole is too large to show that. */
    @Override
    List<Chart> charts(@Nullable Verdict verdict) {
        int failures = verdict == null ? 0 : (int) Math.min(verdict.failures(), Integer.MAX_VALUE / 4);
        int start = Math.max(FEWEST_ROWS_OF_A_DETAIL, Math.max(4 * firstRejection(), failures + failures / 3 + 1));
        if (openEnded) {
            String caption = "A test ends when it first enters a shaded region. The boundaries go on without end.";
            return List.of(RegionChart.start(this, verdict, start, caption + RegionChart.aboutPath(verdict)));
        }
        Chart whole = RegionChart.whole(this, verdict, headroom(), "when it first enters a shaded region");
        String caption = "This enlarges the bottom left of the chart above.";
        return 3L * start >= table.rows()
                ? List.of(whole)
                : List.of(whole, RegionChart.start(this, verdict, start, caption));
    }

    /** The rows that the whole chart shows above the last failure. */
    int headroom() {
        return table.rows() / 16;
    }

    @Override
    void draw(RegionChart chart) {
        int last = lastRowOf(chart);
        List<Point> accept = steps(last, k -> chart.x(table.acceptAt(k)));
        List<Point> reject = steps(last, k -> chart.x(Math.max(0, table.rejectBy(k))));
        if (last < chart.topRow) {
            reject.add(new Point(chart.right, last + 0.5));
        }
        chart.region(ACCEPT_AREA, accept, new Point(chart.right, last + 0.5), new Point(chart.right, -0.5));
        chart.region(
                REJECT_AREA, reject, new Point(reject.get(reject.size() - 1).x(), chart.top), new Point(0, chart.top));
        probeRows(chart);
    }

    private int lastRowOf(RegionChart chart) {
        return openEnded ? chart.topRow : Math.min(chart.topRow, table.rows() - 1);
    }

    final void probeRows(RegionChart chart) {
        int last = lastRowOf(chart);
        for (int k = 0; k <= last; k += 1 + last / MOST_STEPS) {
            long accept = table.acceptAt(k);
            long reject = table.rejectBy(k);
            chart.probe(accept, k, "With " + count(k, "failure") + ", accept at " + words.boundary(accept));
            if (reject > 0) {
                chart.probe(reject, k, "Failure " + k + " rejects up to " + words.boundary(reject));
            }
        }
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

    /** A test that runs to its limit before it gives a verdict. */
    static final class FixedLength extends SequentialView {
        FixedLength(Plan plan, SequentialRule rule) {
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

    /** A test that runs until a set failure, and accepts if that came late enough. */
    static final class FixedFailures extends SequentialView {
        FixedFailures(Plan plan, SequentialRule rule) {
            super(plan, rule);
        }

        @Override
        String procedure() {
            return words.run(table) + " until failure " + table.rows() + ". Accept if that comes after "
                    + words.lastFailureAfter(table);
        }

        @Override
        public String limits(LongFunction<String> boundary) {
            return "runs to failure " + table.rows() + ", and then rejects if it came by " + limit(boundary);
        }

        @Override
        List<String> clauses() {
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
            String figures = "Failure " + table.rows() + " accepts if it comes after " + words.boundary(limit);
            chart.probe(limit, table.rows(), figures);
        }
    }
}
