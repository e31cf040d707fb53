package org.planc.exact;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.math3.util.MathArrays.ebeAdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.util.MathArrays;
import org.planc.model.process.LevelAxis;

/**
 * Means under a density whose logarithm is concave, as that of every prior and posterior here is on a {@link LevelAxis}. The axis is
 * cut where the density has fallen by set factors, and each piece is halved until Gauss's rule agrees with itself.
 */
public final class Quadrature {
    /** How far below its peak the logarithm of the density is at each cut. Past the last, a double underflows. */
    private static final double[] FALLS = {0.5, 2, 5, 12, 25, 50, 150, 700};

    private static final double TOLERANCE = 1e-10;
    private static final int DEEPEST = 14;

    /** Pieces with less mass than this have no {@link #nodes}. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A position, and its share of the whole. */
    public record Node(double position, double weight) {}

    private final DoubleUnaryOperator logDensity;
    private final double peak;
    private final TreeSet<Double> cuts = new TreeSet<>();

    /** For a density, up to any factor, whose mode is near a position. */
    public Quadrature(DoubleUnaryOperator logDensity, double near) {
        double nudge = 1e-4;
        UnivariateFunction descent = offset ->
                logDensity.applyAsDouble(near + offset - nudge) - logDensity.applyAsDouble(near + offset + nudge);
        double mode = near + Search.root(descent, nudge);
        this.logDensity = logDensity;
        this.peak = logDensity.applyAsDouble(mode);
        cuts.add(mode);
        for (double fall : FALLS) {
            for (int side : new int[] {-1, 1}) {
                UnivariateFunction excess =
                        offset -> Math.min(fall, peak - logDensity.applyAsDouble(mode + side * offset) - fall);
                cuts.add(mode + side * Search.root(excess, nudge));
            }
        }
    }

    /** Also cuts where a figure jumps, or changes fast. */
    public Quadrature cutAt(double position) {
        if (position > cuts.first() && position < cuts.last()) {
            cuts.add(position);
        }
        return this;
    }

    /** Cuts at two positions, and at growing multiples of their distance on both sides. */
    public Quadrature cutAround(double low, double high) {
        cutAt(low).cutAt(high);
        for (double reach = high - low; reach > 0 && reach < 64; reach *= 3) {
            cutAt(low - reach).cutAt(high + reach);
        }
        return this;
    }

    /** A fixed rule of a few dozen points. It is rough, but quick enough to use inside a search. */
    public List<Node> nodes() {
        List<List<Node>> pieces = cuts.headSet(cuts.last()).stream()
                .map(from -> rule(GaussRule.FOUR, from, requireNonNull(cuts.higher(from))))
                .toList();
        double whole = mass(pieces.stream().flatMap(List::stream).toList());
        return pieces.stream()
                .filter(piece -> mass(piece) > NEGLIGIBLE * whole)
                .flatMap(List::stream)
                .map(node -> new Node(node.position, node.weight / whole))
                .toList();
    }

    private static double mass(List<Node> nodes) {
        return nodes.stream().mapToDouble(Node::weight).reduce(0, Double::sum);
    }

    private List<Node> rule(GaussRule gauss, double from, double to) {
        double half = (to - from) / 2;
        List<Node> nodes = new ArrayList<>();
        for (int i = 0; i < gauss.size(); i++) {
            double position = from + half * (1 + gauss.point(i));
            double density = StrictMath.exp(logDensity.applyAsDouble(position) - peak);
            nodes.add(new Node(position, half * gauss.weight(i) * density));
        }
        return nodes;
    }

    /** The mean of each of some figures, none of them negative, to about ten digits. */
    public double[] means(DoubleFunction<double[]> figures) {
        double[] ends = cuts.stream().mapToDouble(Double::doubleValue).toArray();
        List<double[]> rough = IntStream.range(1, ends.length)
                .mapToObj(i -> sums(figures, ends[i - 1], ends[i]))
                .toList();
        double[] scale = rough.stream().reduce(MathArrays::ebeAdd).orElseThrow();
        double[] whole = IntStream.range(1, ends.length)
                .mapToObj(i -> refined(figures, ends[i - 1], ends[i], rough.get(i - 1), scale, DEEPEST))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
        return Arrays.stream(whole, 1, whole.length).map(sum -> sum / whole[0]).toArray();
    }

    private double[] refined(
            DoubleFunction<double[]> figures, double from, double to, double[] rough, double[] scale, int depth) {
        if (depth == 0
                || IntStream.range(0, rough.length).allMatch(i -> rough[i] <= TOLERANCE * TOLERANCE * scale[i])) {
            return rough;
        }
        double middle = (from + to) / 2;
        double[] left = sums(figures, from, middle);
        double[] right = sums(figures, middle, to);
        double[] both = ebeAdd(left, right);
        if (IntStream.range(0, rough.length).noneMatch(i -> Math.abs(both[i] - rough[i]) > 10 * TOLERANCE * scale[i])) {
            return both;
        }
        double[] lower = refined(figures, from, middle, left, scale, depth - 1);
        return ebeAdd(lower, refined(figures, middle, to, right, scale, depth - 1));
    }

    /** The mass of a piece, and then each figure's integral over it. */
    private double[] sums(DoubleFunction<double[]> figures, double from, double to) {
        return rule(GaussRule.EIGHT, from, to).stream()
                .map(node -> DoubleStream.concat(DoubleStream.of(1), Arrays.stream(figures.apply(node.position)))
                        .map(each -> each * node.weight)
                        .toArray())
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    }
}
