package org.planc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A supplier whose product is just unacceptable looks at the results, tries many amendments, and takes the one that is most likely
 * to pass. The failures and the verdicts are simulated here; planc supplies only the tables that it is willing to write.
 */
class AmendmentSimulationTest {
    private static final int RUNS = 200_000;
    private static final int JUDGED_BY_PLANC = 150;
    private static final double SIGNED_RISK = 0.1;

    private final Map<String, Optional<TestPlan>> chosen = new HashMap<>();
    private final Random random = new Random(27);
    private boolean trials;
    private int refused;

    @ParameterizedTest
    @CsvSource({
        "acceptable mtbf 300 h; unacceptable mtbf 100 h; producer risk 10%; method curtailed, 250",
        "acceptable mtbf 300 h; unacceptable mtbf 100 h; producer risk 10%; method wald calibrated; truncate at 150% of standard, 200",
        "unacceptable fraction 10%; method fixed sample; allow 2 failures, 15",
        "acceptable fraction 2%; unacceptable fraction 10%; producer risk 10%; method curtailed, 20"
    })
    void noChoiceOfAmendmentsRaisesTheSignedRisk(String clauses, int look) {
        trials = clauses.contains("fraction");
        String spec = "plan P {\nconsumer risk 10%\n" + clauses.replace(';', '\n') + (trials ? "" : "\nresolution 1 h")
                + "\n}\n";
        TestPlan signed = Planc.loadOne(Sources.ofText("p.plan", spec)).value().orElseThrow();
        int accepted = 0;
        int amended = 0;
        for (int run = 0; run < RUNS; run++) {
            Course course = new Course(signed, look);
            boolean passes = course.run();
            accepted += passes ? 1 : 0;
            amended += course.plan.equals(signed) ? 0 : 1;
            if (run < JUDGED_BY_PLANC) {
                Verdict verdict = Planc.evaluate(course.plan, log(course.failures, 100_000))
                        .value()
                        .orElseThrow();
                assertThat(verdict.decision()).isEqualTo(passes ? Verdict.Decision.ACCEPT : Verdict.Decision.REJECT);
            }
        }
        double rate = (double) accepted / RUNS;
        double error = Math.sqrt(SIGNED_RISK * (1 - SIGNED_RISK) / RUNS);
        assertThat(rate).isBetween(0.85 * SIGNED_RISK, SIGNED_RISK + 3 * error);
        assertThat(amended).isGreaterThan(RUNS / 4);
        assertThat(refused).isPositive();
    }

    /** One test, in hours or trials from its first day. */
    private final class Course {
        private final List<Double> failures = new ArrayList<>();
        private final int look;
        private TestPlan plan;
        private int start;
        private int before;

        Course(TestPlan plan, int look) {
            this.plan = plan;
            this.look = look;
        }

        boolean run() {
            double next = gap();
            for (int due = look; ; ) {
                int count = failures.size() - before;
                double accept = (double) start + plan.acceptAt(count);
                if (accept < next && accept <= due) {
                    return true;
                } else if (due < next) {
                    amendAt(due);
                    due = due < 2 * look ? due + look : Integer.MAX_VALUE;
                } else {
                    failures.add(next);
                    if (next - start <= plan.rejectBy(count + 1)) {
                        return false;
                    }
                    next += gap();
                }
            }
        }

        private double gap() {
            double draw = Math.log(1 - random.nextDouble());
            return trials ? Math.floor(draw / Math.log(0.9)) + 1 : -100 * draw;
        }

        /** A supplier with no failure is content. */
        private void amendAt(int now) {
            if (failures.isEmpty()) {
                return;
            }
            String state = plan.fingerprint() + " " + now + " " + failures.size();
            chosen.computeIfAbsent(state, any -> kindest(now)).ifPresent(better -> {
                plan = better;
                start = now;
                before = failures.size();
            });
        }

        private Optional<TestPlan> kindest(int now) {
            String unit = trials ? " trials" : " h";
            List<List<String>> wishes = List.of(
                    List.of("method curtailed", "allow " + (now + failures.size()) % 7 + " failures"),
                    List.of("method curtailed", "truncate at " + 3 * look + unit),
                    List.of("method curtailed", "truncate at " + look / 3 + unit + " or 3 failures"),
                    List.of("method curtailed", "allow 4 failures", "consumer risk 80%"),
                    List.of("unacceptable " + (trials ? "fraction 30%" : "mtbf 30 h")),
                    List.of("method table {\n0 failures accept " + look + unit + "\n1 failure accept " + 2 * look + unit
                            + "\n}"));
            List<TestPlan> granted = new ArrayList<>();
            for (List<String> wish : wishes) {
                Optional<TestPlan> result =
                        Planc.amend(plan, log(failures, now), wish).value();
                result.ifPresent(granted::add);
                refused += result.isEmpty() ? 1 : 0;
            }
            return granted.stream().max(Comparator.comparingDouble(each -> each.acceptProbability(trials ? 0.1 : 100)));
        }
    }

    private Log log(List<Double> failures, long end) {
        StringBuilder text = new StringBuilder(trials ? "tested,failed\n" : "exposure (h),event\n");
        long done = 0;
        for (double failure : failures) {
            long sound = (long) failure - done - 1;
            text.append(
                    trials
                            ? (sound > 0 ? sound + ",0\n" : "") + "1,1\n"
                            : BigDecimal.valueOf(failure).toPlainString() + ",failure\n");
            done = (long) failure;
        }
        text.append(trials ? (end > done ? (end - done) + ",0\n" : "") : end + ",end\n");
        Log log = Log.of(new ByteArrayInputStream(text.toString().getBytes(UTF_8)));
        return trials ? log.with(new Log.Setting("Log.inOrder", null)) : log;
    }
}
