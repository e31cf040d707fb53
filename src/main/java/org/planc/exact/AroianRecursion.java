package org.planc.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.planc.cancel.Cancellation;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Memoryless;
import org.planc.model.rule.DecisionTable;

/**
 * One run of Aroian's direct method over a table, at one failure rate.
 *
 * <p>The exposure axis is cut at each boundary. The chances of the undecided failure counts are carried from cut to
 * cut by convolution, and what is accepted or rejected on the way is taken out.
 *
 * <p>Every path to k failures at tick t has the same likelihood ratio between two rates. So the pass keeps the states
 * from which tests end, and {@link #outcomes} weights them to any other rate.
 */
final class AroianRecursion {
    /** States less likely than this are dropped from the edges of the band. */
    private static final double NEGLIGIBLE = 1e-40;

    /** States kept beyond those that can be rejected at this rate, for the sake of higher rates. */
    private static final int SPARE_STATES = 4;

    /**
     * The top of the band at the start of a span.
     *
     * @param span an index into {@link #spans}
     * @param rejects the failure count that rejects anywhere in the span
     * @param lowest the failure count of the first state
     */
    @SuppressWarnings("ArrayRecordComponent") // private, and never compared
    private record Edge(long start, int span, int rejects, int lowest, double[] states) {}

    private final DecisionTable table;
    private final Memoryless process;
    private final double rate;
    private final double[] accepted;
    private final List<Edge> edges = new ArrayList<>();

    /** The distinct span lengths. Straight lines have only a handful. */
    private final List<Long> spans = new ArrayList<>();

    AroianRecursion(DecisionTable table, Memoryless process, double rate) {
        this.table = table;
        this.process = process;
        this.rate = rate;
        this.accepted = new double[table.rows()];
        run();
    }

    private void run() {
        int rows = table.rows();
        Map<Long, Integer> spanIndex = new HashMap<>();
        List<FailureCounts> counts = new ArrayList<>();
        double[] band = new double[rows];
        Convolution convolution = new Convolution();
        band[0] = 1;
        int low = 0;
        int high = 0;
        int rejects = 1;
        Cancellation cancellation = Cancellation.current();
        for (long now = 0; low <= high; ) {
            cancellation.check();
            while (rejects < rows && table.rejectBy(rejects) <= now) {
                rejects++;
            }
            long end = Math.min(table.acceptAt(low), rejects < rows ? table.rejectBy(rejects) : Long.MAX_VALUE);
            long clear = clearUntil(now, rejects - high, table.acceptAt(low));
            boolean jumps = clear > end;
            end = Math.max(end, clear);
            Integer span = spanIndex.get(end - now);
            if (span == null) {
                span = spans.size();
                spanIndex.put(end - now, span);
                spans.add(end - now);
                counts.add(process.counts(end - now, rate, rows));
            }
            FailureCounts step = counts.get(span);
            int lowest = Math.max(low, rejects - step.last() - SPARE_STATES);
            if (lowest <= high && !jumps) {
                edges.add(new Edge(now, span, rejects, lowest, Arrays.copyOfRange(band, lowest, high + 1)));
            }

            convolution.apply(band, low, high, step, rejects - 1);
            low += step.first();
            high = Math.min(high + step.last(), rejects - 1);
            now = end;

            for (; low <= high && table.acceptAt(low) <= now; low++) {
                accepted[low] = band[low];
            }
            while (low <= high && band[low] < NEGLIGIBLE) {
                low++;
            }
            while (low <= high && band[high] < NEGLIGIBLE) {
                high--;
            }
        }
    }

    /**
     * The tick up to which the chance of so many more failures is negligible. Until then no reject boundary is within
     * reach, so none needs a cut, which matters under a long minimum.
     */
    private long clearUntil(long now, int failuresToReject, long nextAcceptance) {
        double margin = failuresToReject - 12 * Math.sqrt(failuresToReject) - 32;
        return margin < 1 ? now : now + (long) Math.min((double) (nextAcceptance - now - 1), margin / rate);
    }

    /** The error that rounding alone can leave in a total probability. */
    double roundingError() {
        return 1e-12 + 3e-16 * edges.size();
    }

    /** The outcomes at a rate. Far from this pass's own, they lack whatever it dropped as negligible. */
    Outcomes outcomes(double target) {
        Cancellation.current().check();
        // The log likelihood ratio at k failures and t ticks is k * perFailure - t * perTick.
        LogLikelihoodRatio weight = target == rate ? new LogLikelihoodRatio(0, 0) : process.reweighting(target, rate);
        double perTick = weight.perTick();
        double perFailure = weight.perFailure();
        int rows = table.rows();
        double[] acceptedWith = new double[rows + 1];
        for (int k = 0; k < rows; k++) {
            if (accepted[k] > 0) {
                acceptedWith[k] = accepted[k] * StrictMath.exp(k * perFailure - table.acceptAt(k) * perTick);
            }
        }
        FailureCounts[] counts = new FailureCounts[spans.size()];
        for (int span = 0; span < counts.length; span++) {
            counts[span] = process.counts(spans.get(span), target, rows);
        }
        double[] rejectedAt = new double[rows + 1];
        double ratio = StrictMath.exp(perFailure);
        for (Edge edge : edges) {
            double sum = rejected(edge, counts[edge.span], ratio);
            if (sum != 0) {
                rejectedAt[edge.rejects] += sum * StrictMath.exp(edge.lowest * perFailure - edge.start * perTick);
            }
        }
        return new Outcomes(acceptedWith, rejectedAt);
    }

    /** The chance of rejection in a span, with the weight of its lowest state taken as 1. */
    private static double rejected(Edge edge, FailureCounts step, double ratio) {
        double sum = 0;
        for (int i = edge.states.length - 1; i >= 0; i--) {
            sum = sum * ratio + edge.states[i] * step.atLeast(edge.rejects - edge.lowest - i);
        }
        return sum;
    }
}
