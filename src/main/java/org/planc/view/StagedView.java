package org.planc.view;

import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Chart.Style.ACCEPT_AREA;
import static org.planc.document.Chart.Style.CONTINUE_AREA;
import static org.planc.document.Chart.Style.REJECT_AREA;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Table;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.result.Verdict;
import org.planc.model.rule.Inspection;
import org.planc.model.rule.Optimality;
import org.planc.model.rule.StagedRule;

/** A test that gives its verdict only at inspections. */
final class StagedView extends RuleView {
    private final List<Inspection> stages;

    StagedView(Plan plan, StagedRule rule) {
        super(plan, rule);
        this.stages = rule.inspections();
    }

    @Override
    String procedure() {
        if (stages.size() == 1) {
            return fixedTest();
        }
        return words.run(table) + ", and count the failures " + schedule() + words.requirement.axisClock()
                + ", until the table gives a verdict. With no failure it accepts after "
                + words.requirement.describe(table.acceptAt(0)) + ".";
    }

    @Override
    public String limits(LongFunction<String> boundary) {
        return count(stages.size(), "inspection") + " at most, the last " + words.experiment.preposition() + " "
                + limit(boundary);
    }

    /** Such as {@code at 168, 500 and 1000 h}, or {@code every 20 trials up to 200 trials}. */
    @Override
    public String schedule() {
        int last = stages.size() - 1;
        long step = stages.get(0).at();
        String end = words.scale.describe(stages.get(last).at());
        boolean even = IntStream.range(0, last).allMatch(i -> stages.get(i).at() == (i + 1) * step);
        if (last > 2 && even && stages.get(last).at() <= (last + 1) * step) {
            return "every " + words.scale.describe(step) + " up to " + end;
        }
        String earlier = stages.stream().limit(last).map(this::point).collect(Collectors.joining(", "));
        return words.experiment.preposition() + " " + earlier + (last > 0 ? " and " : "") + end;
    }

    private String point(Inspection stage) {
        return Decimals.plain(words.scale.amount(stage.at()));
    }

    @Override
    List<String> clauses() {
        return List.of(
                words.counting(),
                "The test is inspected " + schedule() + words.rigTime
                        + ", counted from its start. Each inspection finds every failure since the one before. No verdict is given between inspections.",
                "The product is accepted at an inspection if all the failures so far are no more than its \u201CAccept up to\u201D number in the decision table. With no failure, that is at "
                        + words.boundary(table.acceptAt(0)) + ".",
                "The product is rejected at an inspection if they are its \u201CReject from\u201D number or more.",
                "Otherwise the test continues to the next inspection. The last one always gives a verdict, and the first verdict is final.");
    }

    @Override
    public Table<?> exactTable() {
        return Table.ofRows(Table.Style.LONG, stages.size())
                .figures("inspection", i -> i + 1)
                .figures(words.ruleWords().pointHeading(), i -> point(stages.get(i)))
                .figures("accept up to", i -> stages.get(i).acceptNumber())
                .figures("reject from", i -> stages.get(i).rejectNumber())
                .note("The numbers count all the failures since the start.");
    }

    @Override
    Block explainedTable() {
        return Block.all(exactTable(), paragraph("A dash means that this inspection cannot give that verdict."));
    }

    @Override
    @Nullable
    Double expectedLength() {
        Optimality optimality = plan.rule().optimality();
        return optimality == null ? null : Double.valueOf(optimality.achieved());
    }

    @Override
    List<Chart> charts(@Nullable Verdict verdict) {
        String ending = "at the first inspection at which it meets a shaded bar";
        return List.of(RegionChart.whole(this, verdict, Math.max(1, table.rows() / 5), ending));
    }

    /** Each inspection is a bar that accepts at its foot and rejects at its head. */
    @Override
    void draw(RegionChart chart) {
        double half = chart.right * Math.min(0.012, 0.25 / stages.size());
        List<Chart.Style> parts = List.of(ACCEPT_AREA, CONTINUE_AREA, REJECT_AREA);
        for (Inspection stage : stages) {
            double x = chart.x(stage.at());
            double[] edges = {-0.5, stage.acceptUpTo() + 0.5, Math.min(chart.top, stage.rejectFrom() - 0.5), chart.top};
            for (int part = 0; part < parts.size(); part++) {
                if (edges[part] < edges[part + 1]) {
                    chart.region(parts.get(part), RegionChart.box(x - half, edges[part], x + half, edges[part + 1]));
                }
            }
            String accept = stage.acceptNumber() == null ? "no acceptance" : "accept up to " + stage.acceptNumber();
            String reject = stage.rejectNumber() == null ? "" : ", reject from " + stage.rejectNumber();
            chart.probe(stage.at(), edges[1], "At " + words.boundary(stage.at()) + ": " + accept + reject);
        }
    }
}
