package org.planc.exact;

import org.planc.model.process.LevelAxis;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Requirement;

/** A plan's prior and levels as positions on its level axis, for integrating a table's figures over the prior. */
public record PriorLevels(Requirement requirement) {
    /** No figure of a table changes beyond this distance from the unacceptable level, and a fraction must stay below 1. */
    private static final double FARTHEST = 50;

    private static final double HIGHEST_ODDS = 30;

    public double unacceptable() {
        return requirement.process().axis().position(requirement.unacceptableRate());
    }

    /** A plan with one level uses a third of the unacceptable rate in its place. */
    public double acceptable() {
        double rate =
                requirement.acceptable() == null ? requirement.unacceptableRate() / 3 : requirement.acceptableRate();
        return requirement.process().axis().position(rate);
    }

    /** A rule for the prior, with extra cuts near the two levels, where a table's figures change fastest. */
    public Quadrature quadrature() {
        Prior prior = requirement.prior();
        double mean = new LevelAxis(prior.trials()).position(prior.meanRate());
        return new Quadrature(prior::logDensity, mean).cutAround(acceptable(), unacceptable());
    }

    public double rate(double position) {
        double highest = requirement.experiment().countsTrials() ? HIGHEST_ODDS : unacceptable() + FARTHEST;
        return requirement.process().axis().rate(Math.max(unacceptable() - FARTHEST, Math.min(highest, position)));
    }
}
