package org.planc.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.job.Finding;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.Inspection;
import org.planc.testing.Bench;
import org.planc.testing.Generated;
import org.planc.testing.Headers;
import org.planc.testing.Logs;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Puts random histories of units to the bench in Java, C and Python, and their logs to {@code evaluate}. */
@Tag("long")
class BenchAgreementTest {
    private static final String LEVELS = Specs.RISKS + "acceptable mtbf 3000 h; unacceptable mtbf 1000 h; ";
    private static final String ONE_LEVEL = "unacceptable mtbf 1000 h; confidence 90%; ";
    private static final Map<String, Character> LETTERS =
            Map.of("start", 'S', "stop", 'T', "fail", 'F', "excuse", 'E', "replace", 'R');
    private static final List<String> PLANS = List.of(
            "method wald; truncate standard; units 4 replaced; resolution 20 h",
            "method wald; truncate never; units 3 repaired within 1 week; duty cycle 37.5%",
            "method wald corrected; truncate standard; units 8 not replaced; min duration 2 weeks; resolution 7 min",
            "method fixed duration; units 2 replaced; acceleration 3",
            "method fixed failures; units 6 not replaced; resolution 50 h",
            "method wald; truncate standard; model weibull shape 2; units 5 not replaced",
            "method wald; truncate standard; model weibull shape 1.7; units 3 replaced; duty cycle 60%",
            "method curtailed; model weibull shape 0.6; units 2 replaced; allow 3 failures",
            "method fixed calendar; units 9 not replaced; model lognormal sigma 1; duty cycle 50%",
            "method fixed calendar; units 3 replaced",
            "method optimal; units 16 not replaced; inspect at 168 h, 500 h, 1400 h",
            "method optimal; units 4 replaced; inspect every 400 h; max duration 4000 h",
            "method fixed calendar; units 3 not replaced; model weibull shape 2; allow 0 failures; second chance 50%",
            "method fixed calendar; units 3 replaced; allow 1 failure; second chance",
            "method fixed duration; units 4 not replaced; allow 1 failure; second chance");

    @TempDir
    static Path folder;

    private static List<Generated> classes;
    private static List<String> python;

    private final Random random = new Random(18);
    private final List<String> commands = new ArrayList<>();
    private final List<String> answers = new ArrayList<>();
    private int current;
    private Bench bench;
    private long counts;
    private long now;
    private StringBuilder log;

    @BeforeAll
    static void build() throws Exception {
        List<Plan> plans = Specs.plans(IntStream.range(0, PLANS.size())
                .mapToObj(i -> Specs.spec(
                        "B" + i, (PLANS.get(i).contains("second chance") ? ONE_LEVEL : LEVELS) + PLANS.get(i)))
                .collect(Collectors.joining()));
        classes = Generated.compile(plans, folder);
        Headers.write(plans, folder, "bench.c");
        Files.writeString(
                folder.resolve("benches.h"),
                IntStream.range(0, PLANS.size())
                        .mapToObj(i -> " X(b" + i + ", B" + i + "_BENCH_WORDS)")
                        .collect(Collectors.joining("", "#include \"plans.h\"\n#define BENCHES(X)", "\n")));
        Program.run(
                folder,
                "gcc -std=c99 -O1 -fsanitize=address,undefined -fno-sanitize-recover=all" + Headers.STRICT
                        + "bench.c -o bench");
        python = Headers.python(plans, folder, "bench.py");
    }

    @Test
    void allFourGiveOneVerdict() throws Exception {
        int[] verdicts = new int[3];
        int histories = Integer.getInteger("planc.cases", 1200);
        for (int history = 0; history < histories; history++) {
            Plan plan = begin(history % PLANS.size());
            if (plan.requirement().schedule() != null && random.nextBoolean()) {
                inspectedEvents(plan);
            } else if (plan.requirement().schedule() != null) {
                readOuts(plan);
            } else {
                events(plan);
            }
            String given = bench.ask("decision") + " " + bench.ask("failures");
            Verdict judged = Logs.evaluate(plan, log.toString()).result();
            if (judged != null && judged.asRun() != null) {
                // A bench has no make-up for a place that stood empty, so evaluate may ask for more, and never for
                // less.
                assertThat(PLANS.get(current)).as(log.toString()).containsPattern("\\d replaced");
                assertThat(judged.decision() != Verdict.Decision.ACCEPT || bench.ask("decision") == 1)
                        .as(log.toString())
                        .isTrue();
            } else if (!given.equals(evaluated(plan, "1"))) {
                // A sum of powers can lie within a rounding error of a boundary. These factors move no event by a
                // hundredth of a count.
                assertThat(plan.requirement().scale().power())
                        .as(PLANS.get(current) + ": " + log)
                        .isNotEqualTo(1);
                assertThat(given)
                        .as(PLANS.get(current) + ": " + log)
                        .isIn(evaluated(plan, "0.99999999999999"), evaluated(plan, "1.00000000000001"));
                System.out.println("history " + history + " is a tie");
            }
            verdicts[(int) bench.ask("decision")]++;
            if (commands.size() > 200_000) {
                compareWithTheOthers();
            }
        }
        assertThat(Arrays.stream(verdicts).min().orElseThrow()).isGreaterThan(histories / 12);
        compareWithTheOthers();
    }

    private Plan begin(int plan) {
        current = plan;
        counts = new long[] {1, 60, 3600, 3_600_000}[random.nextInt(4)];
        now = random.nextBoolean() ? 0 : 1_700_000_000L;
        bench = new Bench(classes.get(plan), counts);
        ask('N', 0, counts, "0");
        return classes.get(plan).plan();
    }

    private String evaluated(Plan plan, String stretch) {
        Finding<Verdict> finding = Logs.evaluate(
                plan,
                Pattern.compile("(?<= / )[\\d.]+")
                        .matcher(log)
                        .replaceAll(time -> new BigDecimal(time.group())
                                .multiply(new BigDecimal(stretch))
                                .toPlainString()));
        assertThat(finding.result()).as(finding.diagnostics() + " " + log).isNotNull();
        return List.of("continue", "accept", "reject")
                        .indexOf(finding.result().decision().spelling()) + " "
                + finding.result().failures();
    }

    /** The rig stops all its units where the log ends, so that a later poll closes that reading. */
    private void events(Plan plan) {
        Requirement requirement = plan.requirement();
        int units = requirement.units().count();
        boolean calendar = requirement.scale().countsDuration();
        boolean refilled = requirement.units().policy() != UnitsOnTest.Policy.NOT_REPLACED;
        boolean prompt = calendar && refilled && random.nextInt(4) > 0;
        char[] states = "r".repeat(units).toCharArray();
        double gap = counts
                * 1000.0
                / units
                * (0.05 + random.nextDouble())
                / requirement.experiment().acceleration()
                / requirement.rig().duty();
        startAll(units);
        for (int step = random.nextInt(40); step > 0; step--) {
            long remaining = random.nextInt(6) == 0 ? remaining() : -1;
            long later = remaining > 2
                    ? remaining - random.nextInt(3)
                    : 1 + (long) (-gap * Math.log(1 - random.nextDouble()));
            poll(now + random.nextLong(later + 1));
            now += later;
            for (int unit : random.ints(0, units)
                    .distinct()
                    .limit(1 + random.nextInt(2))
                    .toArray()) {
                int choice = random.nextInt(10);
                if (states[unit] == 'r' && choice == 0 && refilled) {
                    // The rig reports the replacement, and only then the failure that led to it.
                    both("replace", unit);
                    both("fail", unit);
                } else if (states[unit] == 'r' && choice == 1) {
                    both("stop", unit);
                    both("fail", unit);
                    states[unit] = 'f';
                } else if (states[unit] == 'r') {
                    String event = choice < 6 || calendar
                            ? "fail"
                            : choice < 8 ? "stop" : choice == 8 || !refilled ? "excuse" : "replace";
                    both(event, unit);
                    states[unit] = event.equals("stop") ? 's' : event.equals("replace") ? 'r' : 'f';
                } else if (states[unit] == 's' || refilled) {
                    both(
                            states[unit] == 's'
                                            || (choice < 3
                                                    && !requirement.experiment().unitsAge())
                                    ? "start"
                                    : "replace",
                            unit);
                    states[unit] = 'r';
                }
                if (prompt && states[unit] == 'f') {
                    both("replace", unit);
                    states[unit] = 'r';
                }
            }
            if (calendar && random.nextInt(8) == 0) {
                IntStream.range(0, units).filter(unit -> states[unit] == 'r').forEach(unit -> both("stop", unit));
                now += counts;
                IntStream.range(0, units).filter(unit -> states[unit] == 'r').forEach(unit -> both("start", unit));
            }
        }
        long remaining = remaining();
        now += remaining > 0 && random.nextBoolean() ? remaining - random.nextInt(3) % (remaining + 1) : 0;
        IntStream.range(0, units).forEach(unit -> both("stop", unit));
        poll(now + 1);
    }

    private void startAll(int units) {
        log = new StringBuilder("time (s),unit,event");
        toAll("start", IntStream.range(0, units));
    }

    /** The log has a row for each unit, or one that names none. */
    private void toAll(String event, IntStream units) {
        if (random.nextBoolean()) {
            units.forEach(unit -> both(event, unit));
        } else {
            row(event, "");
            units.forEach(unit -> call(event, unit));
        }
    }

    /** Units fail at any time and wait for their inspection. The test may pause, and its log may end anywhere. */
    private void inspectedEvents(Plan plan) {
        int units = plan.requirement().units().count();
        boolean refilled = plan.requirement().units().policy() == UnitsOnTest.Policy.REPLACED;
        boolean[] failed = new boolean[units];
        Supplier<IntStream> sound = () -> IntStream.range(0, units).filter(unit -> !failed[unit]);
        double chance = Math.pow(random.nextDouble(), 3);
        startAll(units);
        for (int step = random.nextInt(4 * Specs.table(plan).inspections().size()); step >= 0; step--) {
            long due = bench.ask("inspectionDue");
            now = due < 0 ? now + counts : random.nextBoolean() || due == now ? due : random.nextLong(now, due) + 1;
            for (int unit : sound.get().toArray()) {
                if (random.nextDouble() < chance) {
                    if (random.nextInt(4) == 0) {
                        both("stop", unit);
                    }
                    both(refilled && random.nextInt(6) == 0 ? "excuse" : "fail", unit);
                    failed[unit] = true;
                }
            }
            for (int unit = 0; unit < units && refilled && now == due; unit++) {
                if (failed[unit] && random.nextInt(8) > 0) {
                    both("replace", unit);
                    failed[unit] = false;
                }
            }
            if (random.nextInt(5) == 0 && sound.get().count() > 0) {
                toAll("stop", sound.get());
                now += counts * random.nextInt(1, 500);
                toAll("start", sound.get());
            }
            poll(now == due ? ++now : now);
            row("check", "");
        }
        toAll("stop", sound.get());
        poll(now + 1);
    }

    private void readOuts(Plan plan) {
        int units = plan.requirement().units().count();
        boolean[] failed = new boolean[units];
        double chance = 0.4 * random.nextDouble();
        long origin = now;
        log = new StringBuilder("time (h),failed");
        IntStream.range(0, units).forEach(unit -> call("start", unit));
        for (Inspection stage : Specs.table(plan)
                .inspections()
                .subList(0, 1 + random.nextInt(Specs.table(plan).inspections().size()))) {
            long due = origin + Math.round(Specs.amount(plan, stage.at())) * counts;
            int found = 0;
            for (int unit = 0; unit < units; unit++) {
                if (!failed[unit] && random.nextDouble() < chance) {
                    now = random.nextBoolean() || now == due ? due : random.nextLong(now + 1, due + 1);
                    call("fail", unit);
                    assertThat(bench.ask("inspectionDue")).isEqualTo(bench.ask("decision") == 0 ? due : -1);
                    failed[unit] = true;
                    found++;
                }
            }
            now = due;
            for (int unit = 0;
                    unit < units && plan.requirement().units().policy() == UnitsOnTest.Policy.REPLACED;
                    unit++) {
                if (failed[unit]) {
                    call("replace", unit);
                    failed[unit] = false;
                }
            }
            poll(++now);
            log.append(" / " + Math.round(Specs.amount(plan, stage.at())) + "," + found);
        }
    }

    @Test
    void anyCallsAtAllGetTheSameAnswersAndARefusalChangesNothing() throws Exception {
        long[] odd = {-1, 0, Long.MAX_VALUE, Long.MAX_VALUE - 1, 1L << 61, Long.MIN_VALUE};
        List<String> events = List.of("start", "stop", "fail", "excuse", "replace", "poll");
        for (int history = 0; history < 30 * PLANS.size(); history++) {
            int units = begin(history % PLANS.size()).requirement().units().count();
            IntStream.range(0, random.nextBoolean() ? units : 0).forEach(unit -> call("start", unit));
            for (int step = 0; step < 25; step++) {
                String event = events.get(random.nextInt(events.size()));
                int unit = random.nextInt(units + 2) - 1;
                long clock = random.nextInt(20) == 0
                        ? odd[random.nextInt(odd.length)]
                        : bench.ask("clock") + random.nextInt(-1, 3) * counts * random.nextInt(60);
                int[] before = bench.save();
                int answer = event.equals("poll") ? bench.poll(clock) : bench.event(event, unit, clock);
                ask(LETTERS.getOrDefault(event, 'P'), unit, clock, answer + "");
                assertThat(answer >= 0 || Arrays.equals(before, bench.save())).isTrue();
                losePower();
            }
            remaining();
        }
        compareWithTheOthers();
    }

    private void both(String event, int unit) {
        row(event.equals("fail") ? "failure" : event.equals("excuse") ? "excused failure" : event, "u" + unit);
        call(event, unit);
    }

    private void row(String event, String unit) {
        log.append(" / "
                + BigDecimal.valueOf(now)
                        .multiply(BigDecimal.valueOf(3600))
                        .divide(BigDecimal.valueOf(counts))
                        .toPlainString()
                + "," + unit + "," + event);
    }

    private void call(String event, int unit) {
        if (random.nextInt(4) == 0) {
            poll(now);
        }
        int decision = bench.event(event, unit, now);
        assertThat(decision)
                .as(PLANS.get(current) + ": " + event + " " + unit + " after " + log)
                .isNotNegative();
        ask(LETTERS.get(event), unit, now, decision + "");
        if (random.nextInt(5) == 0) {
            losePower();
        }
    }

    private void poll(long clock) {
        ask('P', 0, clock, bench.poll(clock) + "");
    }

    /** Python takes long over the search, so it is asked only now and then. */
    private long remaining() {
        long remaining = bench.ask("remaining");
        if (random.nextInt(8) == 0) {
            ask('M', 0, 0, remaining + "");
        }
        return remaining;
    }

    /** The last word is a CRC of all the others, so it stands for them. A state with one bit changed is tried first. */
    private void losePower() {
        int[] state = bench.save();
        int[] damaged = state.clone();
        int word = random.nextInt(state.length);
        int bit = 1 << random.nextInt(31);
        damaged[word] ^= bit;
        assertThat(bench.restore(damaged)).isEqualTo(-1);
        ask('V', word, bit, "-1 " + bench.restore(state) + " " + Integer.toUnsignedString(state[state.length - 1]));
    }

    private void ask(char command, int unit, long value, String answer) {
        commands.add(current + " " + command + " " + unit + " " + value);
        answers.add(answer);
    }

    private void compareWithTheOthers() throws Exception {
        for (List<String> driver : List.of(List.of("./bench"), python)) {
            Run run = Program.attempt(folder, String.join("\n", commands), driver);
            assertThat(run.status()).as(run.err()).isZero();
            List<String> lines = run.out().lines().toList();
            int first = Arrays.mismatch(lines.toArray(), answers.toArray());
            assertThat(first)
                    .as(() -> driver.get(0) + " gives " + lines.get(first) + " for " + answers.get(first) + " after "
                            + commands.subList(Math.max(0, first - 20), first + 1))
                    .isNegative();
        }
        commands.clear();
        answers.clear();
    }
}
