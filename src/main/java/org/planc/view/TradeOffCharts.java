package org.planc.view;

import static org.planc.diagnostic.Wording.capital;
import static org.planc.document.Block.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.planc.document.Axis;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Chart.Plot;
import org.planc.document.Chart.Point;
import org.planc.model.result.Exploration;
import org.planc.model.result.Exploration.Case;
import org.planc.model.result.Exploration.Varied;

/** The figures of an exploration against one of its keys, with a line for each combination of the others. */
final class TradeOffCharts {
    private static final int HEIGHT = 230;
    private static final int MOST_LINES = 12;
    private static final int MOST_MARKS = 30;
    private static final Pattern NUMBER = Pattern.compile("(\\d+(?:\\.\\d+)?(?:e-?\\d{1,2})?) ?(.*)");

    private TradeOffCharts() {}

    /** The key along the charts has the most values, of those whose values are numbers in one unit. With none there is no chart. */
    static Block of(Exploration exploration, List<Figure> figures) {
        return exploration.keys().stream()
                .filter(key -> isNumeric(key.labels()))
                .max(Comparator.comparingInt(key -> key.labels().size()))
                .map(along -> Block.each(figures, figure -> chart(exploration, figure, along)))
                .orElse(Block.NOTHING);
    }

    private static boolean isNumeric(List<String> labels) {
        return labels.stream().allMatch(NUMBER.asMatchPredicate())
                && labels.stream().map(TradeOffCharts::unit).distinct().count() == 1
                && labels.stream().map(TradeOffCharts::number).distinct().count() > 1;
    }

    private static double number(String label) {
        return Double.parseDouble(NUMBER.matcher(label).replaceFirst("$1"));
    }

    private static String unit(String label) {
        return NUMBER.matcher(label).replaceFirst("$2");
    }

    private static Block chart(Exploration exploration, Figure figure, Varied along) {
        Map<String, List<Point>> lines = lines(exploration, figure, along);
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
                along.labels().stream().mapToDouble(TradeOffCharts::number).summaryStatistics();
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
    private static Map<String, List<Point>> lines(Exploration exploration, Figure figure, Varied along) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (Case each : exploration.cases()) {
            Double value = each.plan() == null ? null : figure.value().apply(each.plan());
            if (value == null) {
                continue;
            }
            StringJoiner others = new StringJoiner(", ");
            double x = 0;
            for (int i = 0; i < each.picks().size(); i++) {
                Varied key = exploration.keys().get(i);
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
