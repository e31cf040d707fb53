package org.planc.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.job.Finding;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;
import org.planc.model.result.Verdict.Decision;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Logs that give several units' times, and may leave open just when each failure came. */
class OpenTimesTest {
    private static final String TABLE = "unacceptable mtbf 1000 h; resolution 1 h; method table {;"
            + "0 failures accept 2000 h; 1 failure accept 3000 h; 2 failures accept 4000 h reject 500 h;}";
    private static final Plan PLAN = Specs.plan(TABLE);

    private static String outcome(Plan plan, String rows) {
        Finding<Verdict> finding = Logs.evaluate(plan, rows);
        Verdict verdict = finding.result();
        return verdict == null
                ? finding.diagnostics().stream()
                        .filter(each -> each.isError())
                        .findFirst()
                        .orElseThrow()
                        .code()
                        .spelling()
                : verdict.decision().spelling() + " " + verdict.failures() + " "
                        + verdict.exposure().stripTrailingZeros().toPlainString();
    }

    /** The outcomes are read off the table. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            tested,time (h),failed / 10,250,0 ! accept 0 2000
            tested,time (h),failed / 10,150,1 ! continue 1 1500
            tested,time (h),failed / 10,250,1 ! batch-order
            tested,time (h),failed / 10,200,1 / 5,300,0 ! accept 1 3000
            tested,time (h),failed / 10,150,2 ! batch-order
            tested,time (h),failed / 10,150,3 ! reject 3 1500
            tested,time (h),failed / 10,500,3 ! batch-order
            Result,Hours / pass,1000 / fail,300 / pass,1000 ! continue 1 2300
            unit,meter (h),status / a,100,failed / a,200,failed / a,900,running / b,900,running ! reject 2 400
            unit,meter (h),status / a,100,failed / a,300,failed / a,900,running / b,900,running ! continue 2 1800
            date,unit,meter (h),status / 2024-01-01,a,100,failed / 2024-01-02,b,250,running / 2024-01-03,a,300,failed / 2024-01-09,b,900,running ! continue 2 1200
            date,unit,meter (h),status / 2024-01-01,a,100,failed / 2024-01-02,b,150,running / 2024-01-03,a,300,failed / 2024-01-09,b,900,running ! batch-order
            date,unit,meter (h),status / 2024-01-01,a,100,failed / 2024-01-03,a,300,failed / 2024-01-09,b,200,running ! reject 2 500
            unit,start date,end date,status / a,2024-01-01,2024-01-11,failed / b,2024-01-13,2024-01-23,failed ! reject 2 480
            unit,start date,end date,status / a,2024-01-01,2024-01-11,failed / b,2024-01-01,2024-01-23,failed ! continue 2 768
            time (h),status,qty / 20,failed,2 / 500,running,8 ! reject 2 200
            cumulative hours,cumulative failures / 400,0 / 800,2 ! batch-order
            cumulative hours,cumulative failures / 600,0 / 800,2 ! continue 2 800
            """)
    void aVerdictIsGivenOnlyIfEveryPossibilityAgrees(String rows, String expected) {
        assertThat(outcome(PLAN, rows)).isEqualTo(expected);
    }

    /** Units run at rates of their own, and are read now and then. What planc concludes must be true of the real course. */
    @Test
    void datedMetersNeverContradictTheCourseThatTheyRecord() {
        Random random = new Random(12);
        int given = 0;
        for (int run = 0; run < 300; run++) {
            StringBuilder meters = new StringBuilder("date,unit,meter (h),status");
            StringBuilder truth = new StringBuilder("exposure (h),event");
            int[] hours = new int[3];
            int days = 10 + random.nextInt(100);
            for (int day = 0; day <= days; day++) {
                for (int unit = 0; unit < hours.length; unit++) {
                    hours[unit] += 1 + random.nextInt(24);
                    boolean failed = random.nextInt(70) == 0;
                    if (failed || day == days || day == 0 || random.nextInt(7) == 0) {
                        meters.append(" / %s,u%d,%d,%s"
                                .formatted(
                                        LocalDate.of(2024, 1, 1).plusDays(day),
                                        unit,
                                        hours[unit],
                                        failed ? "failed" : "running"));
                    }
                    truth.append(failed ? " / " + Arrays.stream(hours).sum() + ",failure" : "");
                }
            }
            Verdict real = Logs.evaluate(
                            PLAN, truth + " / " + Arrays.stream(hours).sum() + ",end")
                    .result();
            Verdict read = Logs.evaluate(PLAN, meters.toString()).result();
            if (read != null) {
                given++;
                assertThat(read.decision()).as(meters.toString()).isEqualTo(real.decision());
                if (real.decision() != Decision.CONTINUE) {
                    assertThat(read.level().lower())
                            .isLessThanOrEqualTo(real.level().lower() * (1 + 1e-9));
                    assertThat(read.level().upper())
                            .isGreaterThanOrEqualTo(real.level().upper() * (1 - 1e-9));
                }
            }
        }
        assertThat(given).isGreaterThan(240);
    }

    @Test
    void aCalendarTestCreditsNoUnitWithTimeThatItDidNotRun() {
        Plan plan = Specs.plan(
                "unacceptable mtbf 1000 h; confidence 90%; method fixed calendar; allow 0 failures; units 2 not replaced");
        // Two units must each run for 1000 ln(10) / 2 = 1151.3 h.
        assertThat(outcome(plan, "time (h),unit,event / 0,a,start / 0,b,start / 1200,,end"))
                .startsWith("accept");
        assertThat(outcome(plan, "time (h),unit,event / 0,a,start / 1100,b,start / 1200,,end"))
                .isEqualTo("withdrawn-unit");
        assertThat(outcome(plan, "unit,meter (h),status / a,600,running / a,1200,running / b,900,running"))
                .isEqualTo("continue 0 900");
        assertThat(outcome(plan, "tested,time (h),failed / 1,1200,0 / 1,900,0")).isEqualTo("continue 0 1200");
        assertThat(
                        outcome(
                                plan,
                                "unit,start date,end date,status / a,2024-01-01,2024-03-01,running / b,2024-02-20,2024-03-01,running"))
                .isEqualTo("continue 0 240");
    }

    @Test
    void aDutyCycleAppliesToTheClockAndNotToAMeter() {
        Plan plan = Specs.plan(TABLE + "; duty cycle 50%");
        assertThat(outcome(plan, "unit,time (h),status / a,600,running")).isEqualTo("continue 0 300");
        assertThat(outcome(plan, "unit,hour meter,status / a,600,running")).isEqualTo("continue 0 600");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            time (day),status,qty / 3,failed,1 / 4,running,2 ! --shape 2 ! 41
            tested,time (day),failed / 2,4,0 / 1,3,1 ! --shape 2 --as groups ! 41
            unit,meter (day),event / a,3,failure / a,0,replace / a,4,end / b,4,end ! --shape 2 ! 41
            date,unit,meter (day),event / 2024-01-04,a,3,failure / 2024-01-04,a,0,replace / 2024-01-08,a,4,end / 2024-01-08,b,4,end ! --shape 2 ! 41
            unit,start date,end date,status / a,2024-01-01,2024-01-04,failed / b,2024-01-02,2024-01-06,running / c,2024-01-09,2024-01-13,running ! --shape 2 --unit days ! 41
            """)
    void weibullLivesAddUpTheirOwnAges(String rows, String flags, double exposure) {
        Run run = Logs.estimate(Logs.bytes(rows), flags);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json().get("exposure").doubleValue()).isEqualTo(exposure);
    }
}
