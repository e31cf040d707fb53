package org.planc.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.Plan;
import org.planc.model.result.Exploration;

/** What {@code explore} prints: for each figure that varies, a grid with the last key across it. */
public final class ExplorationText {
    private ExplorationText() {}

    public static String of(Exploration exploration) {
        StringBuilder out = new StringBuilder(exploration.label().name() + ": "
                + Wording.count(exploration.cases().size(), "case") + "\n");
        Map<String, Integer> reasons = new LinkedHashMap<>();
        exploration.cases().stream()
                .map(Exploration.Case::error)
                .filter(Objects::nonNull)
                .forEach(reason -> reasons.putIfAbsent(reason, reasons.size() + 1));
        List<TradeOffs.Figure> varying = TradeOffs.varying(exploration);
        BiFunction<TradeOffs.Figure, Exploration.Case, String> cell = (figure, each) ->
                each.plan() == null ? "[" + reasons.get(each.error()) + "]" : figure.text(each.plan());
        if (exploration.keys().size() == 1) {
            Columns rows = new Columns("")
                    .row(joined(
                            List.of(exploration.keys().get(0).key()),
                            varying.stream().map(TradeOffs.Figure::heading)));
            exploration
                    .cases()
                    .forEach(each -> rows.row(joined(
                            TradeOffs.labels(exploration, each),
                            varying.stream().map(figure -> cell.apply(figure, each)))));
            rows.appendTo(out.append('\n'));
        } else {
            for (TradeOffs.Figure figure : varying) {
                grid(exploration, each -> cell.apply(figure, each))
                        .appendTo(out.append("\n  ").append(figure.heading()).append('\n'));
            }
        }
        StringBuilder notes = new StringBuilder();
        Optional<Plan> any = exploration.cases().stream()
                .map(Exploration.Case::plan)
                .filter(Objects::nonNull)
                .findFirst();
        for (TradeOffs.Figure figure : TradeOffs.of(exploration)) {
            if (TradeOffs.isConstant(figure, exploration)
                    && varying.stream().noneMatch(each -> each.name().equals(figure.name()))) {
                notes.append("  In every case" + (reasons.isEmpty() ? ", " : " with a plan, ") + figure.heading() + ": "
                        + figure.text(any.orElseThrow()) + ".\n");
            }
        }
        reasons.forEach(
                (reason, number) -> notes.append("  [" + number + "] No plan: " + Printable.of(reason) + ".\n"));
        return out + (notes.isEmpty() ? "" : "\n" + notes);
    }

    private static Columns grid(Exploration exploration, Function<Exploration.Case, String> cell) {
        int last = exploration.keys().size() - 1;
        Exploration.Varied across = exploration.keys().get(last);
        Columns rows = new Columns("")
                .row(joined(
                        exploration.keys().subList(0, last).stream()
                                .map(Exploration.Varied::key)
                                .toList(),
                        across.labels().stream().map(label -> across.key() + " " + label)));
        for (int from = 0;
                from < exploration.cases().size();
                from += across.labels().size()) {
            List<Exploration.Case> line =
                    exploration.cases().subList(from, from + across.labels().size());
            rows.row(joined(
                    TradeOffs.labels(exploration, line.get(0)).subList(0, last),
                    line.stream().map(cell)));
        }
        return rows;
    }

    private static List<String> joined(List<String> first, Stream<String> rest) {
        return Stream.concat(first.stream(), rest).map(Printable::of).toList();
    }
}
