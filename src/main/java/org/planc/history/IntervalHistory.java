package org.planc.history;

import java.math.BigDecimal;
import org.planc.model.log.Observation;

/** Lives for a fit, whose failures are known only to lie between two ages. */
public final class IntervalHistory extends History {
    public IntervalHistory(History test) {
        super(test);
    }

    /**
     * Units that failed after one age and by another, which may be the same. Those whose failures do not count are known to have
     * worked only up to the first, and are suspended there.
     */
    public void failed(BigDecimal entry, BigDecimal from, BigDecimal to, long units, long counted, long row) {
        boolean exact = from.doubleValue() == to.doubleValue();
        life(entry, from, exact ? counted : 0, units - counted, row);
        if (!exact) {
            observer.see(new Observation.FailedBetween(
                    entry.doubleValue(), from.doubleValue(), to.doubleValue(), counted, row));
        }
    }

    public void survived(BigDecimal entry, BigDecimal age, long units, long row) {
        life(entry, age, 0, units, row);
    }
}
