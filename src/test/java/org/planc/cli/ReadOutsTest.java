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
            DoubleSample ! tested,failed / 69,0 ! accept 0 69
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
            Chamber ! time (h),failed / 168,0 / 504,1
            Chamber ! time (h),failed / 500,1
            Chamber ! time (h),failed / 96,0 / 168,0
            DoubleSample ! tested,failed / 100,1
            """)
    void otherInspectionsAreRefused(String plan, String rows) {
        Run run = evaluate(plan, rows, "");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("[wrong-inspection]");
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
