package org.planc.codegen.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.codegen.vectors.VectorsEmitter;
import org.planc.diagnostic.Setting;
import org.planc.job.Finding;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.testing.Generated;
import org.planc.testing.Headers;
import org.planc.testing.Logs;
import org.planc.testing.Program;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Puts the same calls to the generated Java, C and Python, and the same histories to {@code evaluate}. */
@Tag("long")
class AgreementTest {
    private static final List<String> DECISIONS = List.of("CONTINUE", "ACCEPT", "REJECT");

    @TempDir
    static Path folder;

    private static List<Generated> classes;
    private static List<String> python;

    private final Random random = new Random(6);
    private final StringBuilder commands = new StringBuilder();
    private final List<String> asked = new ArrayList<>();
    private final List<Object> answers = new ArrayList<>();
    private int current;
    private Generated.Monitor monitor;

    @BeforeAll
    static void build() throws Exception {
        Program.need("gcc");
        List<Plan> plans = Specs.plans(RandomSpecs.everyMethod(6, 48) + RandomSpecs.staged());
        assertThat(plans.stream().map(plan -> plan.requirement().method())).contains(Method.values());
        classes = Generated.compile(plans, folder);
        Headers.write(plans, folder, "driver.c");
        python = Headers.python(plans, folder, "monitor.py");
        Program.run(
                folder,
                "gcc -std=c99 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
                        + Headers.STRICT + "driver.c -o driver");
    }

    @Test
    void javaCAndEvaluateGiveOneVerdict() throws Exception {
        Map<String, Integer> verdicts = new TreeMap<>();
        for (current = 0; current < classes.size(); current++) {
            Generated java = classes.get(current);
            for (int run = 0; run < 25; run++) {
                start();
                Plan plan = java.plan();
                String log = plan.requirement().schedule() != null
                        ? readouts(plan)
                        : plan.requirement().experiment().countsTrials()
                                ? trials(plan)
                                : plan.requirement().units().count() > 1 ? lives(java) : exposures(plan);
                Finding<Verdict> finding = Logs.evaluate(plan, log, Setting.IN_ORDER.on());
                assertThat(finding.result()).as(finding.diagnostics() + log).isNotNull();
                assertThat(finding.result().decision() + " " + finding.result().failures())
                        .as(plan.label().name() + ": " + log)
                        .isEqualTo(monitor.decision() + " " + monitor.failures());
                verdicts.merge(monitor.decision(), 1, Integer::sum);
            }
        }
        assertThat(verdicts)
                .hasSize(3)
                .allSatisfy((decision, count) -> assertThat(count).isGreaterThan(100));
        compareWithTheOthers();
    }

    @Test
    void everyLanguageFollowsTheVectors() throws Exception {
        for (current = 0; current < classes.size(); current++) {
            DecisionTable table = Specs.table(classes.get(current).plan());
            Set<String> seen = new HashSet<>();
            for (String line : new VectorsEmitter()
                    .content(classes.get(current).plan())
                    .lines()
                    .skip(1)
                    .toList()) {
                String[] cells = line.split(",", -1);
                long ticks = Long.parseLong(cells[2]);
                if (cells[1].equals("start") || cells[1].equals("resume")) {
                    start();
                    int[] state = sealed(new int[] {
                        monitor.save()[0], (int) ticks, (int) (ticks >>> 32), Integer.parseInt(cells[3]), 0, 0
                    });
                    monitor = monitor.restore(state);
                    IntStream.range(0, state.length)
                            .forEach(word -> tell('w', word, Integer.toUnsignedLong(state[word]), 0));
                    ask('r', 0, 0, 0, "0");
                } else {
                    ask(
                            cells[1].charAt(0),
                            ticks,
                            0,
                            0,
                            DECISIONS.indexOf(
                                            cells[1].equals("failure")
                                                    ? monitor.failure(ticks)
                                                    : monitor.advance(ticks))
                                    + "");
                }
                assertThat(monitor.failures() + " " + monitor.decision())
                        .as(current + ": " + line)
                        .isEqualToIgnoringCase(cells[3] + " " + cells[4]);
                seen.add(cells[2] + " " + cells[3] + " " + cells[4]);
            }
            for (int k = 0; k < table.rows() && table.stops() == DecisionTable.Stops.EARLY; k++) {
                assertThat(seen.contains(table.acceptAt(k) + " " + k + " accept"))
                        .as(current + " row " + k)
                        .isTrue();
                assertThat(table.rejectBy(k) < 0 || seen.contains(table.rejectBy(k) + " " + k + " reject"))
                        .isTrue();
            }
        }
        compareWithTheOthers();
    }

    /** The next failure's tick: at random, or on or beside a boundary. */
    private long next(Plan plan, long now, int failures) {
        DecisionTable table = Specs.table(plan);
        long edge = (random.nextBoolean()
                        ? table.acceptAt(Math.min(failures, table.rows() - 1))
                        : table.rejectBy(Math.min(failures + 1, table.rows() - 1)))
                + random.nextInt(3)
                - 1;
        return random.nextInt(4) == 0 && edge >= now
                ? edge
                : now
                        + (long) (-StrictMath.log(1 - random.nextDouble())
                                / plan.requirement().unacceptableRate());
    }

    private String exposures(Plan plan) {
        Scale scale = plan.requirement().scale();
        StringBuilder log = new StringBuilder("exposure (" + scale.symbol() + "),event");
        long now = 0;
        for (int failures = 0, most = random.nextInt(30); failures < most; failures++) {
            now = next(plan, now, failures);
            log.append(" / " + scale.amount(now).toPlainString() + ",failure");
            event('f', now);
        }
        now = Math.max(1, next(plan, now, monitor.failures()));
        event('a', now);
        return log + " / " + scale.amount(now).toPlainString() + ",end";
    }

    private String readouts(Plan plan) {
        boolean trials = plan.requirement().experiment().countsTrials();
        StringBuilder log = new StringBuilder(trials ? "tray,tested,failed" : "time (h),failed");
        long now = 0;
        for (Inspection stage : Specs.table(plan)
                .inspections()
                .subList(0, 1 + random.nextInt(Specs.table(plan).inspections().size()))) {
            boolean open = monitor.decision().equals("CONTINUE");
            assertThat(monitor.nextInspection()).isEqualTo(open ? stage.at() : -1);
            ask('x', 0, 0, 0, monitor.nextInspection() + "");
            int found = random.nextInt(4);
            if (open && random.nextBoolean()) {
                ask('i', found, 0, 0, DECISIONS.indexOf(monitor.inspect(found)) + "");
            } else {
                for (int i = 1; i <= found; i++) {
                    event('f', now + i);
                    assertThat(monitor.decision().equals("CONTINUE")).isEqualTo(open);
                }
                event('a', stage.at());
            }
            log.append(" / " + (trials ? "T" + now + "," : "")
                    + plan.requirement()
                            .scale()
                            .amount(stage.at() - (trials ? now : 0))
                            .toPlainString() + "," + found);
            now = stage.at();
        }
        return log.toString();
    }

    private String trials(Plan plan) {
        StringBuilder log = new StringBuilder("tested,failed");
        long now = 0;
        for (int failures = 0, most = random.nextInt(30); failures <= most; failures++) {
            long trial = next(plan, now + 1, failures);
            log.append(trial - 1 > now ? " / " + (trial - 1 - now) + ",0" : "")
                    .append(failures < most ? " / 1,1" : " / 1,0");
            event(failures < most ? 'f' : 'a', trial);
            now = trial;
        }
        return log.toString();
    }

    /** Units that start together and are not replaced: under a Weibull shape, or on the calendar. */
    private String lives(Generated java) {
        Requirement requirement = java.plan().requirement();
        int units = requirement.units().count();
        double mean = requirement.unacceptable().level() * (0.5 + 3 * random.nextDouble());
        double[] lives = DoubleStream.generate(() ->
                        Math.ceil(mean * requirement.lifeTest().lives().age(-StrictMath.log(1 - random.nextDouble()))))
                .limit(units)
                .sorted()
                .toArray();
        double end = lives[random.nextInt(25)] + random.nextInt(3);
        StringBuilder log = new StringBuilder("time (h),status");
        for (double life : lives) {
            log.append(" / " + (long) Math.min(life, end) + (life <= end ? ",failed" : ",survived"));
            if (life <= end) {
                event('f', tick(java, lives, life, true));
            }
        }
        event('a', tick(java, lives, end, false));
        return log.toString();
    }

    private long tick(Generated java, double[] lives, double now, boolean failure) {
        Scale scale = java.plan().requirement().scale();
        if (scale.countsDuration()) {
            return scale.ticks(
                    new Quantity(BigDecimal.valueOf((long) now), Unit.HOUR),
                    failure ? RoundingMode.CEILING : RoundingMode.FLOOR);
        }
        double[] ages = Arrays.stream(lives).map(life -> Math.min(life, now)).toArray();
        for (int unit = 0; unit < ages.length; unit++) {
            tell('g', unit, 0, ages[unit]);
        }
        long tick = java.ofAges(failure ? "failureTick" : "completedTicks", ages);
        ask(failure ? 'F' : 'C', ages.length, 0, 0, tick + "");
        return tick;
    }

    @Test
    void anyCallsAtAllGetTheSameAnswersAndRefusals() throws Exception {
        long[] odd = {0, 1, -1, Long.MAX_VALUE, Long.MAX_VALUE - 1, Long.MIN_VALUE, 1L << 32};
        for (current = 0; current < classes.size(); current++) {
            Generated java = classes.get(current);
            DecisionTable table = Specs.table(java.plan());
            ask('c', 0, 0, 0, "1");
            assertThat(java.selfCheck()).isTrue();
            ask('0', 0, 0, 0, "-1 -1 -1 -1 -1 -1 -1 -1");
            for (int run = 0; run < 10; run++) {
                start();
                for (int call = 0; call < 12; call++) {
                    event(
                            random.nextBoolean() ? 'f' : 'a',
                            random.nextInt(12) == 0
                                    ? odd[random.nextInt(odd.length)]
                                    : monitor.ticks() + random.nextInt(5) - 2);
                }
            }
            for (int k : new int[] {
                0, 1, table.rows() / 2, table.rows() - 1, table.rows(), table.rows() + 7, Integer.MAX_VALUE
            }) {
                for (long ticks : new long[] {
                    0, java.acceptAt(k) - 1, java.acceptAt(k), java.rejectBy(k), java.rejectBy(k) + 1, -1
                }) {
                    // C's ticks are unsigned, and those beyond Java's count as the greatest.
                    String decision = java.decide(k, ticks < 0 ? Long.MAX_VALUE : ticks);
                    ask(
                            'd',
                            k,
                            ticks,
                            0,
                            DECISIONS.indexOf(decision) + " " + java.acceptAt(k) + " " + java.rejectBy(k));
                }
            }
            ask('d', 0xFFFFFFFFL, 0, 0, null);
        }
        compareWithTheOthers();
    }

    @Test
    void aStateIsRefusedIfDamagedOrOfAnotherPlan() throws Exception {
        for (current = 0; current < classes.size(); current++) {
            start();
            event('f', 1 + random.nextInt(1000));
            int[] state = monitor.save();
            for (int bit = 0; bit < 6 * 32; bit++) {
                int[] damaged = state.clone();
                damaged[bit / 32] ^= 1 << (bit % 32);
                refuse(damaged);
            }
            refuse(new int[6]);
            refuse(new int[] {-1, -1, -1, -1, -1, -1});
            int[] other =
                    classes.get((current + 1) % classes.size()).monitors().get().save();
            refuse(other);
            other[0] = state[0];
            refuse(other);
            assertThatThrownBy(() -> monitor.restore(null)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> monitor.restore(Arrays.copyOf(state, 5)))
                    .isInstanceOf(IllegalArgumentException.class);
            // Values that no test reaches, under a sound CRC.
            for (int[] change : new int[][] {{2, -1}, {3, -1}, {4, 3}, {4, 7}, {4, 8}, {4, -1}}) {
                int[] forged = state.clone();
                forged[change[0]] = change[1];
                refuse(sealed(forged));
            }
            assertThat(sealed(state.clone())).isEqualTo(state);
            event('a', 1001);
        }
        compareWithTheOthers();
    }

    /** With the last word as docs/porting.md defines it. */
    private int[] sealed(int[] state) {
        String hash = classes.get(current).plan().fingerprint().substring("sha256:".length());
        assertThat(state[0]).isEqualTo(Integer.parseUnsignedInt(hash.substring(0, 8), 16));
        ByteBuffer bytes = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer()
                .put(Integer.parseUnsignedInt(hash.substring(8, 16), 16))
                .put(state, 0, 5);
        CRC32 crc = new CRC32();
        crc.update(bytes.array());
        state[5] = (int) crc.getValue();
        return state;
    }

    @Test
    void theCurvesAgree() throws Exception {
        for (current = 0; current < classes.size(); current++) {
            Generated java = classes.get(current);
            boolean trials = java.plan().requirement().experiment().countsTrials();
            for (OcPoint point : java.plan().curve()) {
                ask('p', 0, 0, point.level(), point.acceptProbability());
                double between = point.level() * (0.5 + random.nextDouble() / 2);
                ask('p', 0, 0, between, java.acceptProbability(between));
            }
            ask('p', 0, 0, 0, java.acceptProbability(0));
            ask('p', 0, 0, Double.POSITIVE_INFINITY, trials ? -1.0 : 1.0);
            ask('p', 0, 0, Double.NaN, -1.0);
            ask('p', 0, 0, -1, -1.0);
            if (java.plan().requirement().scale().power() != 1) {
                for (double age : new double[] {Double.NaN, -1, 0, Double.MIN_VALUE, 1e300, Double.POSITIVE_INFINITY}) {
                    tell('g', 0, 0, age);
                    ask('F', 1, 0, 0, age >= 0 ? java.ofAges("failureTick", new double[] {age}) + "" : "-1");
                }
            }
        }
        compareWithTheOthers();
    }

    private void start() throws ReflectiveOperationException {
        monitor = classes.get(current).monitors().get();
        ask('n', 0, 0, 0, "0");
    }

    /** One call, and now and then a loss of power after it. */
    private void event(char kind, long ticks) {
        int result;
        try {
            result = DECISIONS.indexOf(kind == 'f' ? monitor.failure(ticks) : monitor.advance(ticks));
        } catch (IllegalArgumentException refused) {
            result = -1;
        }
        ask(kind, ticks, 0, 0, result + "");
        String standing = DECISIONS.indexOf(monitor.decision()) + " " + monitor.failures() + " " + monitor.ticks();
        if (random.nextInt(3) == 0) {
            int[] state = monitor.save();
            ask(
                    's',
                    0,
                    0,
                    0,
                    Arrays.stream(state).mapToObj(Integer::toUnsignedString).collect(Collectors.joining(" ")));
            ask('n', 0, 0, 0, "0");
            monitor = monitor.restore(state);
            ask('r', 0, 0, 0, DECISIONS.indexOf(monitor.decision()) + "");
        }
        ask('q', 0, 0, 0, standing);
    }

    private void refuse(int[] state) {
        assertThatThrownBy(() -> monitor.restore(state)).isInstanceOf(IllegalArgumentException.class);
        for (int word = 0; word < state.length; word++) {
            tell('w', word, Integer.toUnsignedLong(state[word]), 0);
        }
        ask('r', 0, 0, 0, "-1");
    }

    private String tell(char command, long first, long second, double real) {
        String line = current + " " + command + " " + Long.toUnsignedString(first) + " " + Long.toUnsignedString(second)
                + " " + real;
        commands.append(line).append('\n');
        return line;
    }

    /** A null answer is any that the sanitizers let through. */
    private void ask(char command, long first, long second, double real, Object answer) {
        asked.add(tell(command, first, second, real));
        answers.add(answer);
    }

    private void compareWithTheOthers() throws Exception {
        compareWith(List.of("./driver"));
        compareWith(python);
    }

    private void compareWith(List<String> driver) throws Exception {
        Run run = Program.attempt(folder, commands.toString(), driver);
        assertThat(run.status()).as(run.err()).isZero();
        List<String> lines = run.out().lines().toList();
        assertThat(lines).hasSameSizeAs(answers);
        for (int i = 0; i < lines.size(); i++) {
            if (answers.get(i) instanceof Double real) {
                assertThat(Double.parseDouble(lines.get(i))).as(asked.get(i)).isCloseTo(real, within(1e-9));
            } else if (answers.get(i) != null) {
                assertThat(lines.get(i)).as(asked.get(i)).isEqualTo(answers.get(i));
            }
        }
    }
}
