package org.planc;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Specs;

class EditingTest {
    private static Sources spec(String text) {
        return Sources.ofText("a.plan", text.replace(" / ", "\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "pl ! plan",
                "plan A { / method w ! wald",
                "plan A { / nonsense 3 / method fixed _ ! calendar duration failures sample",
                "plan A { / units 3 _ ! not repaired replaced",
                "plan A { / max duration 3 w ! weeks",
                "plan A { / max duration 3c ! cycles",
                "plan A { / method table { / a ! after",
                "plan A { / method table { / } / resol ! resolution resolution 0.1 h",
                "plan A { / acceleration { / p ! power",
                "plan A { / log g ! gaps groups",
                "plan A { / log lives { / sk ! skip skip rows",
                "plan A { / log lives { / column start-c ! start-clock",
                "plan A { / log lives { / times _ ! in running clock",
                "plan A { / log lives { / times in w ! weeks",
                "plan A { / log lives { / failed _ ! ",
                "plan A { / log lives { / } / method w ! wald",
                "plan A { / } / plan B extends _ ! A",
                "plan A { / # meth ! ",
                "plan A { / title \"meth ! ",
                "plan _ ! "
            })
    void completionFollowsTheGrammar(String typed, String expected) {
        List<String> lines = List.of(typed.replace("_", "").split(" / ", -1));
        assertThat(Editing.complete(spec(typed.replace("_", "")), lines.size(), 99).stream()
                        .map(Editing.Suggestion::text)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(requireNonNullElse(expected, ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "unacceptable mtbf 1,000 h; confidence 90%; method curtailed; allow 0 failures ! mtbf 1000 h",
                "unacceptable mtbf 1000 huors; confidence 90%; method curtailed; allow 0 failures ! mtbf 1000 hours",
                "unacceptable mtbf 1000 h; confidence 90; method curtailed; allow 0 failures ! confidence 90%",
                "BOTH method curtailed; log lives { column tme 2 } ! column time 2",
                "BOTH method wald ! truncate standard",
                "BOTH method wald corrected; truncate standard ! method optimal"
            })
    void aFixLeavesASoundSpec(String clauses, String mended) {
        Sources spec = spec(Specs.spec("A", clauses.replace("BOTH", Specs.LIFE + Specs.RISKS)));
        assertThat(Editing.fixes(spec, Planc.load(spec).diagnostics().get(0)))
                .as(Planc.load(spec).diagnostics().toString())
                .anyMatch(fix -> fix.text().contains(mended)
                        && !Planc.load(spec(fix.text())).hasErrors());
    }

    @Test
    void aClauseIsReplacedWithItsBlockAndAllElseIsKept() {
        assertThat(Editing.withClauses("""
    plan A { units 1 replaced }
    plan B { # why
      method table in unacceptable {
        0 failures accept 2 # }
      } # old
      minimize expected
    }
    """, "B", List.of("method wald", "minimize", "units 2 replaced")))
                .isEqualTo("""
    plan A { units 1 replaced }
    plan B { # why
      method wald # old
      units 2 replaced
    }
    """);
    }

    @Test
    void eachLineOfALogBlockIsExplained() {
        assertThat(Editing.outline(spec("plan A { / log lives { / column gap 2 / } / }"))
                        .parts())
                .map(part -> part.line() + "-" + part.lastLine() + " " + part.meaning())
                .endsWith("3-3 Column 2 gives the exposure since the row before.")
                .anyMatch(part -> part.startsWith("2-4 How the test's log is laid out"));
    }

    @Test
    void aLevelMayHoldAnyAmountOfSpace() {
        assertThat(Planc.load(spec(Specs.spec(
                                "A",
                                "unacceptable mtbf" + " /**/ ".repeat(20_000)
                                        + "9 h; confidence 90%; method curtailed; allow 0 failures")))
                        .diagnostics())
                .isEmpty();
    }

    @Test
    void theExtensionHighlightsTheKeywordsOfTheGrammar() throws IOException {
        String pattern = new ObjectMapper()
                .readTree(Path.of("src/vscode/planc.tmLanguage.json").toFile()).findParents("name").stream()
                        .filter(rule -> rule.get("name").asText().equals("keyword.control.planc"))
                        .findFirst()
                        .orElseThrow()
                        .get("match")
                        .asText();
        assertThat(pattern).isEqualTo("(?i)\\b(" + String.join("|", Editing.keywords()) + ")\\b");
    }
}
