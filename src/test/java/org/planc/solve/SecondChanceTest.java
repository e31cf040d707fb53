package org.planc.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.diagnostic.Code;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Interval;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Logs;
import org.planc.testing.Oracle;
import org.planc.testing.Run;
import org.planc.testing.Specs;
import org.planc.view.PlanSummary;

/** The expected figures are SciPy's. */
class SecondChanceTest {
    private static final String RUN =
            "unacceptable reliability 95%; confidence 95%; method fixed sample; allow 0 failures; ";
    private static final String MTBF =
            "unacceptable mtbf 1 h; confidence 90%; method fixed duration; allow 0 failures; resolution 1e-8 h; ";
    private static final String WEAR =
            "unacceptable reliability 95% at 100000 cycles; confidence 90%; model weibull shape 2; method fixed calendar; allow 0 failures; ";
    private static final String TWELVE = WEAR + "units 12 not replaced; ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"95%, '', 61, 122, 0.049916", "95%, 50%, 68, 102, 0.049687", "90%, '', 30, 58, 0.049786"})
    void sizesASuccessRun(String reliability, String share, long first, long total, double risk) {
        Plan plan = Specs.plan(RUN.replace("reliability 95%", "reliability " + reliability) + "second chance " + share);
        assertThat(Specs.table(plan).acceptAt(0)).isEqualTo(first);
        assertThat(Specs.table(plan).acceptAt(1)).isEqualTo(total);
        assertThat(Specs.table(plan).failureLimit()).isEqualTo(2);
        assertThat(plan.consumerRisk()).isCloseTo(risk, within(5e-7));
    }

    @ParameterizedTest
    @CsvSource({
        MTBF + "second chance, 2.490239, 4.980479, 1e-6",
        MTBF + "second chance 50%, 2.826056, 4.239084, 1e-6",
        TWELVE + "second chance 50%; resolution 0.01 cycles, 199676, 299515, 0.6"
    })
    void sizesALifeTest(String clauses, double first, double total, double tolerance) {
        Plan plan = Specs.plan(clauses);
        assertThat(Specs.amount(plan, Specs.table(plan).acceptAt(0))).isCloseTo(first, within(tolerance));
        assertThat(Specs.limit(plan)).isCloseTo(total, within(tolerance));
    }

    @Test
    void neitherPartOfARandomSampleCouldBeShorter() {
        Random random = new Random(27);
        for (int i = 0; i < 40; i++) {
            int allowed = random.nextInt(4);
            int share = 10 + random.nextInt(200);
            int percent = 5 + random.nextInt(20);
            int lot = 100 * random.nextInt(3);
            String clauses =
                    "unacceptable fraction %d%%; confidence 90%%; method curtailed; allow %d failures; second chance %d%%"
                                    .formatted(percent, allowed, share)
                            + (lot == 0 ? "" : "; lot size " + lot);
            DecisionTable table = Specs.table(Specs.plan(clauses));
            int first = (int) table.acceptAt(0);
            int total = (int) table.lastAcceptAt();
            int sooner = Math.min(lot == 0 ? Integer.MAX_VALUE : lot, (first - 1) * (100 + share) / 100);
            assertThat(total).as(clauses).isBetween(first + 1, first * (100 + share) / 100);
            assertThat(risk(percent, lot, allowed, first, total)).as(clauses).isLessThanOrEqualTo(0.1 + 1e-12);
            assertThat(risk(percent, lot, allowed, first, total - 1))
                    .as(clauses)
                    .isGreaterThan(0.1);
            assertThat(risk(percent, lot, allowed, first - 1, sooner))
                    .as(clauses)
                    .isGreaterThan(0.1);
        }
    }

    /** Counted from the end: a test passes with few failures in all, or with more if the first part had few enough of them. */
    private static double risk(int percent, int lot, int allowed, int first, int total) {
        DiscreteDistribution inAll = lot == 0
                ? BinomialDistribution.of(total, percent / 100.0)
                : HypergeometricDistribution.of(lot, lot * percent / 100, total);
        return IntStream.rangeClosed(0, total)
                .mapToDouble(k -> inAll.probability(k)
                        * (k <= allowed + 1
                                ? 1
                                : HypergeometricDistribution.of(total, k, first).cumulativeProbability(allowed)))
                .sum();
    }

    @Test
    void aCalendarTestHasExactFigures() {
        Plan plan = Specs.plan(TWELVE + "second chance 50%");
        plan.curve()
                .forEach(point -> assertThat(point.acceptProbability())
                        .isCloseTo(Oracle.accept(plan, point.level()), within(1e-9)));
        assertThat(plan.at(plan.requirement().unacceptable()).expectedDuration())
                .isCloseTo(166932.9804, within(1e-3));
        assertThat(PlanSummary.of(plan))
                .startsWith(
                        "Run 12 units for 199,680 cycles each. Accept if none fails. If one fails, go on to 299,500 cycles each");
    }

    @ParameterizedTest
    @CsvSource({
        "199670, '', CONTINUE",
        "199680, '', ACCEPT",
        "199680, 199680, CONTINUE",
        "299490, 5000, CONTINUE",
        "299500, 5000, ACCEPT",
        "299500, 5000 299500, REJECT",
        "9000, 5000 9000, REJECT",
        "299500, 199690 200000, ACCEPT"
    })
    void aCalendarTestGoesOnAfterOneFailure(String reached, String failures, Verdict.Decision expected) {
        assertThat(twelve(reached, failures).decision()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"299500, 5000, 0.950000065, 0.997800371", "250000, 5000 250000, 0.942156676, 0.992064153"})
    void boundsAllowForBothParts(String reached, String failures, double lower, double upper) {
        Verdict verdict = twelve(reached, failures);
        Interval bounds = verdict.level().map(verdict.plan().requirement().measure()::value);
        assertThat(bounds.lower()).isCloseTo(lower, within(1e-8));
        assertThat(bounds.upper()).isCloseTo(upper, within(1e-8));
    }

    private static Verdict twelve(String reached, String failures) {
        String[] ages = failures.isEmpty() ? new String[0] : failures.split(" ", -1);
        StringBuilder log = new StringBuilder("time,status");
        IntStream.range(0, 12)
                .forEach(unit ->
                        log.append(" / " + (unit < ages.length ? ages[unit] + ",failed" : reached + ",running")));
        return Logs.evaluate(Specs.plan(TWELVE + "second chance 50%"), log.toString())
                .result();
    }

    @Test
    void aDeadlineIsACeilingOnBothParts() {
        Plan plan = Specs.plan(WEAR + "second chance 50%; units auto not replaced; max duration 250000 cycles");
        int units = plan.requirement().units().count();
        assertThat(plan.maxDuration()).isLessThanOrEqualTo(250_000);
        assertThat(Specs.plan(WEAR + "second chance 50%; units " + (units - 1) + " not replaced")
                        .maxDuration())
                .isGreaterThan(250_000);
    }

    @Test
    void aMinimumLengthensTheFirstPartAndShortensTheSecond() {
        DecisionTable table = Specs.table(Specs.plan(RUN + "second chance; min exposure 70 trials"));
        int total = (int) table.lastAcceptAt();
        assertThat(table.acceptAt(0)).isEqualTo(70);
        assertThat(risk(5, 0, 0, 70, total)).isLessThan(0.05);
        assertThat(risk(5, 0, 0, 70, total - 1)).isGreaterThan(0.05);
        assertThat(PlanSummary.of(Specs.plan(RUN + "second chance; min exposure 100 trials")))
                .startsWith("Run 100 trials. Accept if no more than 1 fails.");
    }

    @Test
    void aFirstPartThatPassesOnlyInOneOrderIsQueried() {
        Plan plan = Specs.plan(RUN + "second chance");
        assertThat(Logs.evaluate(plan, "result" + " / pass".repeat(70) + " / fail")
                        .diagnostics())
                .anyMatch(each -> each.code() == Code.SURPLUS_TRIALS);
        assertThat(Logs.evaluate(plan, "result" + " / pass".repeat(121) + " / fail")
                        .result()
                        .decision())
                .isEqualTo(Verdict.Decision.ACCEPT);
    }

    @Test
    void secondIsStillAUnitAndAName() throws IOException {
        Path spec = Files.writeString(
                folder.resolve("second.plan"),
                Specs.spec(
                        "Second",
                        "unacceptable mtbf 900 second; resolution 1 second; confidence 90%; method curtailed; allow 0 failures; SECOND Chance 50 %"));
        assertThat(Run.planc("fmt", spec).status()).isZero();
        assertThat(spec).content().contains("plan Second", "second chance 50%");
        assertThat(Specs.table(Specs.load(spec).plans().get(0)).acceptAt(0)).isEqualTo(2544);
    }

    @Test
    void exploreVariesTheShare() throws IOException {
        Path spec = Files.writeString(folder.resolve("run.plan"), Specs.spec("P", RUN + "second chance"));
        assertThat(Run.planc("explore", spec, "--vary", "second-chance=50,100").out())
                .containsPattern("50% +68 +102")
                .containsPattern("100% +61 +122")
                .contains("failures allowed: 0");
    }

    @Test
    void compareSaysWhatItCostsAndBuys() throws IOException {
        Path spec = Files.writeString(folder.resolve("run.plan"), Specs.spec("P", RUN + "second chance"));
        JsonNode choices = Run.planc("compare", spec, "--json").json().at("/plans/0/choices");
        assertThat(choices.findValuesAsText("firstPart")).containsExactly("59", "61", "93");
        assertThat(choices.at("/0/oc/1/atStated").asDouble()).isCloseTo(0.99, within(1e-12));
        assertThat(choices.at("/0/oc/1/pAccept").asDouble()).isCloseTo(0.553, within(5e-4));
        assertThat(choices.at("/1/oc/1/pAccept").asDouble()).isCloseTo(0.722, within(5e-4));
        assertThat(Run.planc("compare", spec).out()).containsPattern("99% reliability +55.3% +72.2%");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                RUN + "| tested,failed / 59,1 | 93 | 0.074821 | 5e-7",
                MTBF + "| exposure,event / 1,failure / 2.4,end | 3.88972 | 0.147090 | 5e-7",
                TWELVE + "| time,status,count / 90000,failed,1 / 90000,running,11 | 257080 | 0.1503 | 5e-5",
                RUN + "second chance | result / pass / fail / fail | 124 | 0.076498 | 5e-7"
            })
    void evaluateSaysWhatExtendingAnywayWouldDo(
            String clauses, String log, double length, double risk, double tolerance) throws IOException {
        Path spec = Files.writeString(folder.resolve("p.plan"), Specs.spec("P", clauses));
        JsonNode longer = Run.piped(Logs.bytes(log), "evaluate", spec, "-", "--json")
                .json()
                .get("ifExtended");
        assertThat(longer.get("exposure").asDouble()).isCloseTo(length, within(1e-5));
        assertThat(longer.get("consumerRisk").asDouble()).isCloseTo(risk, within(tolerance));
        assertThat(Run.piped(Logs.bytes(log), "evaluate", spec, "-").out())
                .contains("would raise the true consumer risk");
        assertThat(Run.piped(Logs.bytes(log), "report", spec, "--log", "-", "--out", "-")
                        .out())
                .contains("would raise the true consumer risk");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                RUN + "| tested,failed / 59,2",
                RUN + "| tested,failed / 59,0",
                RUN + "| tested,failed / 20,1",
                RUN + "lot size 20 | tested,failed / 19,1"
            })
    void itSaysNothingWhereNoExtensionCouldHelp(String clauses, String log) {
        assertThat(Logs.evaluate(Specs.plan(clauses), log).result().extension()).isNull();
    }
}
