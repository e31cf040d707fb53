package org.planc.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.job.Finding;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Rows for all the units, failures that are reported late in their reading, and events under an inspected plan. */
class EventLogsTest {
    private static final String HEADER = "time (h),unit,event / ";
    private static final Plan THREE = plan("method fixed duration; units 3 replaced");
    private static final Plan INSPECTED =
            plan("method optimal; units 4 replaced; inspect every 400 h; max duration 4000 h");

    private static Plan plan(String clauses) {
        return Specs.plans(
                        Specs.spec("P", Specs.RISKS + "acceptable mtbf 3000 h; unacceptable mtbf 1000 h; " + clauses))
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,,start / 100,,end | 0 | 300
            0,all,start / 60,B,failure / 60,B,replace / 100,,check | 1 | 300
            0,,start / 10,,stop / 50,,start / 60,,end | 0 | 60
            0,,start / 10,,stop / 10,A,failure / 50,,start / 60,,end | 1 | 50
            0,,start / 5,A,end / 10,,stop / 50,,start / 60,,end | 0 | 45
            0,A,start / 0,B,start / 10,all,stop / 50,all,start / 60,,end | 0 | 40
            0,,start / 60,B,replace / 60,B,failure / 100,,end | 1 | 300
            0,,start / 60,B,replace / 60,B,failure / 60,B,failure / 100,,end | 2 | 260
            """)
    void rowsWithNoUnitAreForThePlansUnits(String rows, long failures, double exposure) {
        Verdict verdict = Logs.trace(THREE, HEADER + rows).result();
        assertThat(verdict.failures()).isEqualTo(failures);
        assertThat(verdict.exposure().doubleValue()).isEqualTo(exposure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,,start / 1,A,check / 2,B,check / 3,C,check / 4,D,failure | row 2 started 3 units, and this is one name more
            10,A,failure / 20,B,failure / 30,A,failure / 40,,end | add one `start` row
            0,,start / 10,,failure | the unit's name
            0,,start / 10,all,failure | the unit's name
            0,A,start / 10,A,failure / 20,,start | none to resume
            0,,start / 10,,stop / 20,A,failure | a stopped unit cannot fail
            """)
    void oneErrorSaysWhatIsMissing(String rows, String words) {
        assertRefused(Logs.evaluate(THREE, HEADER + rows), words);
    }

    @Test
    void withNoPlanTheUnitsAreThoseThatTheLogNames() {
        Run run = Logs.estimate(Logs.bytes(HEADER + "0,,start / 60,B,failure / 100,A,end / 100,C,end"), "");
        assertThat(run.out()).contains("\"failures\": 1", "\"exposure\": 260", "the 3 units that the log names");
        Run nameless = Logs.estimate(Logs.bytes(HEADER + "0,,start / 100,,end"), "");
        assertThat(nameless.out() + nameless.err()).contains("how many units started");
    }

    @Test
    void aFailureReportedAfterItsReplacementEndsTheOldLife() {
        String before = HEADER + "0,A,start / 0,B,start / 30,A,failure / 30,A,replace / ";
        String after = " / 90,A,failure / 100,,end";
        Run usual = Run.piped(Logs.bytes(before + "70,B,failure / 70,B,replace" + after), "fit", "-");
        Run late = Run.piped(Logs.bytes(before + "70,B,replace / 70,B,failure" + after), "fit", "-");
        assertThat(late.status()).isZero();
        assertThat(late.out()).isEqualTo(usual.out());
    }

    @Test
    void aFailureWaitsForItsInspection() {
        Finding<Verdict> waiting = Logs.trace(INSPECTED, HEADER + "0,,start / 90,A,failure / 300,,check");
        assertThat(waiting.diagnostics()).isEmpty();
        assertThat(waiting.result().decision()).isEqualTo(Verdict.Decision.CONTINUE);
        assertThat(waiting.result().failures()).isEqualTo(1);

        String allFail = HEADER + "0,,start / 10,A,failure / 20,B,failure / 30,C,failure / 40,D,failure / ";
        assertThat(Logs.evaluate(INSPECTED, allFail + "400,,check").result().exposure())
                .isEqualByComparingTo("400");
        assertThat(Logs.evaluate(INSPECTED, HEADER + "0,,start / 90,A,failure / 400,A,replace / 500,,end")
                        .diagnostics())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,,start / 90,A,failure / 100,A,replace | wait for the inspection at 400 h
            0,A,start / 0,B,start / 0,C,start / 0,D,start / 90,A,failure / 100,E,start | wait for the inspection at 400 h
            0,A,start / 400,,check | needs 4 to run side by side
            """)
    void whatTheBenchForbidsIsRefused(String rows, String words) {
        assertRefused(Logs.evaluate(INSPECTED, HEADER + rows), words);
    }

    @Test
    void eventsAndReadOutsLeaveOneBelief() {
        Plan plan = plan(
                "method optimal; units 4 replaced; inspect every 400 h; max duration 4000 h; prior 1 failure in 2000 h");
        Verdict watched = Logs.evaluate(plan, HEADER + "0,,start / 90,A,failure / 400,A,replace")
                .result();
        Verdict found = Logs.evaluate(plan, "time (h),failed / 400,1").result();
        assertThat(watched.posteriorConfidence()).isNotNull().isEqualTo(found.posteriorConfidence());
    }

    private static void assertRefused(Finding<Verdict> finding, String words) {
        assertThat(finding.result()).isNull();
        assertThat(finding.diagnostics()).singleElement().asString().contains(words);
    }
}
