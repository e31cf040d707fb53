package org.planc.assess;

import java.math.BigDecimal;
import org.planc.exact.CalendarEngine;
import org.planc.exact.ExactEngine;
import org.planc.model.plan.Design;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Requirement;

/** The exact figures of one table, by whatever means its failure process allows. Amounts are in the plan's unit. */
sealed interface TableFigures permits PooledFigures, CalendarFigures {
    static TableFigures of(Requirement requirement, Design design) {
        return requirement
                .process()
                .match(
                        memoryless ->
                                new PooledFigures(requirement, design, new ExactEngine(design.table(), memoryless)),
                        units -> new CalendarFigures(
                                requirement, design.table(), new CalendarEngine(units, design.table())));
    }

    /** A direct sum, which keeps its precision where it is tiny. */
    double rejectProbability(double level);

    /** All but the duration and the cost. */
    OcPoint at(double level);

    /** The duration and the cost at a point's level. */
    OcPoint.Running running(OcPoint point);

    /** The most exposure that a test with this limit can gather. */
    BigDecimal maxExposure(long limit);

    /** Where the expected exposure is greatest. */
    MaxExpectedExposure longest();

    /** The same exposure as an amount. */
    double worstExposure();
}
