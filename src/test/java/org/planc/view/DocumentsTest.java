package org.planc.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.Planc;
import org.planc.Report;
import org.planc.Sources;
import org.planc.TestPlan;
import org.planc.testing.Annexes;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class DocumentsTest {
    /** It accepts at 3000 h with no failure and at 4000 h with one. */
    private static final String TABLE =
            "unacceptable mtbf 1000 h; units 2 replaced; method table {; 0 failures accept 3000 h; 1 failure accept 4000 h; }";

    @TempDir
    Path folder;

    private Path spec(String clauses) throws IOException {
        return Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses));
    }

    private String report(String clauses, String log) throws IOException {
        Run run = Run.piped(
                log.replace(" / ", "\n").getBytes(UTF_8), "report", spec(clauses), "--log", "-", "--out", "-");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).doesNotContain("`");
        return Annexes.text(run.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            unit,time (h),status / A,1500,running / B,1500,running ! Verdict: accept. ! This test has passed.
            unit,time (h),status / A,10,failed / B,20,failed ! Verdict: reject. ! so it has not shown what the plan asks
            unit,date,time (h),status / A,2026-03-01,10,failed / B,2026-03-02,20,running ! Verdict: continue. ! 2 | A | 2026-03-01 | 10
            """)
    void aReportOpensWithItsVerdict(String log, String lead, String later) throws IOException {
        assertThat(report(TABLE, log)).containsSubsequence(lead, "That shows", later);
    }

    /** 29 trials with up to one failure pass a product at 0.5% with a chance of 0.995^29 + 29 * 0.005 * 0.995^28 = 99.07%. */
    @Test
    void theSummaryGivesTheTrueChanceToPass() throws IOException {
        assertThat(Run.planc(
                                "show",
                                spec(
                                        "acceptable fraction 0.5%; unacceptable fraction 13%; producer risk 5%; consumer risk 10%; method fixed sample"))
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("Run 29 trials", "passes 99% of the time");
    }

    /** Ages and exposures are worked out by hand from the dates. */
    @Test
    void everyFailureAndUnitIsListed() throws IOException {
        assertThat(report(TABLE, """
    Date,Serial,Event,Description,Relevant
    2026-01-01 08:00,SN-1,start,,
    2026-01-01 08:00,SN-2,start,,
    2026-01-11 08:00,SN-2,failure,Leak at the <inlet>,yes
    2026-01-11 10:00,SN-2,replace,,
    2026-01-21 08:00,SN-1,failure,Dropped,no
    2026-01-21 08:00,SN-1,replace,,
    2026-04-21 08:00,SN-2,failure,Noise,yes
    """))
                .contains(
                        "4 | SN-2 | 2026-01-11 08:00 | 240 | 480 | Leak at the <inlet> | Counted",
                        "6 | SN-1 | 2026-01-21 08:00 | 480 | 958 | Dropped | Excused",
                        "8 | SN-2 | 2026-04-21 08:00 | 2398 | 5278 | Noise | After the verdict",
                        "SN-1 | 2640",
                        "SN-2 | 2638",
                        "Judged by | planc ",
                        "was down for 2 h")
                .doesNotContain("fixed calendar");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "serial,hours,status / A,100,failed / B,5000,failed ! 2 | A | 100 | 200 | Counted ! B | 5000 | 5100 | After the verdict",
                "unit,meter (h),event / A,100,failure / ,100,replace / ,250,failure / B,300,reading ! 4 | A | 150 | 500 | Counted ! B | 300",
                "serial,start,end,status / A,2026-01-01,2026-01-03,failed / B,2026-01-01,2026-01-05,survived ! A | 2026-01-03 | 48 | 96 | Counted ! B | 96",
                "time between failures (h) / 10 / 20 / 30 ! 3 | 30 | Counted ! 4 | 60 | After the verdict",
                "cumulative exposure (h),failed / 500,3 ! 2 | 3 | 0 to 500 | 2 counted, 1 after the verdict ! own running time"
            })
    void eachKindOfLogGivesWhatItKnows(String log, String one, String other) throws IOException {
        assertThat(report(TABLE, log)).contains(one, other);
    }

    @Test
    void trialsAreListedUpToTheCutOff() throws IOException {
        assertThat(report(
                        "unacceptable fraction 10%; confidence 90%; method curtailed; allow 0 failures",
                        "result / pass" + " / fail".repeat(1005)))
                .contains(
                        "3 | 2 | Counted",
                        "4 | 3 | After the verdict",
                        "stops after 1000 rows. The log has 5 more failures");
    }

    @Test
    void theDocumentIsPrintedAndPinnedButNotInTheFingerprint() throws IOException {
        String clauses = TABLE
                + "; contract \"PO 7\"; revision \"B\"; buyer \"Port <1>\"; supplier \"Acme\"; failure definition \"No flow\"";
        assertThat(Specs.plan(clauses).fingerprint())
                .isEqualTo(Specs.plan(TABLE).fingerprint());
        Path spec = spec(clauses);
        assertThat(Annexes.text(Run.planc("report", spec, "--out", "-").out()))
                .containsSubsequence(
                        "Contract | PO 7",
                        "Buyer | Port <1>",
                        "defined as follows: \u201CNo flow",
                        "revision B, under contract PO 7",
                        "Organisation | Acme | Port <1>");
        Run.planc("lock", spec);
        Path signed = Files.copy(spec, folder.resolve("signed.plan"));
        spec(clauses.replace("No flow", "Low flow"));
        assertThat(Run.planc("check", spec).err()).contains("error: the `failure definition` of locked plan");
        Run diff = Run.planc("diff", signed, spec);
        assertThat(diff.out()).containsPattern("failure definition +No flow +Low flow");
        assertThat(diff.status()).isZero();
        assertThat(Run.planc("lock", spec).out()).contains("kept");
    }

    @Test
    void theAnnexQuotesOnlyItsPlan() throws IOException {
        Files.writeString(
                folder.resolve("base.plan"),
                "abstract plan Base { # secret\n acceleration { # secret\n factor /* secret */ 2\n }\n confidence 80%\n}\n");
        Path spec = Files.writeString(
                folder.resolve("a.plan"),
                "import \"base.plan\"\n" + Specs.spec("A extends Base", TABLE.replace("3000 h", "3000 h # secret"))
                        + Specs.spec("Secret", TABLE));
        String page = Run.planc("report", spec, "--plan", "A", "--out", "-").out();
        assertThat(page).doesNotContainIgnoringCase("secret").contains("<span class=\"whole\">3000 h</span>");
        assertThat(Annexes.verify(page, folder))
                .contains(Specs.load(spec).plans().get(0).fingerprint());
        assertThat(Run.planc("report", spec, "--plan", "A", "--out", "-", "--full-source")
                        .out())
                .contains("# secret", "plan Secret");
    }

    /** The released locks hold tables that today's solver does not find. */
    @ParameterizedTest
    @ValueSource(strings = {"language-1.plan", "later-clauses.plan"})
    void theAnnexOfALockedPlanVerifiesAlone(String name) throws IOException {
        for (TestPlan plan : Planc.load(Sources.of(Path.of("src/test/resources/formats", name)))
                .value()
                .orElseThrow()) {
            assertThat(Annexes.verify(Planc.report(Report.of(plan)).text(), folder))
                    .as(plan.name())
                    .contains(plan.fingerprint());
        }
    }

    @Test
    void aPdfIsRefusedAndADanglingLinkStaysALink() throws IOException {
        Run pdf = Run.planc("report", spec(TABLE), "--out", folder.resolve("a.PDF"));
        assertThat(pdf.status() + pdf.err()).startsWith("2").contains("print it to PDF");
        assertThat(folder.resolve("a.PDF")).doesNotExist();
        Path link = Files.createSymbolicLink(folder.resolve("link.html"), Path.of("real.html"));
        Run.planc("report", spec(TABLE), "--out", link);
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("real.html")).content().contains("Signatures");
    }

    /** With no right to give a file away, as an ordinary user has none, the file is written over. */
    @ParameterizedTest
    @ValueSource(strings = {"", "setpriv --bounding-set=-chown --inh-caps=-chown "})
    void fmtKeepsTheOwner(String rights) throws Exception {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a file away");
        Program.need(rights.isEmpty() ? "sh" : "setpriv");
        Path spec = spec(TABLE);
        UserPrincipal other =
                folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
        Files.setOwner(spec, other);
        assertThat(Program.attempt(folder, "", List.of("sh", "-c", rights + Program.PLANC + " fmt a.plan"))
                        .out())
                .contains("1 formatted");
        assertThat(Files.getOwner(spec)).isEqualTo(other);
        assertThat(Run.planc("fmt", "--check", spec).status()).isZero();
        assertThat(folder.toFile().list()).containsExactly("a.plan");
    }
}
