package org.planc.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.diagnostic.Setting;
import org.planc.model.plan.Plan;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.result.Difference;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.SequentialRule;
import org.planc.testing.Logs;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class DiffTest {
    private static final String ILS = Specs.LIFE + Specs.RISKS + "method wald corrected; truncate standard";

    private static final Plan TRIALS =
            Specs.plan("unacceptable fraction 50%; method table {; 0 failures accept 3 trials; }");

    @TempDir
    Path folder;

    private Run diff(String before, String after, String... flags) throws IOException {
        return Run.planc(Stream.concat(
                        Stream.of(
                                "diff",
                                Files.writeString(folder.resolve("old.plan"), before),
                                Files.writeString(folder.resolve("new.plan"), after)),
                        Stream.of(flags))
                .toArray());
    }

    /** The limits are those of reference tables: R = 15 at 20599.2 h, and R = 19 at 24883.9 h. */
    @Test
    void aNewRiskIsToldInTermsOfTheContract() throws IOException {
        Run run = diff(Specs.spec("A", ILS), Specs.spec("A", ILS.replace("producer risk 10%", "producer risk 5%")));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out().replaceAll(" +", " "))
                .contains(
                        "producer risk 10% 5%",
                        "true producer risk 12.79%",
                        "exposure limit 20599.2 h 24883.9 h",
                        "failure limit 15 19",
                        "expected exposure if acceptable",
                        "\n 3 339.7 - 8553.4 ",
                        "At 4394.5 h the old plan says accept, and the new one says continue");
    }

    @Test
    void wordingNamesAndPricesChangeNoDecision() throws IOException {
        String other = Specs.spec("B", Specs.LIFE + Specs.RISKS + "method curtailed");
        Run run = diff(
                Specs.spec("A", ILS + "; title \"Old\"; cost 1 per unit") + other,
                other.replace("plan B", "plan C")
                        + Specs.spec(
                                "A",
                                ILS.replace("consumer risk 10%", "confidence 0.9")
                                        + "; title \"New \u001B\"; cost 2 per unit"));
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains(
                        "C: renamed from B",
                        "A: reworded",
                        "New <U+001B>",
                        "2 per unit",
                        "No decision changes in 2 plans");
    }

    @Test
    void plansAddedAndRemovedAreNamed() throws IOException {
        String kept = Specs.spec("Kept", ILS);
        String before = kept + Specs.spec("Gone", ILS + "; units 2 replaced");
        String after = kept + Specs.spec("New", ILS + "; units 3 replaced");
        Run run = diff(before, after, "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().get("plans"))
                .extracting(plan ->
                        plan.get("name").asText() + " " + plan.get("change").asText())
                .containsExactly("Kept unchanged", "New added", "Gone removed");
        assertThat(diff(before, after, "--plan", "Kept").status()).isZero();
        assertThat(diff(before, after, "--plan", "Gone").out()).startsWith("Gone: removed");
        assertThat(diff(before, after, "--plan", "Nowhere").status()).isEqualTo(2);
    }

    @Test
    void anEditCanBeReviewedBeforeItIsLockedAgain() throws IOException {
        diff(Specs.spec("A", ILS), Specs.spec("A", ILS));
        Run.planc("lock", folder.resolve("new.plan"));
        Run run = diff(Specs.spec("A", ILS), Specs.spec("A", ILS + "; units 2 replaced"));
        assertThat(run.err()).contains("warning", "[lock-outdated]");
        assertThat(run.out()).contains("tables decide alike");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void evaluateConfirmsTheHistoryForAnyTwoPlansOfOneKind() {
        List<Plan> plans = Specs.plans(RandomSpecs.spec(9, Sample.size(24, 72))
                + Specs.spec("Minutes", ILS + "; resolution 1 min")
                + Specs.spec("Tenths", ILS)
                + Specs.spec("Waits", Specs.LIFE + Specs.RISKS + "method fixed duration")
                + Specs.spec("Stops", Specs.LIFE + Specs.RISKS + "method curtailed")
                + Specs.spec("Last", Specs.LIFE + Specs.RISKS + "method fixed failures"));
        int confirmed = 0;
        for (Plan before : plans) {
            for (Plan after : plans) {
                Difference difference =
                        Differ.between(List.of(before), List.of(after)).get(0);
                if (difference.comparable() && !before.label().equals(after.label())) {
                    confirm(difference);
                    confirmed++;
                }
            }
        }
        assertThat(confirmed).isGreaterThan(Sample.size(100, 1000));
    }

    /** One boundary moves by one tick, anywhere in the table. Trying every history says whether that matters, and how soon. */
    @Test
    void itFindsADisagreementExactlyWhenThereIsOneWithTheFewestFailures() {
        Random random = new Random(10);
        int[] outcomes = new int[2];
        for (int run = 0; run < 300; run++) {
            long[] accept = random.longs(4, 1, 11).sorted().toArray();
            long[] reject = random.longs(4, -3, 9).sorted().toArray();
            Plan before = table(accept, reject);
            long[] moved = random.nextBoolean() ? accept : reject;
            moved[random.nextInt(4)]++;
            Arrays.sort(moved);
            Plan after = table(accept, reject);
            int fewest = IntStream.range(0, 1 << 12)
                    .filter(results -> disagree(before, after, results))
                    .map(Integer::bitCount)
                    .min()
                    .orElse(-1);
            Optional<Difference.Disagreement> found = Counterexample.find(before, after);
            assertThat(found.map(history -> history.failures().size()).orElse(-1))
                    .isEqualTo(fewest);
            outcomes[found.isPresent() ? 1 : 0]++;
        }
        assertThat(Arrays.stream(outcomes).boxed()).allMatch(count -> count > 20);
    }

    private static Plan table(long[] accept, long[] reject) {
        return new Plan(
                TRIALS.label(),
                TRIALS.requirement(),
                new SequentialRule(
                        DecisionTable.of(BernoulliProcess.TRIALS, 4, k -> accept[k], k -> reject[k]), null, null),
                "",
                null,
                0,
                null,
                null,
                null,
                null,
                null,
                List.of(),
                null);
    }

    private static boolean disagree(Plan one, Plan other, int results) {
        int failures = 0;
        for (int trial = 1; trial <= 12; trial++) {
            failures += results >> (trial - 1) & 1;
            int verdict = decide(Specs.table(one), failures, trial);
            if (verdict != 0 || decide(Specs.table(other), failures, trial) != 0) {
                return verdict != decide(Specs.table(other), failures, trial);
            }
        }
        return false;
    }

    private static int decide(DecisionTable table, int failures, int trial) {
        return trial <= table.rejectBy(failures) ? 2 : trial >= table.acceptAt(failures) ? 1 : 0;
    }

    private static void confirm(Difference difference) {
        Difference.Disagreement history = difference.history();
        String pair = difference.before().label().name() + " and "
                + difference.after().label().name();
        if (history == null) {
            assertThat(difference.rows()).as(pair).isEmpty();
            return;
        }
        StringBuilder log = new StringBuilder();
        if (history.unit().equals("trials")) {
            log.append("result");
            Set<Long> failed =
                    history.failures().stream().map(BigDecimal::longValueExact).collect(Collectors.toSet());
            LongStream.rangeClosed(1, history.end().longValueExact())
                    .forEach(trial -> log.append(failed.contains(trial) ? " / fail" : " / pass"));
        } else {
            log.append("exposure (" + history.unit() + "),event");
            history.failures().forEach(failure -> log.append(" / " + failure.toPlainString() + ",failure"));
            log.append(" / " + history.end().toPlainString() + ",end");
        }
        assertThat(Logs.evaluate(difference.before(), log.toString(), Setting.IN_ORDER.on())
                        .result()
                        .decision())
                .as(pair)
                .isEqualTo(history.before());
        assertThat(Logs.evaluate(difference.after(), log.toString(), Setting.IN_ORDER.on())
                        .result()
                        .decision())
                .as(pair)
                .isEqualTo(history.after())
                .isNotEqualTo(history.before());
    }

    @Test
    void aPickedPlanIsFollowedThroughARenameAndNothingIsNotCalledUnchanged() throws IOException {
        assertThat(diff(Specs.spec("A", ILS), Specs.spec("B", ILS + "; min exposure 9000 h"), "--plan", "B")
                        .out())
                .startsWith("B: renamed from A, and changed");
        assertThat(diff("abstract " + Specs.spec("A", ILS), "abstract " + Specs.spec("A", ""))
                        .status())
                .isEqualTo(2);
    }
}
