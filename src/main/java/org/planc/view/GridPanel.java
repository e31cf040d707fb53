package org.planc.view;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;
import static java.util.Objects.requireNonNullElse;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.planc.model.plan.Plan;
import org.planc.model.result.Exploration;

/** An exploration as a grid whose cells can be chosen. The last key runs across. */
public final class GridPanel {
    private static final int MOST_FIGURES = 3;

    private GridPanel() {}

    public static String of(Exploration exploration) {
        List<Exploration.Varied> keys = exploration.keys();
        Exploration.Varied across = keys.get(keys.size() - 1);
        List<TradeOffs.Figure> figures =
                TradeOffs.varying(exploration).stream().limit(MOST_FIGURES).toList();
        List<DomContent> rows = new ArrayList<>();
        for (int from = 0;
                from < exploration.cases().size();
                from += across.values().size()) {
            List<Exploration.Case> cases =
                    exploration.cases().subList(from, from + across.values().size());
            List<String> labels = TradeOffs.labels(exploration, cases.get(0));
            String heading = IntStream.range(0, keys.size() - 1)
                    .mapToObj(key -> keys.get(key).key() + " " + labels.get(key))
                    .collect(Collectors.joining(", "));
            rows.add(tr(th(heading).attr("scope", "row"), each(cases, one -> td(cell(keys, one, figures)))));
        }
        return each(
                        p(
                                figures.isEmpty()
                                        ? "None of these cases has a plan. "
                                                + Words.capital(Words.prose(
                                                        requireNonNullElse(
                                                                        exploration
                                                                                .cases()
                                                                                .get(0)
                                                                                .error(),
                                                                        "") + "."))
                                        : "Each cell gives the "
                                                + figures.stream()
                                                        .map(TradeOffs.Figure::heading)
                                                        .collect(Collectors.joining(", then the "))
                                                + ". Choose one to put it in the spec."),
                        table(
                                        thead(tr(
                                                td(),
                                                each(
                                                        across.labels(),
                                                        label -> th(across.key() + " " + label)
                                                                .attr("scope", "col")))),
                                        tbody(Html.lines(rows)))
                                .withClass("cases"))
                .render();
    }

    private static DomContent cell(
            List<Exploration.Varied> keys, Exploration.Case one, List<TradeOffs.Figure> figures) {
        Plan plan = one.plan();
        if (plan == null) {
            return span("No plan").withClass("none").withTitle(Words.prose(requireNonNullElse(one.error(), "")));
        }
        return Panels.choice(
                IntStream.range(0, keys.size())
                        .mapToObj(key -> keys.get(key).clauses().get(one.picks().get(key)))
                        .toList(),
                each(
                        figures,
                        figure -> span(figure.text(plan) + (figure.unit().equals("%") ? "%" : ""))
                                .withTitle(figure.name())));
    }
}
