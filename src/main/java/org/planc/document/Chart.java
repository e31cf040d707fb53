package org.planc.document;

import java.util.ArrayList;
import java.util.List;

/**
 * A chart as data. All points are in the units of its axes.
 *
 * @param height of the plot, in hundredths of an inch on paper
 * @param description for a reader who cannot see the chart
 */
public record Chart(Plot plot, Axis across, Axis up, int height, String description, String caption) implements Block {

    /** What a series stands for, which decides how it is drawn. A key lists them in this order. */
    public enum Style {
        ACCEPT_AREA,
        CONTINUE_AREA,
        REJECT_AREA,
        CURVE,
        CONFIDENCE_BOUND,
        /** One of several curves of equal standing. Each is drawn differently. */
        ALTERNATIVE,
        /** A level to compare a curve with. */
        REFERENCE,
        /** A faint line that leads the eye to an axis. */
        GUIDE,
        BOUNDARY,
        /** The course of a test. */
        PATH,
        DISCS,
        DIAMONDS,
        SQUARES;

        public boolean isArea() {
            return compareTo(REJECT_AREA) <= 0;
        }
    }

    public record Point(double x, double y) {}

    /** An outline, a line or a set of marks. It is in the key unless its name is empty. */
    public record Series(Style style, String name, List<Point> points) {}

    /** Words that belong to a point. */
    public record Note(Point at, String words) {}

    /**
     * What a chart shows between its axes.
     *
     * @param series in the order in which they are drawn
     * @param probes exact figures, which a screen shows under the pointer
     */
    public record Plot(List<Series> series, List<Note> labels, List<Note> probes) {
        public Plot() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        public void add(Style style, String name, Point... points) {
            add(style, name, List.of(points));
        }

        public void add(Style style, String name, List<Point> points) {
            series.add(new Series(style, name, List.copyOf(points)));
        }

        public void label(Point at, String words) {
            labels.add(new Note(at, words));
        }

        public void probe(Point at, String figures) {
            probes.add(new Note(at, figures));
        }
    }
}
