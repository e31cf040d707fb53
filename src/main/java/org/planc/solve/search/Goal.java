package org.planc.solve.search;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.exact.PriorLevels;
import org.planc.model.process.LogLikelihoodRatio;
import org.planc.model.process.Prior;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/**
 * The weighted mean of expected exposures that a search minimises.
 *
 * @param prior if the mean is over one. The terms then only approximate it, and an induction uses its own likelihood
 */
public record Goal(
        Requirement requirement, List<Term> terms, @Nullable Prior prior) {
    /** The weight of the two stated levels, which breaks ties between tables equally short at another level. */
    public static final double TIE_BREAK = 1e-4;

    /** The expected ticks at so many failures per tick, and their weight. */
    public record Term(double rate, double weight) {}

    public static Goal of(Requirement requirement, Term... terms) {
        return new Goal(requirement, List.of(terms), null);
    }

    public static Goal expected(Requirement requirement) {
        Term good = new Term(requirement.acceptableRate(), 0.5);
        return of(requirement, good, new Term(requirement.unacceptableRate(), 0.5));
    }

    public static Goal at(Requirement requirement, double rate) {
        Term good = new Term(requirement.acceptableRate(), TIE_BREAK / 2);
        Term bad = new Term(requirement.unacceptableRate(), TIE_BREAK / 2);
        return of(requirement, good, bad, new Term(rate, 1));
    }

    /** The goal of the {@code minimize} clause. For the worst case, whose level is unknown, it only breaks ties. */
    public static Goal stated(Requirement requirement) {
        if (requirement.objective() instanceof Objective.OverPrior) {
            PriorLevels levels = new PriorLevels(requirement);
            List<Term> terms = levels.quadrature().nodes().stream()
                    .map(node -> new Term(levels.rate(node.position()), node.weight()))
                    .toList();
            return new Goal(requirement, terms, requirement.prior());
        }
        return requirement.objective() instanceof Objective.At at
                ? at(requirement, requirement.rate(at.level()))
                : expected(requirement);
    }

    /** This goal without the small weights that break ties. */
    public Goal pure() {
        Stream<Term> weighty = terms.stream().filter(term -> term.weight() > TIE_BREAK);
        return prior != null ? this : new Goal(requirement, weighty.toList(), null);
    }

    /** Whether it is the length at a level better than the acceptable one, or worse than the unacceptable one. */
    public boolean liesOutside() {
        return terms.stream()
                .anyMatch(
                        term -> term.rate < requirement.acceptableRate() || term.rate > requirement.unacceptableRate());
    }

    /** The log likelihood ratio of a rate to the acceptable one, at which the inductions take their expectations. */
    public LogLikelihoodRatio evidenceFor(double rate) {
        return requirement.memoryless().logLikelihoodRatio(rate, requirement.acceptableRate());
    }

    /** The highest rate that carries much weight. */
    public double highestRate() {
        return prior != null
                ? prior.meanRate()
                : terms.stream().mapToDouble(Term::rate).max().orElseThrow();
    }

    /** The weighted mean of the expected ticks of a table. */
    public double cost(DecisionTable table) {
        return Candidate.of(table, this).cost();
    }
}
