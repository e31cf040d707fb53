package org.planc.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.planc.testing.Served;
import org.planc.testing.Specs;

/** Times the launcher, in a 256 MB heap, against an empty Java program that runs just before it each time. */
final class WholeProcess {
    private static final int RUNS = 7;
    /** A case whose runs have taken longer than this in all stops after the fewest. Noise is a small share of so long a run. */
    private static final double ENOUGH_MILLIS = 20_000;

    private static final int FEWEST_RUNS = 3;
    private static final int EDITS = 15;
    private static final int EDIT_BUDGET = 3;
    private static final int REJECT = 3;
    private static final Path WORK = Path.of("target/benchmark/work");
    private static final String LEVELS = Specs.RISKS + "unacceptable mtbf 1000 h; discrimination ratio ";

    /**
     * A command on a spec and perhaps a log, and the most that it may take in empty programs; 0 if it is only reported.
     *
     * @param logRows the gaps to write into the log
     */
    private record Case(String name, int budget, String spec, String command, int logRows) {
        Case(String name, int budget, String spec) {
            this(name, budget, spec, "compile SPEC --out " + WORK.resolve("out"), 0);
        }

        static Case of(String name, int budget, String clauses) {
            return new Case(name, budget, Specs.spec("Timed", clauses));
        }

        /** The test ends near the log's end, so that nearly every row is replayed. */
        static Case ofLog(String name, int budget, int rows) {
            String clauses =
                    "unacceptable mtbf 1000 h; method fixed duration; truncate at " + 990L * rows + " h or 9 failures";
            return new Case(name, budget, Specs.spec("Timed", clauses), "evaluate SPEC LOG", rows);
        }
    }

    private static final Case OPTIMAL =
            Case.of("optimal, ratio 1.5", 20, LEVELS + "1.5; method optimal; truncate at 120% of standard");

    private static final List<Case> CASES = List.of(
            Case.of("one plan", 8, LEVELS + "2; method wald corrected; truncate standard"),
            Case.of(
                    "ten Weibull units",
                    8,
                    "unacceptable reliability 95% at 1000 h; confidence 90%; model weibull shape 2; method fixed calendar;"
                            + "units 10 not replaced; allow 1 failure"),
            Case.of("2,761 rows", 20, LEVELS + "1.05; method wald; truncate standard"),
            Case.of("27,610 rows", 0, LEVELS + "1.01555; method wald; truncate standard"),
            OPTIMAL,
            Case.of("optimal, 331 rows", 0, LEVELS + "1.167; method optimal; truncate at 120% of standard"),
            Case.of("optimal, 3,313 rows", 0, LEVELS + "1.05; method optimal; truncate at 120% of standard"),
            Case.of(
                    "Kiefer-Weiss, 744 trials",
                    30,
                    "acceptable fraction 0.4; unacceptable fraction 0.5; producer risk 0.050002606;"
                            + "consumer risk 0.049998046; method optimal; minimize worst case; truncate at 744 trials"),
            Case.of(
                    "optimal, 12 inspections",
                    24,
                    LEVELS + "1.7; method optimal; units 50 not replaced; inspect every 100 h; max duration 1200 h"),
            Case.of(
                    "optimal, 100 inspections",
                    80,
                    LEVELS + "1.7; method optimal; units 50 not replaced; inspect every 12 h; max duration 1200 h"),
            new Case(
                    "simulate, 100,000 runs",
                    25,
                    Specs.spec("Timed", LEVELS + "2; method wald corrected; truncate standard"),
                    "simulate SPEC --shape 2 --at 1000 --runs 100000",
                    0),
            Case.ofLog("log of 100,000 rows", 0, 100_000),
            Case.ofLog("log of 1 million rows", 60, 1_000_000),
            Case.ofLog("log of 10 million rows", 0, 10_000_000),
            new Case(
                    "1,000 plans",
                    50,
                    IntStream.range(0, 1000)
                            .mapToObj(i -> Specs.spec(
                                    "P" + i, LEVELS + (1500 + 2 * i) + "e-3; method wald corrected; truncate standard"))
                            .collect(Collectors.joining())));

    private static final String ONE_LOGNORMAL =
            "model lognormal sigma 5; method fixed calendar; units 1 not replaced; allow 0 failures; ";
    private static final String MILLION = "model weibull shape 0.1; units 1000000 not replaced; ";

    /**
     * Their budgets are multiples of what {@link #OPTIMAL} takes: ten, unless a case gives its own. Earlier versions take minutes
     * over some, so they are not run.
     */
    private static final List<Case> EXTREMES = List.of(
            Case.of("Wald, minimum of 10,000 lives", 0, LEVELS + "2; method wald; min exposure 1e7 h; truncate never"),
            Case.of(
                    "minimize at a bad level",
                    0,
                    LEVELS + "1.5; method optimal; minimize at mtbf 700 h; truncate at 300% of standard"),
            Case.of(
                    "minimize at a good level",
                    0,
                    "producer risk 30%; consumer risk 5%; unacceptable mtbf 1000 h; discrimination ratio 1.5;"
                            + "method optimal; minimize at mtbf 6000 h; truncate at 300% of standard"),
            Case.of(
                    "minimize at, ratio 1.2",
                    0,
                    LEVELS + "1.2; method optimal; minimize at mtbf 800 h; truncate at 200% of standard"),
            Case.of(
                    "worst case, unequal risks",
                    15,
                    "producer risk 30%; consumer risk 0.1%; unacceptable mtbf 1000 h; discrimination ratio 10;"
                            + "method optimal; minimize worst case; truncate at 100000% of standard"),
            Case.of(
                    "worst case, 1,000 times standard",
                    0,
                    "producer risk 30%; consumer risk 10%; unacceptable mtbf 1000 h; discrimination ratio 3;"
                            + "method optimal; minimize worst case; truncate at 100000% of standard"),
            Case.of("lognormal sigma 5", 0, ONE_LOGNORMAL + "unacceptable reliability 90% at 1000 h; confidence 90%"),
            Case.of(
                    "lognormal sigma 5, twelve nines",
                    0,
                    ONE_LOGNORMAL + "unacceptable reliability 99.9999999999% at 1000 h; confidence 99.9999999999%"),
            Case.of(
                    "a million units, calendar",
                    0,
                    MILLION
                            + "unacceptable reliability 95% at 1000 h; confidence 90%; method fixed calendar; allow 0 failures"),
            Case.of("a million units, curtailed", 0, MILLION + LEVELS + "2; method curtailed"));

    private WholeProcess() {}

    /** With the launcher of an earlier commit, each case runs that too, in turn. */
    static boolean run(String earlier) throws IOException, InterruptedException {
        Files.createDirectories(WORK);
        Path source =
                Files.writeString(WORK.resolve("Empty.java"), "class Empty { public static void main(String[] a) {} }");
        ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString());
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        millis("./planc", "--version");
        if (earlier != null) {
            millis(earlier, "--version");
        }
        System.out.printf(
                "%-34s %9s %9s %7s %7s%s%n",
                "case", "planc ms", "empty ms", "ratio", "budget", earlier == null ? "" : "  earlier ms  share");
        boolean withinBudget = true;
        double optimal = 0;
        for (Case each : CASES) {
            double ratio = time(each, each.budget(), java, earlier);
            withinBudget &= each.budget() == 0 || ratio <= each.budget();
            optimal = each.equals(OPTIMAL) ? ratio : optimal;
        }
        for (Case each : EXTREMES) {
            int budget = (int) ((each.budget() == 0 ? 10 : each.budget()) * optimal);
            withinBudget &= time(each, budget, java, null) <= budget;
        }
        return edits(java) && withinBudget;
    }

    /** Prints one case, and gives its time in empty programs. An earlier version that cannot run it is left out. */
    private static double time(Case each, int budget, String java, String earlier)
            throws IOException, InterruptedException {
        Path spec = Files.writeString(WORK.resolve("timed.plan"), each.spec());
        Path log = writeLog(each.logRows());
        String[] command = ("./planc "
                        + each.command().replace("SPEC", spec.toString()).replace("LOG", log.toString()))
                .split(" ", -1);
        double[] empty = new double[RUNS];
        double[] planc = new double[RUNS];
        double[] before = new double[RUNS];
        int run = 0;
        for (double spent = 0; run < RUNS && (run < FEWEST_RUNS || spent < ENOUGH_MILLIS); run++) {
            deleteTree(WORK.resolve("out"));
            empty[run] = millis(java, "-cp", WORK.toString(), "Empty");
            planc[run] = millis(command);
            if (earlier != null) {
                deleteTree(WORK.resolve("out"));
                try {
                    before[run] = millis(
                            Stream.concat(Stream.of(earlier), Stream.of(command).skip(1))
                                    .toArray(String[]::new));
                } catch (IllegalStateException failed) {
                    before[run] = 0;
                }
            }
            spent += planc[run] + before[run];
        }
        empty = Arrays.copyOf(empty, run);
        planc = Arrays.copyOf(planc, run);
        before = Arrays.copyOf(before, run);
        double ratio = median(planc) / median(empty);
        System.out.printf(
                "%-34s %9.0f %9.1f %7.1f %7s%s%s%n",
                each.name(),
                median(planc),
                median(empty),
                ratio,
                budget > 0 ? budget : "",
                median(before) == 0 ? "" : "  %10.0f  %5.2f".formatted(median(before), median(planc) / median(before)),
                budget > 0 && ratio > budget ? "  OVER" : "");
        return ratio;
    }

    /** From sending an edit to a warm workbench until its figures and charts are back. Each edit is of a new requirement. */
    private static boolean edits(String java) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("./planc", "serve", WORK.toString(), "--port", "0", "--no-open");
        builder.environment().put("PLANC_JAVA_OPTS", "-Xmx256m");
        Process server = builder.start();
        boolean withinBudget = true;
        try {
            String address = server.inputReader(UTF_8).readLine() + "view";
            int number = 0;
            for (String method : List.of(
                    "curtailed",
                    "wald corrected; truncate standard; units 30 not replaced",
                    "optimal; truncate at 120% of standard; units 8 replaced",
                    "fixed calendar; units 30 not replaced; model weibull shape 2")) {
                double[] empty = new double[EDITS];
                double[] planc = new double[EDITS];
                for (int edit = -EDITS; edit < EDITS; edit++) {
                    double started = millis(java, "-cp", WORK.toString(), "Empty");
                    long start = System.nanoTime();
                    if (!Served.ask(
                                    address,
                                    Served.view(
                                            Specs.spec("Timed", LEVELS + (200 + edit) + "e-2; method " + method),
                                            ++number))
                            .json()
                            .has("html")) {
                        throw new IllegalStateException(method);
                    }
                    planc[Math.max(0, edit)] = (System.nanoTime() - start) / 1e6;
                    empty[Math.max(0, edit)] = started;
                }
                double ratio = median(planc) / median(empty);
                withinBudget &= ratio <= EDIT_BUDGET;
                System.out.printf(
                        "%-34s %9.0f %9.1f %7.1f %7s%s%n",
                        "an edit, " + method.split(";", 2)[0],
                        median(planc),
                        median(empty),
                        ratio,
                        EDIT_BUDGET,
                        ratio > EDIT_BUDGET ? "  OVER" : "");
            }
        } finally {
            server.destroy();
        }
        return withinBudget;
    }

    private static Path writeLog(int rows) throws IOException {
        Random random = new Random(1);
        Path log = WORK.resolve("timed.csv");
        try (Writer out = Files.newBufferedWriter(log)) {
            out.write("time between failures (h)\n");
            for (int row = 0; row < rows; row++) {
                out.write(BigDecimal.valueOf(Math.round(-1e5 * Math.log(1 - random.nextDouble())), 2) + "\n");
            }
        }
        return log;
    }

    private static double millis(String... command) throws IOException, InterruptedException {
        Path log = WORK.resolve("log.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("PLANC_JAVA_OPTS", "-Xmx256m");
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        double millis = (System.nanoTime() - start) / 1e6;
        if (status != 0 && status != REJECT) {
            throw new IllegalStateException(Files.readString(log));
        }
        return millis;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
