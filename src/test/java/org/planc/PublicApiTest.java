package org.planc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.testing.Sample;

class PublicApiTest {
    private static final Path DUMP = Path.of("docs/api.txt");
    private static final Sources LOCALIZER =
            Sources.of(Path.of("specs/ils.plan")).only("LocalizerCatI");

    @TempDir
    Path folder;

    /** After a change that only adds, {@code -Dplanc.update} rewrites the dump. */
    @Test
    void theDumpIsCurrentAndNamesNothingInternal() throws IOException {
        List<Class<?>> types = new ArrayList<>();
        new com.tngtech.archunit.core.importer.ClassFileImporter()
                .withImportOption(location -> !location.matches(Pattern.compile(".*/org/planc/[a-z]+/.*")))
                .importPath("target/classes/org/planc")
                .forEach(type -> {
                    if (type.getPackageName().equals("org.planc")
                            && Modifier.isPublic(type.reflect().getModifiers())) {
                        types.add(type.reflect());
                    }
                });
        String dump = types.stream()
                .sorted(Comparator.comparing(Class::getName))
                .map(PublicApiTest::describe)
                .collect(Collectors.joining("\n"));
        assertThat(dump).doesNotContainPattern("org\\.planc\\.[a-z]");
        dump = dump.replaceAll("\\b(java|org)(\\.[a-z]+)+\\.", "").replace('$', '.');
        if (Boolean.getBoolean("planc.update")) {
            Files.writeString(DUMP, dump);
        }
        assertThat(DUMP).hasContent(dump);
    }

    private static String describe(Class<?> type) {
        String kind = type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "interface" : "class";
        Class<?> parent = type.getSuperclass();
        Stream<String> calls = Stream.<Executable>concat(
                        Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .map(member -> member.toGenericString().replace(" " + type.getName() + ".", " "));
        Stream<String> fields = Stream.of(type.getFields()).map(Field::getName);
        return kind + " " + type.getName() + (type.getTypeParameters().length > 0 ? "<T>" : "")
                + (kind.equals("class") && parent != Object.class ? " extends " + parent.getName() : "") + "\n"
                + Stream.concat(
                                fields,
                                calls.sorted(Comparator.comparing((String call) -> call.replaceAll("^[^(]* ", ""))))
                        .map(member -> "  " + member.replaceAll("public |final |abstract ", "") + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void everyPublicMemberHasSoundJavadoc() throws IOException {
        List<String> args = new ArrayList<>(List.of(
                "-Xdoclint:all/protected",
                "-Werror",
                "-proc:none",
                "-implicit:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        try (Stream<Path> files = Files.list(Path.of("src/main/java/org/planc"))) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(args::add);
        }
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, complaints, complaints, args.toArray(String[]::new));
        assertThat(status).as(complaints.toString(UTF_8)).isZero();
    }

    /** The figures are those of d'Estampes, Garel and Saint Pierre. */
    @Test
    void loadsSolvesEvaluatesAndGenerates() {
        Result<TestPlan> loaded = Planc.loadOne(LOCALIZER);
        assertThat(loaded.diagnostics()).extracting(Diagnostic::code).containsExactly("risk-exceeded", "risk-exceeded");
        TestPlan plan = loaded.value().orElseThrow();
        assertThat(plan.producerRisk().orElseThrow()).isCloseTo(0.128, within(5e-4));
        assertThat(plan.acceptProbability(1000)).isCloseTo(0.115, within(5e-4));
        assertThat(plan.rejectAtFailures()).hasValue(15);
        assertThat(plan.acceptAt(0) * plan.resolution()).isCloseTo(4394.5, within(1e-9));

        Log log = Log.of(new ByteArrayInputStream("175,5\n".getBytes(UTF_8)))
                .kind(Log.Kind.GAPS)
                .unit("h")
                .decimalComma(true);
        Verdict verdict = Planc.evaluate(plan, log).value().orElseThrow();
        assertThat(verdict.decision()).isEqualTo(Verdict.Decision.CONTINUE);
        assertThat(verdict.remainingToAccept().orElseThrow()).isEqualByComparingTo("5605.3");

        Path header = folder.resolve("c/localizer_cat_i.h");
        assertThat(Planc.verify(LOCALIZER, folder, Set.of(Target.C)).hasErrors())
                .isTrue();
        assertThat(Planc.generate(LOCALIZER, folder, Set.of(Target.C)).value()).hasValue(List.of(header));
        assertThat(header).hasContent(plan.generate(Target.C));
        assertThat(Planc.generate(LOCALIZER, folder, Set.of(Target.C)).value()).hasValue(List.of());
    }

    @Test
    void aFaultInAFileIsAValueAndASenselessArgumentThrows() throws IOException {
        Path spec = Files.writeString(folder.resolve("a.plan"), "plan A {\n  acceptable mtbf 1,000 h\n}\n");
        Result<List<TestPlan>> loaded = Planc.load(Sources.of(spec));
        assertThat(loaded.value()).isEmpty();
        assertThat(loaded.diagnostics())
                .isEqualTo(Planc.load(Sources.of(spec)).diagnostics())
                .anyMatch(each -> each.code().equals("bad-number")
                        && each.line() == 2
                        && each.column() == 19
                        && each.file().equals(spec.toString()));
        assertThat(Planc.loadOne(LOCALIZER.strict(true)).value()).isEmpty();

        TestPlan plan = Planc.loadOne(LOCALIZER).value().orElseThrow();
        Log missing = Log.of(folder.resolve("none.csv"));
        assertThat(Planc.evaluate(plan, missing).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly("unreadable-file");
        for (Runnable call : List.<Runnable>of(
                () -> plan.acceptProbability(Double.NaN),
                () -> plan.acceptAt(-1),
                () -> Planc.evaluate(plan, missing, 90, 1000),
                () -> Planc.simulate(plan, 0, List.of(), 10, 1),
                () -> Planc.estimate(-1, BigDecimal.TEN, "h", Question.at(0.9)),
                () -> missing.unit("furlongs"),
                () -> Planc.loadOne(Sources.of(Path.of("specs/ils.plan"))),
                () -> Planc.load(LOCALIZER.only("Glide")))) {
            assertThatThrownBy(call::run).isInstanceOf(UsageException.class);
        }
    }

    @Test
    void manyThreadsGetWhatOneGets() throws Exception {
        TestPlan shared = Planc.loadOne(LOCALIZER).value().orElseThrow();
        Sources specs = Sources.of(Path.of("specs/ils.plan"), Path.of("specs/audit.plan"), Path.of("specs/praz.plan"));
        Callable<String> job = () ->
                Planc.show(Planc.load(specs).value().orElseThrow(), List.of()).json()
                        + Planc.evaluate(shared, Log.of(Path.of("specs/ils-localizer-outages.csv")))
                                .json()
                        + shared.expectedExposure(1234)
                        + shared.generate(Target.JAVA)
                        + Planc.generate(specs, folder, Set.of(Target.values())).hasErrors();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Future<String>> results = threads.invokeAll(Collections.nCopies(Sample.size(4, 16), job));
            String alone = job.call();
            assertThat(alone).endsWith("false");
            for (Future<String> result : results) {
                assertThat(result.get()).isEqualTo(alone);
            }
        } finally {
            threads.shutdownNow();
        }
        assertThat(Planc.verify(specs, folder, Set.of(Target.values())).hasErrors())
                .isFalse();
    }
}
