package org.planc.solve.staged;

import java.util.List;
import java.util.stream.Stream;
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
        return Stream.concat(
                        Stream.of(
                                new WeightedLevel(
                                        requirement.declaredAcceptable().level(), each),
                                new WeightedLevel(requirement.unacceptable().level(), each)),
                        Stream.of(others).filter(other -> other.weight > 0))
                .toList();
    }
}
