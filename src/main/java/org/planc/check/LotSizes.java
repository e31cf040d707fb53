package org.planc.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.function.LongPredicate;
import org.planc.catalog.SamplingStandard;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Requirement;

/** The sizes of lot for which a plan holds. */
public final class LotSizes {
    private LotSizes() {}

    /**
     * A standard's plan covers every size for which the standard gives the same one. The risks of a sample from a known lot are
     * for that size alone, and those of a sample from a process for any lot that holds the sample.
     */
    public static LongPredicate coveredBy(Plan plan) {
        Requirement requirement = plan.requirement();
        Long own = requirement.sampling().lotSize();
        SamplingStandard standard = SamplingStandard.named(requireNonNullElse(requirement.catalogued(), ""))
                .orElse(null);
        if (own == null) {
            return size -> true;
        } else if (standard == null) {
            return size -> size == own
                    || (requirement.model() != FailureModel.HYPERGEOMETRIC
                            && size >= plan.table().lastAcceptAt());
        }
        BigDecimal percent =
                Decimals.rounded(100 * requireNonNull(requirement.acceptable()).level(), 9);
        int aql = Collections.binarySearch(SamplingStandard.aqls(), percent);
        SamplingStandard.Single single = standard.plan(own, aql);
        return size -> size == own || single.equals(standard.plan(size, aql));
    }
}
