package org.planc.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.planc.model.log.History;
import org.planc.model.quantity.Quantity;

/** The ages at which the lives of a log ended or were last seen, held in arrays. */
public final class Ages implements History {
    private double[] ages = new double[64];
    private long[] failed = new long[64];
    private long[] survived = new long[64];
    private int size;
    private long failures;
    private long survivors;
    private long rowAtZero;

    @Override
    public boolean takesLives() {
        return true;
    }

    @Override
    public boolean takesExposure() {
        return false;
    }

    /** A survivor of no age says nothing, and a failure of no age has no logarithm. */
    @Override
    public void life(double age, long failedAtIt, long survivedIt, long row) {
        failures += failedAtIt;
        survivors += age > 0 ? survivedIt : 0;
        rowAtZero = rowAtZero == 0 && age <= 0 && failedAtIt > 0 ? row : rowAtZero;
        if (age <= 0 || failedAtIt + survivedIt == 0) {
            return;
        } else if (size == ages.length) {
            ages = Arrays.copyOf(ages, size + size / 2);
            failed = Arrays.copyOf(failed, ages.length);
            survived = Arrays.copyOf(survived, ages.length);
        }
        ages[size] = age;
        failed[size] = failedAtIt;
        survived[size++] = survivedIt;
    }

    @Override
    public void failures(long count, Quantity earliest, Quantity latest, long row) {}

    @Override
    public void reach(Quantity exposure, long row) {}

    @Override
    public void batch(long tested, long failedInIt, long row) {}

    long failures() {
        return failures;
    }

    long survivors() {
        return survivors;
    }

    /** That of the first failure at age 0; 0 if there is none. */
    long rowAtZero() {
        return rowAtZero;
    }

    /** The distinct ages in rising order, with the lives that ended at each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Table(double[] ages, double[] failed, double[] survived) {
        long failureAges() {
            return Arrays.stream(failed).filter(count -> count > 0).count();
        }
    }

    /** In a unit that is so many of the base unit. */
    Table table(double unit) {
        double[] sorted = Arrays.copyOf(ages, size);
        Arrays.sort(sorted);
        double[] distinct = IntStream.range(0, size)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
        Table table = new Table(distinct, new double[distinct.length], new double[distinct.length]);
        for (int i = 0; i < size; i++) {
            int place = Arrays.binarySearch(distinct, ages[i]);
            table.failed[place] += (double) failed[i];
            table.survived[place] += (double) survived[i];
        }
        Arrays.setAll(distinct, i -> distinct[i] / unit);
        return table;
    }
}
