package org.planc.view;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.p;
import static java.util.Objects.requireNonNull;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.planc.diagnostic.Printable;
import org.planc.model.plan.Label;
import org.planc.model.result.Exploration;
import org.planc.view.Chart.Point;

/** An exploration as a page: a chart of each figure that varies, and every case in a table. */
public final class ExplorationPage {
    private static final int HEIGHT = 230;
    private static final int MOST_LINES = 12;
    private static final int MOST_MARKS = 30;
    private static final Pattern NUMBER = Pattern.compile("(\\d+(?:\\.\\d+)?(?:e-?\\d{1,2})?) ?(.*)");

    private final Exploration exploration;

    /** The key along the charts: the one with the most values, of those whose values are numbers in one unit. */
    private final OptionalInt along;

    private ExplorationPage(Exploration exploration) {
        this.exploration = exploration;
        this.along = IntStream.range(0, exploration.keys().size())
                .boxed()
                .filter(key -> isNumeric(exploration.keys().get(key).labels()))
                .max(Comparator.comparingInt(
                        key -> exploration.keys().get(key).labels().size()))
                .stream()
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    public static String of(Exploration exploration) {
        ExplorationPage page = new ExplorationPage(exploration);
        Label label = exploration.label();
        String name = Printable.of(label.heading());
        List<DomContent> body = new ArrayList<>(List.of(header(p("Trade-offs").withClass("kind"), h1(name))));
        for (TradeOffs.Figure figure :
                page.along.isPresent() ? TradeOffs.varying(exploration) : List.<TradeOffs.Figure>of()) {
            page.chart(figure, page.along.getAsInt())
                    .ifPresent(chart -> body.add(Html.part(Words.capital(figure.name()), chart)));
        }
        List<List<String>> table = TradeOffs.table(exploration);
        int width = table.get(0).size() - (exploration.cases().stream().allMatch(each -> each.plan() != null) ? 1 : 0);
        body.add(Html.part(
                "Every case",
                div(Html.grid(
                                "figures",
                                table.get(0).subList(0, width).stream()
                                        .map(Words::capital)
                                        .toList(),
                                table.stream()
                                        .skip(1)
                                        .map(row -> row.subList(0, width))
                                        .toList()))
                        .withClass("block")));
        return Html.document("Trade-offs: " + name, "", body);
    }

    private static boolean isNumeric(List<String> labels) {
        return labels.stream().allMatch(label -> NUMBER.matcher(label).matches())
                && labels.stream().map(label -> part(label, 2)).distinct().count() == 1
                && labels.stream().map(ExplorationPage::number).distinct().count() > 1;
    }

    private static String part(String label, int group) {
        return NUMBER.matcher(label).replaceFirst("$" + group);
    }

    private static double number(String label) {
        return Double.parseDouble(part(label, 1));
    }

    private Optional<DomContent> chart(TradeOffs.Figure figure, int key) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (Exploration.Case each : exploration.cases()) {
            Double value = each.plan() == null ? null : figure.value().apply(each.plan());
            List<String> labels = TradeOffs.labels(exploration, each);
            String others = IntStream.range(0, labels.size())
                    .filter(other -> other != key)
                    .mapToObj(other -> exploration.keys().get(other).key() + " " + labels.get(other))
                    .collect(Collectors.joining(", "));
            if (value != null) {
                lines.computeIfAbsent(Printable.of(others), name -> new ArrayList<>())
                        .add(new Point(number(labels.get(key)), value));
            }
        }
        List<String> drawn = lines.keySet().stream().limit(MOST_LINES).toList();
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        Exploration.Varied varied = exploration.keys().get(key);
        DoubleSummaryStatistics across =
                varied.labels().stream().mapToDouble(ExplorationPage::number).summaryStatistics();
        DoubleSummaryStatistics up = drawn.stream()
                .flatMap(name -> requireNonNull(lines.get(name)).stream())
                .mapToDouble(Point::y)
                .summaryStatistics();
        double margin = 0.06 * Math.max(up.getMax() - up.getMin(), 1e-6 * Math.max(1e-9, up.getMax()));
        boolean whole = varied.labels().stream().allMatch(label -> number(label) % 1 == 0);
        Chart chart = new Chart(
                Axis.linear(
                        across.getMin(),
                        across.getMax(),
                        whole ? 1 : 0,
                        Words.capital(varied.key()),
                        Printable.of(part(varied.labels().get(0), 2))),
                Axis.linear(
                        figure.unit().equals("%") ? up.getMin() - margin : 0,
                        up.getMax() + margin,
                        0,
                        figure.unit().isEmpty() ? Words.capital(figure.name()) : "",
                        figure.unit()),
                HEIGHT);
        for (int i = 0; i < drawn.size(); i++) {
            List<Point> points = requireNonNull(lines.get(drawn.get(i))).stream()
                    .sorted(Comparator.comparingDouble(Point::x))
                    .toList();
            chart.series(i, points, drawn.get(i));
            points.stream()
                    .limit(points.size() > MOST_MARKS ? 0 : MOST_MARKS)
                    .forEach(point -> chart.mark(point, Chart.Mark.DISC));
        }
        String caption = Words.capital(figure.heading()) + " against " + varied.key() + ".";
        return Optional.of(Html.chart(
                chart.svg(caption),
                caption
                        + (drawn.size() < lines.size()
                                ? " Only the first " + MOST_LINES + " lines are drawn; the table has them all."
                                : "")));
    }
}
