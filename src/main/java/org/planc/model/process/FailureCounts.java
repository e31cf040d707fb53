package org.planc.model.process;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The distribution of the number of failures in a span of ticks: Poisson, binomial for trials, or hypergeometric in a lot.
 *
 * <p>Terms come from their ratios, outward from the mode, and are then scaled to sum to 1. That needs no gamma
 * function and no {@code 1 - p}, so it keeps full precision for 10^12 trials at a fraction of 10^-12, where the library
 * routines lose half of it. Both tails are summed from their small ends.
 */
public final class FailureCounts {
    /** Terms this far below the largest are left out. */
    private static final double NEGLIGIBLE = 1e-30;

    private final double mean;
    private final int first;
    private final double[] terms;

    /** Summed when first asked for, since the searches for a limit need only one tail. */
    private double[] upperTails = {};

    private FailureCounts(double mean, int first, double... terms) {
        this.mean = mean;
        this.first = first;
        this.terms = terms;
    }

    /** With this mean. Counts from the ceiling up need not be told apart. */
    public static FailureCounts poisson(double mean, int ceiling) {
        return of(1, false, mean, ceiling);
    }

    /** In so many trials, each of which fails with this chance. */
    public static FailureCounts binomial(long trials, double fraction, int ceiling) {
        return of(trials, true, fraction, ceiling);
    }

    private static FailureCounts of(long ticks, boolean trials, double rate, int ceiling) {
        double mean = ticks * rate;
        if (mean - 13 * Math.sqrt(mean) > ceiling || Double.isInfinite(mean)) {
            return new FailureCounts(mean, ceiling, 1);
        }
        if (trials && rate >= 1) {
            return new FailureCounts(mean, (int) ticks, 1);
        }
        double odds = trials ? rate / (1 - rate) : mean;
        int mode = (int) (trials ? Math.min((double) ticks, mean + rate) : mean);
        int reach = (int) (12 * Math.sqrt(mean)) + 32;
        int centre = Math.min(mode, reach);
        double[] terms = new double[centre + reach + 1];
        terms[centre] = 1;
        // Each term waits for the one before it, so that is kept in a register and takes no needless step.
        int high = centre;
        double term = 1;
        for (int count = mode; high + 1 < terms.length; count++) {
            term = (trials ? term * odds * (ticks - count) : term * odds) / (count + 1);
            if (term < NEGLIGIBLE) {
                break;
            }
            terms[++high] = term;
        }
        int low = centre;
        term = 1;
        for (int count = mode; low > 0; count--) {
            term = term * count / (trials ? odds * (ticks - count + 1) : odds);
            if (term < NEGLIGIBLE) {
                break;
            }
            terms[--low] = term;
        }
        return new FailureCounts(mean, mode - centre + low, normalised(Arrays.copyOfRange(terms, low, high + 1)));
    }

    /** Among so many drawn from a lot, without replacement. */
    public static FailureCounts hypergeometric(long lot, long defective, long drawn, int ceiling) {
        double mean = drawn == 0 ? 0 : (double) drawn * defective / lot;
        if (mean - 13 * Math.sqrt(mean) > ceiling) {
            return new FailureCounts(mean, ceiling, 1);
        }
        long spare = lot - defective - drawn;
        int reach = (int) (12 * Math.sqrt(mean)) + 32;
        long most = Math.min(defective, drawn);
        int mode = (int)
                Math.max(Math.max(0, -spare), Math.min(most, (long) ((drawn + 1.0) * (defective + 1.0) / (lot + 2.0))));
        int least = (int) Math.max(Math.max(0, -spare), mode - reach);
        double[] terms = new double[(int) Math.min(most, (long) mode + reach) - least + 1];
        IntToDoubleFunction rise =
                count -> (double) (defective - count) * (drawn - count) / ((count + 1.0) * (spare + count + 1));
        int high = mode - least;
        int low = high;
        terms[high] = 1;
        for (; high + 1 < terms.length && terms[high] >= NEGLIGIBLE; high++) {
            terms[high + 1] = terms[high] * rise.applyAsDouble(least + high);
        }
        for (; low > 0 && terms[low] >= NEGLIGIBLE; low--) {
            terms[low - 1] = terms[low] / rise.applyAsDouble(least + low - 1);
        }
        return new FailureCounts(mean, least + low, normalised(Arrays.copyOfRange(terms, low, high + 1)));
    }

    /** The sum of this count and an independent one. */
    public FailureCounts plus(FailureCounts other) {
        double[] sum = new double[terms.length + other.terms.length - 1];
        for (int i = 0; i < terms.length; i++) {
            for (int j = 0; j < other.terms.length; j++) {
                sum[i + j] += terms[i] * other.terms[j];
            }
        }
        int low = 0;
        int high = sum.length - 1;
        while (sum[low] < NEGLIGIBLE) {
            low++;
        }
        while (sum[high] < NEGLIGIBLE) {
            high--;
        }
        return new FailureCounts(mean + other.mean, first + other.first + low, Arrays.copyOfRange(sum, low, high + 1));
    }

    /** Exact, whatever the ceiling. */
    public double mean() {
        return mean;
    }

    private static double[] normalised(double[] terms) {
        double sum = 0;
        for (int i = terms.length - 1; i >= 0; i--) {
            sum += terms[i];
        }
        for (int i = 0; i < terms.length; i++) {
            terms[i] /= sum;
        }
        return terms;
    }

    /** The lowest count that is not negligible. */
    public int first() {
        return first;
    }

    /** The highest count that is not negligible. */
    public int last() {
        return first + terms.length - 1;
    }

    public double exactly(int count) {
        return count < first || count > last() ? 0 : terms[count - first];
    }

    public double atLeast(int count) {
        return count <= first ? 1 : count > last() ? 0 : upperTails()[count - first];
    }

    private double[] upperTails() {
        if (upperTails.length == 0) {
            double[] tails = new double[terms.length];
            double tail = 0;
            for (int i = terms.length - 1; i >= 0; i--) {
                tail += terms[i];
                tails[i] = tail;
            }
            upperTails = tails;
        }
        return upperTails;
    }

    public double fewerThan(int count) {
        double sum = 0;
        for (int i = 0; i < Math.min(terms.length, count - first); i++) {
            sum += terms[i];
        }
        return sum;
    }
}
