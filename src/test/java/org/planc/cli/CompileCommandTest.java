package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.quantity.Digest;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class CompileCommandTest {
    private static final String CLAUSES = Specs.LIFE + Specs.RISKS + "method curtailed";

    @TempDir
    Path folder;

    private Path specs;
    private Path out;

    @BeforeEach
    void makeFolders() throws IOException {
        specs = Files.createDirectory(folder.resolve("my specs"));
        out = folder.resolve("out");
    }

    private Path write(String file, String... plans) throws IOException {
        return Files.writeString(
                specs.resolve(file),
                Stream.of(plans).map(name -> Specs.spec(name, CLAUSES)).collect(Collectors.joining()));
    }

    private Run compile(Object... args) {
        return Run.planc(Stream.concat(Stream.of("compile", "--out", out), Stream.of(args))
                .toArray());
    }

    private List<String> files() throws IOException {
        try (Stream<Path> all = Files.walk(out)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> out.relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }

    /** Users check committed code with {@code compile --check}, so a change in these bytes fails their builds. */
    @Test
    void theCommittedOutputIsWhatTheExamplesGive() throws IOException {
        assertThat(compile("specs", "--target", "java,c,python,vectors,json,csv")
                        .status())
                .isZero();
        Path samples = Path.of("generated");
        try (Stream<Path> all = Files.walk(samples)) {
            assertThat(all.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(out.resolve(samples.relativize(file))));
        }
        List<String> checksums = new ArrayList<>();
        for (String file : files()) {
            if (file.startsWith("java/")) {
                checksums.add(Digest.of(Files.readString(out.resolve(file))).replace("sha256:", "") + "  "
                        + file.substring("java/".length()));
            }
        }
        assertThat(checksums).isEqualTo(Files.readAllLines(Path.of("src/test/resources/examples.sha256")));
    }

    @Test
    void writesEachTargetIntoItsFolder() throws IOException {
        Path spec = write("a.plan", "A");
        assertThat(compile(spec, "--target", "csv,json,java").status()).isZero();
        assertThat(files()).containsExactly("csv/A.csv", "java/plans/A.java", "json/A.json");
        assertThat(out.resolve("json/A.json"))
                .hasContent(Run.planc("show", spec, "--json").out());
        List<String> csv = Files.readAllLines(out.resolve("csv/A.csv"));
        assertThat(csv)
                .hasSize(16)
                .startsWith("failures,accept at (h),reject by (h),about")
                .endsWith("14,20128.1,,");
    }

    @Test
    void anyErrorWritesNothing() throws IOException {
        write("a.plan", "A");
        write("b.plan", "class");
        Run run = compile(specs);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("b.plan", "[invalid-name]");
        assertThat(out).doesNotExist();
    }

    @Test
    void aFailedWriteLeavesEverythingAsItWas() throws IOException {
        write("a.plan", "A", "B");
        compile(specs);
        String before = Files.readString(out.resolve("java/plans/A.java"));
        Files.writeString(specs.resolve("a.plan"), Specs.spec("A", CLAUSES + "; units 2 replaced"));
        Files.writeString(out.resolve("csv"), "in the way");
        assertThat(compile(specs, "--target", "java,json,csv").err()).contains("[unwritable-file]");
        assertThat(files()).containsExactly("csv", "java/plans/A.java", "java/plans/B.java");
        assertThat(out.resolve("java/plans/A.java")).hasContent(before);
        assertThat(out.resolve("json")).doesNotExist();
    }

    @Test
    void checkFindsDriftAndWritesNothing() throws IOException {
        write("a.plan", "A", "B", "C");
        compile(specs);
        assertThat(compile(specs, "--check").status()).isZero();
        Files.writeString(out.resolve("java/plans/A.java"), "// edited", StandardOpenOption.APPEND);
        write("a.plan", "A", "B", "D");
        Run run = compile(specs, "--check", "--json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().findValuesAsText("was")).containsExactly("outdated", "unchanged", "missing", "stale");
        assertThat(files()).containsExactly("java/plans/A.java", "java/plans/B.java", "java/plans/C.java");
        assertThat(compile(specs).out()).contains("removed", "2 files written, 1 up to date");
        assertThat(compile(specs, "--check").status()).isZero();
    }

    @Test
    void checkNamesLineEndsAsTheCause() throws IOException {
        write("a.plan", "A");
        String targets = "java,c,python,vectors,json,csv";
        compile(specs, "--target", targets);
        for (String file : files()) {
            Files.writeString(
                    out.resolve(file), Files.readString(out.resolve(file)).replace("\n", "\r\n"));
        }
        Run run = compile(specs, "--target", targets, "--check");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err().lines().filter(line -> line.contains("error: ")))
                .hasSize(6)
                .allMatch(line -> line.contains("CRLF"));
        Files.writeString(out.resolve("java/plans/A.java"), "// edited", StandardOpenOption.APPEND);
        assertThat(compile(specs, "--check").err())
                .contains("differs from what its spec gives")
                .doesNotContain("CRLF");
        assertThat(compile(specs, "--target", targets).out()).contains("6 files written");
    }

    @Test
    void removesTheTemporaryFilesOfKilledRunsButNotOfRunningOnes() throws IOException {
        Path spec = write("a.plan", "A");
        compile(specs);
        for (Path place : List.of(out.resolve("java/plans"), specs)) {
            Path killed = Files.createFile(place.resolve(".planc-2000000000-1f.tmp"));
            Path ofAnEarlierVersion = Files.createFile(place.resolve(".planc-5c1f.tmp"));
            Path running = Files.createFile(
                    place.resolve(".planc-" + ProcessHandle.current().pid() + "-1f.tmp"));
            assertThat(compile(specs, "--check").status()).isZero();
            assertThat(killed).exists();
            assertThat((place.equals(specs) ? Run.planc("lock", spec) : compile(specs)).status())
                    .isZero();
            assertThat(killed).doesNotExist();
            assertThat(ofAnEarlierVersion).doesNotExist();
            assertThat(running).exists();
        }
    }

    @Test
    void removesOnlyWhatThisRunKnowsToBeGone() throws IOException {
        Path first = write("rig + 1.plan", "A", "B");
        Path second = write("b.plan", "C");
        compile(specs, "--target", "java,json,csv");
        Files.writeString(first, Specs.spec("A", CLAUSES));
        compile(specs, "--plan", "A");
        assertThat(files()).hasSize(9);
        compile(first);
        assertThat(files()).hasSize(8).doesNotContain("java/plans/B.java");
        Files.delete(second);
        compile(specs, "--target", "java,json,csv");
        assertThat(files()).containsExactly("csv/A.csv", "java/plans/A.java", "json/A.json");
    }

    @Test
    void neverTouchesAFileThatItDidNotWrite() throws IOException {
        write("a.plan", "A");
        compile(specs, "--target", "java,json,csv");
        for (String file : files()) {
            Files.copy(out.resolve(file), out.resolve(file.replace("A.", "Copy.")));
        }
        Path mine = Files.writeString(out.resolve("java/plans/B.java"), "class B {}");
        write("a.plan", "C");
        assertThat(compile(specs, "--target", "java,json,csv").status()).isZero();
        assertThat(files()).contains("csv/Copy.csv", "java/plans/Copy.java", "json/Copy.json", "java/plans/B.java");
        write("a.plan", "B", "D");
        assertThat(compile(specs).err()).contains("[foreign-file]");
        assertThat(mine).hasContent("class B {}");
        assertThat(files()).contains("java/plans/C.java").doesNotContain("java/plans/D.java");
    }

    @Test
    void oneNameInTwoPackagesClashesOnlyWhereTheTargetHasNoPackages() throws IOException {
        write("a.plan", "A");
        Files.writeString(specs.resolve("b.plan"), "package other\n" + Specs.spec("A", CLAUSES));
        assertThat(compile(specs).status()).isZero();
        assertThat(compile(specs, "--target", "json").err()).contains("[file-clash]");
        assertThat(compile(specs, "--plan", "A").status()).isEqualTo(2);
        assertThat(compile(specs, "--plan", "other.A").status()).isZero();
    }

    @Test
    void theLocaleChangesNothing() {
        String specs = Sample.IN_FULL ? "specs" : "specs/ils.plan";
        Locale usual = Locale.getDefault();
        Run expected = Run.planc("show", specs);
        compile(specs);
        try {
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Run.planc("show", specs)).isEqualTo(expected);
                assertThat(compile(specs, "--check").status()).isZero();
                assertThat(Run.planc("compile", specs, "--check", "--plan", "LocalizerCatI", "--target", "c,json,csv")
                                .status())
                        .isZero();
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void writingOverThePlanOfAnotherSpecIsNoticed(@TempDir Path work) throws IOException {
        String text = Specs.spec("Twin", Specs.LIFE + Specs.RISKS + "method curtailed");
        Run.planc("compile", Files.writeString(work.resolve("a.plan"), text), "--out", work);
        assertThat(Run.planc("compile", Files.writeString(work.resolve("b.plan"), text), "--out", work)
                        .err())
                .contains("came from a.plan", "[file-clash]");
    }

    @ParameterizedTest
    @CsvSource({"rig.pump, 1", "rig.pump.seals, 1", "rig.pumps, 0", "rig, 0"})
    void aClassCannotShareItsNameWithAPackage(String other, int status, @TempDir Path work) throws IOException {
        String clauses = Specs.LIFE + Specs.RISKS + "method curtailed";
        Files.writeString(work.resolve("a.plan"), "package rig\n" + Specs.spec("pump", clauses));
        Files.writeString(work.resolve("b.plan"), "package " + other + "\n" + Specs.spec("B", clauses));
        assertThat(Run.planc("compile", work, "--out", work).status()).isEqualTo(status);
    }
}
