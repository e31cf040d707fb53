package org.planc.solve.optimal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The chance of each decision, by row and by step of the grid, under a mixture of relaxed tests. It tells where a
 * similar table would have its boundaries, and where the mixture does what no table can. Chances of acceptance are
 * taken at the unacceptable level, and those of rejection at the acceptable one.
 */
final class DecisionChances {
    /** A row that is reached less often than this tells nothing about its boundaries. */
    private static final double NEGLIGIBLE = 1e-14;

    private final double[] ends;
    private final List<Row> rows = new ArrayList<>();
    private double producerRisk;
    private double consumerRisk;

    private static final class Row {
        final Series accepted = new Series();
        final Series notAccepted = new Series();
        final Series rejected = new Series();
        final Series notRejected = new Series();
        double acceptedTicks;
    }

    /** A chance for each step. A row is undecided in only a part of the grid, so only that part is stored. */
    private static final class Series {
        private int first;
        private double[] chances = {};

        void add(int step, double chance) {
            set(step, at(step) + chance);
        }

        void set(int step, double chance) {
            if (step < first || step >= first + chances.length) {
                first = chances.length == 0 ? step : first;
                int from = step < first ? Math.max(0, step - 64) : first;
                double[] grown = new double[Math.max(first - from + chances.length, 2 * (step + 32 - from))];
                System.arraycopy(chances, 0, grown, first - from, chances.length);
                first = from;
                chances = grown;
            }
            chances[step - first] = chance;
        }

        double at(int step) {
            return step < first || step >= first + chances.length ? 0 : chances[step - first];
        }

        void addTo(double[] sums, double factor) {
            for (int step = first; step < Math.min(sums.length, first + chances.length); step++) {
                sums[step] += factor * chances[step - first];
            }
        }
    }

    /** On a grid whose steps end at these ticks. With none, it sums only the risks. */
    DecisionChances(double... ends) {
        this.ends = ends;
    }

    CuttingPlanes.DualValue dualValue(double bound) {
        return new CuttingPlanes.DualValue(bound, producerRisk, consumerRisk);
    }

    void accepted(int failures, int step, double tick, double chance) {
        consumerRisk += chance;
        if (records(step)) {
            row(failures).accepted.add(step, chance);
            row(failures).acceptedTicks += chance * tick;
        }
    }

    void rejected(int failures, int step, double chance) {
        producerRisk += chance;
        if (records(step)) {
            row(failures).rejected.add(step, chance);
        }
    }

    /** A whole step with no failure and no verdict. It matters only in the rows that have ranges. */
    void notAccepted(int failures, int step, double chance) {
        row(failures).notAccepted.add(step, chance);
    }

    /** The chance of a failure that does not reject. It is summed by the caller, since many states lead to one. */
    double notRejected(int failures, int step) {
        return failures < rows.size() ? rows.get(failures).notRejected.at(step) : 0;
    }

    void setNotRejected(int failures, int step, double chance) {
        row(failures).notRejected.set(step, chance);
    }

    /** Whether decisions whose chances are at most these would be lost in rounding. Only the sums of the risks can lose them. */
    boolean ignores(double rejected, double accepted) {
        return ends.length == 0 && rejected < Math.ulp(producerRisk) / 2 && accepted < Math.ulp(consumerRisk) / 2;
    }

    boolean records(int step) {
        return step < ends.length;
    }

    private Row row(int failures) {
        while (rows.size() <= failures) {
            rows.add(new Row());
        }
        return rows.get(failures);
    }

    /** For each row, the mean tick at which it accepts; the limit if it never does. The column may decrease. */
    double[] acceptColumn(long limit) {
        return rows.stream()
                .mapToDouble(row ->
                        sum(row.accepted.chances) < NEGLIGIBLE ? limit : row.acceptedTicks / sum(row.accepted.chances))
                .toArray();
    }

    /** For each row, the tick by which as many of its failures come as it rejects; the limit if it rejects them all. */
    double[] rejectColumn(long limit) {
        return rows.stream().mapToDouble(row -> rejectBy(row, limit)).toArray();
    }

    private double rejectBy(Row row, long limit) {
        double left = sum(row.rejected.chances);
        if (sum(row.notRejected.chances) < NEGLIGIBLE) {
            return limit;
        }
        for (int step = 0; step < ends.length && left > 0; step++) {
            double arrivals = row.rejected.at(step) + row.notRejected.at(step);
            if (arrivals >= left) {
                return ends[step] - length(step) * (1 - left / arrivals);
            }
            left -= arrivals;
        }
        return left > 0 ? limit : 0;
    }

    private double length(int step) {
        return ends[step] - (step == 0 ? 0 : ends[step - 1]);
    }

    private static double sum(double[] chances) {
        double sum = 0;
        for (double chance : chances) {
            sum += chance;
        }
        return sum;
    }

    /** A place to split a range, and how far the decisions there are from those of a table, in chance times ticks. */
    record Violation(TableRanges.Split split, double size) {}

    /**
     * One for each boundary that has a range and is violated. A table that accepts some count at a tick also accepts
     * every lower count. One that rejects a failure also rejects it, and every later failure, at any earlier tick.
     */
    List<Violation> violations(TableRanges ranges) {
        List<Violation> found = new ArrayList<>();
        double[] accepted = new double[ends.length];
        double[] notRejected = new double[ends.length];
        for (Row row : rows) {
            row.accepted.addTo(accepted, 1);
            row.notRejected.addTo(notRejected, 1);
        }
        double[] notAccepted = new double[ends.length];
        double[] rejected = new double[ends.length];
        for (int k = 0; k < Math.min(rows.size(), ranges.size()); k++) {
            Row row = rows.get(k);
            row.notAccepted.addTo(notAccepted, 1);
            row.rejected.addTo(rejected, 1);
            double[] rejectedFrom = rejected.clone();
            for (int step = ends.length - 2; step >= 0; step--) {
                rejectedFrom[step] += rejectedFrom[step + 1];
            }
            violation(ranges, true, k, accepted, notAccepted).ifPresent(found::add);
            violation(ranges, false, k, notRejected, rejectedFrom).ifPresent(found::add);
            row.accepted.addTo(accepted, -1);
            row.notRejected.addTo(notRejected, -1);
        }
        return found;
    }

    /**
     * Splits at the median of the ticks at which decisions call for both an earlier and a later boundary.
     *
     * @param early for each step, the chance of decisions that need the boundary to be no later
     * @param late for each step, the chance of those that need it to be past the start of the step
     */
    private Optional<Violation> violation(
            TableRanges ranges, boolean accepting, int row, double[] early, double[] late) {
        double[] sizes = new double[ends.length - 1];
        double earlier = 0;
        for (int step = 0; step < sizes.length; step++) {
            earlier += early[step];
            // A boundary can lie inside a step of several ticks, so both decisions in one such step are no violation.
            double later = late[length(step) == 1 ? step : step + 1];
            if (earlier > 0 && later > 0 && ranges.isCutBy(split(accepting, row, step))) {
                sizes[step] = length(step) * earlier * later / (earlier + later);
            }
        }
        double size = sum(sizes);
        double half = size / 2;
        for (int step = 0; step < sizes.length && size > 0; step++) {
            half -= sizes[step];
            if (half <= 0) {
                return Optional.of(new Violation(split(accepting, row, step), size));
            }
        }
        return Optional.empty();
    }

    private TableRanges.Split split(boolean accepting, int row, int step) {
        return new TableRanges.Split(accepting, row, (long) ends[step] - (accepting || length(step) == 1 ? 1 : 0));
    }
}
