package org.planc.assess;

import java.math.BigDecimal;
import org.planc.conduct.Expectation;
import org.planc.exact.CalendarEngine;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.exact.StageRecursion;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.model.rule.Lines;

/** The exact figures of one table, by whatever means its failure process allows. Amounts are in the plan's unit. */
sealed interface TableFigures {
    static TableFigures of(Requirement requirement, Design design) {
        DecisionTable table = design.table();
        if (requirement.schedule() != null) {
            return new Staged(requirement, table);
        }
        FailureProcess process = requirement.process();
        return process.match(
                memoryless -> new Pooled(requirement, design, new ExactEngine(table, memoryless)),
                units -> new Calendar(requirement, table, new CalendarEngine(units, table)),
                lot -> new Staged(requirement, table));
    }

    Requirement requirement();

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
    default double rejectProbability(double level) {
        return outcomes(level).rejectProbability();
    }

    /** All but the duration and the cost. */
    OcPoint at(double level);

    /** The duration and the cost at a point's level. */
    OcPoint.Running running(OcPoint point);

    /** The most exposure that a test with this limit can gather. */
    static BigDecimal maxExposure(Requirement requirement, long limit) {
        return requirement.process() instanceof UnitsSideBySide units
                ? Decimals.rounded(units.units() * units.exposureOfOne((double) limit), 14)
                : requirement.scale().amount(limit);
    }

    /** Where the expected length is greatest. */
    MaxExpectedExposure longest();

    /** The greatest expected exposure at any level. */
    default double worstExposure() {
        return longest().ticks() * requirement().scale().resolution();
    }

    /** The figures of a table that counts exposure or trials, from Aroian's recursion. */
    record Pooled(Requirement requirement, Design design, ExactEngine engine) implements TableFigures {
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
            return new Expectation(requirement, design.table()).inExposure(point, () -> outcomes(point.level()));
        }

        @Override
        public MaxExpectedExposure longest() {
            return MaxExpectedExposure.of(requirement, engine);
        }
    }

    /** The figures of a table that counts the duration of units side by side, from closed forms. */
    record Calendar(Requirement requirement, DecisionTable table, CalendarEngine engine) implements TableFigures {
        @Override
        public double rejectProbability(double level) {
            return engine.rejectProbability(level);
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

        /** The test is longest for units that never fail. That is not so with a second chance, but only {@code optimal} asks. */
        @Override
        public MaxExpectedExposure longest() {
            return new MaxExpectedExposure(0, (double) table.lastAcceptAt());
        }

        @Override
        public double worstExposure() {
            return table.isFlat()
                    ? maxExposure(requirement, table.lastAcceptAt()).doubleValue()
                    : Peak.of(requirement, level -> at(level).expectedExposure())
                            .value();
        }
    }

    /** The figures of a table with inspections, or of one for a lot, from a recursion at each level. */
    record Staged(Requirement requirement, DecisionTable table) implements TableFigures {
        private StageRecursion pass(double level) {
            return new StageRecursion(table, requirement.process(), level);
        }

        @Override
        public Outcomes outcomes(double level) {
            return pass(level).outcomes();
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
        public MaxExpectedExposure longest() {
            Peak peak = Peak.of(requirement, level -> pass(level).expectedTicks());
            return new MaxExpectedExposure(requirement.process().rate(peak.level()), peak.value());
        }

        @Override
        public double worstExposure() {
            return Peak.of(requirement, level -> exposure(pass(level), level)).value();
        }
    }
}
