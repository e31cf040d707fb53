package org.planc.solve.optimal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Candidate;
import org.planc.solve.search.Goal;
import org.planc.solve.search.SearchLimits;
import org.planc.testing.Specs;

class InductionTest {
    /** A draft that differed in its last bits could steer the search to another table. */
    @ParameterizedTest
    @CsvSource({"mtbf 1000 h, 0.5", "mtbf 1000 h, 2", "mtbf 1000 h, 8", "fraction 20%, 0.5", "fraction 20%, 2"})
    void aDraftHasExactlyTheFiguresOfTheWholeTable(String level, double timesAcceptableRate) {
        Requirement requirement = Specs.plan(
                        Specs.RISKS + "discrimination ratio 4; method curtailed; unacceptable " + level)
                .requirement();
        double slope = requirement.logLikelihoodRatio().slope();
        SearchLimits limits = SearchLimits.endingAt((long) (800 * slope), requirement);
        Goal goal = Goal.at(requirement, timesAcceptableRate * requirement.acceptableRate());
        Induction induction = new PriceSearch(limits).induction(goal);
        LagrangeMultipliers prices = LagrangeMultipliers.usual(requirement, 8 * slope);
        assertThat(Candidate.of(induction.draft(prices).orElseThrow(), goal))
                .usingRecursiveComparison()
                .ignoringFields("design")
                .isEqualTo(Candidate.of(induction.solve(prices).table(requirement.process()), goal));
    }
}
