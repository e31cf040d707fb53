package org.planc.solve.staged;

import java.util.List;
import java.util.stream.Stream;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Goal;

/** A level, and the weight that the expected length there has in what a search minimises. */
record WeightedLevel(double level, double weight) {
    /** The weight of the two stated levels beside any other, which breaks ties. */
    static final double TIE_BREAK = 1e-6;

    /** The points of a quadrature rule for the prior. */
    static List<WeightedLevel> overPrior(Requirement requirement) {
        return Goal.stated(requirement).terms().stream()
                .map(term -> new WeightedLevel(requirement.level(term.rate()), term.weight()))
                .toList();
    }

    /** The acceptable level, the unacceptable one, and then these. With none, the two share the weight. */
    static List<WeightedLevel> goal(Requirement requirement, WeightedLevel... others) {
        double each = others.length == 0 ? 0.5 : TIE_BREAK / 2;
        WeightedLevel good = new WeightedLevel(requirement.declaredAcceptable().level(), each);
        WeightedLevel bad = new WeightedLevel(requirement.unacceptable().level(), each);
        return Stream.concat(Stream.of(good, bad), Stream.of(others).filter(other -> other.weight > 0))
                .toList();
    }

    /** The goal of the spec. For the worst case, a level between the two stands in for the least favourable ones. */
    static List<WeightedLevel> stated(Requirement requirement) {
        if (requirement.objective() instanceof Objective.At at) {
            return goal(requirement, new WeightedLevel(at.level(), 1));
        } else if (requirement.objective() instanceof Objective.OverPrior) {
            return goal(requirement, overPrior(requirement).toArray(WeightedLevel[]::new));
        } else if (requirement.objective() instanceof Objective.WorstCase) {
            double between = Math.sqrt(requirement.acceptableRate() * requirement.unacceptableRate());
            return goal(requirement, new WeightedLevel(requirement.level(between), 1));
        }
        return goal(requirement);
    }
}
