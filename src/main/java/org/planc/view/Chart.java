package org.planc.view;

import static j2html.TagCreator.tag;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.planc.model.quantity.Decimals;

/** An SVG chart as it is drawn. It needs no style sheet, and tells things apart by lightness and shape, not by hue. */
final class Chart {
    static final String INK = "#1a1a1a";
    static final String BLUE = "#123f78";
    static final String DASHED = "7 4";
    static final String SOLID = "none";

    /** For charts of many lines. The two lengths have no common factor, so a dozen lines all differ. */
    private static final List<String> COLOURS = List.of(BLUE, "#b4441c", INK, "#2f7d4f");

    private static final List<String> DASHES = List.of(SOLID, DASHED, "2 3");

    private static final int WIDTH = 680;
    private static final int LEFT = 66;
    private static final int RIGHT = 652;
    private static final int TOP = 12;
    private static final int KEY_LINE = 20;

    /** A generous width for one character of a label. */
    private static final double CHARACTER = 6.9;

    /** A point in the units of the axes. */
    record Point(double x, double y) {}

    /** The marks that a point can have. */
    enum Mark {
        DISC,
        DIAMOND,
        SQUARE
    }

    private final Axis across;
    private final Axis up;
    private final int bottom;
    private final List<DomContent> fills = new ArrayList<>();
    private final List<DomContent> strokes = new ArrayList<>();
    private final List<DomContent> probes = new ArrayList<>();
    private double keyX = LEFT;
    private double keyY;

    Chart(Axis across, Axis up, int height) {
        this.across = across;
        this.up = up;
        this.bottom = TOP + height;
        this.keyY = bottom + 64;
    }

    private double x(double value) {
        return LEFT + across.share(value) * (RIGHT - LEFT);
    }

    private double y(double value) {
        return bottom - up.share(value) * (bottom - TOP);
    }

    void area(List<Point> outline, String colour) {
        fills.add(tag("path").attr("d", path(outline) + "Z").attr("fill", colour));
    }

    void line(List<Point> points, String colour, double width, String dashes) {
        strokes.add(stroke(path(points), colour, width, dashes));
    }

    /** One of several lines, in a style of its own. Unless its name is empty, the key gives it. */
    void series(int number, List<Point> points, String name) {
        String colour = COLOURS.get(number % COLOURS.size());
        String dashes = DASHES.get(number % DASHES.size());
        line(points, colour, 2, dashes);
        if (!name.isEmpty()) {
            keyLine(colour, 2, dashes, name);
        }
    }

    void mark(Point at, Mark mark) {
        strokes.add(mark(x(at.x), y(at.y), mark));
    }

    /** An unseen point with its exact figures, which the workbench shows under the pointer. */
    void probe(Point at, String figures) {
        probes.add(tag("circle")
                .withClass("probe")
                .attr("cx", number(x(at.x)))
                .attr("cy", number(y(at.y)))
                .attr("r", "0")
                .attr("data-figures", figures));
    }

    /** Text centred on a point, or as near as the frame allows. */
    void label(Point at, String words) {
        double half = words.length() * CHARACTER / 2;
        strokes.add(text(Math.max(LEFT + half, Math.min(RIGHT - half, x(at.x))), y(at.y) + 4, "middle", words));
    }

    /** Names a region where there is most room in it, if there is any. For linear axes. */
    void name(String word, Predicate<Point> inside) {
        for (double margin : new double[] {2.5, 1.6, 1.05}) {
            List<Point> room = new ArrayList<>();
            double halfWidth = word.length() * 4.4 * margin;
            double halfHeight = 8 * margin;
            for (double x = LEFT + halfWidth; x < RIGHT - halfWidth; x += 6) {
                for (double y = TOP + halfHeight; y < bottom - halfHeight; y += 4) {
                    if (fits(x, y, halfWidth, halfHeight, inside)) {
                        room.add(new Point(x, y));
                    }
                }
            }
            double x = room.stream().mapToDouble(Point::x).average().orElse(0);
            double y = room.stream().mapToDouble(Point::y).average().orElse(0);
            Optional<Point> best =
                    room.stream().min(Comparator.comparingDouble(each -> StrictMath.hypot(each.x - x, each.y - y)));
            if (best.isPresent()) {
                strokes.add(text(best.get().x, best.get().y + 5, "middle", word)
                        .attr("font-size", 14)
                        .attr("font-weight", "bold"));
                return;
            }
        }
    }

    private boolean fits(double x, double y, double halfWidth, double halfHeight, Predicate<Point> inside) {
        for (int corner = 0; corner < 9; corner++) {
            int column = corner % 3 - 1;
            int row = corner / 3 - 1;
            if (!inside.test(new Point(
                    across.from() + (x + column * halfWidth - LEFT) / (RIGHT - LEFT) * (across.to() - across.from()),
                    up.from() + (bottom - y - row * halfHeight) / (bottom - TOP) * (up.to() - up.from())))) {
                return false;
            }
        }
        return true;
    }

    void keyArea(String colour, String meaning) {
        double x = key(meaning);
        strokes.add(
                stroke("M" + at(x, keyY - 10) + "h24v12h-24Z", INK, 0.6, SOLID).attr("fill", colour));
    }

    void keyLine(String colour, double width, String dashes, String meaning) {
        double x = key(meaning);
        strokes.add(stroke("M" + at(x, keyY - 4) + "h24", colour, width, dashes));
    }

    void keyMark(Mark mark, String meaning) {
        double x = key(meaning);
        strokes.add(mark(x + 16, keyY - 4, mark));
    }

    /** Writes the next entry of the key, and says where its sample goes. */
    private double key(String meaning) {
        double width = 30 + meaning.length() * CHARACTER * 0.9;
        if (keyX + width > WIDTH) {
            keyX = LEFT;
            keyY += KEY_LINE;
        }
        strokes.add(text(keyX + 30, keyY, "start", meaning));
        double start = keyX;
        keyX += width + 16;
        return start;
    }

    ContainerTag<?> svg(String description) {
        StringBuilder grid = new StringBuilder();
        List<DomContent> labels = new ArrayList<>();
        for (BigDecimal tick : across.ticks()) {
            grid.append("M" + at(x(tick.doubleValue()), TOP) + "V" + (bottom + 4));
            labels.add(text(x(tick.doubleValue()), bottom + 18, "middle", across.label(tick)));
        }
        for (BigDecimal tick : up.ticks()) {
            grid.append("M" + at(LEFT - 4, y(tick.doubleValue())) + "H" + RIGHT);
            labels.add(text(LEFT - 7, y(tick.doubleValue()) + 4, "end", up.label(tick)));
        }
        labels.add(text((LEFT + RIGHT) / 2.0, bottom + 38, "middle", across.title()));
        labels.add(text(-(TOP + bottom) / 2.0, 12, "middle", up.title()).attr("transform", "rotate(-90)"));
        String height = number(keyY + 10);
        return tag("svg")
                .attr("viewBox", "0 0 " + WIDTH + " " + height)
                .attr("role", "img")
                .attr("font-family", "Helvetica, Arial, sans-serif")
                .attr("font-size", 12)
                .attr("fill", INK)
                .with(
                        tag("title").withText(description),
                        tag("rect").attr("width", WIDTH).attr("height", height).attr("fill", "#fff"))
                .with(
                        Html.lines(fills),
                        stroke(grid.toString(), "#000", 0.5, SOLID).attr("opacity", "0.2"))
                .with(stroke("M" + LEFT + " " + TOP + "H" + RIGHT + "V" + bottom + "H" + LEFT + "Z", INK, 0.8, SOLID))
                .with(Html.lines(labels), Html.lines(strokes), Html.lines(probes));
    }

    private String path(List<Point> points) {
        StringBuilder path = new StringBuilder();
        String previous = "";
        for (Point point : points) {
            String place = at(x(point.x), y(point.y));
            path.append(place.equals(previous) ? "" : (previous.isEmpty() ? "M" : "L") + place);
            previous = place;
        }
        return path.toString();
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

    private static DomContent mark(double x, double y, Mark mark) {
        return switch (mark) {
            case DISC ->
                tag("circle").attr("cx", number(x)).attr("cy", number(y)).attr("r", "3.5");
            case DIAMOND -> stroke("M" + at(x, y - 7.5) + "l7.5 7.5 -7.5 7.5 -7.5 -7.5Z", INK, 1.2, SOLID);
            case SQUARE ->
                stroke("M" + at(x - 4.5, y - 4.5) + "h9v9h-9Z", BLUE, 2, SOLID).attr("fill", "#fff");
        };
    }

    private static ContainerTag<?> text(double x, double y, String anchor, String words) {
        return tag("text")
                .attr("x", number(x))
                .attr("y", number(y))
                .attr("text-anchor", anchor)
                .withText(words);
    }

    private static String at(double x, double y) {
        return number(x) + " " + number(y);
    }

    private static String number(double pixels) {
        return Decimals.plain(BigDecimal.valueOf(Math.round(pixels * 10), 1));
    }
}
