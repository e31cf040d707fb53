package org.planc.assess;

import java.math.BigDecimal;
import org.planc.exact.CalendarEngine;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.FailureProcess;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;

/** The exact figures of one table, by whatever means its failure process allows. Amounts are in the plan's unit. */
sealed interface TableFigures permits PooledFigures, CalendarFigures, StagedFigures {
    static TableFigures of(Requirement requirement, Design design) {
        DecisionTable table = design.table();
        if (requirement.schedule() != null) {
            return new StagedFigures(requirement, table);
        }
        FailureProcess process = requirement.process();
        return process.match(
                memoryless -> new PooledFigures(requirement, design, new ExactEngine(table, memoryless)),
                units -> new CalendarFigures(requirement, table, new CalendarEngine(units, table)),
                lot -> new StagedFigures(requirement, table));
    }

    /** For a pass/fail plan. */
    default Outcomes outcomes(double level) {
        throw new IllegalStateException("only trials come in lots");
    }

    /** The expected length on the table's axis, for a method that minimises it. */
    default double length(double level) {
        return at(level).expectedExposure();
    }

    default double acceptProbability(double level) {
        return at(level).acceptProbability();
    }

    /** A direct sum, which keeps its precision where it is tiny. */
    double rejectProbability(double level);

    /** All but the duration and the cost. */
    OcPoint at(double level);

    /** The duration and the cost at a point's level. */
    OcPoint.Running running(OcPoint point);

    /** The most exposure that a test with this limit can gather. */
    BigDecimal maxExposure(long limit);

    /** Where the expected length is greatest. */
    MaxExpectedExposure longest();

    /** The greatest expected exposure at any level. */
    double worstExposure();
}
