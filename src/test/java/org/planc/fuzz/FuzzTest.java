package org.planc.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.Planc;
import org.planc.Result;
import org.planc.SettingNames;
import org.planc.Sources;
import org.planc.TestPlan;
import org.planc.check.Checker;
import org.planc.contract.Fingerprint;
import org.planc.contract.LockWriter;
import org.planc.contract.LockedPlan;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Printable;
import org.planc.language.Terms;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Lines;
import org.planc.testing.Invariants;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Served;
import org.planc.testing.Specs;
import org.planc.text.SourceFiles;
import org.planc.workbench.Workbench;

/**
 * Seeded mutation of all that planc reads. Each input must give a result or a located diagnostic. With
 * {@code -Dplanc.fuzz.minutes=N} each test runs that long, and {@code -Dplanc.fuzz.seed} picks other inputs. The files
 * of each finding, and of each input that takes ten seconds, are kept in target/fuzz.
 */
@Tag("long")
class FuzzTest {
    private static final int MINUTES = Integer.getInteger("planc.fuzz.minutes", 0);
    private static final Path FORMATS = Path.of("src/test/resources/formats");

    @TempDir
    Path folder;

    private Mutator mutator;

    private interface Attempt {
        void run() throws IOException;
    }

    private void fuzz(String name, int quickCount, Attempt attempt) throws Exception {
        Map<String, String> findings = new TreeMap<>();
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(MINUTES);
        int count = 0;
        for (; MINUTES == 0 ? count < quickCount : System.nanoTime() < end; count++) {
            mutator = new Mutator(new SplittableRandom(Long.getLong("planc.fuzz.seed", 0) << 32 | count).nextLong());
            long start = System.nanoTime();
            try {
                org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(Duration.ofMinutes(3), attempt::run);
            } catch (AssertionError | RuntimeException fault) {
                String kind = String.valueOf(fault).replaceAll("[\\d\\s]+", " ");
                if (findings.size() < 40
                        && findings.putIfAbsent(kind.substring(0, Math.min(kind.length(), 160)), name + "-" + count)
                                == null) {
                    keep(name + "-" + count, fault.toString());
                }
            }
            if (MINUTES > 0 && System.nanoTime() - start > TimeUnit.SECONDS.toNanos(10)) {
                keep(name + "-slow-" + count, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s");
            }
        }
        System.out.println(name + ": " + count + " inputs");
        assertThat(findings).isEmpty();
    }

    private void keep(String name, String fault) throws IOException {
        Path kept = Files.createDirectories(Path.of("target/fuzz", name));
        Files.writeString(kept.resolve("fault"), Printable.of(fault.replace("\n", "  ")));
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, kept.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static Run planc(Object... args) {
        return Invariants.resultOrDiagnostic(Run.planc(args));
    }

    /** Each plan of the released formats and of some random specs, standing alone. */
    private static List<String> plans() throws IOException {
        String all = Files.readString(FORMATS.resolve("language-1.plan"))
                        .replace(" extends Risks {", " {\n  producer risk 10%\n  consumer risk 10%")
                + Files.readString(FORMATS.resolve("later-clauses.plan"))
                + RandomSpecs.everyMethod(12, 16)
                + """
                plan Declared {
                  unacceptable mtbf 1000 h
                  confidence 90%
                  method curtailed
                  allow 1 failure
                  log lives {
                    column time "Hours"
                    column status 2
                    failed "LK", "BR"
                    survived ""
                    ignore "Operator", 4
                    skip rows 7, 20 to 24
                    times in h
                    zone "UTC"
                    in order
                  }
                }
                """;
        return Stream.of(all.split("(?m)^(?=plan )", -1))
                .filter(plan -> plan.startsWith("plan") && !plan.contains("extends"))
                .toList();
    }

    @Test
    void theParser() throws Exception {
        List<String> samples = new ArrayList<>(plans());
        for (String file : List.of(
                "specs/ils.plan",
                "specs/acceleration.plan",
                "specs/inspections.plan",
                "specs/audit.plan",
                "src/test/resources/fmt/crowded.plan")) {
            samples.addAll(Collections.nCopies(5, Files.readString(Path.of(file))));
        }
        Files.copy(Path.of("specs/common.plan"), folder.resolve("common.plan"));
        fuzz("parser", 1500, () -> {
            byte[] bytes = mutator.encode(mutator.words(mutator.pick(samples)));
            Path spec = Files.write(folder.resolve("a.plan"), bytes);
            List<String> before = meaning(spec);
            if (planc("fmt", Files.write(folder.resolve("b.plan"), bytes)).status() == 0) {
                assertThat(meaning(folder.resolve("b.plan"))).isEqualTo(before);
                assertThat(planc("fmt", "--check", folder.resolve("b.plan")).err())
                        .isEmpty();
            } else {
                assertThat(folder.resolve("b.plan")).hasBinaryContent(bytes);
            }
        });
    }

    private static List<String> meaning(Path spec) {
        return Checker.check(List.of(spec), SourceFiles.DISK, new Diagnostics()).stream()
                .map(plan -> plan.label().qualifiedName()
                        + plan.label().title()
                        + plan.label().note()
                        + plan.requirement().map(Terms::of))
                .toList();
    }

    /** Well-formed specs with clauses of other plans and extreme numbers, through the solver and every output. */
    @Test
    void theCheckerAndAllThatFollows() throws Exception {
        List<String> samples = plans();
        List<String> clauses = samples.stream()
                .flatMap(String::lines)
                .filter(line -> !line.matches(".*([{}]|failures? +accept).*| *"))
                .toList();
        Path spec = folder.resolve("a.plan");
        fuzz("checker", 250, () -> {
            String text = mutator.pick(samples);
            for (int swaps = mutator.random.nextInt(3); swaps > 0; swaps--) {
                String clause = mutator.pick(clauses).strip();
                text = text.replaceAll("(?m)^ *" + clause.split(" ", -1)[0] + " [^{\n]*\n", "")
                        .replaceFirst("\n", "\n" + Matcher.quoteReplacement(clause) + "\n");
            }
            Files.writeString(spec, mutator.numbers(text, 1.2));
            Files.deleteIfExists(folder.resolve("a.plan.lock"));
            if (planc("lock", spec).status() == 0) {
                assertThat(planc("show", spec).status()).isZero();
                Plan plan = Specs.load(spec).plans().get(0);
                Invariants.columnsRiseAndNeverCross(plan);
                assertThat(plan.curve())
                        .allMatch(point -> point.acceptProbability() >= 0
                                && point.acceptProbability() <= 1
                                && point.expectedExposure() >= 0);
                Path log = Files.writeString(
                        folder.resolve("log.csv"),
                        mutator.numbers(
                                plan.requirement().experiment().countsTrials()
                                        ? "tested,failed\n1,1\n900,0\n"
                                        : "time,status\n30,failed\n900,survived\n",
                                1));
                switch (mutator.random.nextInt(6)) {
                    case 0 ->
                        planc(
                                "compile",
                                spec,
                                "--target",
                                "java,c,python,vectors,json,csv",
                                "--out",
                                folder.resolve("out"));
                    case 1 -> planc("report", spec, "--out", folder.resolve("a.html"));
                    case 2 -> planc("report", spec, "--log", log, "--out", folder.resolve("a.html"));
                    case 3 -> planc("diff", Files.writeString(folder.resolve("b.plan"), text), spec);
                    case 4 -> planc("simulate", spec, "--shape", mutator.pick(List.of(0.1, 2, 20)), "--runs", 20);
                    default ->
                        planc(
                                Specs.table(plan).rows() < 200 && mutator.random.nextBoolean()
                                        ? new Object[] {"compare", spec}
                                        : new Object[] {"evaluate", spec, log});
                }
            }
        });
    }

    @Test
    void theLockReader() throws Exception {
        List<Path> specs = new ArrayList<>();
        for (String plan : plans()) {
            specs.add(Files.writeString(
                    Files.createDirectories(folder.resolve("sound")).resolve(specs.size() + ".plan"), plan));
            Run.planc("lock", specs.get(specs.size() - 1));
        }
        Map<Path, Plan> plans = specs.stream()
                .collect(Collectors.toMap(
                        spec -> spec, spec -> Specs.load(spec).plans().get(0)));
        fuzz("lock", 800, () -> {
            Path sound = mutator.pick(specs);
            Plan plan = plans.get(sound);
            Path spec = Files.copy(sound, folder.resolve("a.plan"), StandardCopyOption.REPLACE_EXISTING);
            String text = Files.readString(Path.of(sound + ".lock"));
            boolean forged = mutator.random.nextInt(3) == 0;
            Files.write(
                    folder.resolve("a.plan.lock"),
                    forged
                            ? forge(plan).getBytes(UTF_8)
                            : mutator.encode(
                                    mutator.random.nextBoolean() ? mutator.words(text) : mutator.numbers(text, 1)));
            Run run = planc("show", spec);
            assertThat(forged || run.status() == 1 || run.out().contains(plan.fingerprint()))
                    .isTrue();
        });
    }

    /** Other values under sound checksums, and where it can under a sound fingerprint, to reach the checks behind them. */
    private String forge(Plan plan) {
        LockedPlan sound = LockedPlan.of(plan);
        List<LockedPlan.Row> rows = new ArrayList<>(sound.rows());
        int at = mutator.random.nextBoolean() ? rows.size() - 1 : mutator.random.nextInt(rows.size());
        BigDecimal factor = new BigDecimal(mutator.pick(List.of("0", "-1", "0.5", "1", "1.01", "2", "1e12", "1e30")));
        rows.set(
                at,
                new LockedPlan.Row(
                        rows.get(at).acceptAt().multiply(factor),
                        mutator.random.nextInt(4) == 0
                                ? rows.get(0).acceptAt()
                                : rows.get(at).rejectBy()));
        Lines lines = mutator.random.nextInt(4) > 0
                ? sound.lines()
                : mutator.random.nextBoolean() ? null : new Lines(factor.doubleValue(), 1, 1e300);
        int units = mutator.random.nextInt(4) > 0 ? sound.units() : mutator.pick(List.of(1, 2, UnitsOnTest.MOST));
        String fingerprint = sound.fingerprint();
        try {
            Scale scale = plan.requirement().scale();
            Function<BigDecimal, Long> ticks = amount ->
                    amount == null ? -1 : scale.ticks(new Quantity(amount, scale.unit()), RoundingMode.HALF_EVEN);
            DecisionTable table = DecisionTable.of(
                            plan.requirement().process(),
                            rows.size(),
                            k -> ticks.apply(rows.get(k).acceptAt()),
                            k -> ticks.apply(rows.get(k).rejectBy()))
                    .stopping(Specs.table(plan).stops());
            fingerprint = Fingerprint.of(
                    plan.requirement().withUnits(units),
                    Specs.table(plan).continuation() == null ? table : table.continuedBy(Specs.lines(plan)));
        } catch (IllegalArgumentException noTable) {
            // Then it keeps the fingerprint that it had.
        }
        return LockWriter.text(List.of(new LockedPlan(
                sound.name(),
                sound.terms(),
                fingerprint,
                sound.producerRisk(),
                sound.consumerRisk(),
                units,
                sound.stops(),
                lines,
                rows,
                sound.inspections())));
    }

    @Test
    void theLogReaders() throws Exception {
        List<String> samples = new ArrayList<>(List.of(
                "time;unit;event\n31/03/2024 01:30;A;start\n31/03/2024 03:30;A;failure\n27/10/2024 02:30;A;replace\n28/10/2024 00:00;;end\n",
                "time between failures (h)\n\"1,234.5\"\n12:30:00\n3 days\n",
                "result\npass\nfail\npass\n"));
        Pattern.compile("(?s)```csv\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/logs.md")))
                .results()
                .forEach(log -> samples.add(log.group(1)));
        Files.readAllLines(Path.of("src/test/resources/logs/layouts.txt")).stream()
                .filter(line -> line.contains("!") && !line.startsWith("#"))
                .forEach(
                        line -> samples.add(line.substring(0, line.indexOf('!')).replace(" / ", "\n")));
        Path spec = Files.copy(FORMATS.resolve("language-1.plan"), folder.resolve("a.plan"));
        Files.writeString(spec, Files.readString(spec).replace(" cycles", " h"));
        Files.copy(FORMATS.resolve("shared.plan"), folder.resolve("shared.plan"));
        List<TestPlan> plans = Planc.load(Sources.of(spec)).value().orElseThrow();
        List<String> flags = List.of(
                "--json",
                "--as=gaps",
                "--as=cumulative",
                "--as=lives",
                "--as=events",
                "--as=trials",
                "--as=meters",
                "--as=groups",
                "--column=time=2",
                "--column=count=1",
                "--column=end=3",
                "--column=failed=2",
                "--column=date=1",
                "--column=passed=3",
                "--ignore=1",
                "--failed=1",
                "--skip=1",
                "--keep=1-9",
                "--zone=Europe/Paris",
                "--shape=20",
                "--unit=days",
                "--decimal=comma",
                "--each=1e-9h",
                "--mission=1e9");
        List<TestPlan> staged = Planc.load(Sources.of(Path.of("specs/inspections.plan")))
                .value()
                .orElseThrow();
        List<String> inspections = List.of(
                "Lot,SS,168 h,500 h,1000 h,Note\nA,25,0/25,1/25,0/24,seal\nB,25,0/25,0/25,,\nTotal,50,0,1,0,\n",
                "T0;T168;T500\n0;1;0\n",
                "168 h tested,168 h failed,500 h tested,500 h failed\n50,1,49,0\n",
                "lot,date,hours,tested,cumulative failures,relevant\nA,2026-09-08,168,25,0,\nB,2026-09-08,168,25,1,yes\nA,2026-09-22,500,25,2,\n",
                "Lot,n1,d1,n2,d2\nA,69,2,69,1\n");
        fuzz("log", 1500, () -> {
            boolean isStaged = mutator.random.nextInt(3) == 0;
            String text = mutator.pick(isStaged ? inspections : samples);
            text = mutator.random.nextBoolean() ? mutator.words(text) : mutator.numbers(text, 1.5);
            Path log = Files.write(
                    folder.resolve("log"),
                    mutator.random.nextInt(5) == 0
                            ? workbook(mutator.random.nextBoolean() ? text : mutator.pick(samples))
                            : mutator.encode(text));
            planc(
                    mutator.random.nextBoolean()
                            ? new Object[] {"estimate", log}
                            : new Object[] {"estimate", log, mutator.pick(flags)});
            Result<?> judged = Planc.evaluate(mutator.pick(isStaged ? staged : plans), org.planc.Log.of(log));
            Invariants.resultOrDiagnostic(new Run(
                    judged.hasErrors() ? 1 : 0,
                    judged.text(),
                    judged.diagnostics().stream().map(Object::toString).collect(Collectors.joining())));
        });
    }

    private String edited(List<String> samples) {
        String text = mutator.pick(samples);
        return mutator.random.nextInt(3) == 0 ? text : mutator.words(text);
    }

    /** Sound requests about faulty specs, and faulty requests. None may be answered as a bug, or touch a file outside. */
    @Test
    void theWorkbench() throws Exception {
        List<String> samples =
                plans().stream().filter(plan -> !plan.contains("optimal")).toList();
        Path served = Files.createDirectory(folder.resolve("served"));
        AtomicInteger number = new AtomicInteger();
        try (Workbench workbench = Workbench.start(served, 0, SettingNames.API)) {
            fuzz("workbench", 300, () -> {
                String text = edited(samples);
                Map<String, Object> request = Served.view(text, number.incrementAndGet());
                request.putAll(Map.of(
                        "tab",
                        mutator.pick(List.of("plan", "plan", "log", "log", "compare", "explore")),
                        "plan",
                        text.replaceFirst("(?s).*?plan (\\w+).*", "$1"),
                        "line",
                        mutator.random.nextInt(12),
                        "column",
                        mutator.random.nextInt(30),
                        "version",
                        "",
                        "what",
                        mutator.pick(List.of("annex", "report", "template", "c", "python", "vectors")),
                        "clauses",
                        List.of(mutator.words("truncate at 9 failures"), "minimize"),
                        "logName",
                        "log.csv",
                        "settings",
                        mutator.random.nextBoolean()
                                ? List.of()
                                : List.of(mutator.words(mutator.pick(List.of(
                                        "Log.column time=1",
                                        "Log.skip 2-3",
                                        "Log.kind lives",
                                        "Log.zone UTC",
                                        "Log.unit h"))))));
                request.putAll(Map.of(
                        "rowKey",
                        "units",
                        "rows",
                        "5,20",
                        "columnKey",
                        "allow",
                        "columns",
                        "0..1",
                        "log",
                        Base64.getEncoder()
                                .encodeToString(mutator.encode(edited(List.of(
                                        "serial,hours,status,note\na,310,F,seal\nb,1000,S,\n",
                                        "tested,failed\n50,1\n"))))));
                if (mutator.random.nextInt(3) == 0) {
                    request.put(
                            mutator.pick(List.copyOf(new TreeSet<>(request.keySet()))),
                            mutator.pick(List.of(
                                    -1,
                                    1e300,
                                    "",
                                    "../a.plan",
                                    "\0",
                                    "\uD800",
                                    "a/".repeat(400) + "b.plan",
                                    List.of(List.of()),
                                    Map.of(),
                                    true)));
                }
                byte[] body = new ObjectMapper().writeValueAsBytes(request);
                String action = mutator.pick(List.of(
                        "view",
                        "view",
                        "view",
                        "view",
                        "complete",
                        "format",
                        "choose",
                        "download",
                        "open",
                        "save",
                        "lock",
                        "progress",
                        "folder"));
                Files.write(folder.resolve("request"), body);
                Served.Answer answer = Served.post(
                        workbench.address() + action, mutator.random.nextInt(8) == 0 ? mutator.damage(body) : body);
                assertThat(answer.status()).as(answer.json().toString()).isIn(200, 400, 403, 409);
                assertThat(folder.resolve("a.plan")).doesNotExist();
                Files.deleteIfExists(served.resolve("a.plan"));
                Files.deleteIfExists(served.resolve("a.plan.lock"));
            });
        }
    }

    /** One session for each input. Every sound request must get a result, whatever came before it. */
    @Test
    void theLanguageServer() throws Exception {
        List<String> samples = plans();
        ObjectMapper json = new ObjectMapper();
        fuzz("lsp", 200, () -> {
            String uri = mutator.pick(
                    List.of(folder.resolve("a.plan").toUri().toString(), "untitled:1", "file:///", "file://host/a b"));
            List<String> messages = new ArrayList<>(List.of(json.writeValueAsString(Map.of(
                    "jsonrpc",
                    "2.0",
                    "method",
                    "textDocument/didOpen",
                    "params",
                    Map.of(
                            "textDocument",
                            Map.of("uri", uri, "languageId", "planc", "version", 1, "text", edited(samples)))))));
            messages.add(0, """
        {"jsonrpc": "2.0", "id": "start", "method": "initialize", "params": {"capabilities": {"textDocument": {
          "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}}}}
        """);
            List<String> methods =
                    List.of("completion", "definition", "documentSymbol", "formatting", "codeAction", "hover");
            for (int id = 0; id < methods.size(); id++) {
                Map<String, Integer> at =
                        Map.of("line", mutator.random.nextInt(-1, 12), "character", mutator.random.nextInt(-1, 30));
                String request = json.writeValueAsString(Map.of(
                        "jsonrpc",
                        "2.0",
                        "id",
                        "sound" + id,
                        "method",
                        "textDocument/" + methods.get(id),
                        "params",
                        Map.of(
                                "textDocument",
                                Map.of("uri", uri),
                                "position",
                                at,
                                "range",
                                Map.of("start", Map.of("line", 0, "character", 0), "end", at),
                                "context",
                                Map.of("diagnostics", List.of(), "triggerKind", 1),
                                "options",
                                Map.of("tabSize", 2, "insertSpaces", true))));
                messages.add(mutator.words(
                        mutator.pick(List.of(request, messages.get(0))).replace("sound", "other")));
                messages.add(request);
            }
            messages.add("{\"jsonrpc\":\"2.0\",\"id\":0,\"method\":\"shutdown\"}");
            Path session = Files.write(
                    folder.resolve("session"),
                    messages.stream()
                            .map(message -> "Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message)
                            .collect(Collectors.joining())
                            .getBytes(UTF_8));
            Run run = Run.piped(Files.readAllBytes(session), "lsp");
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).doesNotContain("-32603");
            for (int id = 0; id < methods.size(); id++) {
                assertThat(run.out()).contains("\"sound" + id + "\",\"result\"");
            }
        });
    }

    /** The cells of a CSV in a workbook, with its XML or its bytes edited too. */
    private byte[] workbook(String csv) throws IOException {
        ByteArrayOutputStream sound = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(sound, "planc", "1.0")) {
            var sheet = book.newWorksheet("Log");
            List<String> rows = csv.lines().limit(50).toList();
            for (int row = 0; row < rows.size(); row++) {
                String[] cells = rows.get(row).split("[,;]", 20);
                for (int column = 0; column < cells.length; column++) {
                    if (cells[column].matches("\\d{1,30}(\\.\\d+)?")) {
                        sheet.value(row, column, new BigDecimal(cells[column]));
                        sheet.style(row, column)
                                .format(mutator.pick(List.of("General", "General", "0%", "[h]:mm", "yyyy-mm-dd")))
                                .set();
                    } else {
                        sheet.value(row, column, cells[column]);
                    }
                }
            }
        }
        ByteArrayOutputStream edited = new ByteArrayOutputStream();
        Path file = Files.write(folder.resolve("sound.xlsx"), sound.toByteArray());
        try (ZipFile in = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(edited)) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                String xml = new String(in.getInputStream(entry).readAllBytes(), UTF_8);
                out.putNextEntry(new ZipEntry(entry.getName()));
                boolean edit = mutator.random.nextInt(entry.getName().contains("sheet") ? 2 : 12) == 0;
                out.write((!edit ? xml : mutator.random.nextBoolean() ? mutator.words(xml) : mutator.numbers(xml, 1))
                        .getBytes(UTF_8));
            }
        }
        return mutator.random.nextInt(6) == 0 ? mutator.damage(edited.toByteArray()) : edited.toByteArray();
    }
}
