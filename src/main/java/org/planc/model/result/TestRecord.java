package org.planc.model.result;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.log.Observation.LoggedFailure;

/**
 * Each failure and each unit of a test, in the order of its log, up to a cut-off. Amounts are in the plan's unit.
 *
 * @param unlistedFailures those past the cut-off
 * @param unitsCutOff whether units are
 * @param steps where the failure count rose before the verdict, for drawing
 * @param hasEveryStep whether there is one for each failure, which a batch or a very long log does not give
 */
public record TestRecord(
        List<Failure> failures,
        long unlistedFailures,
        List<Run> runs,
        boolean unitsCutOff,
        List<Step> steps,
        boolean hasEveryStep) {
    /** The rows of each list. */
    public static final int CUT_OFF = 1000;

    /**
     * The failures of one row.
     *
     * @param earliest where on the table's axis they came, from here
     * @param latest to here
     * @param counted how many came before the verdict; absent if that depends on an order that the log does not give
     */
    public record Failure(
            LoggedFailure logged,
            @Nullable BigDecimal age,
            @Nullable BigDecimal earliest,
            @Nullable BigDecimal latest,
            @Nullable Long counted) {
        public Failure aged(BigDecimal found) {
            return new Failure(logged, found, earliest, latest, counted);
        }

        public Failure placed(BigDecimal from, BigDecimal to, @Nullable Long before) {
            return new Failure(logged, age, from, to, before);
        }
    }

    /** The running time of each of so many units, over the whole log. They go by a name, or else by a row. */
    public record Run(String unit, long row, long units, BigDecimal time) {}

    /** So many failures had come by this exposure. */
    public record Step(BigDecimal exposure, long failures) {}
}
