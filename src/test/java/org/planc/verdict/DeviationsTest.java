package org.planc.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Annexes;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Tests that did not go to plan. The figures were computed with SciPy, on unrounded boundaries. */
class DeviationsTest {
    static final String SPEC = "src/test/resources/logs/as-run.plan";

    /** Of the plans in cycles. */
    private static final double TICK = 10;

    static Run evaluate(String plan, String rows, String flags) {
        return Run.piped(Logs.bytes(rows), (Object[])
                ("evaluate " + SPEC + " - --plan " + plan + " " + flags).strip().split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            None ! cycles,status,count / 60000,removed,1 / 60000,suspended,11 ! 201209 ! lost
            None ! cycles,status,count / 60000,S,1 / 193420,S,11 ! 201209 ! lost
            None ! cycles,status,count,relevant / 60000,F,1,no / 60000,S,11, ! 201209 ! lost
            None ! time (cycles),unit,event / 0,,start / 60000,3,excuse / 70000,,check ! 201209 ! lost
            None ! time (cycles),unit,event / 0,,start / 60000,3,end / 60000,,check ! 201209 ! lost
            None ! tested,cycles,failed / 1,60000,0 / 11,100000,0 ! 201209 ! lost
            None ! cycles,status,count / 1000,running,16 ! 167507 ! added
            One ! cycles,status,count / 60000,S,1 / 70000,S,11 ! 268459 ! lost
            One ! cycles,status,count / 100,F,1 / 160000,S,1 / 170000,S,10 ! 264838 ! lost
            """)
    void theOthersMakeUpForALostUnitAndExtraOnesShortenTheTest(String plan, String rows, double each, String kind) {
        JsonNode json = evaluate(plan, rows, "--json").json();
        assertThat(json.get("exposure").asDouble() + json.get("remainingEach").asDouble())
                .isBetween(each - 1, each + TICK);
        assertThat(json.get("deviations").findValuesAsText("kind")).containsExactly(kind);
        assertThat(json.at("/asRun/consumerRisk").asDouble()).isBetween(0.0999, 0.1);
    }

    @ParameterizedTest
    @CsvSource({"168, 504, 1008, 0.099464, 0.082792", "192, 520, 1050, 0.117542, 0.067887"})
    void lateReadOutsKeepTheirNumbers(int first, int second, int third, double producer, double consumer) {
        String rows = "time (h),failed / " + first + ",1 / " + second + ",1 / " + third + ",3";
        JsonNode json = evaluate("Chamber", rows, "--json").json();
        assertThat(json.get("verdict").asText()).isEqualTo("accept");
        assertThat(json.at("/asRun/producerRisk").asDouble()).isCloseTo(producer, within(1e-6));
        assertThat(json.at("/asRun/consumerRisk").asDouble()).isCloseTo(consumer, within(1e-6));
    }

    /** The chamber rejects from 2 at 168 h and from 4 at 500 h, and accepts up to 1 at 500 h and 5 at 1000 h. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            time (h),failed / 168,0 / 504,0 ! accept 0 504 late
            time (h),failed / 168,0 / 504,4 ! reject 4 504 late
            Lot,168 h,504 h / A,0,0 ! accept 0 504 late
            time (h),status,count / 504,failed,6 / 504,survived,44 ! reject 6 504 late
            time (h),status,count / 168,failed,1 / 500,failed,2 / 1008,survived,43 / 1008,failed,4 ! reject 7 1008 late
            time (h),failed / 168,0 / 496,0 ! continue 0 496 early
            time (h),failed / 168,0 / 496,0 / 500,1 ! accept 1 500 early
            time (h),failed / 160,2 ! reject 2 160 early
            time (h),failed / 96,0 / 168,0 ! continue 0 168 early
            time (h),failed / 168,1 / 500,2 / 990,0 ! continue 3 990 early
            time (h),failed / 168,1 / 496,2 / 1000,1 ! continue 4 1000 early early
            time (h),status,count / 496,failed,1 / 1000,failed,5 / 1000,survived,44 ! reject 6 1000 early
            time (h),failed / 500,1 ! accept 1 500 late
            time (h),failed / 168,0 / 500,0 / 504,9 ! accept 0 500
            Lot,168 h,500 h / A,0/25,0/24 / B,0/25,0/25 ! accept 0 500 lost
            time (h),failed,relevant / 168,1,no / 500,0, ! accept 0 500 lost
            time (h),status,count / 502,removed,1 / 504,failed,6 / 504,survived,43 ! reject 6 504 lost late
            lot,hours,tested,failed / A,168,26,0 / B,168,26,0 ! continue 0 168 added
            lot,hours,tested,failed / A,168,25,0 / B,170,25,0 / A,504,25,1 / B,500,25,0 ! accept 1 500 late late
            lot,hours,tested,failed / A,168,25,0 / B,168,25,0 / A,504,25,1 / B,496,25,0 ! continue 1 496 early
            lot,hours,tested,failed / A,168,25,0 / B,168,25,0 / A,504,25,1 / B,496,25,0 / B,502,25,0 ! accept 1 502 early late
            lot,hours,failed / A,168,0 / B,168,0 / A,500,1 ! continue 1 168
            Lot,168 h,500 h,1000 h / A,1,,0 ! accept 1 1000 late
            lot,hours,failed / A,168,1 / A,500,0 / B,500,0 ! accept 1 500 late
            lot,hours,failed / A,168,2 / A,500,0 / B,500,0 ! reject 2 168
            time (h),failed,relevant / 168,0, / 500,0, / 500,1,no / 500,4, ! reject 4 500 lost
            Lot,168 h,500 h,1000 h / A,0/45,2/45,0/43 / B,0/5,0/0, ! continue 2 1000 lost early
            lot,hours,failed / A,168,0 / B,168,0 / A,500,4 ! reject 4 500
            lot,hours,failed / A,168,0 / B,168,0 / A,500,1 / A,1000,7 ! continue 8 168
            lot,hours,failed / A,168,0 / B,168,0 / A,500,2 / A,1000,7 ! reject 9 1000
            time (h),status,count / 168,running,25 / 500,failed,1 / 500,running,24 ! continue 1 168
            """)
    void eachReadOutIsJudgedAsItWasMade(String rows, String outcome) {
        Run run = evaluate("Chamber", rows, "--json");
        JsonNode json = run.json();
        assertThat(run.status()).as(run.err()).isNotEqualTo(1);
        String kinds = String.join(" ", json.get("deviations").findValuesAsText("kind"));
        assertThat((json.get("verdict").asText() + " " + json.get("failures") + " " + json.get("exposure") + " "
                                + kinds)
                        .strip())
                .isEqualTo(outcome);
        assertThat(json.at("/asRun/consumerRisk").asDouble()).isLessThan(0.085766);
        assertThat(evaluate("Chamber", rows, "--strict").status() == 1).isEqualTo(!kinds.isEmpty());
    }

    /** Four replaced units must gather 3,890 h between them, at which a Poisson count of one has a chance of 10%. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            time (h),unit,event / 0,,start / 100,A,failure / 100,A,replace / 500,,check ! 2000
            time (h),unit,event / 0,,start / 100,A,failure / 980,,check ! 3040
            time (h),unit,event / 0,,start / 100,A,failure / 400,A,replace / 980,,check ! 3620
            time (h),unit,event / 0,,start / 100,A,stop / 400,A,start / 500,B,failure / 500,B,replace / 980,,check ! 3620
            time (h),unit,event / 0,A,start / 0,B,start / 0,C,start / 0,D,start / 100,A,failure / 400,E,start / 980,,check ! 3620
            time (h),unit,event / 0,,start / 10,A,excuse / 10,B,excuse / 10,C,excuse / 980,,check ! 1010
            unit,hours,status / A,10,failed / B,790,running / C,790,running / D,790,running / E,780,running ! 3160
            unit,hours,status / A,100,failed / B,980,running / C,980,running / D,980,running ! 3040
            """)
    void aPlaceThatStandsEmptyGathersNoTime(String rows, double gathered) {
        JsonNode json = evaluate("Replaced", rows, "--json").json();
        assertThat(json.get("verdict").asText()).isEqualTo("continue");
        assertThat(gathered
                        + json.get("runningUnits").asInt()
                                * json.get("remainingEach").asDouble())
                .isBetween(3889.7, 3891.0);
    }

    /** With no failure allowed, the ages squared must add up to what they would have, and the bound is that of their sum. */
    @Test
    void theBoundAfterALossIsThatOfTheWearThatWasGathered() {
        JsonNode json = evaluate("None", "cycles,status,count / 60000,S,1 / 120000,S,2 / 300000,S,9", "--json")
                .json();
        double end = json.get("exposure").asDouble();
        double wear = 60000.0 * 60000 + 2 * 120000.0 * 120000 + 9 * end * end;
        assertThat(Math.sqrt(wear / 12)).isBetween(193420.0, 193420 + 2 * TICK);
        assertThat(json.at("/stated/lowerBound").asDouble()).isCloseTo(Math.pow(0.1, 1e10 / wear), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            One ! cycles,status,count / 10,S,11 / 20,S,1 ! too few units are left
            None ! cycles,status,count / 100,S,11 ! add a row for each of the others
            One ! tested,cycles,failed / 1,60000,0 / 11,100000,1 ! depends on when each failure came
            None ! time (cycles),unit,event / 0,,start / 10,3,stop / 20,3,start ! the others have run on
            Chamber ! Lot,168 h,500 h / A,0/25,0/25 ! a lot may be missing
            Chamber ! time (h),tested,failed / 168,50,0 / 500,20,2 / 1000,50,2 ! only 18 were left
            Chamber ! time (h),tested,failed / 168,50,0 / 500,60,1 ! only 50 were left
            Chamber ! time (h),status,count / 900,failed,6 / 900,survived,44 ! no row shows that the inspection at 500 h was made
            """)
    void aLogThatLeavesTheMakeUpOpenIsRefused(String plan, String rows, String words) {
        Run run = evaluate(plan, rows, "");
        assertThat(run.status()).as(run.out()).isOne();
        assertThat(run.err()).contains(words);
    }

    @Test
    void aReportListsTheDeviationsForBothPartiesToAccept() {
        byte[] log = Logs.bytes("Lot,168 h,504 h / A,0/25,2/24 / B,1/25,0/24");
        assertThat(Annexes.text(Run.piped(log, "report", SPEC, "--plan", "Chamber", "--log", "-", "--out", "-")
                        .out()))
                .contains(
                        "The test has had 2 deviations from the plan.",
                        "1 unit left after 168 h",
                        "The read-out that was due at 500 h was made at 504 h",
                        "Run the other 46 to",
                        "As signed | As run",
                        "which units were about to fail",
                        "The parties accept these deviations");
    }
}
