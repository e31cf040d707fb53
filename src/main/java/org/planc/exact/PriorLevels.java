package org.planc.exact;

import org.planc.model.requirement.Requirement;

/** A plan's prior, laid out along the axis of its levels. */
public record PriorLevels(Requirement requirement) {
    /** No figure of a table changes beyond this distance from the unacceptable level, and a fraction must stay below 1. */
    private static final double FARTHEST = 50;

    private static final double HIGHEST_ODDS = 30;

    public double unacceptable() {
        return requirement.process().axis().position(requirement.unacceptableRate());
    }

    /** With one level, that of a third of its rate. */
    public double acceptable() {
        double rate =
                requirement.acceptable() == null ? requirement.unacceptableRate() / 3 : requirement.acceptableRate();
        return requirement.process().axis().position(rate);
    }

    /** Cut where a table's figures change fastest. */
    public Quadrature quadrature() {
        return Quadrature.of(requirement.prior()).cutAround(acceptable(), unacceptable());
    }

    public double rate(double position) {
        double highest = requirement.isPassFail() ? HIGHEST_ODDS : unacceptable() + FARTHEST;
        return requirement.process().axis().rate(Math.max(unacceptable() - FARTHEST, Math.min(highest, position)));
    }
}
