package org.planc.view;

import static java.util.Objects.requireNonNullElse;
import static org.planc.diagnostic.Wording.capital;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.planc.diagnostic.Printable;
import org.planc.document.Axis;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Chart.Plot;
import org.planc.document.Chart.Point;
import org.planc.document.Document;
import org.planc.document.Document.Cover;
import org.planc.document.Table;
import org.planc.document.Table.Cell;
import org.planc.model.plan.Plan;
import org.planc.model.result.Exploration;
import org.planc.model.result.Exploration.Case;
import org.planc.model.result.Exploration.Varied;

/** One plan, solved for every combination of some values. */
public final class ExplorationView {
    private static final int MOST_FIGURES_IN_A_CELL = 3;
    private static final int HEIGHT = 230;
    private static final int MOST_LINES = 12;
    private static final int MOST_MARKS = 30;
    private static final Pattern NUMBER = Pattern.compile("(\\d+(?:\\.\\d+)?(?:e-?\\d{1,2})?) ?(.*)");
    private static final String WHY = "why there is no plan";

    private final List<Varied> keys;
    private final List<Case> cases;
    private final List<Plan> plans = new ArrayList<>();

    /** Those that the cases have, but for any that only repeats the values that were varied. */
    private final List<Figure> figures;

    /** Those that differ between the cases. There is at least one, if any case has a plan. */
    private final List<Figure> varying;

    /** The number of each reason why a case has no plan. */
    private final Map<String, Integer> reasons = new LinkedHashMap<>();

    private ExplorationView(Exploration exploration) {
        this.keys = exploration.keys();
        this.cases = exploration.cases();
        for (Case each : cases) {
            if (each.plan() != null) {
                plans.add(each.plan());
            } else {
                reasons.putIfAbsent(reason(each), reasons.size() + 1);
            }
        }
        List<Figure> possible = plans.isEmpty() ? List.of() : Figure.like(plans.get(0));
        this.figures = possible.stream()
                .filter(figure -> plans.stream().anyMatch(plan -> figure.value().apply(plan) != null))
                .filter(figure -> IntStream.range(0, keys.size()).noneMatch(key -> repeats(figure, key)))
                .toList();
        List<Figure> differing = figures.stream()
                .filter(figure -> plans.stream().map(figure::text).distinct().count() > 1)
                .toList();
        this.varying = differing.isEmpty() ? figures.stream().limit(1).toList() : differing;
    }

    private boolean repeats(Figure figure, int key) {
        String clause = figure.name().equals("failures allowed") ? "allow" : figure.name();
        Varied varied = keys.get(key);
        return varied.key().equalsIgnoreCase(clause)
                && cases.stream()
                        .filter(each -> each.plan() != null)
                        .allMatch(each -> text(figure, each).equals(picked(varied.values(), each, key)));
    }

    private static String picked(List<String> values, Case each, int key) {
        return values.get(each.picks().get(key));
    }

    /** For each figure that varies, a grid with the last key across it; or one table, if there is one key. */
    public static Document terminal(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        Block tables =
                view.keys.size() == 1 ? view.list(view.varying, view::text) : Block.each(view.varying, view::gridOf);
        String heading = exploration.label().name() + ": " + count(view.cases.size(), "case");
        return Document.of(section(heading, tables, view.notes()));
    }

    /** One grid, whose cells can be chosen. */
    public static Document panel(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        List<Figure> shown = view.varying.stream().limit(MOST_FIGURES_IN_A_CELL).toList();
        String headings = shown.stream().map(Figure::heading).collect(Collectors.joining(", then the "));
        String guide = "Each cell gives the " + headings + ". Choose one to put it in the spec.";
        Block lead = paragraph(shown.isEmpty() ? "None of these cases has a plan." : guide);
        return Document.of(lead, view.grid(each -> view.choice(each, shown)), view.notes());
    }

    /** A chart of each figure that varies, and every case in a table. */
    public static Document page(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        Block cases = view.everyCase().wordsIfAny(WHY, ExplorationView::reason);
        Block body = Block.all(view.charts(), section("Every case", cases));
        return new Document(new Cover("Trade-offs", exploration.label().heading(), Block.NOTHING, ""), body);
    }

    /** Every case as a row, with the reason last where it has no plan. */
    public static Table<?> table(Exploration exploration) {
        ExplorationView view = new ExplorationView(exploration);
        return view.everyCase().words(WHY, ExplorationView::reason);
    }

    private static String reason(Case each) {
        return requireNonNullElse(each.error(), "");
    }

    private Table<Case> everyCase() {
        return list(figures, (figure, each) -> each.plan() == null ? "" : text(figure, each));
    }

    /** A row for each case, and a column for each key and each of these figures. */
    private Table<Case> list(List<Figure> shown, BiFunction<Figure, Case, String> text) {
        Table<Case> table = keyed(Table.Style.FIGURES, cases, keys.size(), each -> each);
        shown.forEach(figure -> table.figures(figure.heading(), each -> text.apply(figure, each)));
        return table;
    }

    /** Starts a table with a column for each of the first keys. */
    private <T> Table<T> keyed(Table.Style style, List<T> rows, int count, Function<T, Case> first) {
        Table<T> table = Table.of(style, rows);
        IntStream.range(0, count).forEach(key -> {
            Varied varied = keys.get(key);
            table.figures(varied.key(), row -> picked(varied.labels(), first.apply(row), key));
        });
        return table;
    }

    private Block gridOf(Figure figure) {
        return section(figure.heading(), grid(each -> text(figure, each)));
    }

    private Block grid(Function<Case, Object> cell) {
        Varied across = keys.get(keys.size() - 1);
        int width = across.labels().size();
        List<Integer> starts = IntStream.range(0, cases.size() / width)
                .mapToObj(row -> row * width)
                .toList();
        Table<Integer> table = keyed(Table.Style.GRID, starts, keys.size() - 1, cases::get);
        IntStream.range(0, width).forEach(column -> {
            String heading = Printable.of(across.key() + " " + across.labels().get(column));
            table.figures(heading, start -> cell.apply(cases.get(start + column)));
        });
        return table;
    }

    private String text(Figure figure, Case each) {
        return each.plan() == null ? "[" + reasons.get(each.error()) + "]" : figure.text(each.plan());
    }

    private Cell choice(Case each, List<Figure> shown) {
        if (each.plan() == null) {
            return new Cell(List.of("No plan [" + reasons.get(each.error()) + "]"), List.of());
        }
        List<String> lines = new ArrayList<>();
        shown.forEach(figure -> lines.add(text(figure, each) + (figure.unit().equals("%") ? "%" : "")));
        List<String> edits = IntStream.range(0, keys.size())
                .mapToObj(key -> picked(keys.get(key).clauses(), each, key))
                .toList();
        return new Cell(lines, edits);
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

    /**
     * Each figure that varies against one key, with a line for each combination of the others. That key has the most values,
     * of those whose values are numbers in one unit. With none there is no chart.
     */
    private Block charts() {
        return keys.stream()
                .filter(key -> isNumeric(key.labels()))
                .max(Comparator.comparingInt(key -> key.labels().size()))
                .map(along -> Block.each(varying, figure -> chart(figure, along)))
                .orElse(Block.NOTHING);
    }

    private static boolean isNumeric(List<String> labels) {
        return labels.stream().allMatch(NUMBER.asMatchPredicate())
                && labels.stream().map(ExplorationView::unit).distinct().count() == 1
                && labels.stream().map(ExplorationView::number).distinct().count() > 1;
    }

    private static double number(String label) {
        return Double.parseDouble(NUMBER.matcher(label).replaceFirst("$1"));
    }

    private static String unit(String label) {
        return NUMBER.matcher(label).replaceFirst("$2");
    }

    private Block chart(Figure figure, Varied along) {
        Map<String, List<Point>> lines = lines(figure, along);
        Plot plot = new Plot();
        DoubleSummaryStatistics up = new DoubleSummaryStatistics();
        lines.entrySet().stream().limit(MOST_LINES).forEach(line -> {
            List<Point> points = line.getValue();
            points.sort(Comparator.comparingDouble(Point::x));
            points.forEach(point -> up.accept(point.y()));
            plot.add(Chart.Style.ALTERNATIVE, line.getKey(), points);
            plot.add(Chart.Style.DISCS, "", points.size() > MOST_MARKS ? List.of() : points);
        });
        DoubleSummaryStatistics across =
                along.labels().stream().mapToDouble(ExplorationView::number).summaryStatistics();
        int leastStep = along.labels().stream().allMatch(label -> number(label) % 1 == 0) ? 1 : 0;
        double margin = 0.06 * Math.max(up.getMax() - up.getMin(), 1e-6 * Math.max(1e-9, up.getMax()));
        double bottom = figure.unit().equals("%") ? up.getMin() - margin : 0;
        String name = capital(figure.name());
        String caption = capital(figure.heading()) + " against " + along.key() + ".";
        String cut = lines.size() > MOST_LINES
                ? " Only the first " + MOST_LINES + " lines are drawn; the table has them all."
                : "";
        String unit = unit(along.labels().get(0));
        Axis values = Axis.linear(across.getMin(), across.getMax(), leastStep, capital(along.key()), unit);
        Axis results =
                Axis.linear(bottom, up.getMax() + margin, 0, figure.unit().isEmpty() ? name : "", figure.unit());
        return section(name, new Chart(plot, values, results, HEIGHT, caption, caption + cut));
    }

    /** By the values of the other keys. */
    private Map<String, List<Point>> lines(Figure figure, Varied along) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (Case each : cases) {
            Double value = each.plan() == null ? null : figure.value().apply(each.plan());
            if (value == null) {
                continue;
            }
            StringJoiner others = new StringJoiner(", ");
            double x = 0;
            for (int i = 0; i < each.picks().size(); i++) {
                Varied key = keys.get(i);
                String label = key.labels().get(each.picks().get(i));
                if (key.key().equals(along.key())) {
                    x = number(label);
                } else {
                    others.add(key.key() + " " + label);
                }
            }
            lines.computeIfAbsent(others.toString(), name -> new ArrayList<>()).add(new Point(x, value));
        }
        return lines;
    }
}
