package org.planc.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.planc.verdict.DeviationsTest.evaluate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.Plan;
import org.planc.model.result.Status;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Logs;
import org.planc.testing.Specs;

/** What a test that goes on has ahead of it. */
class StatusTest {
    /** The first figures were computed with SciPy. */
    @ParameterizedTest
    @CsvSource({"Mtbf", "Full"})
    void theRisksThatRemainAreThoseOfTheRestOfTheTable(String plan) {
        JsonNode json = evaluate(plan, "exposure (h),event / 100,failure / 4000,end", "--json")
                .json();
        assertThat(json.at("/fromHere/consumerRisk").asDouble()).isCloseTo(0.393687, within(1e-6));
        assertThat(json.at("/fromHere/producerRisk").asDouble()).isCloseTo(0.033463, within(1e-6));
        assertThat(json.get("certain").isNull()).isTrue();
    }

    /** One lot has 25 units at risk from 168 h, and the other 23 from 500 h, with its 2 failures known. */
    @Test
    void aLotThatIsAheadIsAtRiskOnlyFromWhereItStands() {
        JsonNode json = evaluate("Chamber", "Lot,168 h,500 h / A,0/25,2/25 / B,0/25,", "--json")
                .json();
        double accepted = 0;
        for (int more = 0; more <= 1; more++) {
            accepted += BinomialDistribution.of(25, -Math.expm1(-332 / 5000.0)).probability(more)
                    * BinomialDistribution.of(48 - more, -Math.expm1(-500 / 5000.0))
                            .cumulativeProbability(3 - more);
        }
        assertThat(json.at("/fromHere/consumerRisk").asDouble()).isCloseTo(accepted, within(1e-12));
    }

    /** With no failure allowed, it ends at the first, which comes at the rate of all the units together. */
    @Test
    void theTimeLeftOfASuccessRunEndsAtItsFirstFailure() {
        Plan plan = Specs.plan(
                "unacceptable mttf 1000 h; method fixed calendar; allow 0 failures; units 4 not replaced; max duration 600 h");
        Status.Prospect rest = Logs.evaluate(plan, "time (h),status,count / 100,running,4")
                .result()
                .status()
                .atUnacceptable();
        assertThat(rest.acceptProbability()).isCloseTo(Math.exp(-2), within(1e-12));
        assertThat(rest.expectedLeft()).isCloseTo(-250 * Math.expm1(-2), within(1e-7));
    }

    @Test
    void aSequentialTestAgreesWithASimulationFromTheSamePoint() {
        Plan plan = Specs.plan(
                "acceptable mtbf 2000 h; unacceptable mtbf 1000 h; producer risk 10%; consumer risk 10%; method wald; truncate standard; resolution 1 h");
        DecisionTable table = plan.failureTable();
        Status.Prospect rest = Logs.evaluate(plan, "exposure (h),event / 900,failure / 1500,failure / 4000,end")
                .result()
                .status()
                .atUnacceptable();
        Random random = new Random(1);
        int runs = 200_000;
        double accepted = 0;
        double hours = 0;
        for (int run = 0; run < runs; run++) {
            double now = 4000;
            for (int failures = 2; ; failures++) {
                now -= 1000 * Math.log(random.nextDouble());
                boolean passes = now > table.acceptAt(failures);
                if (passes || now <= table.rejectBy(failures + 1)) {
                    accepted += passes ? 1 : 0;
                    hours += Math.min(now, (double) table.acceptAt(failures)) - 4000;
                    break;
                }
            }
        }
        assertThat(rest.acceptProbability()).isCloseTo(accepted / runs, within(0.004));
        assertThat(rest.expectedLeft()).isCloseTo(hours / runs, within(50.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Full ! exposure (h),failed / 100,6 ! Full: continue (only a rejection can still come)
            Sample ! tested,failed / 10,3 ! Sample: continue (only a rejection can still come)
            Sample ! tested,failed / 19,1 ! Sample: continue (only an acceptance can still come)
            Sample ! tested,failed / 18,1 ! Sample: continue
            """)
    void theOnlyVerdictThatCanStillComeLeads(String plan, String rows, String heading) {
        assertThat(evaluate(plan, rows, "").out().lines().findFirst()).contains(heading);
    }

    @Test
    void aStatusHasItsDateAndItsPendingFailures() {
        String rows =
                "date,unit,event,relevant / 2026-01-01,A,start, / 2026-02-01,A,failure,pending / 2026-02-01,A,replace, / 2026-03-02 14:30,,check,";
        assertThat(evaluate("Mtbf", rows, "").out())
                .containsPattern("as of +2026-03-02 14:30")
                .containsPattern("pending failures +row 3, counted for now")
                .containsPattern("if acceptable +\\S+ chance of passing from here, with \\S+ h more expected");
    }
}
