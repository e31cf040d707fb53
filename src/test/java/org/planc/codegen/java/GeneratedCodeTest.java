package org.planc.codegen.java;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.testing.Generated;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class GeneratedCodeTest {
    @TempDir
    Path folder;

    private Generated compile(Plan plan) throws Exception {
        return Generated.compile(List.of(plan), folder).get(0);
    }

    /** The verdicts of d'Estampes on LVNL's 21 times between outages. */
    @ParameterizedTest
    @CsvSource({
        "LocalizerCatIII, REJECT, 5, 85660",
        "LocalizerCatII, REJECT, 7, 99750",
        "LocalizerCatI, ACCEPT, 7, 140986",
        "LocalizerCatIOneYear, ACCEPT, 7, 140986"
    })
    void judgesTheLocalizerRecord(String name, String verdict, int failures, long tenths) throws Exception {
        List<String> lines = Files.readAllLines(Path.of("specs/ils-localizer-outages.csv"));
        Set<Long> outages = new HashSet<>();
        long total = 0;
        for (String gap : lines.subList(1, lines.size())) {
            total += 10 * Long.parseLong(gap);
            outages.add(total);
        }
        Generated.Monitor monitor = compile(Specs.example(name)).monitors().get();
        for (long tick = 1; tick < tenths; tick++) {
            assertThat(outages.contains(tick) ? monitor.failure(tick) : monitor.advance(tick))
                    .isEqualTo("CONTINUE");
        }
        assertThat(outages.contains(tenths) ? monitor.failure(tenths) : monitor.advance(tenths))
                .isEqualTo(verdict);
        assertThat(monitor.failures()).isEqualTo(failures);
        assertThat(monitor.failure(total)).isEqualTo(verdict);
    }

    @Test
    void everyExampleCompilesAndAcceptsATestWithNoFailure() throws Exception {
        for (Generated code : Generated.compile(Specs.examples(), folder)) {
            String name = code.plan().label().name();
            assertThat(code.selfCheck()).as(name).isTrue();
            // A plan that runs until a failure gives no verdict before it.
            assertThat(code.monitors().get().advance(code.acceptAt(0)))
                    .as(name)
                    .isEqualTo(code.constant("METHOD").equals("fixed failures") ? "CONTINUE" : "ACCEPT");
        }
    }

    /** An emitter writes the methods once for all plans of one shape. */
    @Test
    void aFileDoesNotDependOnThePlansBeforeIt() {
        JavaEmitter shared = new JavaEmitter();
        for (Plan plan : Specs.examples()) {
            assertThat(shared.content(plan)).isEqualTo(new JavaEmitter().content(plan));
        }
    }

    @Test
    void randomPlansDecideAsTheirTablesOnBothSidesOfEachBoundary() throws Exception {
        for (Generated code : Generated.compile(Specs.plans(RandomSpecs.spec(5, Sample.size(24, 96))), folder)) {
            Plan plan = code.plan();
            DecisionTable table = Specs.table(plan);
            assertThat(code.constant("FINGERPRINT")).isEqualTo(plan.fingerprint());
            assertThat(code.constant("PRODUCER_RISK")).isEqualTo(plan.producerRisk());
            assertThat(code.constant("CONSUMER_RISK")).isEqualTo(plan.consumerRisk());
            for (int k = 0; k < table.rows() + (table.continuation() == null ? 2 : 0); k++) {
                int row = Math.min(k, table.rows() - 1);
                assertThat(List.of(code.acceptAt(row), code.rejectBy(row)))
                        .containsExactly(table.acceptAt(row), table.rejectBy(row));
                for (long boundary : new long[] {0, table.acceptAt(row), table.rejectBy(row), Long.MAX_VALUE - 1}) {
                    for (long step = -1; step <= 1; step++) {
                        long tick = Math.max(0, boundary + step);
                        assertThat(code.decide(k, tick)).isEqualTo(rule(table, k, tick));
                    }
                }
            }
            for (OcPoint point : plan.curve()) {
                assertThat(code.acceptProbability(point.level())).isEqualTo(point.acceptProbability());
            }
            for (int i = 1; i < plan.curve().size(); i++) {
                double between =
                        (plan.curve().get(i - 1).level() + plan.curve().get(i).level()) / 2;
                assertThat(code.acceptProbability(between))
                        .isCloseTo(Specs.at(plan, between).acceptProbability(), within(0.003));
            }
            boolean trials = plan.requirement().experiment().countsTrials();
            assertThat(code.acceptProbability(0)).isCloseTo(trials ? 1 : 0, within(1e-4));
            assertThat(code.acceptProbability(trials ? 1 : Double.POSITIVE_INFINITY))
                    .isCloseTo(trials ? 0 : 1, within(1e-4));
        }
    }

    private static String rule(DecisionTable table, int failures, long tick) {
        boolean over = failures >= table.rows();
        return switch (table.stops()) {
            case EARLY ->
                over || tick <= table.rejectBy(failures)
                        ? "REJECT"
                        : tick >= table.acceptAt(failures) ? "ACCEPT" : "CONTINUE";
            case AT_INSPECTION -> throw new AssertionError("AgreementTest has the inspected plans");
            case AT_LIMIT -> tick < table.acceptAt(0) ? "CONTINUE" : over ? "REJECT" : "ACCEPT";
            case AT_FAILURE -> !over ? "CONTINUE" : tick <= table.acceptAt(0) ? "REJECT" : "ACCEPT";
        };
    }

    @Test
    void simulatedTestsMeetThePrintedRisksAndFailures() throws Exception {
        int runs = Sample.size(4000, 20_000);
        SplittableRandom random = new SplittableRandom(6);
        for (Generated code : Generated.compile(Specs.plans(RandomSpecs.spec(6, Sample.size(12, 36))), folder)) {
            Requirement requirement = code.plan().requirement();
            Supplier<Generated.Monitor> monitors = code.monitors();
            for (boolean good : new boolean[] {true, false}) {
                double level = (good ? requirement.acceptable() : requirement.unacceptable()).level();
                double accepted = 0;
                double failures = 0;
                double squares = 0;
                for (int run = 0; run < runs; run++) {
                    Generated.Monitor monitor = monitors.get();
                    accepted += accepts(monitor, requirement, level, random) ? 1 : 0;
                    failures += monitor.failures();
                    squares += (double) monitor.failures() * monitor.failures();
                }
                double printed =
                        good ? 1 - (double) code.constant("PRODUCER_RISK") : (double) code.constant("CONSUMER_RISK");
                double spread = Math.sqrt(squares / runs - Math.pow(failures / runs, 2));
                assertThat(accepted / runs)
                        .as(code.plan().label().name())
                        .isCloseTo(printed, within(4 * Math.sqrt(printed * (1 - printed) / runs) + 2.0 / runs));
                assertThat(failures / runs)
                        .as(code.plan().label().name())
                        .isCloseTo(
                                Specs.at(code.plan(), level).expectedFailures(),
                                within(4 * spread / Math.sqrt(runs) + 1e-3));
            }
        }
    }

    private static boolean accepts(
            Generated.Monitor monitor, Requirement requirement, double level, SplittableRandom random) {
        double ticks = 0;
        String decision = "CONTINUE";
        while (decision.equals("CONTINUE")) {
            double draw = -Math.log(1 - random.nextDouble());
            ticks += requirement.experiment().countsTrials()
                    ? Math.ceil(draw / -Math.log1p(-level))
                    : draw * level / requirement.scale().resolution();
            decision = monitor.failure((long) Math.ceil(ticks));
        }
        return decision.equals("ACCEPT");
    }

    @Test
    void aFailureAtTheAcceptBoundaryIsCountedFirst() throws Exception {
        Supplier<Generated.Monitor> monitors = compile(Specs.plan(
                        "unacceptable mtbf 9 h; resolution 1 h; method curtailed; truncate at 10 h or 2 failures"))
                .monitors();
        Generated.Monitor once = monitors.get();
        assertThat(List.of(once.failure(10), once.advance(10))).containsExactly("CONTINUE", "ACCEPT");
        Generated.Monitor twice = monitors.get();
        assertThat(List.of(twice.failure(10), twice.failure(10))).containsExactly("CONTINUE", "REJECT");
        assertThat(monitors.get().failure(11)).isEqualTo("ACCEPT");
    }

    @Test
    void aFailedTrialEndsItsTick() throws Exception {
        Supplier<Generated.Monitor> monitors = compile(
                        Specs.plan("unacceptable fraction 9%; method curtailed; truncate at 10 trials or 2 failures"))
                .monitors();
        assertThat(monitors.get().failure(10)).isEqualTo("ACCEPT");
        Generated.Monitor monitor = monitors.get();
        monitor.failure(4);
        assertThatThrownBy(() -> monitor.failure(4)).isInstanceOf(IllegalArgumentException.class);
        assertThat(monitor.advance(4)).isEqualTo("CONTINUE");
    }

    @Test
    void refusesNegativeAndBackwardArgumentsAndStaysAsItWas() throws Exception {
        Generated code = compile(Specs.example("LocalizerCatI"));
        Generated.Monitor monitor = code.monitors().get();
        monitor.advance(100);
        monitor.failure(200);
        List<Runnable> misuses = List.of(
                () -> code.decide(-1, 0),
                () -> code.decide(0, -1),
                () -> code.acceptAt(-1),
                () -> code.rejectBy(-1),
                () -> code.acceptProbability(-1),
                () -> code.acceptProbability(Double.NaN),
                () -> monitor.failure(Long.MIN_VALUE),
                () -> monitor.failure(199),
                () -> monitor.advance(199));
        misuses.forEach(misuse -> assertThatThrownBy(misuse::run).isInstanceOf(IllegalArgumentException.class));
        assertThat(monitor.failures()).isEqualTo(1);
        assertThat(monitor.advance(200)).isEqualTo("CONTINUE");
    }

    @Test
    void anOpenEndedPlanFollowsItsLinesPastTheTable() throws Exception {
        Generated code = compile(Specs.example("PowerTubes"));
        for (int k = 5; k < 5000; k++) {
            assertThat(code.acceptAt(k)).isEqualTo((long) Math.ceil(1e5 * (k * Math.log(2) + Math.log(9.5))));
            assertThat(code.rejectBy(k)).isEqualTo((long) Math.floor(1e5 * (k * Math.log(2) - Math.log(18))));
        }
        assertThat((double) code.acceptAt(Integer.MAX_VALUE))
                .isCloseTo(1e5 * (Integer.MAX_VALUE * Math.log(2) + Math.log(9.5)), within(2.0));
    }

    @Test
    void linesOfVeryFineTicksDoNotOverflow() throws Exception {
        Generated code =
                compile(Specs.plan(Specs.LIFE + Specs.RISKS + "method wald; truncate never; resolution 1e-12 h"));
        assertThat(code.rejectBy(Integer.MAX_VALUE)).isBetween(Long.MAX_VALUE / 2, code.acceptAt(Integer.MAX_VALUE));
    }

    @Test
    @Tag("long")
    void theLongestTableCompiles() throws Exception {
        String rows = IntStream.range(0, DecisionTable.MAX_ROWS)
                .mapToObj(k ->
                        k + " failures accept " + (2 * k + 5) + " h" + (k > 2 ? " reject " + (2 * k - 4) + " h" : ""))
                .collect(Collectors.joining(";"));
        Generated code = compile(Specs.plan("unacceptable mtbf 1 h; method table {;" + rows + "}"));
        for (int k = 3; k < DecisionTable.MAX_ROWS; k += 499) {
            assertThat(List.of(code.acceptAt(k), code.rejectBy(k)))
                    .containsExactly((2L * k + 5) * 10_000, (2L * k - 4) * 10_000);
        }
        assertThat(code.decide(DecisionTable.MAX_ROWS, 1L << 40)).isEqualTo("REJECT");
    }

    @Test
    void aTitleCanHoldAnyText() throws Exception {
        List<String> titles = List.of(
                "*/ class X {} /*",
                "C:\\users\\u000a",
                "$L $S $$ %s",
                "<b>&amp; {@code @deprecated",
                "@deprecated",
                "/",
                "\"quoted\\",
                "caf\u00e9 \u2030 \uD83D\uDE80 \u202E \u2028 \u001B[31m\t",
                "\u4E2D".repeat(70_000),
                " ");
        String spec = IntStream.range(0, titles.size())
                .mapToObj(i -> {
                    String quoted = "\"" + titles.get(i).replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
                    return "plan T" + i + " {\ntitle " + quoted + "\nnote " + quoted
                            + "\nunacceptable mtbf 1 h\nconfidence 90%\nmethod curtailed\nallow 0 failures\n}\n";
                })
                .collect(Collectors.joining());
        List<Generated> classes = Generated.compile(Specs.plans(spec), folder);
        for (int i = 0; i < titles.size(); i++) {
            assertThat(classes.get(i).constant("TITLE")).isEqualTo(titles.get(i));
        }
    }

    @Test
    void plansMayTakeTheNamesOfKeywordsAndJavaTypesInOnePackage() throws Exception {
        String spec = Stream.of(
                        "plan",
                        "method",
                        "System",
                        "Object",
                        "Long",
                        "Enum",
                        "UNIT",
                        "decide",
                        "failures",
                        "b10",
                        "Rows0",
                        "ACCEPT_AT")
                .map(name -> Specs.spec(
                        name, "unacceptable mtbf 1 h; method curtailed; truncate at 2000 h or 2001 failures"))
                .collect(Collectors.joining());
        for (Generated code : Generated.compile(Specs.plans(spec), folder)) {
            assertThat(code.monitors().get().advance(20_000_000)).isEqualTo("ACCEPT");
        }
    }

    @Test
    void decidingNeedsNoFloatingPointNoLoopAndNoAllocation() throws Exception {
        Generated code = compile(Specs.example("PowerTubes"));
        StringWriter listing = new StringWriter();
        String name = code.type().getName();
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(
                        new PrintWriter(listing),
                        new PrintWriter(listing),
                        "-c",
                        "-p",
                        "-cp",
                        folder.toString(),
                        name,
                        name + "$Monitor");
        List<String> path = Pattern.compile("\\R\\R")
                .splitAsStream(listing.toString())
                .filter(method -> method.matches("(?s)[^(]* (decide|acceptAt|rejectBy|line|failure|advance)\\(.*"))
                .toList();
        assertThat(path).hasSize(6);
        for (String method : path) {
            assertThat(method).doesNotContainPattern(": ([df](load|const|add|sub|mul|div|cmp)|[il]2[df]|a?newarray)");
            assertThat(method.lines().filter(line -> line.contains(": new ")))
                    .allMatch(line -> line.endsWith("IllegalArgumentException"));
            for (Matcher jump =
                            Pattern.compile("(\\d+): (?:goto|if\\w*) +(\\d+)").matcher(method);
                    jump.find(); ) {
                assertThat(Integer.parseInt(jump.group(2))).isGreaterThan(Integer.parseInt(jump.group(1)));
            }
        }
    }
}
