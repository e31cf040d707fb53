package org.planc.view;

import static org.planc.diagnostic.Wording.count;
import static org.planc.model.quantity.Decimals.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.planc.document.Block;
import org.planc.document.Table;
import org.planc.model.result.Comparison.Choice;
import org.planc.model.rule.DecisionTable;

/** The part of a comparison that says what a second chance costs and what it buys. */
final class SecondChanceCosts {
    private SecondChanceCosts() {}

    /** A line of the table, which has a column for each choice. */
    private record Line(String name, Function<Choice, String> figure) {}

    /** Nothing if there are no choices. */
    static Block of(List<Choice> choices) {
        if (choices.isEmpty()) {
            return Block.NOTHING;
        }
        ExperimentView words = ExperimentView.of(choices.get(0).requirement());
        String axis = words.scale.power() == 1 ? words.experiment.axisName() : "equivalent age";
        String unit = words.unit.isEmpty() ? "" : " (" + words.symbol + words.axisTime() + ")";
        Function<ToLongFunction<DecisionTable>, Function<Choice, String>> length = point -> each -> significant(
                words.length(point.applyAsLong(each.table())), words.scale.power() == 1 ? 12 : ExperimentView.DIGITS);
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(axis + " with no failure" + unit, length.apply(table -> table.acceptAt(0))));
        lines.add(new Line(axis + " at most" + unit, length.apply(DecisionTable::lastAcceptAt)));
        lines.add(new Line(
                "true consumer risk", each -> words.requirement.unacceptable().describe(each.consumerRisk(), 4)));
        IntStream.range(0, choices.get(0).better().size()).forEach(i -> {
            String level = words.measure.phrase(choices.get(0).better().get(i).level(), 6, true);
            lines.add(new Line(
                    "chance of passing with " + level,
                    each -> Formats.fixed(100 * each.better().get(i).acceptProbability(), 1) + "%"));
        });
        lines.add(new Line(
                words.measure.name() + " that passes nine times in ten",
                each -> Formats.orNone(
                        each.likelyToPass(),
                        level -> words.measure.number(level, 4, true)
                                + (words.measure.isShare() ? "" : " ")
                                + words.measure.symbol())));
        Table<Line> table = Table.of(lines).words("", Line::name);
        for (Choice each : choices) {
            String heading = "allow " + count(each.allowed(), "failure")
                    + (each.requirement().hasSecondChance() ? ",\nsecond chance" : "");
            table.figures(heading, line -> line.figure().apply(each));
        }
        return Block.section("What the second chance costs and buys", table);
    }
}
