package org.planc.render;

import static j2html.TagCreator.tag;

import j2html.TagCreator;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.diagnostic.Printable;
import org.planc.document.Axis;
import org.planc.document.Chart;
import org.planc.document.Chart.Note;
import org.planc.document.Chart.Point;
import org.planc.document.Chart.Series;
import org.planc.document.Chart.Style;
import org.planc.model.quantity.Decimals;

/** Draws a chart. It needs no style sheet, and tells things apart by lightness and shape, so that it prints in black and white. */
public final class SvgChart {
    private static final String INK = "#1a1a1a";
    private static final String BLUE = "#123f78";
    private static final String DASHED = "7 4";
    private static final String DOTTED = "2 3";
    private static final String SOLID = "none";

    /** For alternatives. The two lengths have no common factor, so a dozen lines all differ. */
    private static final List<String> COLOURS = List.of(BLUE, "#b4441c", INK, "#2f7d4f");

    private static final List<String> DASHES = List.of(SOLID, DASHED, DOTTED);

    private static final int WIDTH = 680;
    private static final int LEFT = 66;
    private static final int RIGHT = 652;
    private static final int TOP = 12;
    private static final int KEY_LINE = 20;

    /** A generous width for one character of a label. */
    private static final double CHARACTER = 6.9;

    private final Chart chart;
    private final int bottom;

    /** The chart's series, with their points in pixels. */
    private final List<Series> series = new ArrayList<>();

    private final List<DomContent> foreground = new ArrayList<>();

    private SvgChart(Chart chart) {
        this.chart = chart;
        this.bottom = TOP + chart.height();
        for (Series each : chart.plot().series()) {
            List<Point> pixels = each.points().stream().map(this::place).toList();
            series.add(new Series(each.style(), each.name(), pixels));
        }
    }

    /** A probe is an unseen circle that carries its figures. */
    public static ContainerTag<?> draw(Chart chart, boolean withProbes) {
        return new SvgChart(chart).svg(withProbes ? chart.plot().probes() : List.of());
    }

    private Point place(Point point) {
        return new Point(
                LEFT + chart.across().share(point.x()) * (RIGHT - LEFT),
                bottom - chart.up().share(point.y()) * (bottom - TOP));
    }

    private ContainerTag<?> svg(List<Note> probes) {
        List<DomContent> areas = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            List<DomContent> layer = series.get(i).style().isArea() ? areas : foreground;
            layer.add(shape(i, series.get(i).points()));
        }
        for (Note label : chart.plot().labels()) {
            Point at = place(label.at());
            double half = label.words().length() * CHARACTER / 2;
            foreground.add(
                    text(Math.max(LEFT + half, Math.min(RIGHT - half, at.x())), at.y() + 4, "middle", label.words()));
        }
        String height = number(key() + 10);
        probes.forEach(probe -> foreground.add(
                circle(place(probe.at()), "0").withClass("probe").attr("data-figures", Printable.of(probe.words()))));
        return tag("svg")
                .attr("viewBox", "0 0 " + WIDTH + " " + height)
                .attr("role", "img")
                .attr("font-family", "Helvetica, Arial, sans-serif")
                .attr("font-size", 12)
                .attr("fill", INK)
                .with(tag("title").withText(Printable.of(chart.description())))
                .with(tag("rect").attr("width", WIDTH).attr("height", height).attr("fill", "#fff"))
                .with(HtmlRenderer.lines(Stream.of(areas, axes(), foreground).flatMap(List::stream)));
    }

    private List<DomContent> axes() {
        StringBuilder grid = new StringBuilder();
        List<DomContent> parts = new ArrayList<>();
        for (Axis.Tick tick : chart.across().ticks()) {
            double x = place(new Point(tick.value(), chart.up().from())).x();
            grid.append("M" + at(x, TOP) + "V" + (bottom + 4));
            parts.add(text(x, bottom + 18, "middle", tick.label()));
        }
        for (Axis.Tick tick : chart.up().ticks()) {
            double y = place(new Point(chart.across().from(), tick.value())).y();
            grid.append("M" + at(LEFT - 4, y) + "H" + RIGHT);
            parts.add(text(LEFT - 7, y + 4, "end", tick.label()));
        }
        parts.add(
                text((LEFT + RIGHT) / 2.0, bottom + 38, "middle", chart.across().title()));
        parts.add(text(-(TOP + bottom) / 2.0, 12, "middle", chart.up().title()).attr("transform", "rotate(-90)"));
        parts.add(stroke(grid.toString(), "#000", 0.5, SOLID).attr("opacity", "0.2"));
        parts.add(stroke("M" + LEFT + " " + TOP + "H" + RIGHT + "V" + bottom + "H" + LEFT + "Z", INK, 0.8, SOLID));
        return parts;
    }

    /** Points drawn in the style of one of the series. */
    private DomContent shape(int index, List<Point> points) {
        String path = path(points);
        return switch (series.get(index).style()) {
            case ACCEPT_AREA -> tag("path").attr("d", path + "Z").attr("fill", "#d9ecd9");
            case CONTINUE_AREA -> tag("path").attr("d", path + "Z").attr("fill", "#fff");
            case REJECT_AREA -> tag("path").attr("d", path + "Z").attr("fill", "#cf9a94");
            case CURVE -> stroke(path, BLUE, 2, SOLID);
            case CONFIDENCE_BOUND -> stroke(path, BLUE, 1, DASHED);
            case ALTERNATIVE -> {
                int earlier = Collections.frequency(
                        series.subList(0, index).stream().map(Series::style).toList(), Style.ALTERNATIVE);
                yield stroke(path, COLOURS.get(earlier % COLOURS.size()), 2, DASHES.get(earlier % DASHES.size()));
            }
            case REFERENCE -> stroke(path, INK, 1.4, DASHED);
            case GUIDE -> stroke(path, INK, 0.7, DOTTED);
            case BOUNDARY -> stroke(path, INK, 1, SOLID);
            case PATH -> stroke(path, BLUE, 2.4, SOLID);
            case DISCS -> TagCreator.each(points, point -> circle(point, "3.5"));
            case DIAMONDS -> stroke(marks(points, "m0 -7.5l7.5 7.5 -7.5 7.5 -7.5 -7.5Z"), INK, 1.2, SOLID);
            case SQUARES ->
                stroke(marks(points, "m-4.5 -4.5h9v9h-9Z"), BLUE, 2, SOLID).attr("fill", "#fff");
        };
    }

    /** Draws the key, with an entry for the first series of each name, and returns the baseline of its last line. */
    private double key() {
        Set<String> named = new HashSet<>(Set.of(""));
        List<Integer> entries = IntStream.range(0, series.size())
                .filter(i -> named.add(series.get(i).name()))
                .boxed()
                .sorted(Comparator.comparing(i -> series.get(i).style()))
                .toList();
        double x = LEFT;
        double y = bottom + 64;
        for (int index : entries) {
            Series entry = series.get(index);
            double width = 30 + Printable.of(entry.name()).length() * CHARACTER * 0.9;
            if (x + width > WIDTH) {
                x = LEFT;
                y += KEY_LINE;
            }
            if (entry.style().isArea()) {
                List<Point> box = List.of(
                        new Point(x, y - 10), new Point(x + 24, y - 10), new Point(x + 24, y + 2), new Point(x, y + 2));
                foreground.add(shape(index, box));
                foreground.add(stroke(path(box) + "Z", INK, 0.6, SOLID));
                nameArea(index);
            } else if (entry.style().compareTo(Style.DISCS) >= 0) {
                foreground.add(shape(index, List.of(new Point(x + 16, y - 4))));
            } else {
                foreground.add(shape(index, List.of(new Point(x, y - 4), new Point(x + 24, y - 4))));
            }
            foreground.add(text(x + 30, y, "start", entry.name()));
            x += width + 16;
        }
        return y;
    }

    /** Writes an area's name in the middle of the room that it has, with the widest margin that fits, if any does. */
    private void nameArea(int index) {
        String name = series.get(index).name();
        for (double margin : new double[] {2.5, 1.6, 1.05}) {
            List<Point> room = room(index, name.length() * 4.4 * margin, 8 * margin);
            if (!room.isEmpty()) {
                double x = room.stream().mapToDouble(Point::x).average().orElseThrow();
                double y = room.stream().mapToDouble(Point::y).average().orElseThrow();
                Point best = Collections.min(
                        room, Comparator.comparingDouble(each -> StrictMath.hypot(each.x() - x, each.y() - y)));
                foreground.add(text(best.x(), best.y() + 5, "middle", name)
                        .attr("font-size", 14)
                        .attr("font-weight", "bold"));
                return;
            }
        }
    }

    /** The centres of the boxes that lie inside an area, and clear of the areas and paths that are drawn over it. */
    private List<Point> room(int index, double halfWidth, double halfHeight) {
        List<Point> room = new ArrayList<>();
        for (double y = TOP + halfHeight; y < bottom - halfHeight; y += 4) {
            double from = LEFT;
            double to = RIGHT;
            for (double edge : new double[] {y - halfHeight, y, y + halfHeight}) {
                DoubleSummaryStatistics own = extent(series.get(index), edge, edge);
                from = Math.max(from, own.getMin());
                to = Math.min(to, own.getMax());
            }
            List<DoubleSummaryStatistics> taken = new ArrayList<>();
            for (Series later : series.subList(index + 1, series.size())) {
                if (later.style().isArea() || later.style() == Style.PATH) {
                    taken.add(extent(later, y - halfHeight, y + halfHeight));
                }
            }
            for (double x = from + halfWidth; x < to - halfWidth; x += 6) {
                Point at = new Point(x, y);
                if (taken.stream()
                        .noneMatch(each -> each.getMin() < at.x() + halfWidth && each.getMax() > at.x() - halfWidth)) {
                    room.add(at);
                }
            }
        }
        return room;
    }

    /** How far to the left and right the edges of a series reach between two heights. */
    private static DoubleSummaryStatistics extent(Series series, double top, double bottom) {
        DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
        List<Point> points = series.points();
        Point last = points.get(series.style().isArea() ? points.size() - 1 : 0);
        for (Point next : points) {
            if (Math.max(last.y(), next.y()) >= top && Math.min(last.y(), next.y()) <= bottom) {
                extent.accept(last.x());
                extent.accept(next.x());
            }
            last = next;
        }
        return extent;
    }

    private static String path(List<Point> points) {
        StringBuilder path = new StringBuilder();
        String previous = "";
        for (Point point : points) {
            String place = at(point.x(), point.y());
            path.append(place.equals(previous) ? "" : (previous.isEmpty() ? "M" : "L") + place);
            previous = place;
        }
        return path.toString();
    }

    private static String marks(List<Point> points, String outline) {
        return points.stream()
                .map(point -> "M" + at(point.x(), point.y()) + outline)
                .collect(Collectors.joining());
    }

    private static ContainerTag<?> stroke(String path, String colour, double width, String dashes) {
        return tag("path")
                .attr("d", path)
                .attr("fill", "none")
                .attr("stroke", colour)
                .attr("stroke-width", number(width))
                .attr("stroke-linejoin", "round")
                .condAttr(!dashes.equals(SOLID), "stroke-dasharray", dashes);
    }

    private static ContainerTag<?> circle(Point centre, String radius) {
        return tag("circle")
                .attr("cx", number(centre.x()))
                .attr("cy", number(centre.y()))
                .attr("r", radius);
    }

    private static ContainerTag<?> text(double x, double y, String anchor, String words) {
        return tag("text")
                .attr("x", number(x))
                .attr("y", number(y))
                .attr("text-anchor", anchor)
                .withText(Printable.of(words));
    }

    private static String at(double x, double y) {
        return number(x) + " " + number(y);
    }

    private static String number(double pixels) {
        return Decimals.plain(BigDecimal.valueOf(Math.round(pixels * 10), 1));
    }
}
