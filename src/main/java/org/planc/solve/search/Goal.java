package org.planc.solve.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.planc.model.requirement.Requirement;

/** The weighted mean of expected exposures that a search minimises. */
public record Goal(List<Term> terms) {
    /**
     * A small weight on the two stated levels, which breaks ties between tables that are equally short at the level
     * asked for.
     */
    public static final double TIE_BREAK = 1e-4;

    /** The expected ticks at so many failures per tick, and their weight. */
    public record Term(double rate, double weight) {}

    public static Goal expected(Requirement requirement) {
        return new Goal(
                List.of(new Term(requirement.acceptableRate(), 0.5), new Term(requirement.unacceptableRate(), 0.5)));
    }

    /** With this share of the weight given to another goal. */
    public Goal mixedWith(Goal other, double share) {
        Map<Double, Double> weights = new LinkedHashMap<>();
        terms.forEach(term -> weights.merge(term.rate(), (1 - share) * term.weight(), Double::sum));
        other.terms.forEach(term -> weights.merge(term.rate(), share * term.weight(), Double::sum));
        return new Goal(weights.entrySet().stream()
                .map(each -> new Term(each.getKey(), each.getValue()))
                .toList());
    }

    /** The same with no weight to break ties. */
    public Goal pure() {
        return new Goal(terms.stream().filter(term -> term.weight() > TIE_BREAK).toList());
    }

    /** Whether it is the length at a level better than the acceptable one, or worse than the unacceptable one. */
    public boolean liesOutside(Requirement requirement) {
        return terms.stream()
                .anyMatch(term ->
                        term.rate() < requirement.acceptableRate() || term.rate() > requirement.unacceptableRate());
    }

    public static Goal at(Requirement requirement, double rate) {
        return new Goal(List.of(
                new Term(requirement.acceptableRate(), TIE_BREAK / 2),
                new Term(requirement.unacceptableRate(), TIE_BREAK / 2),
                new Term(rate, 1)));
    }
}
