package org.planc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Logs;
import org.planc.testing.Specs;

/** What an editor needs of the API: unsaved text, a quick check, spans, and a way to stop. */
class SourcesTest {
    private static final String HOUSE =
            "abstract plan House {\nconfidence 90%\nmethod curtailed\nallow 0 failures\n}\n";
    private static final String PUMP =
            "import \"house.plan\"\nplan Pump extends House {\nunacceptable mtbf 1000 h\n}\n";

    @TempDir
    Path folder;

    @Test
    void aSpecItsImportAndItsLockCanAllBeText() throws IOException {
        Files.writeString(folder.resolve("house.plan"), HOUSE);
        Path spec = Files.writeString(folder.resolve("pump.plan"), PUMP);
        assertThat(Planc.lock(Sources.of(spec)).hasErrors()).isFalse();
        Sources inMemory = Sources.ofText("pump.plan", PUMP)
                .withText(Path.of("house.plan"), HOUSE)
                .withText(Path.of("pump.plan.lock"), Files.readString(folder.resolve("pump.plan.lock")));
        // 1000 ln(10) h, in ticks of 0.1 h.
        assertThat(Planc.loadOne(inMemory).value().orElseThrow().acceptAt(0)).isEqualTo(23026);
        assertThat(Planc.check(inMemory.withText(Path.of("house.plan"), HOUSE.replace("90%", "95%")))
                        .diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly("lock-outdated");
        assertThatThrownBy(() -> Planc.lock(inMemory)).isInstanceOf(UsageException.class);
    }

    @Test
    void textStandsInForAFileAndTextAloneNeverReadsTheDisk() throws IOException {
        Path house = Files.writeString(folder.resolve("house.plan"), HOUSE);
        Path unsaved = folder.resolve("pump.plan");
        assertThat(Planc.check(Sources.of(folder).withText(unsaved, PUMP)).value())
                .contains(List.of("plans.Pump"));
        assertThat(Planc.check(Sources.of(unsaved).withText(unsaved, PUMP).withText(house, "plan {"))
                        .hasErrors())
                .isTrue();
        assertThat(Planc.check(Sources.ofText(unsaved.toString(), PUMP)).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly("unreadable-file");
    }

    @Test
    void aCheckSolvesNothingAndADiagnosticHasItsEnd() {
        Sources risky =
                Sources.ofText("a.plan", Specs.spec("A", Specs.LIFE + Specs.RISKS + "method wald; truncate standard"));
        assertThat(Planc.check(risky).diagnostics()).isEmpty();
        assertThat(Planc.load(risky).diagnostics()).extracting(Diagnostic::code).contains("risk-exceeded");
        assertThat(Planc.check(Sources.ofText("a.plan", "plan A {\n  unacceptable mtbf 9 parsecs\n}"))
                        .diagnostics())
                .filteredOn(each -> each.code().equals("unknown-unit"))
                .extracting(each -> List.of(each.line(), each.column(), each.endLine(), each.endColumn()))
                .containsExactly(List.of(2, 23, 2, 30));
    }

    /** Each would take seconds. The signal is asked for all along, and never again by a thread that has seen it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "unacceptable mtbf 1000 h; discrimination ratio 1.05; method optimal; truncate at 120% of standard",
                "unacceptable mtbf 1000 h; discrimination ratio 1.01; method wald; truncate standard",
                "unacceptable fraction 40%; discrimination ratio 1.05; method optimal; truncate at 120% of standard"
            })
    void aCancelledSolveStopsWhereItIs(String clauses) {
        AtomicLong asked = new AtomicLong();
        Sources sources = Sources.ofText("a.plan", Specs.spec("A", Specs.RISKS + clauses))
                .cancelWhen(() -> asked.incrementAndGet() >= 5000);
        assertThatThrownBy(() -> Planc.generate(sources, folder, Set.of(Target.JAVA)))
                .isInstanceOf(CancellationException.class);
        assertThat(asked).hasValue(5000);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aMessageNamesTheSettingsOfWhoeverAsked() {
        Outcome asked = Planc.estimate(Log.of(new ByteArrayInputStream(Logs.bytes("hours / 1 / 2"))), Question.at(0.9));
        assertThat(asked.diagnostics().get(0).help())
                .contains("`Log.kind(gaps)`")
                .doesNotContain("--");
        assertThat(asked.naming((setting, value) -> "<" + value + ">")
                        .diagnostics()
                        .get(0)
                        .help())
                .contains("`<gaps>`");
    }

    @Test
    void javasRulesForNamesBindOnlyJava() {
        Sources sources = Sources.ofText(
                "m.plan", "package java.new\n" + HOUSE + "plan Monitor extends House {\nunacceptable mtbf 9 h\n}");
        assertThat(Planc.generate(sources, folder, Set.of(Target.C, Target.JSON, Target.CSV))
                        .diagnostics())
                .isEmpty();
        assertThat(folder.resolve("c/monitor.h")).exists();
        assertThat(Planc.generate(sources, folder, Set.of(Target.JAVA)).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly("invalid-name", "invalid-name");
        assertThatThrownBy(() -> Planc.loadOne(sources).value().orElseThrow().generate(Target.JAVA))
                .isInstanceOf(UsageException.class);
    }
}
