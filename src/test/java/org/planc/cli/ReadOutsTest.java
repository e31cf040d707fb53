package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.Plan;
import org.planc.testing.Annexes;
import org.planc.testing.Invariants;
import org.planc.testing.Logs;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** The commands on plans with inspections and lots, and on the logs that people keep for them. */
class ReadOutsTest {
    private static final String SPEC = "specs/inspections.plan";

    @TempDir
    Path folder;

    private static Run evaluate(String plan, String rows, String flags) {
        return Run.piped(Logs.bytes(rows), (Object[])
                ("evaluate " + SPEC + " - --plan " + plan + " " + flags).strip().split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Chamber ! time (h),failed / 168,0 / 500,1 ! accept 1 500
            Chamber ! Read-out (h);Failures / 168;2 ! reject 2 168
            Chamber ! hours,failures / 0,0 / 168,1 ! continue 1 168
            Chamber ! time (days),failed / 7,1 ! continue 1 168
            Chamber ! time (h),cumulative failures / 168,1 / 500,3 / 1000,5 ! accept 5 1000
            Chamber ! time (h),status,count / 168,failed,1 / 500,failed,3 / 500,survived,46 ! reject 4 500
            Chamber ! time (h),status,count / 1000,failed,6 / 1000,survived,44 ! accept 0 500
            Chamber ! time (h),status,count / 500,failed,1 / 700,failed,6 / 700,survived,43 ! accept 1 500
            Chamber ! time (h),failed / 168,0 / 500,0 / 504,9 ! accept 0 500
            Chamber ! lot,hours,tested,failed / A,168,25,1 / B,168,25,1 ! reject 2 168
            Chamber ! lot,hours,tested,failed / A,168,25,0 / B,168,25,1 / A,500,25,0 / A,1000,25,0 / A,2000,25,0 ! continue 1 168
            Chamber ! Lot,SS,168 h,500 h,1000 h / A,25,0/25,0/25, / B,25,1/25,0/24, ! accept 1 500
            Chamber ! HTOL at 125 C / ,,Read-out (h) / Lot,SS,0,168,500,1000 / A,25,0,0,1,0 / B,25,0,1,1,0 / Total,50,0,1,2,0 ! accept 3 1000
            Chamber ! Lot;168hrs;500hrs / A;25/0;25/3 / B;25/0;25/1 ! reject 4 500
            Chamber ! Lot,168 h,500 h,1000 h / A,1/25,1/24,1/23 / B,0/25,0/25,0/25 ! accept 3 1000
            Chamber ! Fails @168h,Fails @500h,Fails @1000h / 1,1,1 ! accept 3 1000
            Chamber ! cumulative failures at 168 h,cumulative failures at 500 h,cumulative failures at 1000 h / 1,2,2 ! accept 2 1000
            Chamber ! Lot,168 h tested,168 h failed,500 h tested,500 h failed / A,50,1,49,0 ! accept 1 500
            Chamber ! Lot,SS,168 h,500 h / A,25,0,0 / B,25,, ! continue 0 0
            Chamber ! "Wafer lot","168 hrs","500 hrs","Total fails" / "A","0/25","1/25","1" / "B","0/25","0/25","0" ! accept 1 500
            Chamber ! Lot,Hours,Result / A,168,0/25 / B,168,2/25 ! reject 2 168
            Chamber ! Lot,Hours,Fail/SS / A,168,0/25 / B,168,1/25 ! continue 1 168
            Chamber ! Lot,168 h,500 h,1kh / A,1/50,1/49,4/48 ! reject 6 1000
            Chamber ! Hours,Cum fails / 168,1 / 500,2 / 1000,5 ! accept 5 1000
            Chamber ! Hours,Tested,Passed,Failed / 168,50,49,1 / 500,49,49,0 ! accept 1 500
            Chamber ! Hours,Tested,Passed,Cumulative failures / 168,50,49,1 / 500,50,49,1 ! accept 1 500
            DoubleSample ! tested,failed / 69,0 ! accept 0 69
            DoubleSample ! Lot,Sample 1,Rejects 1,Sample 2,Rejects 2 / A,69,2,69,2 ! reject 4 138
            DoubleSample ! Lot,S1 Qty,S1 Rej,S2 Qty,S2 Rej / A,69,2,69,1 ! accept 3 138
            DoubleSample ! Lot,Sample size,Defects,Resample size,Resample defects / A,69,2,69,2 ! reject 4 138
            DoubleSample ! Stage,Sample size,Ac,Re,Defects / 1,69,0,4,2 / 2,69,3,4,1 ! accept 3 138
            DoubleSample ! Sample size,Accept no,Reject no,Defects / 69,0,4,2 / 69,3,4,1 ! accept 3 138
            DoubleSample ! Sample size,Defects,Acc,Rej / 69,2,0,4 / 69,1,3,4 ! accept 3 138
            DoubleSample ! Sample size,Defects,Retest defects / 69,2,0 ! continue 2 69
            DoubleSample ! n1,d1,n2,d2 / 69,0,, / ,,69, ! accept 0 69
            DoubleSample ! Cum sample size,Cum defects / 69,2 / 138,3 ! accept 3 138
            DoubleSample ! Date,Tested,Failed / 12/01/2026,69,2 / 01/02/2026,69,1 ! accept 3 138
            DoubleSample ! Lot,n1,d1,n2,d2 / A,69,2,69,2 ! reject 4 138
            DoubleSample ! Lot,n1,d1,n2,d2 / A,69,2,69,- ! continue 2 69
            DoubleSample ! Lot,Lot qty,Sample size,Defects,2nd sample size,2nd sample defects / A,2000,69,2,69,2 ! reject 4 138
            DoubleSample ! Sample size,First sample defects,Second sample defects,Total defects,Disposition / 69,2,1,3,Accept ! accept 3 138
            DoubleSample ! Sample size 1,Defects 1,Sample size 2,Defects 2 / 69,0,n/a,n/a ! accept 0 69
            DoubleSample ! tested,failed / 69,2 / 69,2 ! reject 4 138
            DoubleSample ! tested,failed / 30,4 ! continue 4 30
            """)
    void aLogIsJudgedAtTheInspections(String plan, String rows, String outcome) {
        Run run = evaluate(plan, rows, "--json");
        assertThat(run.json().get("verdict").asText() + " "
                        + run.json().get("failures").intValue() + " "
                        + run.json().get("exposure").intValue())
                .as(run.err())
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Chamber ! time (h),tested,failed / 168,25,0 / 168,25,0
            DoubleSample ! tested,failed / 100,1
            """)
    void otherInspectionsAreRefused(String plan, String rows) {
        Run run = evaluate(plan, rows, "");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("[wrong-inspection]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Chamber ! Lot,168 h,500 h / A,25,25 / B,25,24 ! failed or those that passed
            Chamber ! Lot,168 h,500 h / A,25/25,25/25 / B,25/25,24/25 ! failed or those that passed
            Chamber ! Lot,168 h,500 h / A,1,1 / B,0,0 ! running total
            Chamber ! Lot,168 h passed,500 h passed / A,50,50 ! error
            Chamber ! lot,hours,tested,failed / A,168,50,0 / B,168,50,0 ! --each lot
            Chamber ! Lot,168 h,500 h / A,0,- ! still to come
            Chamber ! hours,failed / 168,0 / 500,- ! still to come
            Chamber ! Lot,Hours,Result / A,168,49/50 ! the number that passed
            Chamber ! Lot,168 h,500 h,1000 h (FA pending) / A,1,1,9 ! cannot tell what the column
            Chamber ! Hours,Failed,Reject / 168,0,0 / 500,0,4 ! is not read, and the result depends on that
            Chamber ! Hours,Failed,High temp fails / 168,0/50,0/50 / 500,0/50,4/50 ! is not read, and the result depends on that
            Chamber ! Hours,Fails,Lot B fails / 168,0,0 / 500,0,4 ! is not read, and the result depends on that
            Chamber ! Hours,Tested,Passed,Failed / 168,50,47,0 ! 47 passed and 0 newly failed
            Chamber ! Hours,Passed,Failed / 168,49,1 / 500,46,0 ! but 49 units ran
            Chamber ! Lot,168 h,500 h,Final / A,0/50,0/50,7/50 ! is not read, and the result depends on that
            Chamber ! Lot,168 h,500 h,Total fails / A,0/25,0/25,0 / B,0/25,1/25,5 ! is not read, and the result depends on that
            DoubleSample ! Tested,Failed,Visual rejects / 69,0,5 ! is not read, and the result depends on that
            DoubleSample ! Date,Tested,Failed / 2026-03-04,69,0 / 2026-03-03,69,3 ! earliest first
            DoubleSample ! Date,Tested,Failed / 2026-03-04,69,0 / 2026-02-30,30,1 / 2026-03-03,39,2 ! earliest first
            DoubleSample ! n1,d1,n2,d2 / 69,2,, / ,,69,0 ! [bad-row]
            DoubleSample ! Sample,Tested,Failed / 2nd,69,0 / 1st,69,3 ! earliest first
            DoubleSample ! lot,tested,failed / A,69,2 / B,69,0 ! several lots, and the plan judges one
            """)
    void aDoubtfulSheetIsRefusedWithAWayOut(String plan, String rows, String words) {
        Run run = evaluate(plan, rows, "");
        assertThat(run.status()).as(run.out()).isOne();
        assertThat(run.err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Lot,Date,Hours,Tested,Fails / A,2026-09-08,168,25,0 / B,2026-09-08,168,25,1 / A,2026-09-22,500,25,2 / B,2026-09-22,500,24,1 ! 3 | B | 2026-09-08 | 1 | 168 | Counted ! 5 | B | 2026-09-22 | 1 | 500 | Counted
            Lot,168 h,500 h / A,0/25,2/25 / B,1/25,1/24 ! 3 | B | 1 | 168 | Counted ! 3 | B | 1 | 500 | Counted
            """)
    void aReportListsTheFailuresOfEveryLot(String rows, String first, String last) {
        Run run = Run.piped(Logs.bytes(rows), "report", SPEC, "--plan", "Chamber", "--log", "-", "--out", "-");
        assertThat(Annexes.text(run.out()))
                .as(run.err())
                .contains(
                        "Row | Lot |",
                        first,
                        last,
                        "Survivors of A, each of 23 | 500",
                        "Survivors of B, each of 23 | 500",
                        "Verdict: reject.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            A,80,3 / B,80,0 ! accept accept ! 0
            A,80,3 / B,40,0 ! accept continue ! 4
            A,40,2 / B,40,0 / C,80,1 / A,40,2 ! reject continue accept ! 3
            """)
    void eachLotHasItsVerdictAndTheWorstIsTheStatus(String rows, String verdicts, int status) {
        Run run = evaluate("Incoming", "Lot,Sample size,Defectives / " + rows, "--each lot --json");
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.json().get("lots").findValuesAsText("verdict")).containsExactly(verdicts.split(" ", -1));
    }

    /** The chamber rejects from 2 at 168 h and from 4 at 500 h, and accepts up to 1 at 500 h and 5 at 1000 h. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            time (h),failed / 168,0 ! 332 h more with at most 1 more failure
            time (h),failed / 168,1 ! 332 h more with no failure
            time (h),failed / 168,1 / 500,1 ! 500 h more with at most 3 more failures
            """)
    void whatIsStillNeededCountsTheFailuresThatAreAllowed(String rows, String words) {
        assertThat(evaluate("Chamber", rows, "").out()).contains(words);
    }

    @Test
    void eachLotMayHaveItsSamplesInOneRow() {
        Run run = evaluate("DoubleSample", "Lot,n1,d1,n2,d2 / A,69,0,, / B,69,2,69,2 / C,69,2,,", "--each lot --json");
        assertThat(run.json().get("lots").findValuesAsText("verdict"))
                .as(run.err())
                .containsExactly("accept", "reject", "continue");
    }

    @Test
    void aColumnThatNumbersTheSamplesIsNotTheirSize() {
        Run run = evaluate(
                "DoubleSample",
                "Lot,Insp date,Sample,Qty,Rejects / A,3/4/26,1,69,2 / A,3/5/26,2,69,2 / B,3/1/26,1,69,0",
                "--each lot --json");
        assertThat(run.json().get("lots").findValuesAsText("verdict"))
                .as(run.err())
                .containsExactly("reject", "accept");
    }

    /** The inspection at 100 h is at 4.1666… days. */
    @ParameterizedTest
    @CsvSource({"4.166666666666667, 0", "4.16667, 0", "100 h, 0", "4.2, 1", "4.1666, 1"})
    void aTimeThatHasNoExactDecimalMayBeRounded(String time, int status) throws Exception {
        Path spec = Files.writeString(
                folder.resolve("a.plan"),
                Specs.spec(
                        "A",
                        "unacceptable mttf 50 days; units 40 not replaced; method table {; after 100 h accept 1 reject 2; }"));
        Run run = Run.piped(Logs.bytes("time (days),failed / " + time + ",1"), "evaluate", spec, "-", "--strict");
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err().contains("[deviation]")).isEqualTo(status == 1);
    }

    @Test
    void aSampleAfterItsLotsVerdictIsMentioned() {
        assertThat(evaluate("DoubleSample", "Lot,tested,failed / A,69,0 / A,69,9 / B,69,0", "--each lot")
                        .out())
                .containsPattern("lot A +decided in row 2; 1 later row left out")
                .doesNotContain("lot B");
    }

    @Test
    void aLogWithNoSizesSaysWhatIsAssumed() {
        String assumed = "taken to be the plan's 50";
        assertThat(evaluate("Chamber", "hours,failed / 168,0", "").out()).contains(assumed);
        assertThat(evaluate("Chamber", "hours,tested,failed / 168,50,0", "").out())
                .doesNotContain(assumed);
    }

    @Test
    void everyCommandTakesThemAndALockKeepsTheirTables() throws Exception {
        Path spec = Files.writeString(folder.resolve("staged.plan"), RandomSpecs.staged());
        List<Plan> solved = Specs.load(spec).plans();
        for (String command : List.of("lock", "fmt", "show", "compare")) {
            assertThat(Invariants.resultOrDiagnostic(Run.planc(command, spec)).status())
                    .as(command)
                    .isZero();
        }
        assertThat(Specs.load(spec).plans())
                .extracting(Plan::fingerprint)
                .containsExactlyElementsOf(
                        solved.stream().map(Plan::fingerprint).toList());
        Path page = folder.resolve("report.html");
        for (Plan plan : solved) {
            String name = plan.label().name();
            Path log = folder.resolve(name + ".xlsx");
            assertThat(Run.planc("template", spec, "--plan", name, "--out", log).status())
                    .isZero();
            assertThat(Run.planc("evaluate", spec, log, "--plan", name).status())
                    .as(name)
                    .isEqualTo(4);
            assertThat(Run.planc("report", spec, "--plan", name, "--log", log, "--out", page)
                            .status())
                    .isZero();
            assertThat(page).content(UTF_8).doesNotContain("NaN", "Infinity", "null");
        }
    }

    @Test
    void diffShowsAHistoryOnWhichTwoStagedPlansDisagree() throws Exception {
        String table =
                "unacceptable fraction 6%; method table {; after 125 trials accept 3 reject 7; after 250 trials accept 8 reject 9; }";
        Run run = Run.planc(
                "diff",
                Files.writeString(folder.resolve("a.plan"), Specs.spec("A", table)),
                Files.writeString(folder.resolve("b.plan"), Specs.spec("A", table.replace("accept 3", "accept 2"))),
                "--json");
        assertThat(run.status()).isOne();
        assertThat(run.json().at("/plans/0/history/failures")).hasSize(3);
        assertThat(run.json().at("/plans/0/history/end").intValue()).isEqualTo(125);
        assertThat(run.json().at("/plans/0/history/old").asText() + " "
                        + run.json().at("/plans/0/history/new").asText())
                .isEqualTo("accept continue");
    }

    @Test
    void theAnnexOfAStandardPlanSaysWhatItsRisksCover() {
        Path page = folder.resolve("annex.html");
        Run.planc("report", SPEC, "--plan", "Incoming", "--out", page);
        assertThat(page).content(UTF_8).contains("switching rules", "AOQL");
    }
}
