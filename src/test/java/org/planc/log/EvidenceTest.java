package org.planc.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.Assumption;
import org.planc.Log;
import org.planc.Planc;
import org.planc.Sources;
import org.planc.TestPlan;
import org.planc.Verdict;
import org.planc.testing.Annexes;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Sheets that hold evidence which a guess would leave out. Each right answer was worked out apart from planc. */
class EvidenceTest {
    private static final Path FOLDER = Path.of("src/test/resources/logs/evidence");
    static final Path PLANS = FOLDER.resolve("plans.plan");
    private static final int MOST_RUNS = 25;

    static Stream<String> cases() throws IOException {
        return Files.readAllLines(FOLDER.resolve("cases.csv")).stream().skip(1);
    }

    /** A case is read at once, is provisional, or gets the error that it names. Its choices lead to its answer, if it has one. */
    @ParameterizedTest
    @MethodSource("cases")
    void theRightAnswerComesAtOnceOrAmongTheChoices(String line) {
        String[] fields = line.split(",", -1);
        String way = fields[3];
        List<Object> command = new ArrayList<>(
                fields[1].isEmpty()
                        ? List.of("estimate", FOLDER.resolve(fields[0]), "--json")
                        : List.of("evaluate", PLANS, FOLDER.resolve(fields[0]), "--json", "--plan", fields[1]));
        command.addAll(fields[2].isEmpty() ? List.of() : List.of(fields[2].split(" ", -1)));
        Deque<List<Object>> waiting = new ArrayDeque<>(List.of(command));
        for (int runs = 0; runs < MOST_RUNS && !waiting.isEmpty(); runs++) {
            List<Object> next = waiting.remove();
            Run run = Run.planc(next.toArray());
            boolean provisional = run.json().path("provisional").asBoolean();
            if (runs == 0) {
                assertThat(run.status() == 1 ? summary(run) : provisional ? "provisional" : "read")
                        .isEqualTo(way);
            }
            if (run.status() == 1) {
                assertThat(run.err()).containsPattern(":\\d+:\\d+: error");
                if ((fields[4] + fields[5]).isEmpty()) {
                    return;
                }
            } else {
                if (isRight(run.json(), fields)) {
                    return;
                }
                assertThat(provisional || runs > 0)
                        .as("a silent misreading: %s", run.out())
                        .isTrue();
            }
            for (JsonNode options : run.json().findValues("options")) {
                List<Object> more = new ArrayList<>(next);
                options.forEach(option -> more.add(option.asText()));
                waiting.add(more);
            }
        }
        throw new AssertionError("no choice leads to the right answer");
    }

    private static boolean isRight(JsonNode json, String[] fields) {
        double hours = fields[7].equals("h") && json.get("unit").asText().equals("day") ? 24 : 1;
        return fields[1].isEmpty()
                ? json.get("failures").asText().equals(fields[5])
                        && Math.abs(hours * json.get("exposure").asDouble() - Double.parseDouble(fields[6])) < 1e-6
                : json.get("verdict").asText().equals(fields[4]);
    }

    /** With no plan, it estimates. */
    static Run run(String plan, String rows, String... options) {
        Stream<Object> command =
                plan == null ? Stream.of("estimate", "-") : Stream.of("evaluate", PLANS, "-", "--plan", plan);
        return Run.piped(
                Logs.bytes(rows), Stream.concat(command, Stream.of(options)).toArray());
    }

    /** The code of its error; or its verdict or totals, and what each other reading would give. */
    static String summary(Run run) {
        JsonNode json = run.json();
        if (run.status() == 1) {
            return json.at("/diagnostics").findParents("severity").stream()
                    .filter(each -> each.get("severity").asText().equals("error"))
                    .findFirst()
                    .orElseThrow()
                    .get("code")
                    .asText();
        }
        Function<JsonNode, String> result = each -> each.hasNonNull("verdict")
                ? each.get("verdict").asText()
                : each.get("failures") + " in " + each.get("exposure");
        StringBuilder text = new StringBuilder(result.apply(json));
        json.get("assumptions").forEach(each -> text.append(", or ").append(result.apply(each)));
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            # An unread column that cannot turn the result, one that can, and one whose heading says that it matters
            Incoming ! Sample size,Defects,Leaks / 80,1,1 ! ! accept
            Incoming ! Sample size,Defects,Leaks / 80,2,2 ! ! accept, or reject
            Incoming ! Sample size,Defects,Leaks / 80,2,2 ! --strict ! provisional
            Incoming ! Sample size,Defects,Leaks / 80,2,2 ! --ignore Leaks ! accept
            Incoming ! Sample size,Defects,Leaks / 80,2,2 ! --column more-failed=Leaks ! reject
            Incoming ! Sample size,Defects,High temp fails / 80,2,2 ! ! unread-column
            Incoming ! Sample size,Defects,Temperature,Cavity / 80,2,25,4 ! ! accept
            Incoming ! Sample size,Defects,Burrs,Dents / 80,3,2,1 ! ! accept
            Igniter ! Serial,Result,Visual / A,pass,OK / B,pass,NG / C,pass,OK ! ! unread-column
            Igniter ! Serial,Result,Operator / A,pass,Ng / B,pass,Ng / C,pass,Ng ! ! accept
            Igniter ! Serial,Result,Notes / A,pass, / B,pass,failed on retest / C,pass,wet ! ! accept, or reject
            # A count that no reading of its row can use
            Link ! hours,unit,event,Other failures / 0,a,start,9 / 100,a,failure,0 / 100,a,replace,0 / 9000,a,stop,0 ! ! unread-column
            Link ! hours,unit,event,Other failures / 0,a,start,0 / 100,a,failure,9 / 100,a,replace,0 / 9000,a,stop,0 ! ! unread-column
            Link ! hours,unit,event,Other failures / 0,a,start,1 / 9000,a,stop,0 ! --as events --column more-failed=4 ! bad-row
            Link ! hours,unit,event,Other failures / 0,a,start,9 / 9000,a,stop,0 ! --ignore 4 ! accept
            Link ! Serial,Hours,Status,Other failures / A,3000,running,4 / B,3000,running,0 ! ! unread-column
            Link ! TBF (h),Cracks / 3000,4 / 3000,0 ! --column more-failed=Cracks ! bad-row
            Link ! Hours,Status,Count,Cracks / 1000,running,10,2 ! --column more-failed=Cracks ! bad-row
            Link ! Exposure,Cumulative failures,Cracks / 3000,0,1 / 6000,2,0 ! --column more-failed=Cracks ! bad-header
            Igniter ! Serial,Result,Defects / A,pass,0 / B,pass,3 / C,pass,0 ! --column more-failed=Defects ! reject
            # A failure that has a time of its own, or none, in a row that runs past the verdict
            Link ! Unit,Hours,Result,Failure time (h) / A,3000,Pass, / B,3000,Fail,10 / C,3000,Fail,20 / D,3000,Fail,30 ! ! unread-column
            Link ! Unit,Hours,Result,Failure time (h) / A,3000,Pass, / B,3000,Fail,10 / C,3000,Fail,20 / D,3000,Fail,30 ! --column failure-time=4 ! reject
            Link ! Unit,Start,End,Result,Failure date / A,2024-01-01,2024-12-01,Fail,2024-01-02 / B,2024-01-01,2024-12-01,Pass, ! ! unread-column
            Link ! Unit,Hours,Status,Cracks / A,3000,running,x / B,3000,running,x / C,3000,running,x ! --column more-failed=4 ! batch-order
            Link ! hours,unit,event,Cracks / 0,a,start, / 9000,a,stop,1 ! --as events --column more-failed=4 ! bad-row
            Link ! hours,unit,event / 0,,start / 200,a+b,failure / 9000,,end ! --as events ! bad-cell
            # Less exposure, or fewer trials, than the figures seem to give
            Link ! Units,Unit-hours,Failures / 5,2000,0 ! ! ambiguous-kind
            Link ! Units,Unit-hours,Failures / 5,2000,0 ! --as gaps --column gap=2 --ignore Units ! continue
            Link ! Units,Hours per unit,Failures / 5,2000,0 ! ! accept
            Link ! Unit,Hours,Downtime (h),Status / A,3000,2900,S ! --strict ! provisional
            Link ! Unit,Hours,Removed at (h),Status / A,3000,40,S / B,3000,,S ! ! unread-column
            Link ! Date,Unit,Hour meter,Status / 2024-01-01,A,5200,OK / 2024-01-10,A,5400,OK ! --strict ! provisional
            Igniter ! Trial,Result,Valid / 1,pass,yes / 2,pass,no / 3,pass,yes ! --column relevant=Valid ! continue
            Incoming ! Sample size,Actually tested,Defects / 80,50,2 ! ! unread-column
            # Failures that only a total, a title, a word or a yield tells of
            Incoming ! Lot,Sample size,Defects / 41,40,1 / 41,40,1 / Total,80,5 ! ! ambiguous-row
            Link ! Failures:,1 /  / Unit,Hours,Status / A,3000,S / B,3000,S ! --strict ! provisional
            Igniter ! Serial,Result,Disposition / A,OK,Ship / B,OK,Scrap / C,OK,Ship ! ! accept, or reject
            Igniter ! Serial,Result,Defect code / A,OK, / B,OK,D17 / C,OK, ! ! accept, or reject
            Incoming ! Sample size,Defects,Result / 80,1,FAIL ! --strict ! provisional
            Incoming ! Tested,Failed,Yield / 80,2,92.5% ! --strict ! provisional
            Incoming ! Tested,Failed,Yield / 80,2,97.5% ! --strict ! accept
            Igniter ! Serial,Result,NCR / A,OK, / B,OK,2024-17 / C,OK, ! --strict ! provisional
            Igniter ! Serial,Result,Temperature / A,OK,85 / B,OK,burnt out / C,OK,85 ! --strict ! provisional
            Link ! Time (h),Unit,Event / 0,,start / 200,A,replace / 9000,,end ! --strict ! provisional
            Link ! Time (h),Unit,Event / 0,,start / 200,A,replace / 9000,,end ! --survived replace ! accept
            Link ! Unit,Hours,Status / Pump 1,3000,S / pump1,3500,S ! --strict ! provisional
            # The order of months, and of whole samples
            Link ! Month,Operating hours,Failures / Mar 2024,6000,0 / Feb 2024,600,2 / Jan 2024,500,1 ! ! runs-backwards
            Incoming ! Date,Sample size,Defects / 2024-03-01,80,1 / 2024-03-02,80,7 ! ! surplus-trials
            # Labels
            Igniter ! Serial,Result / A,pass / B,pass / TOTAL,fail ! ! reject
            Igniter ! Serial,Result / A,pass / Mean,fail / B,pass / C,pass ! ! reject
            ! TBF (h),Outage / 100,partial / 200,partial / 300,total / 50,partial ! ! ambiguous-row
            ! Unit,TBF (h) / A-1,100 / SUM-3,250 / A-2,400 ! ! 3 in 750
            ! Unit,TBF (h) / A,100 / B,250 / C,400 / Total,750 / Mean,250 ! ! 3 in 750
            ! Unit,TBF (h) / A,100 / B,250 / C,400 / Total,700 ! ! 3 in 750, or 4 in 1450
            # Lots and plans
            Incoming ! Lot size,Sample size,Defects / 1200,80,3 ! ! accept
            Incoming ! Lot size,Sample size,Defects / 1201,80,3 ! ! wrong-lot-size
            Incoming ! Lot size:,500 /  / Sample size,Defects / 80,3 ! ! wrong-lot-size
            Incoming ! Batch,Inspected,Rejected / B1,40,1 / B2,40,2 ! ! accept
            Incoming ! Batch,Inspected,Rejected / B1,80,1 / B2,80,6 ! --lot B2 ! reject
            Seal ! Requirement,Tested,Failed / Needle,299,1 / seal,59,0 ! ! accept
            Seal ! Requirement,Tested,Failed / Needle,299,0 ! ! continue
            Seal ! Requirement,Tested,Failed / Seal,59,0 / Seel,1,1 ! --column plan=Requirement ! bad-cell
            Seal ! Kind,Tested,Failed / Needle,40,0 / Seal,20,0 ! ! unread-column
            # The order of a single sample's trials
            Igniter ! Result / pass / pass / pass / fail ! ! surplus-trials
            Igniter ! Result / pass / pass / pass / fail ! --in-order ! accept
            Igniter ! Result / pass / pass / pass / fail ! --any-order ! reject
            Igniter ! Trial,Result / 1,pass / 2,pass / 3,pass / 4,fail ! ! accept
            Igniter ! Date,Result / 2025-03-03,pass / 2025-03-03,pass / 2025-03-04,pass / 2025-03-04,fail ! ! surplus-trials
            Igniter ! Date,Result / 2025-03-06,pass / 2025-03-05,pass / 2025-03-04,pass / 2025-03-03,fail ! ! reject
            # A pending failure
            Radar ! exposure (h),event,relevant / 100,failure,yes / 900,failure,TBD / 1000,end, ! ! continue
            Radar ! exposure (h),event,relevant / 200,failure,pending / 1500,end, ! ! pending-failure
            Radar ! exposure (h),event,relevant / 200,failure,pending / 1500,end, ! --pending excused ! accept
            ! exposure (h),event,relevant / 200,failure,pending / 1500,end, ! ! 1 in 1500, or 0 in 1500
            # Codes that the user has named only in part
            ! Hours,Status / 10,LK / 20,BR / 30,RUN ! --failed LK ! 1 in 60, or 2 in 60, or 2 in 60
            ! Hours,Status / 10,LK / 20,BR / 30,RUN ! --survived RUN --others failed ! 2 in 60
            ! Hours,Status / 10,LK / 20,BR / 30,RUN ! --survived RUN --failed LK ! bad-cell
            # What else is read, and what is refused
            ! Unit,Hours,Failure date / A,100,2024-03-01 / B,300, ! ! 1 in 400
            ! Cumulative hours,Event / 900,end / 500,failure / 200,failure ! ! 2 in 900
            ! Unit,Meter (h),Failures / A,100,2 / A,300,0 / B,500,3 ! --as meters ! 5 in 800
            ! Unit,Miles,Event / A,100,start / A,300,end / B,0,start / B,50,end / A,900,start / A,950,failure ! --as meters ! 1 in 300
            ! Hours,Event,Count / 450.000,Fail,1.000 / 1150.000,Censored,2.000 ! ! 1 in 2750
            ! Tested;Failed / 1.000;2 / 500;1 ! ! 3 in 1500
            ! Hours,Censoring / 100,Left / 200,Interval / 300,Right ! --failed Left --failed Interval ! bad-cell
            ! from,to,count / 0,6,5 / 6,20,16 / 20,,73 ! ! bad-header
            ! Lower,Upper,Status / 0,6,F / 6,20,F ! ! bad-header
            ! Order,Asset,Date,Status / W1,P1,2024-01-05,Closed / W2,P2,2024-02-05,Open ! ! no-exposure
            """)
    void aSheetGivesItsResultOrItsQuestion(String plan, String rows, String options, String expected) {
        Run run = run(plan, rows, ((options == null ? "" : options + " ") + "--json").split(" ", -1));
        assertThat(summary(run)).as(run.err()).isEqualTo(expected);
    }

    private static final String LEAKS = "Sample size,Defects,Leaks / 80,2,5";

    @Test
    void aProvisionalVerdictSaysSoWithTheOtherReading() {
        Run run = run("Incoming", LEAKS);
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .startsWith("Incoming: accept (provisional: reject if `Leaks` counts further failures)\n")
                .contains("`--ignore Leaks` confirms");
        assertThat(run("Incoming", LEAKS, "--json").json().at("/assumptions/0").toString())
                .contains(
                        "\"options\":[\"--column\",\"more-failed=Leaks\"]",
                        "\"verdict\":\"reject\",\"failures\":7,\"exposure\":80");
        Run report = Run.piped(Logs.bytes(LEAKS), "report", PLANS, "--plan", "Incoming", "--log", "-", "--out", "-");
        assertThat(report.err()).contains("[provisional]");
        assertThat(Annexes.text(report.out()).substring(0, 600))
                .contains("Verdict: accept (provisional).", "The other reading gives reject");
        assertThat(report.out()).doesNotContain("has passed");
    }

    @Test
    void failuresAfterTheVerdictStandBesideIt() {
        String rows = "Result / pass / pass / pass / fail / fail";
        assertThat(run("Igniter", rows, "--in-order").out())
                .startsWith("Igniter: accept (2 failures came after the verdict)\n");
        assertThat(run("Igniter", rows, "--in-order", "--json")
                        .json()
                        .get("laterFailures")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void onlyTheChoicesThatFitAreOffered() {
        assertThat(run(null, "Hours / 300 / 100 / 200", "--json")
                        .json()
                        .findValues("options")
                        .toString())
                .isEqualTo("[[\"--as\",\"gaps\"], [\"--as\",\"lives\"]]");
        assertThat(Run.piped(Logs.bytes("Hours / 100 / 250 / 400"), "fit", "-", "--model", "lognormal")
                        .err())
                .contains(
                        "`--as lives` if it is the age at which each unit failed (3 failures and 0 survivors in 750 h)")
                .doesNotContain("gaps", "wear", "Weibull");
    }

    @Test
    void aFailurePastTheFirstThousandRowsIsEvidenceToo() {
        String rows = "Hours,Status,Visual" + " / 1,running,OK".repeat(3000) + " / 1,running,NG";
        assertThat(summary(run(null, rows, "--json"))).isEqualTo("unread-column");
    }

    /** With a shape of 2, a unit that is watched from 300 h to 500 h has the wear of a new one at 400 h. */
    @Test
    void aWeibullUnitWearsOnlyFromItsEntryAge() {
        JsonNode json = run(
                        null,
                        "Hours,Status,Entry age / 500,failed,300 / 1300,running,1200 / 100,running,",
                        "--shape",
                        "2",
                        "--json")
                .json();
        assertThat(json.get("exposure").asDouble()).isCloseTo(400 * 400 + 500 * 500 + 100 * 100, within(1e-6));
        assertThat(summary(run(null, "Hours,Status,Entry age / 500,failed,600", "--json")))
                .isEqualTo("runs-backwards");
    }

    @Test
    void anotherSheetThatWouldTurnTheVerdictIsNamed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet first = book.newWorksheet("Results");
            Worksheet second = book.newWorksheet("Retest");
            first.value(0, 0, "Result");
            second.value(0, 0, "Outcome");
            for (int row = 1; row <= 3; row++) {
                first.value(row, 0, "pass");
                second.value(row, 0, "fail");
            }
        }
        Run run = Run.piped(bytes.toByteArray(), "evaluate", PLANS, "-", "--plan", "Igniter");
        assertThat(run.out()).startsWith("Igniter: accept (provisional: reject if the log is sheet `Retest`)");
    }

    /** The one is hidden, and the other is a list that is no log by itself. */
    @ParameterizedTest
    @CsvSource({"Raw, Result, fail, true", "FRACAS, Symptom, No output, false"})
    void failuresOnAnyOtherSheetMakeAnAcceptanceProvisional(String name, String heading, String cell, boolean hidden)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet first = book.newWorksheet("Results");
            Worksheet second = book.newWorksheet(name);
            second.setVisibilityState(hidden ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
            for (int row = 0; row <= 3; row++) {
                first.value(row, 0, row == 0 ? "Result" : "pass");
                second.value(row, 0, row == 0 ? "Serial" : "A" + row);
                second.value(row, 1, row == 0 ? "Operator" : "Kim");
                second.value(row, 2, row == 0 ? heading : cell);
            }
        }
        Run run = Run.piped(bytes.toByteArray(), "evaluate", PLANS, "-", "--plan", "Igniter");
        assertThat(run.out())
                .startsWith("Igniter: accept (provisional: ")
                .contains("if the log is sheet `" + name + "`");
    }

    @Test
    void theApiGivesTheAssumptionsAndTakesAChoice() {
        TestPlan plan =
                Planc.loadOne(Sources.of(PLANS).only("Incoming")).value().orElseThrow();
        Supplier<Log> log = () -> Log.of(new ByteArrayInputStream(Logs.bytes(LEAKS)));
        Assumption assumed = Planc.evaluate(plan, log.get()).assumptions().get(0);
        assertThat(assumed.otherResult()).isEqualTo("7 failures in 80 trials: reject");
        assertThat(Planc.evaluate(plan, log.get().with(assumed.other()))
                        .value()
                        .orElseThrow()
                        .decision())
                .isEqualTo(Verdict.Decision.REJECT);
        assertThat(Planc.evaluate(plan, log.get().with(assumed.same()).strict(true))
                        .layout()
                        .text())
                .contains("ignore \"Leaks\"");
        assertThat(Planc.evaluate(plan, log.get().strict(true))
                        .diagnostics()
                        .get(0)
                        .choices())
                .containsExactly(assumed.other(), assumed.same());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Unit C failed at 20 h ! true
            The spare unit broke on the second day ! true
            Unit C failed when T=85 ! true
            Unit C failed but the spare survived ! true
            No failures in 6000 h ! false
            F = failed and 1 = censored ! false
            Checked in week 12 ! false
            """)
    void aRemarkThatTellsOfAFailureMakesAnAcceptanceProvisional(String remark, boolean provisional) {
        String log = "Serial,Hours,Status\nA,3000,running\nB,3000,running\n\n" + remark + "\n";
        JsonNode json = Run.piped(log.getBytes(UTF_8), "evaluate", PLANS, "-", "--plan", "Link", "--json")
                .json();
        assertThat(json.get("verdict").asText()).isEqualTo("accept");
        assertThat(json.get("provisional").asBoolean()).isEqualTo(provisional);
    }

    @Test
    void metersAreToldFromLivesThoughNoUnitRepeatsInTheFirstRows() {
        StringBuilder log = new StringBuilder("Serial,Hours,Status\n");
        for (int row = 0; row < 3000; row++) {
            log.append("S" + row % 1500 + "," + (row < 1500 ? 10 : 20) + ",running\n");
        }
        assertThat(summary(Run.piped(log.toString().getBytes(UTF_8), "estimate", "-", "--json")))
                .isEqualTo("0 in 30000");
    }
}
