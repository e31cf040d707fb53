package org.planc.assess;

import java.math.BigDecimal;
import org.planc.conduct.Expectation;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;

/** The figures of a table that counts exposure or trials, from Aroian's recursion. */
record PooledFigures(Requirement requirement, Design design, ExactEngine engine) implements TableFigures {
    @Override
    public double rejectProbability(double level) {
        return engine.at(requirement.rate(level)).rejectProbability();
    }

    @Override
    public Outcomes outcomes(double level) {
        return engine.at(requirement.rate(level));
    }

    @Override
    public OcPoint at(double level) {
        DecisionTable table = design.table();
        double rate = requirement.rate(level);
        Outcomes outcomes = engine.at(rate);
        double exposure = table.stops() == DecisionTable.Stops.AT_LIMIT
                ? requirement.scale().amount(table.lastAcceptAt()).doubleValue()
                : engine.expectedTicks(rate, outcomes) * requirement.scale().resolution();
        Lines lines = design.lines();
        boolean open = requirement.truncation() instanceof Truncation.Never;
        OcPoint.Approximation wald = lines != null && open ? WaldApproximation.at(requirement, lines, level) : null;
        return new OcPoint(
                level, outcomes.acceptProbability(), exposure, engine.expectedFailures(rate, outcomes), wald);
    }

    @Override
    public OcPoint.Running running(OcPoint point) {
        return new Expectation(requirement, design.table())
                .inExposure(point, () -> engine.at(requirement.rate(point.level())));
    }

    @Override
    public BigDecimal maxExposure(long limit) {
        return requirement.scale().amount(limit);
    }

    @Override
    public MaxExpectedExposure longest() {
        return MaxExpectedExposure.of(requirement, engine);
    }

    @Override
    public double worstExposure() {
        return longest().ticks() * requirement.scale().resolution();
    }
}
