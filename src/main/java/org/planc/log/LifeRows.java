package org.planc.log;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.planc.diagnostic.Code;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.model.Decimals;
import org.planc.model.History;
import org.planc.model.Quantity;

/** A log of {@code lives}: units that all started together, in any order. Its rows are held, in arrays, to be sorted. */
final class LifeRows extends RowReader {
    private static final Set<String> SURVIVALS =
            Set.of("survived", "survivor", "suspended", "censored", "running", "0");
    private static final long SURVIVED = 1L << 31;

    private final Amounts amounts;
    private final Gauge gauge;
    private final PolicyWatch policy;
    private final Set<String> names = new HashSet<>();

    /** A double gives back exactly any time of up to 15 digits. */
    private double[] times = new double[64];

    /** Each row's number, negated if its unit survived. */
    private int[] rows = new int[64];

    private int count;

    LifeRows(Layout layout, Amounts amounts, Gauge gauge, PolicyWatch policy, Faults faults, History history) {
        super(layout, faults, history);
        this.amounts = amounts;
        this.gauge = gauge;
        this.policy = policy;
    }

    @Override
    void read(Row row) {
        BigDecimal time = amounts.read(row);
        String status = row.word(layout.index(Column.STATUS));
        boolean failed = isFailure(status) || status.equals("1");
        String name = row.word(layout.index(Column.UNIT));
        if (!failed && !SURVIVALS.contains(status)) {
            unknownWord(row, Column.STATUS, "`failed` or `1`, or `survived` or `0`");
        } else if (!name.isEmpty() && !names.add(name)) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    layout.index(Column.UNIT),
                    "this unit has an earlier row",
                    "give each unit one row; for units that are repaired, keep a log of events");
        } else if (time != null) {
            if (count == times.length) {
                times = Arrays.copyOf(times, count + count / 2);
                rows = Arrays.copyOf(rows, times.length);
            }
            times[count] = time.doubleValue();
            rows[count++] = (int) (failed && counts(row) ? row.number() : -row.number());
            if (failed) {
                policy.neverReplaced(row);
            }
        }
    }

    @Override
    void finish() {
        names.clear();
        policy.running(count, layout.header().row());
        BigDecimal ended = BigDecimal.ZERO;
        int running = count;
        double latest = Arrays.stream(times, 0, count).max().orElse(0);
        for (long key : order()) {
            int index = (int) (key & (SURVIVED - 1));
            BigDecimal time = Decimals.shortest(times[index]);
            BigDecimal life = gauge.ofLife(time);
            Quantity exposure = gauge.reading(ended.add(life.multiply(BigDecimal.valueOf(running--))), time);
            ended = ended.add(life);
            if (rows[index] > 0) {
                history.failure(exposure, rows[index]);
            } else {
                history.reach(exposure, -rows[index]);
                if (gauge.countsDuration() && times[index] < latest) {
                    policy.withdrawn(exposure, -rows[index], layout.header().row());
                }
            }
        }
    }

    /** The rows by time, with failures before survivors at the same time, as keys that end in each row's index. */
    private long[] order() {
        double[] sorted = Arrays.copyOf(times, count);
        Arrays.sort(sorted);
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            keys[i] = ((long) Arrays.binarySearch(sorted, times[i]) << 32) | (rows[i] > 0 ? 0 : SURVIVED) | i;
        }
        Arrays.sort(keys);
        return keys;
    }
}
