package org.planc.verdict;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.Log;
import org.planc.Planc;
import org.planc.Sources;
import org.planc.TestPlan;
import org.planc.Verdict;
import org.planc.Verdict.Decision;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

/**
 * Runs single units of an unacceptable product through tests that go wrong at random, and does whatever planc advises. It uses only
 * the public API. Each plan has a large risk, which few runs can measure, and so many mishaps that it would be far larger with no make-up.
 */
class DeviationSimulationTest {
    private static final int RUNS = Sample.cases(200, 1500);

    @TempDir
    Path folder;

    private TestPlan plan(String clauses) throws Exception {
        Path spec = Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses));
        return Planc.loadOne(Sources.of(spec)).value().orElseThrow();
    }

    /** Null if too few units are left. */
    private static Verdict judge(TestPlan plan, CharSequence log) {
        var result = Planc.evaluate(
                plan, Log.of(new ByteArrayInputStream(log.toString().getBytes(UTF_8))));
        if (result.value().isEmpty()) {
            assertThat(result.diagnostics().toString()).as(log.toString()).contains("too few units");
        }
        return result.value().orElse(null);
    }

    private static double[] draw(int units, Random random, ToDoubleFunction<Double> ofHazard) {
        return random.doubles(units)
                .map(chance -> ofHazard.applyAsDouble(-Math.log(chance)))
                .toArray();
    }

    /** The make-up gives away no more than a tick, and late read-outs a little, so the risk is used as well as kept. */
    private static void assertKept(int accepted, TestPlan plan, double leastShare) {
        double signed = plan.consumerRisk();
        double error = 3 * Math.sqrt(signed * (1 - signed) / RUNS);
        assertThat((double) accepted / RUNS).isBetween(leastShare * signed - error, signed + error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"allow 0 failures", "allow 2 failures", "allow 0 failures; second chance 50%"})
    void lostAndExtraUnitsKeepTheRiskOfACalendarTest(String clauses) throws Exception {
        TestPlan plan = plan(
                "unacceptable characteristic life 1000 h; confidence 70%; model weibull shape 2; method fixed calendar; units 12 not replaced; "
                        + clauses);
        Random random = new Random(1);
        int accepted = 0;
        for (int run = 0; run < RUNS; run++) {
            int units = 12 + random.nextInt(3) * random.nextInt(3);
            double[] lives = draw(units, random, hazard -> Math.ceil(1e6 * Math.sqrt(hazard)) / 1000);
            double[] losses = draw(units, random, hazard -> Math.ceil(1200 * hazard));
            Verdict verdict = null;
            for (double now = 0.5; verdict == null || verdict.decision() == Decision.CONTINUE; ) {
                StringBuilder log = new StringBuilder("time (h),status\n");
                for (int unit = 0; unit < units; unit++) {
                    double end = Math.min(now, Math.min(lives[unit], losses[unit]));
                    log.append(end + "0000"
                            + (end == lives[unit] ? ",failed\n" : end == losses[unit] ? ",removed\n" : ",running\n"));
                }
                verdict = judge(plan, log);
                if (verdict == null || log.indexOf("running") < 0) {
                    break;
                }
                now = Math.ceil(1000 * (now + verdict.remainingEach().orElse(1e6))) / 1000;
            }
            accepted += verdict != null && verdict.decision() == Decision.ACCEPT ? 1 : 0;
            if (verdict != null && verdict.decision() == Decision.ACCEPT && clauses.equals("allow 0 failures")) {
                // With no failure allowed, the risk is known for each run: that of no failure in the wear that it
                // gathered.
                double end = verdict.exposure().doubleValue();
                double wear = Arrays.stream(losses)
                        .map(age -> Math.pow(Math.min(age, end) / 1000, 2))
                        .sum();
                assertThat(Math.exp(-wear)).isBetween(0.99 * plan.consumerRisk(), plan.consumerRisk() * (1 + 1e-9));
            }
        }
        assertKept(accepted, plan, 0.95);
    }

    /** The supplier chooses each read-out after seeing the one before: early if that may help, and otherwise at random. */
    @Test
    void readOutsAtAnyTimesWithLostUnitsKeepTheRiskOfAnInspectedTest() throws Exception {
        TestPlan plan = plan(
                "unacceptable mttf 5000 h; units 30 not replaced; method table {; after 200 h reject 3; after 500 h accept 1 reject 4; after 1000 h accept 5 reject 6; }");
        double[] planned = {200, 500, 1000};
        Random random = new Random(2);
        int accepted = 0;
        for (int run = 0; run < RUNS; run++) {
            double[] lives = draw(30, random, hazard -> 5000 * hazard);
            double[] losses = draw(30, random, hazard -> 3000 * hazard);
            StringBuilder log = new StringBuilder("time (h),tested,failed\n");
            Verdict verdict = null;
            double before = 0;
            for (int look = 0; verdict == null || verdict.decision() == Decision.CONTINUE; look++) {
                double share = verdict != null && verdict.failures() > 1 ? 0.7 : 0.7 + 0.4 * random.nextDouble();
                double now = Math.ceil(
                        look < planned.length
                                ? Math.max(before + 1, share * planned[look])
                                : before + verdict.remainingEach().orElse(1));
                int tested = 0;
                int failed = 0;
                for (int unit = 0; unit < lives.length; unit++) {
                    // A unit that is lost is not read, so a failure since the last read-out goes with it.
                    boolean read = lives[unit] > before && losses[unit] > now;
                    tested += read ? 1 : 0;
                    failed += read && lives[unit] <= now ? 1 : 0;
                }
                before = now;
                verdict = judge(plan, log.append((long) now + "," + tested + "," + failed + "\n"));
                if (verdict == null) {
                    break;
                }
            }
            accepted += verdict != null && verdict.decision() == Decision.ACCEPT ? 1 : 0;
        }
        assertKept(accepted, plan, 0.7);
    }
}
