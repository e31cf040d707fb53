package org.planc.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import org.planc.exact.ExactEngine;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.Search;
import org.planc.exact.StageRecursion;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.LevelAxis;
import org.planc.model.process.Lot;
import org.planc.model.process.Memoryless;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.model.rule.TwoParts;

/**
 * The rank of a test's outcome among all that it could have had, from which exact confidence bounds follow. From best
 * to worst these are acceptance with 0, 1, 2 … failures, and then rejection from the latest to the earliest (Bryant
 * and Schmee). Rates are failures per tick.
 *
 * @param asGood the chance at each rate of an outcome at least as good
 * @param asBad the same for one at least as bad
 * @param typicalRate where to start looking for a bound
 * @param lotSize if the rates are whole numbers of defectives in a lot; otherwise 0
 */
record OutcomeOrdering(
        DoubleUnaryOperator asGood, DoubleUnaryOperator asBad, boolean trials, double typicalRate, long lotSize) {
    OutcomeOrdering(DoubleUnaryOperator asGood, DoubleUnaryOperator asBad, boolean trials, double typicalRate) {
        this(asGood, asBad, trials, typicalRate, 0);
    }

    /** A rejection is placed this many times more finely than a tick, as far as a table can hold. */
    private static final long FINER = 1 << 20;

    static OutcomeOrdering after(FailureProcess any, ReferenceMonitor monitor, double ticks) {
        DecisionTable table = monitor.table();
        return !table.inspections().isEmpty()
                ? inStages(any, table, monitor)
                : any.match(
                        process -> inExposure(process, table, monitor, ticks),
                        units -> onCalendar(units, monitor, ticks),
                        lot -> inStages(lot, table, monitor));
    }

    /**
     * The same order, with rejections at one inspection ranked by their failures. An outcome is then at least as good as this one
     * if the test that ends here, and accepts up to this count, accepts it.
     */
    private static OutcomeOrdering inStages(FailureProcess process, DecisionTable table, ReferenceMonitor monitor) {
        int failures = monitor.failures();
        boolean atOnce = table.stops() == DecisionTable.Stops.EARLY && monitor.decision() == Verdict.Decision.REJECT;
        long tick = monitor.tick();
        // A trial that rejects at once is the failure itself, so the outcomes that are no worse were undecided a trial
        // before.
        DoubleUnaryOperator asGood = atOnce
                ? acceptance(process, table, tick - 1, failures - 1)
                : acceptance(process, table, tick, failures);
        DoubleUnaryOperator better = acceptance(process, table, tick, failures - 1);
        double typical = process instanceof UnitsSideBySide units
                ? (failures + 0.5) / units.units() * units.resolution() / units.exposureOfOne((double) tick)
                : Math.min(0.5, (failures + 0.5) / tick);
        long lotSize = process instanceof Lot lot ? lot.size() : 0;
        return new OutcomeOrdering(
                asGood, rate -> 1 - better.applyAsDouble(rate), process.isTrialByTrial(), typical, lotSize);
    }

    /** The chance of acceptance if the test ended at a tick, and accepted up to so many failures there. */
    private static DoubleUnaryOperator acceptance(FailureProcess process, DecisionTable table, long tick, int most) {
        if (most < 0 || tick == 0) {
            return rate -> most < 0 ? 0 : 1;
        }
        int allowed = Math.min(most, DecisionTable.MAX_ROWS);
        List<Inspection> stages = new ArrayList<>();
        for (Inspection stage : table.asInspections()) {
            if (stage.at() < tick) {
                // A count that is past the one allowed at the end may as well be rejected at once.
                stages.add(new Inspection(stage.at(), stage.acceptUpTo(), Math.min(stage.rejectFrom(), allowed + 1)));
            }
        }
        stages.add(new Inspection(tick, allowed, allowed + 1));
        DecisionTable cut = DecisionTable.byStage(stages);
        FailureProcess exact = process instanceof Lot lot ? new Lot(lot.size(), Double.NaN, Double.NaN) : process;
        return rate ->
                new StageRecursion(cut, exact, exact.level(rate)).outcomes().acceptProbability();
    }

    private static OutcomeOrdering inExposure(
            Memoryless process, DecisionTable table, ReferenceMonitor monitor, double ticks) {
        boolean trials = process.isTrialByTrial();
        if (table.stops() != DecisionTable.Stops.EARLY) {
            return ofCount(monitor.failures(), ticks, process, table.stops() == DecisionTable.Stops.AT_FAILURE);
        }
        double typical = Math.min((monitor.failures() + 0.5) / Math.max(ticks, 1), trials ? 0.5 : Double.MAX_VALUE);
        if (monitor.decision() == Verdict.Decision.ACCEPT) {
            ExactEngine engine = new ExactEngine(table, process);
            int failures = Math.min(monitor.failures(), table.rows() - 1);
            DoubleUnaryOperator asGood = rate -> engine.at(rate).acceptedWithFewerThan(failures + 1);
            DoubleUnaryOperator asBad = rate -> 1 - engine.at(rate).acceptedWithFewerThan(failures);
            return new OutcomeOrdering(asGood, asBad, trials, typical);
        }
        long finer = trials ? 1 : Math.min(FINER, DecisionTable.MAX_TICKS / table.lastAcceptAt());
        long tick = Math.min(table.lastAcceptAt() * finer, Math.round(ticks * finer));
        DoubleUnaryOperator byThen = rejectedBy(table, process, finer, tick);
        DoubleUnaryOperator sooner = trials ? rejectedBy(table, process, finer, tick - 1) : byThen;
        return new OutcomeOrdering(rate -> 1 - sooner.applyAsDouble(rate), byThen, trials, typical);
    }

    private static OutcomeOrdering onCalendar(UnitsSideBySide calendar, ReferenceMonitor monitor, double ticks) {
        int failures = monitor.failures();
        int bettered = monitor.decision() == Verdict.Decision.ACCEPT ? failures + 1 : failures;
        double typicalHazard = (failures + 0.5) / calendar.units();
        double typical = typicalHazard * calendar.resolution() / calendar.exposureOfOne(Math.max(1, ticks));
        TwoParts parts = TwoParts.of(monitor.table());
        if (parts != null && monitor.tick() > parts.first()) {
            // In a second part, every acceptance of the first is better, and so is any test that lasts longer.
            DoubleUnaryOperator asGood = rate -> parts.unrejected(calendar, calendar.level(rate), ticks);
            DoubleUnaryOperator better =
                    bettered == failures ? asGood : rate -> parts.passesFirst(calendar, calendar.level(rate));
            return new OutcomeOrdering(asGood, rate -> 1 - better.applyAsDouble(rate), false, typical);
        }
        DoubleFunction<FailureCounts> counts = rate -> calendar.by(calendar.level(rate), ticks, failures + 1);
        return new OutcomeOrdering(
                rate -> counts.apply(rate).fewerThan(bettered),
                rate -> counts.apply(rate).atLeast(failures),
                false,
                typical);
    }

    /** The chance of rejection by a tick is the whole chance of rejection of the table cut off there. */
    private static DoubleUnaryOperator rejectedBy(DecisionTable table, Memoryless process, long finer, long tick) {
        if (tick < 1) {
            return rate -> 0;
        }
        IntToLongFunction accept = k -> Math.min(tick, table.acceptAt(k) * finer);
        IntToLongFunction reject = k -> Math.min(tick, table.rejectBy(k) * finer);
        ExactEngine engine = new ExactEngine(DecisionTable.of(process, table.rows(), accept, reject), process);
        return rate -> engine.at(rate / finer).rejectProbability();
    }

    /** For a test of fixed length, or one that ran to a set failure: these give the χ² and the binomial bounds. */
    static OutcomeOrdering ofCount(long failures, double ticks, Memoryless process, boolean stoppedAtFailure) {
        boolean trials = process.isTrialByTrial();
        // Stopping at failure r is as good as fewer than r failures before that moment.
        long bettered = stoppedAtFailure ? failures : failures + 1;
        double before = stoppedAtFailure && trials ? ticks - 1 : ticks;
        DoubleUnaryOperator asGood = rate -> 1 - process.atLeast(bettered, before, rate);
        double typical = Math.min((failures + 0.5) / Math.max(ticks, Double.MIN_NORMAL), trials ? 0.5 : 1e100);
        return new OutcomeOrdering(asGood, rate -> process.atLeast(failures, ticks, rate), trials, typical);
    }

    double atLeastAsGood(double rate) {
        Lot lot = new Lot(lotSize, Double.NaN, rate);
        return Math.max(0, Math.min(1, asGood.applyAsDouble(lotSize == 0 ? rate : lot.fraction(lot.defectives(rate)))));
    }

    /** The rate above which so good an outcome is less likely than 1 − confidence. */
    double highestRate(double confidence) {
        return lotSize == 0
                ? solve(rate -> 1 - confidence - asGood.applyAsDouble(rate))
                : (fewestDefectives(rate -> asGood.applyAsDouble(rate) <= 1 - confidence) - 1.0) / lotSize;
    }

    /** The rate below which so bad an outcome is less likely than 1 − confidence. */
    double lowestRate(double confidence) {
        return lotSize == 0
                ? solve(rate -> asBad.applyAsDouble(rate) - (1 - confidence))
                : (double) fewestDefectives(rate -> asBad.applyAsDouble(rate) > 1 - confidence) / lotSize;
    }

    private long fewestDefectives(DoublePredicate holds) {
        return Search.least(0, lotSize, (long) (typicalRate * lotSize), count -> holds.test((double) count / lotSize));
    }

    /** The root of a rising function, or the end of the scale if it has none. */
    private double solve(DoubleUnaryOperator rising) {
        LevelAxis axis = new LevelAxis(trials);
        double centre = axis.position(typicalRate);
        double reach = 64;
        if (rising.applyAsDouble(axis.rate(centre - reach)) >= 0) {
            return 0;
        } else if (rising.applyAsDouble(axis.rate(centre + reach)) <= 0) {
            return trials ? 1 : Double.POSITIVE_INFINITY;
        }
        return axis.rate(
                centre + Search.root(offset -> rising.applyAsDouble(axis.rate(centre + offset)), reach / 1024));
    }
}
