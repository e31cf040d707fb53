package org.planc.solve.optimal;

import org.planc.assess.Assessment;
import org.planc.assess.MaxExpectedExposure;
import org.planc.exact.ExactEngine;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.solve.search.Goal;

/** The shortest table found so far, by the spec's objective and with no tie break, and the best lower bound so far. */
final class Incumbent {
    /** A table counts as proven when it is within this factor of the lower bound. */
    private static final double NARROW_GAP = 1.0009;

    private final Requirement requirement;
    private DecisionTable table;
    private double length;
    private double bound;

    Incumbent(Requirement requirement, DecisionTable first, double length) {
        this.requirement = requirement;
        this.table = first;
        this.length = length;
    }

    /** The expected ticks of a table by the spec's objective. */
    static double lengthOf(Requirement requirement, DecisionTable table) {
        if (requirement.objective() instanceof Objective.OverPrior) {
            return new Assessment(requirement, new Design(table, null)).length()
                    / requirement.scale().resolution();
        }
        return requirement.objective() instanceof Objective.WorstCase
                ? peak(requirement, table).ticks()
                : Goal.stated(requirement).pure().cost(table);
    }

    static MaxExpectedExposure peak(Requirement requirement, DecisionTable table) {
        return MaxExpectedExposure.of(requirement, new ExactEngine(table, requirement.memoryless()));
    }

    void offer(DecisionTable other) {
        double ticks = lengthOf(requirement, other);
        if (ticks < length) {
            table = other;
            length = ticks;
        }
    }

    /** Records that no table is shorter than this. */
    void raiseBound(double ticks) {
        bound = Math.max(bound, ticks);
    }

    DecisionTable table() {
        return table;
    }

    double length() {
        return length;
    }

    /** The lower bound at which the table counts as proven. */
    double targetBound() {
        return length / NARROW_GAP;
    }

    boolean isProven() {
        return bound >= targetBound();
    }

    boolean isWithin(double factor) {
        return length <= factor * bound;
    }

    Design design() {
        return new Design(table, null, bound);
    }
}
