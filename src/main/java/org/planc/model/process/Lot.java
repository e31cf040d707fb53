package org.planc.model.process;

import java.math.RoundingMode;
import java.util.function.Function;

/**
 * Trials drawn from a lot without replacement, one in each tick. A level is the fraction of the lot that is defective. It is
 * rounded to whole items: down at the acceptable level, up at the unacceptable one, and otherwise to the nearest.
 *
 * @param acceptable NaN if there is none
 */
public record Lot(long size, double acceptable, double unacceptable) implements Trials {
    public static final int LARGEST = 1_000_000_000;

    public long defectives(double level) {
        RoundingMode otherwise = level == unacceptable ? RoundingMode.CEILING : RoundingMode.HALF_UP;
        return whole(level, level == acceptable ? RoundingMode.FLOOR : otherwise);
    }

    /** A product such as a third of 300 must not be moved off a whole number by its last bits. */
    public long whole(double level, RoundingMode rounding) {
        double items = level * size;
        double snapped = Math.abs(items - Math.rint(items)) <= 1e-14 * items ? Math.rint(items) : items;
        return rounding == RoundingMode.FLOOR
                ? (long) Math.floor(snapped)
                : rounding == RoundingMode.CEILING ? (long) Math.ceil(snapped) : Math.round(snapped);
    }

    /** The level of a lot with so many defectives. */
    public double fraction(long defectives) {
        return (double) defectives / size;
    }

    @Override
    public FailureCounts between(double level, int failures, double from, double to, int ceiling) {
        long left = size - (long) from;
        return FailureCounts.hypergeometric(
                left, defectivesLeft(level, failures, left), (long) Math.min(to - from, (double) left), ceiling);
    }

    private long defectivesLeft(double level, int failures, long left) {
        return Math.max(0, Math.min(left, defectives(level) - failures));
    }

    /** The expected trials in a stretch that is cut short at so many more failures (the negative hypergeometric). */
    public double drawnUntil(double level, int failures, long from, long to, int more) {
        long left = size - from;
        long defective = defectivesLeft(level, failures, left);
        double unreached =
                between(level, failures, (double) from, (double) to, more).fewerThan(more);
        double reached = FailureCounts.hypergeometric(left + 1, defective + 1, to - from + 1, more + 1)
                .atLeast(more + 1);
        return (to - from) * unreached + more * (left + 1.0) / (defective + 1.0) * reached;
    }

    @Override
    public boolean dependsOnFailures() {
        return true;
    }

    @Override
    public <T> T match(
            Function<Memoryless, T> memoryless, Function<UnitsSideBySide, T> sideBySide, Function<Lot, T> lot) {
        return lot.apply(this);
    }
}
