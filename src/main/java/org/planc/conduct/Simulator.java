package org.planc.conduct;

import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.planc.exact.ReferenceMonitor;
import org.planc.model.experiment.LifeTest;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Quantity;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * Runs a life test unit by unit, with Weibull lives of any shape, whatever the plan assumes. A repair takes its longest
 * time, and renews the unit. Time here is running time, which the duty cycle stretches into the clock's.
 */
final class Simulator {
    /** One test. Its exposure is on the table's axis. */
    record Run(boolean accepted, double duration, double exposure, double unitTime) {}

    /** A unit that is not one of the first: it runs from {@code start}, or is in repair until {@code next}. */
    private record Spare(double start, double next, boolean running) implements Comparable<Spare> {
        @Override
        public int compareTo(Spare other) {
            return Double.compare(next, other.next);
        }
    }

    private final LifeTest test;
    private final DecisionTable table;
    private final Lives planned;
    private final Lives actual;
    private final double meanExposure;
    private final SplittableRandom random;
    private final double resolution;
    private final double duty;
    private final double repairTime;
    private final double latest;

    private final PriorityQueue<Spare> spares = new PriorityQueue<>();
    private double now;
    private double unitTime;
    private int running;

    /** The first units all have one age, so only the next of them to fail is drawn, by its cumulative hazard. */
    private int originals;

    private double hazard;

    /** The exposure of the lives that have ended. */
    private double retired;

    /** The latest age that was raised to the shape, and the result. Each failure needs it twice, and it is most of the work. */
    private double lastAge;

    private double lastExposure;

    Simulator(LifeTest test, DecisionTable table, double shape, double level, SplittableRandom random) {
        this.test = test;
        this.table = table;
        this.planned = test.lives();
        this.actual = Lives.of(shape, planned.acceleration());
        this.meanExposure = actual.meanExposure(level);
        this.random = random;
        this.resolution = test.scale().resolution();
        this.duty = test.rig().duty();
        Quantity repair = test.units().repairTime();
        this.repairTime = repair == null ? 0 : repair.in(test.scale().unit()).doubleValue() * duty;
        this.latest = Objects.requireNonNullElse(Clock.longest(test, table), Double.POSITIVE_INFINITY) * duty;
    }

    Run run() {
        spares.clear();
        now = 0;
        unitTime = 0;
        retired = 0;
        hazard = 0;
        originals = test.units().count();
        running = originals;
        double nextOriginal = drawOriginal();
        ReferenceMonitor monitor = ReferenceMonitor.start(table);
        while (!monitor.isOver()) {
            Spare spare = spares.peek();
            double next = spare == null ? nextOriginal : Math.min(nextOriginal, spare.next);
            if (running == 0 && spare == null) {
                break;
            }
            // A rejection that is being withheld is released at the test's longest duration.
            boolean released = monitor.isPastLastRow()
                    && next > latest
                    && table.inspections().isEmpty();
            double until = released ? Math.max(now, latest) : next;
            double exposure = exposureAt(until);
            long tick = Math.max(1, (long) Math.ceil(exposure / resolution));
            if (tick > monitor.due()) {
                moveTo(timeOf(monitor.due() * resolution, until));
                monitor = monitor.after(monitor.due());
                break;
            }
            moveTo(until);
            if (released) {
                break;
            } else if (spare != null && spare.next == next && !spare.running) {
                spares.remove();
                startSpare();
                continue;
            } else if (spare != null && spare.next == next) {
                fail(spares.remove().start);
            } else {
                originals--;
                nextOriginal = drawOriginal();
                fail(0);
            }
            monitor = monitor.afterFailure(tick);
        }
        return new Run(monitor.decision() == Verdict.Decision.ACCEPT, now / duty, exposureAt(now), unitTime);
    }

    private void fail(double start) {
        running--;
        retired += now - start == lastAge ? lastExposure : planned.exposure(now - start);
        switch (test.units().policy()) {
            case REPLACED -> {
                Inspection next = table.inspectionAfter(Math.max(1, (long) Math.ceil(now / duty / resolution)) - 1);
                if (next == null) {
                    startSpare();
                } else {
                    spares.add(new Spare(now, Math.max(now, next.at() * resolution * duty), false));
                }
            }
            case REPAIRED -> spares.add(new Spare(now, now + repairTime, false));
            case NOT_REPLACED -> {}
        }
    }

    private void startSpare() {
        running++;
        spares.add(new Spare(now, now + actual.age(meanExposure * exponential()), true));
    }

    private double drawOriginal() {
        if (originals == 0) {
            return Double.POSITIVE_INFINITY;
        }
        hazard += exponential() / originals;
        return actual.age(meanExposure * hazard);
    }

    /** From the bits alone, so that no JDK's way of making a double comes into it. */
    private double exponential() {
        return -StrictMath.log(((random.nextLong() >>> 11) + 1) * 0x1p-53);
    }

    private void moveTo(double time) {
        unitTime += running * (time - now);
        now = time;
    }

    /** What the table will have counted by a time, if nothing fails first. */
    private double exposureAt(double time) {
        if (test.scale().countsDuration()) {
            return time / duty;
        } else if (planned.isExponential()) {
            return unitTime + running * (time - now);
        }
        lastAge = time;
        lastExposure = planned.exposure(time);
        double exposure = retired + originals * lastExposure;
        for (Spare spare : spares) {
            exposure += planned.exposure(time - spare.start);
        }
        return exposure;
    }

    /** The time, up to a bound, at which the table will have counted so much. */
    private double timeOf(double exposure, double bound) {
        if (test.scale().countsDuration()) {
            return exposure * duty;
        } else if (planned.isExponential()) {
            return now + Math.max(0, exposure - unitTime) / running;
        } else if (spares.isEmpty()) {
            return planned.age(Math.max(0, exposure - retired) / originals);
        }
        double early = now;
        double late = bound;
        while (late - early > 1e-6 * late) {
            double middle = (early + late) / 2;
            if (exposureAt(middle) < exposure) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return (early + late) / 2;
    }
}
