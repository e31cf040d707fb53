package org.planc.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.testing.Specs;
import org.planc.testing.Specs.Compilation;

class LanguageTest {
    private static final String REST = Specs.RISKS + "method curtailed; ";
    private static final String PLAIN = Specs.LIFE + REST;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ACCEPTABLE MTTF 2_000 Hours; Unacceptable Mtbf 1e3H",
                "acceptable failure rate 5e-4/h; unacceptable failure rate 0.001 per hour",
                "acceptable failure rate 500_000 FIT; unacceptable failure rate 1000 / 1e6 h",
                "acceptable characteristic life 120000 min; unacceptable mtbf 1000.000 hr",
                "unacceptable mtbf 1000 h; discrimination ratio 2; model exponential; units 1 replaced",
                "acceptable mtbf 2000 h; discrimination ratio 2; resolution 6 min; title \"x\"; note \"y\"",
                "/* a */ acceptable /* b */ mtbf 2000 h /* c\n */ unacceptable mtbf 1000 h // d"
            })
    void oneRequirementHasOneFingerprint(String levels) {
        assertThat(Specs.plan(REST + levels).fingerprint())
                .isEqualTo(Specs.plan(PLAIN).fingerprint());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "consumer risk 0.1",
                "consumer risk 100\u2030",
                "consumer risk 100_000 PPM",
                "confidence 90 %",
                "confidence .9"
            })
    void probabilitiesHaveManySpellings(String risk) {
        assertThat(Specs.plan(Specs.LIFE + "producer risk 10%; method curtailed; " + risk)
                        .fingerprint())
                .isEqualTo(Specs.plan(PLAIN).fingerprint());
    }

    @Test
    void allThatDecidesATestChangesTheFingerprint() {
        String limits = "; truncate at 9000 h or 7 failures";
        assertThat(Stream.of(
                                PLAIN,
                                PLAIN.replace("2000", "2001"),
                                PLAIN.replace("1000", "1001"),
                                PLAIN.replace("producer risk 10", "producer risk 11"),
                                PLAIN.replace("consumer risk 10", "consumer risk 11"),
                                PLAIN.replace("curtailed", "fixed duration"),
                                PLAIN.replace("curtailed", "fixed failures"),
                                PLAIN.replace("curtailed", "wald"),
                                PLAIN + "units 7 replaced",
                                PLAIN + "units 7 not replaced",
                                PLAIN + "units 7 repaired within 1 h",
                                PLAIN + "units 7 repaired within 2 h")
                        .map(clauses -> Specs.plan(clauses + limits).fingerprint()))
                .doesNotHaveDuplicates();
    }

    @Test
    void quantitiesAreExactDecimals() {
        Plan plan = Specs.plan(
                "unacceptable mtbf 730 h; method table {; 0 failures accept 4.40 months; 1 failure accept 0.7 years reject 0.29 h }");
        assertThat(List.of(
                        Specs.table(plan).acceptAt(0),
                        Specs.table(plan).acceptAt(1),
                        Specs.table(plan).rejectBy(1)))
                .containsExactly(321200L, 613200L, 29L);
        assertThat(Specs.limit(Specs.plan("unacceptable mtbf 1 km; method curtailed; truncate at 100 mi or 1 failure")))
                .isEqualTo(160.9344);
    }

    @ParameterizedTest
    @CsvSource({
        "mtbf 1000 h, 0.1",
        "mtbf 999.9 h, 0.01",
        "failure rate 1e-3 /h, 0.1",
        "failure rate 500 FIT, 100",
        "fraction 1%, 1"
    })
    void theDefaultTickIsAPowerOfTen(String level, double tick) {
        assertThat(Specs.plan(REST + "discrimination ratio 2; unacceptable " + level)
                        .requirement()
                        .scale()
                        .resolution())
                .isEqualTo(tick);
    }

    @Test
    void percentilesAndReliabilitiesAreMeanLives() {
        Requirement requirement = Specs.plan(REST + "acceptable B0.5 life 100 h; unacceptable reliability 20% at 50 h")
                .requirement();
        assertThat(requirement.acceptable().level()).isCloseTo(-100 / Math.log(0.995), within(1e-8));
        assertThat(requirement.unacceptable().level()).isCloseTo(-50 / Math.log(0.2), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void aSpecReadsTheSameHoweverItIsSaved(String charset, boolean mark) {
        String clauses = "acceptable fraction 30\u2030; unacceptable\u00A0fraction 10\u00A0%; " + REST
                + "\ttitle \u201CCaf\u00E9 \u201Cnoir\u201D\u201D";
        Plan clean = Specs.plan("acceptable fraction 3%; unacceptable fraction 10%; " + REST);
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String text = (mark ? "\uFEFF" : "")
                    + Specs.spec("Probe", clauses).strip().replace("\n", lineEnd);
            Compilation saved = Specs.load(text.getBytes(Charset.forName(charset)));
            assertThat(saved.diagnostics()).isEmpty();
            assertThat(saved.plans().get(0).fingerprint()).isEqualTo(clean.fingerprint());
            assertThat(saved.plans().get(0).label().title()).isEqualTo("Caf\u00E9 \u201Cnoir\u201D");
        }
    }

    @Test
    void importsAreRelativeAndTransitiveAndTheirPlansAreNotCompiled() throws IOException {
        Files.createDirectories(folder.resolve("lib"));
        Files.writeString(
                folder.resolve("base.plan"), "package other\n" + Specs.spec("Base", PLAIN + "min exposure 1 h"));
        Files.writeString(
                folder.resolve("lib/a.plan"),
                "import \"../base.plan\"\nabstract plan A extends Base { allow 0 failures }");
        Files.writeString(folder.resolve("lib/b.plan"), "import \"..\\base.plan\"\nabstract plan B {}");
        Path spec = Files.writeString(
                folder.resolve("top.plan"),
                "import \"lib/a.plan\"\nimport \"lib/b.plan\"\nplan Top extends A\n{\ntruncate at 2 failures\nmin duration 1 s }");
        Compilation compilation = Specs.load(spec, spec);
        assertThat(compilation.specs().labels())
                .extracting(Label::qualifiedName)
                .containsExactly("plans.Top");
        assertThat(Specs.table(compilation.plans().get(0)).rows()).isEqualTo(2);
        assertThat(compilation.plans().get(0).requirement().minimumTicks()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"64, false", "65, true", "3000, true"})
    void importsAndInheritanceGoSixtyFourDeep(int depth, boolean refused) throws IOException {
        StringBuilder chain = new StringBuilder(Specs.spec("P0", PLAIN));
        Files.writeString(folder.resolve("0.plan"), chain);
        for (int i = 1; i <= depth; i++) {
            chain.insert(0, "abstract plan P" + i + " extends P" + (i - 1) + " {}\n");
            Files.writeString(folder.resolve(i + ".plan"), "import \"" + (i - 1) + ".plan\"");
        }
        List<Code> expected = refused ? List.of(Code.TOO_LARGE) : List.of();
        assertThat(Specs.load(chain.toString().getBytes(UTF_8)).diagnostics())
                .extracting(Diagnostic::code)
                .isEqualTo(expected);
        assertThat(Specs.load(folder.resolve(depth + ".plan")).diagnostics())
                .extracting(Diagnostic::code)
                .isEqualTo(expected);
    }

    @Test
    void aSpecMayBeTenMegabytes() {
        String spec = Specs.spec("Probe", PLAIN) + "#";
        String full = spec + "x".repeat(10 * 1024 * 1024 - spec.length());
        assertThat(Specs.load(full.getBytes(UTF_8)).diagnostics()).isEmpty();
        assertThat(Specs.load((full + "x").getBytes(UTF_8)).diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly(Code.TOO_LARGE);
    }
}
