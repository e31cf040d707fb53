package org.planc.model.log;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What one reading of a log comes to, for setting it beside another.
 *
 * @param verdict absent with no plan, and where the plan cannot judge this reading
 * @param failures as a command would print them for this reading
 * @param exposure likewise
 * @param laterFailures those after the verdict
 * @param totals those of the whole log, as in "2 failures in 1500 h"
 */
public record Standing(
        @Nullable String verdict, long failures, BigDecimal exposure, long laterFailures, String totals) {
    /** In place of a verdict, where that depends on times or an order that the log does not give. */
    public static final String OPEN = "no verdict";

    /** Such as "2 failures in 1500 h: reject". */
    public String words() {
        return totals + (verdict == null ? "" : ": " + verdict);
    }
}
