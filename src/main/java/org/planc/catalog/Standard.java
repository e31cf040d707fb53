package org.planc.catalog;

import java.math.BigDecimal;
import java.util.List;

/** A published plan, or a published table from which a lot size and an AQL pick one. */
public sealed interface Standard permits LifeTestStandard, SamplingStandard {
    /** In the one spelling that locks and documents use. */
    String name();

    /** The AQLs that it has plans for, in percent and in rising order; none if it is one plan, whatever the lot. */
    List<BigDecimal> aqls();

    /** The plan for a lot size and one of its AQLs. A standard that has no AQLs ignores both. */
    PublishedPlan plan(long lotSize, BigDecimal aql);
}
