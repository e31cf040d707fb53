package org.planc.conduct;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.planc.cancel.Cancellation;
import org.planc.exact.CalendarEngine;
import org.planc.exact.Outcomes;
import org.planc.model.experiment.Rig;
import org.planc.model.experiment.UnitsOnTest.Policy;
import org.planc.model.plan.OcPoint;
import org.planc.model.process.Lives;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.DecisionTable.Stops;

/** The expected duration and cost of a test: exact where a closed form exists, and otherwise from a seeded simulation. */
public record Expectation(Requirement requirement, DecisionTable table) {
    /** A simulated figure rests on about so many failures. */
    private static final double SIMULATED_FAILURES = 40_000;

    private static final int FEWEST_RUNS = 200;
    private static final int MOST_RUNS = 20_000;

    /** A level at which one run would take more work than this gets no simulated figure. */
    private static final double LONGEST_RUN = 2e5;

    /** A mean duration with its standard error, and the mean running time summed over the units. */
    private record Times(double duration, double error, double unitTime) {}

    /** At a point's level, for a table that counts exposure. The outcomes are asked for only if they are needed. */
    public OcPoint.Running inExposure(OcPoint point, Supplier<Outcomes> outcomes) {
        return requirement
                .experiment()
                .match(life -> running(point, times(life.lives(), point, outcomes)), trials -> ofTrials(point));
    }

    /** The same for a table that counts duration. */
    public OcPoint.Running inDuration(OcPoint point, CalendarEngine engine) {
        double resolution = requirement.scale().resolution();
        boolean needsUnitTime =
                requirement.lifeTest().unitsAge() && requirement.rig().costs() != null;
        double duty = requirement.rig().duty();
        double unitTime =
                needsUnitTime ? engine.expectedUnitTicks(point.level()) * resolution * duty : point.expectedExposure();
        return running(point, new Times(engine.expectedTicks(point.level()) * resolution, 0, unitTime));
    }

    /** The same for a test in stages, given its exact duration and the running time summed over the units. */
    public OcPoint.Running ofStages(OcPoint point, double duration, double unitTime) {
        Times times = new Times(duration, 0, unitTime);
        return requirement.experiment().match(life -> running(point, times), trials -> ofTrials(point));
    }

    /** Trials have a cost, but no duration. */
    private OcPoint.Running ofTrials(OcPoint point) {
        double trials = point.expectedExposure();
        OcPoint.Running all = running(point, new Times(trials / units(), 0, trials));
        return new OcPoint.Running(null, 0, all.cost(), all.unitsLast());
    }

    private OcPoint.Running running(OcPoint point, @Nullable Times times) {
        Rig.Costs costs = requirement.rig().costs();
        boolean mayRunOut = table.stops() == Stops.AT_LIMIT && unitsAre(Policy.NOT_REPLACED);
        Double unitsLast = mayRunOut ? Double.valueOf(unitsLast(point.level())) : null;
        if (times == null) {
            return new OcPoint.Running(null, 0, null, unitsLast);
        }
        Double cost = costs == null ? null : Double.valueOf(costs.of(units(), times.duration, times.unitTime));
        return new OcPoint.Running(times.duration, times.error, cost, unitsLast);
    }

    private double unitsLast(double level) {
        double limit = (double) table.lastAcceptAt();
        double mean = limit * requirement.rate(level);
        if (units() > DecisionTable.MAX_ROWS && mean > DecisionTable.MAX_ROWS) {
            return Gamma.regularizedGammaQ(units(), mean);
        }
        return 1 - requirement.process().between(level, 0, 0, limit, units()).atLeast(units());
    }

    private @Nullable Times times(Lives lives, OcPoint point, Supplier<Outcomes> outcomes) {
        double duty = requirement.rig().duty();
        double exposure = point.expectedExposure();
        boolean exponential = lives.isExponential();
        if (exponential && unitsAre(Policy.REPLACED)) {
            return new Times(exposure / units() / duty, 0, exposure);
        } else if (exponential && unitsAre(Policy.NOT_REPLACED) && table.stops() != Stops.AT_LIMIT) {
            // The exposure spent with k failures averages θ·P(failure k + 1 occurs), and is shared among n − k units.
            double[] occurs = outcomes.get().failureOccurs();
            double meanLives = 0;
            for (int k = 0; k < table.rows(); k++) {
                meanLives += (table.stops() == Stops.AT_FAILURE ? 1 : occurs[k + 1]) / (units() - k);
            }
            double running = meanLives < 1e-25 ? exposure / units() : lives.meanExposure(point.level()) * meanLives;
            return new Times(running / duty, 0, exposure);
        }
        return simulate(lives, point);
    }

    /** Each run's exposure is a control variate: its mean is known exactly, so it removes most of the noise from the duration. */
    private @Nullable Times simulate(Lives lives, OcPoint point) {
        double most = unitsAre(Policy.NOT_REPLACED) ? units() : Double.MAX_VALUE;
        double failures = 1 + Math.min(point.expectedFailures(), most);
        boolean sumsPowers = !lives.isExponential() && unitsAre(Policy.REPLACED);
        double work = failures * (sumsPowers ? Math.max(1, Math.min(units(), failures) / 4) : 1);
        if (work > LONGEST_RUN || !Double.isFinite(point.expectedExposure())) {
            return null;
        }
        double budget = unitsAre(Policy.REPAIRED) ? SIMULATED_FAILURES / 2 : SIMULATED_FAILURES;
        int runs = (int) Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, budget / work));
        Simulator simulator =
                new Simulator(requirement.lifeTest(), table, lives.shape(), point.level(), new SplittableRandom(1));
        double[] exposures = new double[runs];
        double[] durations = new double[runs];
        double[] unitTimes = new double[runs];
        for (int run = 0; run < runs; run++) {
            Cancellation.current().check();
            Simulator.Run result = simulator.run();
            exposures[run] = table.stops() == Stops.AT_LIMIT ? 0 : result.exposure() / point.expectedExposure() - 1;
            durations[run] = result.duration();
            unitTimes[run] = result.unitTime();
        }
        Mean duration = Mean.of(durations, exposures);
        boolean exact = lives.isExponential() && table.stops() != Stops.AT_LIMIT;
        double unitTime = exact ? point.expectedExposure() : Mean.of(unitTimes, exposures).value;
        return new Times(duration.value, Math.max(duration.error, Math.ulp(duration.value)), unitTime);
    }

    private int units() {
        return requirement.units().count();
    }

    private boolean unitsAre(Policy policy) {
        return requirement.units().policy() == policy;
    }

    private record Mean(double value, double error) {
        /** The mean of some values, corrected by regression on controls whose true mean is 0. */
        static Mean of(double[] values, double[] controls) {
            int count = values.length;
            double valueMean = 0;
            double controlMean = 0;
            for (int i = 0; i < count; i++) {
                valueMean += (values[i] - valueMean) / (i + 1);
                controlMean += (controls[i] - controlMean) / (i + 1);
            }
            double valueSquares = 0;
            double controlSquares = 0;
            double products = 0;
            for (int i = 0; i < count; i++) {
                valueSquares += (values[i] - valueMean) * (values[i] - valueMean);
                controlSquares += (controls[i] - controlMean) * (controls[i] - controlMean);
                products += (values[i] - valueMean) * (controls[i] - controlMean);
            }
            double slope = controlSquares > 1e-12 ? products / controlSquares : 0;
            return new Mean(
                    valueMean - slope * controlMean,
                    Math.sqrt(Math.max(0, valueSquares - slope * products) / (count - 2.0) / count));
        }
    }
}
