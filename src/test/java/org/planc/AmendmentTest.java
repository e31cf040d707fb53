package org.planc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.contract.LockWriter;
import org.planc.contract.LockedPlan;
import org.planc.testing.Annexes;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Plans that continue others, as a user of the API and the command line meets them. */
class AmendmentTest {
    private static final String LIVES =
            "acceptable mtbf 3000 h; unacceptable mtbf 1000 h; producer risk 10%; consumer risk 10%; ";
    private static final String PUMP = LIVES + "method curtailed; resolution 0.001 h";
    private static final String SO_FAR = "exposure (h),event / 1500,failure / 4000,end";
    private static final String TRIALS = "unacceptable fraction 5%; confidence 90%; method curtailed; allow 1 failure";

    @TempDir
    Path folder;

    private static String spec(String header, String clauses) {
        return "plan " + header + " {\n" + clauses.replace(';', '\n') + "\n}\n";
    }

    private static TestPlan load(String clauses) {
        return value(Planc.loadOne(Sources.ofText("p.plan", spec("P", clauses))));
    }

    private static <T> T value(Result<T> result) {
        assertThat(result.hasErrors()).as("%s", result.diagnostics()).isFalse();
        return result.value().orElseThrow();
    }

    private static Log log(String rows) {
        return Log.of(new ByteArrayInputStream(Logs.bytes(rows)));
    }

    private static TestPlan amend(TestPlan plan, String rows, String... clauses) {
        return value(Planc.amend(plan, log(rows), List.of(clauses)));
    }

    private static void assertVerdict(TestPlan plan, String rows, String decision, int failures, double exposure) {
        Verdict verdict = value(Planc.evaluate(plan, log(rows)));
        assertThat(verdict.decision().name()).isEqualToIgnoringCase(decision);
        assertThat(verdict.failures()).isEqualTo(failures);
        assertThat(verdict.exposure().doubleValue()).isCloseTo(exposure, within(0.11));
    }

    private static void assertRefused(Outcome outcome, String code, String words) {
        assertThat(outcome.hasErrors()).isTrue();
        assertThat(outcome.diagnostics())
                .anySatisfy(each -> assertThat(each.toString()).contains("[" + code + "]", words));
    }

    private Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** The figures were computed with SciPy. */
    @Test
    void twoMoreFailuresAtTheRisksThatRemain() throws IOException {
        Path spec = save("p.plan", spec("P", PUMP));
        Path log = save("log.csv", new String(Logs.bytes(SO_FAR), UTF_8));
        Run run = Run.planc("amend", spec, log, "--with", "allow 2 failures", "--json");
        JsonNode json = run.json();
        assertThat(run.status()).isZero();
        assertThat(json.at("/continues/plan").asText()).isEqualTo("P");
        assertThat(json.at("/continues/fingerprint").asText())
                .isEqualTo(load(PUMP).fingerprint());
        assertThat(json.at("/continues/exposure").asDouble()).isEqualTo(4000);
        assertThat(json.at("/continues/failures").asInt()).isOne();
        assertThat(json.at("/continues/consumerRisk").asDouble()).isCloseTo(0.393687, within(1e-6));
        assertThat(json.at("/continues/producerRisk").asDouble()).isCloseTo(0.033463, within(1e-6));
        assertThat(json.at("/plans/0/maxExposure").asDouble()).isCloseTo(3134.75, within(0.006));
        assertThat(json.get("producerRisk").asDouble()).isCloseTo(0.0887, within(5e-5));

        save(
                "p.plan",
                spec("P", PUMP) + "\n"
                        + Run.planc("amend", spec, log, "--with", "allow 2 failures")
                                .out());
        assertThat(Run.planc("show", spec, "--plan", "PAmended", "--json")
                        .json()
                        .at("/plans/0"))
                .isEqualTo(json.at("/plans/0"));
    }

    @Test
    void theWholeLogIsJudgedWithTotalsFromTheStartAndNoBounds() {
        TestPlan amended = amend(load(PUMP), SO_FAR, "allow 2 failures");
        String start = "exposure (h),event / 1500,failure / ";
        assertVerdict(amended, SO_FAR, "continue", 1, 4000);
        assertVerdict(amended, start + "4100,failure / 4200,failure / 7134,end", "continue", 3, 7134);
        assertVerdict(amended, start + "4100,failure / 4200,failure / 7300,failure", "accept", 3, 7134.75);
        assertVerdict(amended, start + "4100,failure / 4200,failure / 7100,failure", "reject", 4, 7100);
        Result<Verdict> accepted = Planc.evaluate(amended, log(start + "8000,end"));
        assertThat(value(accepted).confidenceAbove()).isEmpty();
        assertThat(accepted.json()).contains("\"lowerBound\": null", "\"whyNoBounds\"", "\"continues\"");
        assertThat(accepted.text()).contains("none, because").doesNotContain("lower bound");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1500,failure / 3999,end | ends at 3999 h",
                "9000,end | has 0 failures by 4000 h",
                "4001,failure / 9000,end | has 0 failures by 4000 h",
                "1500,failure / 4000,failure / 9000,end | has 2 failures by 4000 h"
            })
    void aLogThatMissesThePointIsRefused(String rows, String words) {
        TestPlan amended = amend(load(PUMP), SO_FAR);
        assertRefused(Planc.evaluate(amended, log("exposure (h),event / " + rows)), "wrong-point", words);
    }

    @Test
    void aTestThatEndedOnTheWayToThePointIsNotRevived() {
        TestPlan parent = load(
                LIVES
                        + "method table {;0 failures accept 3000 h;1 failure accept 5000 h reject 500 h;2 failures accept 7000 h reject 900 h;}");
        TestPlan amended = amend(parent, SO_FAR, "allow 3 failures");
        assertRefused(
                Planc.evaluate(amended, log("exposure (h),event / 400,failure / 9000,end")),
                "wrong-point",
                "had rejected");
        assertRefused(
                Planc.evaluate(amended, log("exposure (h),event / 3500,failure / 9000,end")),
                "wrong-point",
                "had accepted");
        assertRefused(
                Planc.amend(parent, log("exposure (h),event / 400,failure"), List.of()),
                "wrong-point",
                "already rejected");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "consumer risk 40% | risk-raised",
                "confidence 60% | risk-raised",
                "truncate at 3000 h or 3 failures | risk-raised",
                "method table {;0 failures accept 900 h;} | risk-raised",
                "method table in unacceptable {;0 failures accept 0.9;} | risk-raised",
                "method standard \"MIL-HDBK-781A III-D\" | inapplicable-clause",
                "unacceptable mtbf 500 h | inapplicable-clause",
                "discrimination ratio 4 | inapplicable-clause",
                "acceleration 2 | inapplicable-clause",
                "duty cycle 50% | inapplicable-clause",
                "model weibull shape 2 | inapplicable-clause",
                "failure definition \"Only fires\" | inapplicable-clause",
                "prior 1 failure in 9000 h | inapplicable-clause",
                "posterior confidence 60% | inapplicable-clause",
                "method fixed calendar | inapplicable-clause"
            })
    void noClauseRaisesTheRiskThatRemainsBeItWrittenOrInherited(String clause, String code) {
        String point = "continue after 4000 h and 1 failure; ";
        for (String amendment : List.of(
                spec("A extends P", point + clause),
                spec("B extends P", point) + spec("A extends B", clause),
                "abstract " + spec("B extends P", point + clause) + spec("A extends B", ""))) {
            assertRefused(
                    Planc.load(Sources.ofText("p.plan", spec("P", PUMP) + amendment)
                            .only("A")),
                    code,
                    "");
        }
    }

    @Test
    void amendmentsOfAmendmentsCountTheirPointsFromTheFirstDay() {
        TestPlan first = amend(load(PUMP), SO_FAR, "allow 2 failures");
        String later = "exposure (h),event / 1500,failure / 4500,failure / ";
        TestPlan second = amend(first, later + "5000,end", "allow 0 failures");
        TestPlan.Continues from = second.continues().orElseThrow();
        double remains = PoissonDistribution.of(2.13475).cumulativeProbability(1);
        assertThat(second.name()).isEqualTo("PAmendedAmended");
        assertThat(from.fingerprint()).isEqualTo(first.fingerprint());
        assertThat(from.failures()).isEqualTo(2);
        assertThat(from.risks().consumerRisk()).isCloseTo(remains, within(2e-6));
        assertVerdict(second, later + "9000,end", "accept", 2, 5000 - 1000 * Math.log(remains));
        assertRefused(
                Planc.evaluate(second, log("exposure (h),event / 1500,failure / 3900,failure / 9000,end")),
                "wrong-point",
                "PAmended`");
    }

    /** With nothing to change, the amendment must judge every log as its parent does. */
    @ParameterizedTest
    @CsvSource({
        "method curtailed",
        "method fixed duration",
        "method fixed failures",
        "method wald; truncate standard; min exposure 4000 h"
    })
    void theRestOfATableGivesTheVerdictsOfTheWhole(String method) {
        TestPlan parent = load(LIVES + method);
        TestPlan amended = amend(parent, "exposure (h),event / 1500,failure / 2000,end");
        Random random = new Random(1);
        for (int run = 0; run < 25; run++) {
            StringBuilder rows = new StringBuilder("exposure (h),event / 1500,failure");
            for (int i = 0, at = 2000; i < 12; i++) {
                at += 1 + random.nextInt(3000);
                rows.append(" / ").append(at).append(",failure");
            }
            Verdict whole = value(Planc.evaluate(parent, log(rows.toString())));
            assertVerdict(
                    amended,
                    rows.toString(),
                    whole.decision().name(),
                    (int) whole.failures(),
                    whole.exposure().doubleValue());
        }
    }

    @Test
    void trialsContinueFromTheMiddleOfABatchOnlyIfItsFailuresCanBePlaced() {
        String soFar = "tested,failed / 9,0 / 1,1 / 10,0";
        TestPlan amended = amend(load(TRIALS), soFar, "allow 1 failure");
        double remains = Math.pow(0.95, 77 - 20);
        int more = Stream.iterate(1, n -> n + 1)
                .filter(n -> BinomialDistribution.of(n, 0.05).cumulativeProbability(1) <= remains)
                .findFirst()
                .orElseThrow();
        assertVerdict(amended, "tested,failed / 9,0 / 1,1 / 200,0", "accept", 1, 20 + more);
        assertVerdict(amended, soFar + " / 5,1 / 1,1", "reject", 3, 26);
        assertRefused(Planc.evaluate(amended, log("tested,failed / 30,1")), "wrong-point", "end a batch");
    }

    @Test
    void aCalendarTestGoesOnWithTheUnitsThatAreLeft() {
        TestPlan parent = load(
                "unacceptable mtbf 1000 h; method fixed calendar; units 20 not replaced; allow 2 failures; max duration 300 h; resolution 0.001 h");
        String head = "time (h),status,count / 100,failed,1 / ";
        TestPlan amended = amend(parent, head + "200,running,19", "allow 0 failures");
        double remains = BinomialDistribution.of(19, -Math.expm1(-0.1)).cumulativeProbability(1);
        double more = -1000 * Math.log(remains) / 19;
        assertThat(amended.continues().orElseThrow().risks().consumerRisk()).isCloseTo(remains, within(1e-12));
        assertVerdict(amended, head + "260,running,19", "accept", 1, 200 + more);
        assertVerdict(amended, head + "210,failed,1 / 260,running,18", "reject", 2, 210);
        assertVerdict(amended, head + "220,removed,1 / 260,running,18", "accept", 1, 220 + (more - 20) * 19 / 18);
        assertRefused(Planc.evaluate(amended, log(head + "150,removed,1 / 260,running,18")), "wrong-point", "departed");
        assertRefused(
                Planc.amend(parent, log(head + "150,removed,1 / 200,running,18"), List.of()), "deviation", "departed");
        assertRefused(
                Planc.amend(parent, log(head + "150,running,9 / 200,running,10"), List.of()), "deviation", "ahead");
        assertThat(amend(parent, head + "200,running,19", "max duration 50 h").rejectAtFailures())
                .hasValue(1);
    }

    @Test
    void anInspectedTestIsAmendedAtAReadOut() {
        TestPlan parent = load(
                "unacceptable mtbf 1000 h; units 20 not replaced; method table {;after 100 h reject 3;after 300 h accept 1 reject 4;after 700 h accept 5 reject 6;}");
        String soFar = "time (h),tested,failed / 100,20,1";
        TestPlan amended = amend(parent, soFar, "max duration 400 h");
        assertVerdict(amended, soFar + " / 300,19,1 / 500,18,0", "accept", 2, 500);
        assertVerdict(amended, soFar + " / 300,19,9", "reject", 10, 300);
        assertRefused(
                Planc.amend(parent, log("time (h),status,count / 150,running,20"), List.of()),
                "wrong-point",
                "inspections");
    }

    @Test
    void unitsThatJoinAreCountedFromWhenTheyJoined() {
        TestPlan parent = load(PUMP + "; units 2 replaced");
        String events = "time (h),unit,event / 0,A,start / 0,B,start / 750,A,failure / 750,A,start / ";
        TestPlan amended = amend(parent, events + "2000,,end", "units 4 replaced", "allow 0 failures");
        assertVerdict(amended, events + "2000,C,start / 2000,D,start / 2100,C,failure", "reject", 2, 4400);
        // These ages would put the second failure after the verdict if all the units had started together.
        String lives = "time (h),status / 750,failed / 1250,running / 2100,failed / 900,running / 900,running";
        assertRefused(Planc.evaluate(amended, log(lives)), "batch-order", "just when");
    }

    @Test
    void aSequentialTestThatIsCutShortGivesUpProducerRiskOnly() {
        TestPlan parent = load(LIVES + "method wald; truncate standard");
        Result<TestPlan> result =
                Planc.amend(parent, log(SO_FAR.replace("4000", "2000")), List.of("truncate at 4000 h"));
        TestPlan amended = value(result);
        Verdict.Risks remained = amended.continues().orElseThrow().risks();
        int allowed = amended.rejectAtFailures().orElseThrow() - 1;
        assertThat(PoissonDistribution.of(4).cumulativeProbability(allowed)).isLessThan(remained.consumerRisk());
        assertThat(PoissonDistribution.of(4).cumulativeProbability(allowed + 1)).isGreaterThan(remained.consumerRisk());
        assertThat(amended.producerRisk().orElseThrow()).isGreaterThan(remained.producerRisk());
        assertThat(result.text()).contains("which the amendment raises to");
    }

    @Test
    void aPointThatIsNoDecimalInThePlansUnitIsStillExact() {
        String minutes = "exposure (min),event / 1000,failure / 100001,failure";
        TestPlan amended = amend(load(PUMP), minutes);
        assertVerdict(amended, minutes, "continue", 2, 100_001 / 60.0);
    }

    /** The lock holds another table than planc would now find, as it may after an upgrade. */
    @Test
    void aLockedParentsTableIsTheOneThatIsContinued() throws IOException {
        LockedPlan longer = LockedPlan.of(load(PUMP + "; truncate at 9400 h or 6 failures").plan);
        LockedPlan locked = new LockedPlan(
                "P",
                LockedPlan.of(load(PUMP).plan).terms(),
                longer.fingerprint(),
                longer.producerRisk(),
                longer.consumerRisk(),
                longer.units(),
                longer.stops(),
                null,
                longer.rows(),
                List.of());
        save("p.plan", spec("P", PUMP));
        save("p.plan.lock", LockWriter.text(List.of(locked)));
        Path child = save("a.plan", "import \"p.plan\"\n" + spec("A extends P", "continue after 4000 h and 1 failure"));
        TestPlan.Continues from =
                value(Planc.loadOne(Sources.of(child))).continues().orElseThrow();
        assertThat(from.fingerprint()).isEqualTo(longer.fingerprint());
        assertThat(from.risks().consumerRisk())
                .isCloseTo(PoissonDistribution.of(5.4).cumulativeProbability(4), within(1e-12));
    }

    /** The first part has 61 trials and the whole 122, by SciPy. */
    @Test
    void aSecondChanceCanBeContinuedAndCanBeAdded() {
        String demonstration = "unacceptable fraction 5%; confidence 95%; method curtailed; allow 0 failures";
        TestPlan rest = amend(load(demonstration + "; second chance"), "tested,failed / 10,0");
        assertVerdict(rest, "tested,failed / 200,0", "accept", 0, 61);
        assertVerdict(rest, "tested,failed / 20,0 / 1,1 / 200,0", "accept", 1, 122);
        TestPlan added = amend(load(demonstration), "tested,failed / 10,0", "second chance");
        assertThat(added.rejectAtFailures()).hasValue(2);
        assertThat(added.consumerRisk()).isLessThan(Math.pow(0.95, 59 - 10));
    }

    @Test
    void aPriorTakesInTheWholeLog() {
        TestPlan amended = amend(load(PUMP + "; prior 2 failures in 3000 h"), SO_FAR, "allow 2 failures");
        Verdict verdict =
                value(Planc.evaluate(amended, log("exposure (h),event / 1500,failure / 4500,failure / 5000,end")));
        assertThat(verdict.posteriorConfidence().orElseThrow())
                .isCloseTo(GammaDistribution.of(4, 1.0 / 8000).cumulativeProbability(0.001), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unacceptable mtbf 1000 h; model weibull shape 2; confidence 90%; method curtailed; allow 1 failure | have aged",
                "unacceptable fraction 5%; lot size 200; confidence 90%; method fixed sample; allow 1 failure | uses up its lot",
                "unacceptable mtbf 1000 h; prior 2 failures in 1500 h; posterior confidence 90%; method curtailed; allow 1 failure | posterior"
            })
    void otherKindsOfTestAreRefusedWithTheReason(String clauses, String reason) {
        assertRefused(Planc.amend(load(clauses), log(SO_FAR), List.of()), "wrong-model", reason);
    }

    @Test
    void aLockTheAnnexAndTheCodeNameTheFingerprintThatIsContinued() throws IOException {
        String clauses = LIVES + "method wald calibrated; truncate at 150% of standard; resolution 1 h";
        Path parent = save("p.plan", spec("P", clauses));
        Path child = save(
                "a.plan",
                "import \"p.plan\"\n" + spec("A extends P", "continue after 2000 h and 1 failure; allow 2 failures"));
        String signed = load(clauses).fingerprint();
        value(Planc.lock(Sources.of(parent, child)));
        TestPlan amended = value(Planc.loadOne(Sources.of(child)));
        assertThat(folder.resolve("a.plan.lock")).content().contains(signed + " after 2000 h and 1 failure");
        for (Target target : List.of(Target.JAVA, Target.C, Target.PYTHON, Target.JSON)) {
            assertThat(amended.generate(target)).contains(signed);
        }
        Report report = Report.of(amended).judging(log(SO_FAR), OptionalDouble.empty(), 1000);
        String page = value(Planc.report(report));
        assertThat(page).contains(signed);
        assertThat(Annexes.verify(page, Files.createDirectory(folder.resolve("reader"))))
                .contains(amended.fingerprint());

        save("p.plan", spec("P", clauses.replace("consumer risk 10%", "consumer risk 20%")));
        assertRefused(Planc.lock(Sources.of(child)), "lock-outdated", "plan `P`");
        value(Planc.lock(Sources.of(parent)));
        assertRefused(Planc.load(Sources.of(child)), "lock-outdated", "`continue`");
    }
}
