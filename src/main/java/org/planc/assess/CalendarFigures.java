package org.planc.assess;

import java.math.BigDecimal;
import org.planc.conduct.Expectation;
import org.planc.exact.CalendarEngine;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/** The figures of a table that counts the duration of units side by side, from closed forms. */
record CalendarFigures(Requirement requirement, DecisionTable table, CalendarEngine engine) implements TableFigures {
    @Override
    public double rejectProbability(double level) {
        return engine.process()
                .by(level, (double) table.lastAcceptAt(), table.rows())
                .atLeast(table.rows());
    }

    @Override
    public double acceptProbability(double level) {
        return engine.acceptProbability(level);
    }

    @Override
    public OcPoint at(double level) {
        return engine.at(level);
    }

    @Override
    public OcPoint.Running running(OcPoint point) {
        return new Expectation(requirement, table).inDuration(point, engine);
    }

    @Override
    public BigDecimal maxExposure(long limit) {
        return maxExposure(engine.process(), limit);
    }

    static BigDecimal maxExposure(UnitsSideBySide units, long limit) {
        return Decimals.rounded(units.units() * units.exposureOfOne((double) limit), 14);
    }

    /** The test is longest for units that never fail. */
    @Override
    public MaxExpectedExposure longest() {
        return new MaxExpectedExposure(0, (double) table.lastAcceptAt());
    }

    @Override
    public double worstExposure() {
        return maxExposure(table.lastAcceptAt()).doubleValue();
    }
}
