package org.planc.solve.search;

import java.util.List;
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

    public static Goal at(Requirement requirement, double rate) {
        return new Goal(List.of(
                new Term(requirement.acceptableRate(), TIE_BREAK / 2),
                new Term(requirement.unacceptableRate(), TIE_BREAK / 2),
                new Term(rate, 1)));
    }
}
