package org.planc.assess;

import java.math.BigDecimal;
import org.planc.conduct.Expectation;
import org.planc.exact.Outcomes;
import org.planc.exact.StageRecursion;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/** The figures of a table with inspections, or of one for a lot, from a recursion at each level. */
record StagedFigures(Requirement requirement, DecisionTable table) implements TableFigures {
    private StageRecursion pass(double level) {
        return new StageRecursion(table, requirement.process(), level);
    }

    @Override
    public Outcomes outcomes(double level) {
        return pass(level).outcomes();
    }

    @Override
    public double rejectProbability(double level) {
        return outcomes(level).rejectProbability();
    }

    @Override
    public double length(double level) {
        return pass(level).expectedTicks() * requirement.scale().resolution();
    }

    @Override
    public OcPoint at(double level) {
        StageRecursion pass = pass(level);
        double exposure = exposure(pass, level);
        double resolution = requirement.scale().resolution();
        OcPoint point =
                new OcPoint(level, pass.outcomes().acceptProbability(), exposure, pass.expectedFailures(), null);
        double unitTime =
                pass.expectedUnitTicks() * resolution * requirement.rig().duty();
        return point.with(
                new Expectation(requirement, table).ofStages(point, pass.expectedTicks() * resolution, unitTime));
    }

    /** That of lives follows from their failures, by Wald's identity. */
    private double exposure(StageRecursion pass, double level) {
        if (!(requirement.process() instanceof UnitsSideBySide units)) {
            return pass.expectedTicks();
        } else if (units.lives().isLognormal()) {
            return pass.expectedRunning();
        }
        return pass.expectedFailures() < 1e-15
                ? units.units() * units.exposureOfOne((double) table.acceptAt(0))
                : pass.expectedFailures() * units.lives().meanExposure(level);
    }

    @Override
    public OcPoint.Running running(OcPoint point) {
        return point.running();
    }

    @Override
    public BigDecimal maxExposure(long limit) {
        return requirement.process() instanceof UnitsSideBySide units
                ? CalendarFigures.maxExposure(units, limit)
                : requirement.scale().amount(limit);
    }

    @Override
    public MaxExpectedExposure longest() {
        return MaxExpectedExposure.ofStages(requirement, table);
    }

    @Override
    public double worstExposure() {
        return Peak.of(requirement, level -> exposure(pass(level), level)).value();
    }
}
