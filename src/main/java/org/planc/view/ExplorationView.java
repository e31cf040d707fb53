package org.planc.view;

import static java.util.Objects.requireNonNullElse;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.planc.diagnostic.Printable;
import org.planc.document.Block;
import org.planc.document.Document;
import org.planc.document.Document.Cover;
import org.planc.document.Table;
import org.planc.document.Table.Cell;
import org.planc.model.plan.Plan;
import org.planc.model.result.Exploration;
import org.planc.model.result.Exploration.Case;
import org.planc.model.result.Exploration.Varied;
import org.planc.view.TradeOffs.Figure;

/** One plan, solved for every combination of some values. */
public final class ExplorationView {
    private static final int MOST_FIGURES_IN_A_CELL = 3;

    private final Exploration exploration;
    private final List<Varied> keys;
    private final List<Plan> plans;

    /** Those that the cases have, but for any that only repeats the values that were varied. */
    private final List<Figure> figures;

    /** Those that differ between the cases. There is at least one, if any case has a plan. */
    private final List<Figure> varying;

    /** The number of each reason why a case has no plan. */
    private final Map<String, Integer> reasons = new LinkedHashMap<>();

    private ExplorationView(Exploration exploration) {
        this.exploration = exploration;
        this.keys = exploration.keys();
        this.plans = exploration.cases().stream()
                .map(Case::plan)
                .filter(Objects::nonNull)
                .toList();
        this.figures = plans.stream()
                .limit(1)
                .flatMap(first -> TradeOffs.like(first).stream())
                .filter(figure -> plans.stream().anyMatch(plan -> figure.value().apply(plan) != null))
                .filter(figure -> IntStream.range(0, keys.size()).noneMatch(key -> repeats(figure, key)))
                .toList();
        List<Figure> differing = figures.stream()
                .filter(figure -> plans.stream().map(figure::text).distinct().count() > 1)
                .toList();
        this.varying = differing.isEmpty() ? figures.stream().limit(1).toList() : differing;
        exploration.cases().stream()
                .map(Case::error)
                .filter(Objects::nonNull)
                .forEach(reason -> reasons.putIfAbsent(reason, reasons.size() + 1));
    }

    private boolean repeats(Figure figure, int key) {
        String clause = figure.name().equals("failures allowed") ? "allow" : figure.name();
        Varied varied = keys.get(key);
        return varied.key().equalsIgnoreCase(clause)
                && exploration.cases().stream()
                        .allMatch(each -> each.plan() == null
                                || figure.text(each.plan())
                                        .equals(varied.values().get(each.picks().get(key))));
    }

    /** For each figure that varies, a grid with the last key across it; or one table, if there is one key. */
    public static Document terminal(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        List<Block> tables = new ArrayList<>();
        if (view.keys.size() == 1) {
            Table.Builder<Case> table = view.keyed(Table.Style.FIGURES, exploration.cases(), 1, each -> each);
            view.varying.forEach(figure -> table.figures(figure.heading(), each -> view.text(figure, each)));
            tables.add(table.build());
        } else {
            view.varying.forEach(figure ->
                    tables.add(section(figure.heading(), view.grid(each -> Cell.of(view.text(figure, each))))));
        }
        String heading =
                exploration.label().name() + ": " + count(exploration.cases().size(), "case");
        return Document.of(section(heading, Block.all(tables), view.notes()));
    }

    /** One grid, whose cells can be chosen. */
    public static Document panel(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        List<Figure> shown = view.varying.stream().limit(MOST_FIGURES_IN_A_CELL).toList();
        String headings = shown.stream().map(Figure::heading).collect(Collectors.joining(", then the "));
        return Document.of(
                paragraph(
                        shown.isEmpty()
                                ? "None of these cases has a plan."
                                : "Each cell gives the " + headings + ". Choose one to put it in the spec."),
                view.grid(each -> view.choice(each, shown)),
                view.notes());
    }

    /** A chart of each figure that varies, and every case in a table. */
    public static Document page(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        Table cases = view.cases()
                .wordsIfAny("why there is no plan", ExplorationView::reason)
                .build();
        return new Document(
                new Cover("Trade-offs", exploration.label().heading(), Block.NOTHING, ""),
                Block.all(TradeOffCharts.of(exploration, view.varying), section("Every case", cases)));
    }

    /** Every case as a row, with the reason last where it has no plan. */
    public static Table table(Exploration exploration) {
        return new ExplorationView(exploration)
                .cases()
                .words("why there is no plan", ExplorationView::reason)
                .build();
    }

    private static String reason(Case each) {
        return requireNonNullElse(each.error(), "");
    }

    private Table.Builder<Case> cases() {
        Table.Builder<Case> table = keyed(Table.Style.FIGURES, exploration.cases(), keys.size(), each -> each);
        figures.forEach(
                figure -> table.figures(figure.heading(), each -> each.plan() == null ? "" : figure.text(each.plan())));
        return table;
    }

    /** Starts a table with a column for each of the first keys. */
    private <T> Table.Builder<T> keyed(Table.Style style, List<T> rows, int count, Function<T, Case> first) {
        Table.Builder<T> table = Table.of(style, rows);
        IntStream.range(0, count)
                .forEach(key -> table.figures(
                        keys.get(key).key(),
                        row -> keys.get(key)
                                .labels()
                                .get(first.apply(row).picks().get(key))));
        return table;
    }

    private Table grid(Function<Case, Cell> cell) {
        Varied across = keys.get(keys.size() - 1);
        int width = across.labels().size();
        List<Case> cases = exploration.cases();
        List<Integer> starts = IntStream.range(0, cases.size() / width)
                .mapToObj(row -> row * width)
                .toList();
        Table.Builder<Integer> table = keyed(Table.Style.GRID, starts, keys.size() - 1, cases::get);
        IntStream.range(0, width).forEach(column -> {
            String heading = Printable.of(across.key() + " " + across.labels().get(column));
            table.cells(new Table.Column(heading, heading, false), start -> cell.apply(cases.get(start + column)));
        });
        return table.build();
    }

    private String text(Figure figure, Case each) {
        return each.plan() == null ? "[" + reasons.get(each.error()) + "]" : figure.text(each.plan());
    }

    private Cell choice(Case each, List<Figure> shown) {
        if (each.plan() == null) {
            return Cell.of("No plan [" + reasons.get(each.error()) + "]");
        }
        return new Cell(
                shown.stream()
                        .map(figure -> text(figure, each) + (figure.unit().equals("%") ? "%" : ""))
                        .toList(),
                IntStream.range(0, keys.size())
                        .mapToObj(
                                key -> keys.get(key).clauses().get(each.picks().get(key)))
                        .toList());
    }

    private Block notes() {
        List<String> notes = new ArrayList<>();
        for (Figure figure : figures) {
            if (!varying.contains(figure)) {
                notes.add("In every case" + (reasons.isEmpty() ? ", " : " with a plan, ") + figure.heading() + ": "
                        + figure.text(plans.get(0)) + ".");
            }
        }
        reasons.forEach((reason, number) -> notes.add("[" + number + "] No plan: " + reason + "."));
        return Block.remarks(notes);
    }
}
