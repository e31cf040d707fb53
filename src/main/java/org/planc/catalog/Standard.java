package org.planc.catalog;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.language.ClauseKind;
import org.planc.model.process.FailureCounts;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;

/** A published plan, or a published table from which a lot size and an AQL pick one. */
public sealed interface Standard permits LifeTestStandard, SamplingStandard {
    /** In the one spelling that locks and documents use. */
    String name();

    /** The AQLs that it has plans for, in percent and in rising order; none if it is one plan, whatever the lot. */
    default List<BigDecimal> aqls() {
        return List.of();
    }

    /** The plan for a lot size and one of its AQLs. A standard that has no AQLs ignores both. */
    PublishedPlan plan(long lotSize, BigDecimal aql);

    /**
     * What a standard lays down for one test.
     *
     * @param figures the risks and the discrimination ratio, where it gives them
     * @param unit of the rows; absent if they are multiples of the unacceptable mean life
     * @param rows one for each number of failures from 0; none for Wald's open-ended lines
     */
    record PublishedPlan(
            Map<ClauseKind, BigDecimal> figures, @Nullable Unit unit, List<Row> rows) {

        public record Row(BigDecimal accept, @Nullable BigDecimal reject) {}

        /** For a single sample: the fraction at which it accepts one lot in ten. It is rounded up, so that this stays true. */
        public BigDecimal limitingQuality() {
            long sample = rows.get(0).accept.longValueExact();
            double low = 0;
            double high = 1;
            while (high - low > 1e-14 * high) {
                double middle = (low + high) / 2;
                if (FailureCounts.binomial(sample, middle, rows.size()).fewerThan(rows.size()) > 0.1) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return Decimals.shortest(high).round(new MathContext(10, RoundingMode.CEILING));
        }
    }
}
