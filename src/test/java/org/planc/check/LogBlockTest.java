package org.planc.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.Editing;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Option;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Source;
import org.planc.model.log.Layout;
import org.planc.model.log.LayoutLine;
import org.planc.model.log.LogRole;
import org.planc.syntax.Formatter;
import org.planc.testing.Annexes;
import org.planc.testing.Run;
import org.planc.testing.Specs;
import org.planc.text.SourceFiles;

class LogBlockTest {
    private static final String LIFE = "unacceptable mtbf 1000 h; confidence 90%; method curtailed; allow 0 failures; ";
    private static final String BLOCK = """
            log lives {
              column unit "Serial"
              column time "Hours"
              column status 3
              failed "LK", "BR"
              survived "RUN", ""
              ignore "Operator <b>", 5
              skip "Total"
              skip rows 7, 20 to 24
              times in h
              in order
            }
            """;

    private static final List<String> HOSTILE = List.of(
            "\"",
            "\\",
            "\u201C",
            "\u201D",
            "\u201E",
            "{",
            "}",
            "#",
            "//",
            "/*",
            "*/",
            "=",
            ",",
            " ",
            "-",
            "$0",
            "7",
            "log",
            "\u00A0",
            "\uFEFF",
            "\uD83D\uDE00",
            "\u0130");

    @TempDir
    Path folder;

    /** Whether or not its kind suits the plan. */
    private static Layout declared(String block) {
        Path file = Path.of("a.plan");
        Diagnostics diagnostics = new Diagnostics();
        String spec = "plan A {\n" + LIFE.replace(';', '\n') + block + "}\n";
        List<CheckedPlan> plans = Checker.check(List.of(file), SourceFiles.NONE.with(file, spec), diagnostics);
        assertThat(diagnostics.sorted())
                .as(spec)
                .allMatch(each -> each.code().spelling().equals("inapplicable-clause"));
        return requireNonNull(plans.get(0).label().terms().log());
    }

    private Path spec(String name, String clauses) throws IOException {
        return Files.writeString(folder.resolve(name), Specs.spec("A", clauses));
    }

    /** The number keeps it apart from the others. */
    private static String hostile(Random random, int number) {
        List<String> parts = new ArrayList<>(List.of("<" + number + ">"));
        random.ints(random.nextInt(6), 0, HOSTILE.size()).forEach(at -> parts.add(HOSTILE.get(at)));
        Collections.shuffle(parts, random);
        return String.join("", parts);
    }

    private static Layout random(Random random) {
        List<Option> options = new ArrayList<>();
        for (LayoutLine line : LayoutLine.values()) {
            for (int left = line == LayoutLine.KIND ? 1 : random.nextInt(4); left > 0; left--) {
                int number = options.size() + 1;
                String text = random.nextInt(5) == 0 ? Integer.toString(number) : hostile(random, number);
                List<String> known = line.choices().isEmpty() ? line.examples() : line.choices();
                options.add(
                        switch (line.form()) {
                            case NOTHING -> line.setting().on();
                            case WORD, UNIT -> line.setting().of(known.get(random.nextInt(known.size())));
                            case TEXT, TEXTS -> line.setting().of(line == LayoutLine.ZONE ? "+02:00" : text);
                            case COUNT -> line.setting().of(number);
                            case ROWS -> line.setting().of(range(number, number + random.nextInt(3)));
                            case COLUMN ->
                                new Layout.Assignment(
                                                List.of(LogRole.values()).get(random.nextInt(LogRole.values().length)),
                                                text)
                                        .option();
                        });
            }
        }
        Collections.shuffle(options, random);
        return new Layout(options);
    }

    private static String range(int first, int last) {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }

    @Test
    void aPrintedLayoutIsReadBackAsItWas() {
        for (int seed = 0; seed < 1000; seed++) {
            Layout layout = random(new Random(seed));
            String text = layout.block();
            Layout read = declared(text);
            assertThat(read.columns()).as(text).isEqualTo(layout.columns());
            assertThat(read.order()).as(text).isEqualTo(layout.order());
            assertThat(read.modes()).as(text).isEqualTo(layout.modes());
            assertThat(read.mode()).as(text).isEqualTo(layout.mode());
            for (LayoutLine line : LayoutLine.values()) {
                Setting setting = line.setting();
                if (line.form() == LayoutLine.Form.TEXTS || line.form() == LayoutLine.Form.ROWS) {
                    assertThat(read.all(setting)).as(text).isEqualTo(layout.all(setting));
                } else if (line != LayoutLine.COLUMN && !Layout.isOrder(setting) && !Layout.isOfModes(setting)) {
                    assertThat(read.value(setting)).as(text).isEqualTo(layout.value(setting));
                }
            }
            assertThat(read.sentences()).hasSize((int) text.lines().count() - 1);
            String spec = "plan A {\n" + text.indent(2) + "}\n";
            assertThat(Formatter.format(new Source("", spec))).isEqualTo(spec);
        }
    }

    @Test
    void aLineBreakInAHeadingBecomesASpace() {
        Layout layout = Layout.NONE.with(Setting.KIND.of("lives"), Setting.COLUMN.of("time=Run\nhours\\\t1"));
        assertThat(declared(layout.block()).all(Setting.COLUMN)).containsExactly("time=Run hours\\ 1");
    }

    @Test
    void everyExampleIsSound() {
        for (LayoutLine line : LayoutLine.values()) {
            for (String value : line == LayoutLine.KIND ? List.<String>of() : line.examples()) {
                assertThat(declared("log lives { " + line.text(List.of(value)) + " }\n")
                                .value(line.setting()))
                        .isEqualTo(value);
            }
        }
    }

    @Test
    void logIsStillANameAndTheUnitOfAStress() {
        String spec = """
                package log.log

                abstract plan log {
                  acceleration power 2 from 1 LOG to 3 LOG
                }

                plan A extends log {
                """ + LIFE.replace("; ", "\n").indent(2) + "}\n";
        assertThat(Specs.plans(spec).get(0).requirement().experiment().acceleration())
                .isEqualTo(9);
        assertThat(Formatter.format(new Source("", spec))).isEqualTo(spec);
    }

    @Test
    void fmtLaysItOutAndKeepsItsComments() {
        String loose = """
                plan A { LOG Lives # ours
                { Column TIME \u201CHours\u201D // metered
                failed "LK" ,"BR"

                      skip ROW 7 }
                }
                """;
        assertThat(Specs.load(loose.getBytes(UTF_8)).diagnostics())
                .allMatch(each -> each.code().spelling().equals("missing-clause"));
        assertThat(Formatter.format(new Source("", loose))).isEqualTo("""
                plan A {
                  log lives {                       # ours
                    column time "Hours"             // metered
                    failed "LK", "BR"

                    skip row 7
                  }
                }
                """);
    }

    @Test
    void itIsInheritedThroughAnImportAndReplacedWhole() throws IOException {
        Files.writeString(folder.resolve("house.plan"), "abstract " + Specs.spec("House", LIFE + BLOCK));
        Path spec = Files.writeString(folder.resolve("a.plan"), """
                import "house.plan"
                plan A extends House { }
                plan B extends House { log events { dates dmy } }
                """);
        assertThat(Specs.load(spec).plans())
                .map(plan -> requireNonNull(plan.label().terms().log()).block())
                .containsExactly(BLOCK, "log events {\n  dates dmy\n}\n");
    }

    @Test
    void onlyThePlansJsonShowsItInWhatIsGenerated() throws IOException {
        List<List<String>> outputs = new ArrayList<>();
        for (String block : List.of("", BLOCK)) {
            Path spec = spec("a.plan", LIFE + "revision \"A\";" + block);
            Path out = folder.resolve("out" + outputs.size());
            assertThat(Run.planc("compile", spec, "--target", "java,c,python", "--out", out)
                            .status())
                    .isZero();
            List<String> texts = new ArrayList<>();
            try (Stream<Path> files = Files.walk(out)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    texts.add(Files.readString(file));
                }
            }
            outputs.add(texts);
            assertThat(Run.planc("show", spec, "--json")
                            .json()
                            .findValue("document")
                            .path("log")
                            .asText(""))
                    .isEqualTo(block);
        }
        assertThat(outputs.get(1)).isNotEmpty().isEqualTo(outputs.get(0));
    }

    @Test
    void aLockPinsWhatItSaysAndNotHowItIsWorded() throws IOException {
        Path spec = spec("a.plan", LIFE + BLOCK);
        assertThat(Run.planc("lock", spec).status()).isZero();
        assertThat(folder.resolve("a.plan.lock"))
                .content(UTF_8)
                .contains(
                        "\"log\": \"column status 3\\ncolumn time \\\"Hours\\\"\\ncolumn unit \\\"Serial\\\"\\nfailed \\\"BR\\\""
                                + "\\nfailed \\\"LK\\\"\\nignore \\\"Operator <b>\\\"\\nignore 5\\nin order\\nlog lives\\nskip \\\"Total\\\""
                                + "\\nskip rows 20 to 24\\nskip rows 7\\nsurvived \\\"\\\"\\nsurvived \\\"RUN\\\"\\ntimes in h\"");
        List<String> lines = BLOCK.replace(", \"BR\"", "\nfailed \"BR\"")
                .replace("in h", "in HOURS")
                .lines()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(lines.subList(1, lines.size() - 1));
        assertThat(Run.planc("check", spec("a.plan", LIFE + String.join("\n", lines)))
                        .err())
                .isEmpty();

        Run edited = Run.planc("check", spec("a.plan", LIFE + BLOCK.replace("RUN", "OK")));
        assertThat(edited.status()).isEqualTo(1);
        assertThat(edited.err()).contains("from `survived \"RUN\"` to `survived \"OK\"`", "[lock-outdated]");
        assertThat(Run.planc("check", spec("a.plan", LIFE)).err()).contains("and 12 more to none");
    }

    @Test
    void diffShowsTheLinesThatChanged() throws IOException {
        Run diff = Run.planc(
                "diff",
                spec("a.plan", LIFE + BLOCK),
                spec("b.plan", LIFE + BLOCK.replace(", \"BR\"", "").replace("Hours", "Age")));
        assertThat(diff.status()).isZero();
        assertThat(diff.out().replaceAll(" +", " "))
                .contains(
                        "fingerprint are the same",
                        " log column time \"Hours\" column time \"Age\"\n log failed \"BR\" -\n")
                .doesNotContain("Serial");
    }

    @Test
    void theAnnexStatesItAndStillVerifies() throws IOException {
        String inspected = Specs.LIFE + Specs.RISKS
                + "method optimal; units 20 replaced; inspect every 300 h; max duration 1500 h; ";
        for (String clauses : List.of(LIFE + BLOCK, inspected + BLOCK.replace("lives {", "readouts # secret\n{"))) {
            Path spec = spec(clauses.length() + ".plan", clauses);
            assertThat(Run.planc("lock", spec).err()).doesNotContain("error");
            Path annex = folder.resolve("annex.html");
            assertThat(Run.planc("report", spec, "--out", annex).status()).isZero();
            String page = Files.readString(annex);
            assertThat(page).doesNotContain("Operator <b>", "secret");
            assertThat(Annexes.text(page))
                    .contains(
                            "Column 3 gives whether the unit has failed.",
                            "A failure is marked by \u201CLK\u201D or \u201CBR\u201D.",
                            "skip rows 7, 20 to 24");
            assertThat(Annexes.verify(page, folder))
                    .contains(Specs.load(spec).plans().get(0).fingerprint());
        }
    }

    @Test
    void otherClausesCanBeVariedAndEditedAroundIt() throws IOException {
        Path spec = spec("a.plan", LIFE + BLOCK);
        assertThat(Run.planc("explore", spec, "--vary", "allow=0,1").status()).isZero();
        String plain = "plan A {\n  lot size 9\n}\n";
        String declared = Editing.withClauses(plain, "A", List.of(BLOCK));
        assertThat(declared).isEqualTo("plan A {\n  lot size 9\n" + BLOCK.indent(2) + "}\n");
        assertThat(Editing.withClauses(declared, "A", List.of("log gaps { }", "lot size 8")))
                .isEqualTo("plan A {\n  lot size 8\n  log gaps { }\n}\n");
        assertThat(Editing.withClauses(declared, "A", List.of("log"))).isEqualTo(plain);
    }
}
