package org.planc.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.testing.Headers;
import org.planc.testing.Program;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

/** What users have stored. The files in formats/ are never changed; a new format gets new files beside them. */
class FormatsTest {
    private static final Path FOLDER = Path.of("src/test/resources/formats");
    private static final Path SPEC = FOLDER.resolve("language-1.plan");

    @TempDir
    Path folder;

    private static JsonNode released() throws IOException {
        return new ObjectMapper().readTree(FOLDER.resolve("json-1.json").toFile());
    }

    @Test
    void theLockOpensAndGivesEveryKeyAndFingerprintOfTheJson() throws IOException {
        Run run = Run.planc("show", SPEC, "--json", "--at", "0.5");
        assertThat(run.err()).doesNotContain("lock-", "not-locked");
        assertKept(released(), run.json(), "");
    }

    @Test
    void theLaterClausesKeepTheirLockAndTheirKeys() throws IOException {
        Run run = Run.planc("show", FOLDER.resolve("later-clauses.plan"), "--json", "--at", "0.5");
        assertThat(run.err()).doesNotContain("lock-", "not-locked");
        assertKept(
                new ObjectMapper().readTree(FOLDER.resolve("later-clauses.json").toFile()), run.json(), "");
    }

    @Test
    void savedStatesOpenWhole() throws Exception {
        Headers.python(Specs.load(FOLDER.resolve("later-clauses.plan")).plans(), folder, "monitor.py");
        Run run = Program.attempt(
                folder, Files.readString(FOLDER.resolve("saved-states-1.txt")), List.of("python3", "-c", """
   import importlib, sys
   for plan, kind, *words in map(str.split, sys.stdin.readlines()[1:]):
       state = [int(word, 16) for word in words]
       test = getattr(importlib.import_module(plan.lower()), kind.title()).restore(state)
       print(test.failures(), test.decision().name, test.save() == state, kind == "monitor" or test.clock() == 721000)
   """));
        assertThat(run.out().lines()).as(run.err()).hasSize(8).containsOnly("1 CONTINUE True True");
    }

    private static void assertKept(JsonNode before, JsonNode now, String place) {
        if (before.isObject()) {
            before.properties()
                    .forEach(key -> assertKept(key.getValue(), now.path(key.getKey()), place + "/" + key.getKey()));
        } else if (before.isArray()) {
            assertThat(now.size()).as(place).isEqualTo(before.size());
            IntStream.range(0, before.size()).forEach(i -> assertKept(before.get(i), now.get(i), place + "/" + i));
        } else if (before.isNumber() && now.isNumber()) {
            assertThat(now.asDouble())
                    .as(place)
                    .isCloseTo(before.asDouble(), within(1e-9 * Math.max(1, Math.abs(before.asDouble()))));
        } else if (before.isNull() && now.isNumber()) {
            // Only durations have come to exist, and only in these plans, which count cycles, distance, rounds or
            // demands.
            assertThat(place).matches("/plans/(6|9|10|12)/(maxDuration|oc/0/expectedDuration(Error)?)");
        } else if (place.endsWith("/summary")) {
            // Two were wrong if followed: one was rounded to the unsafe side, and one did not say when to stop.
            assertThat(now.asText())
                    .as(place)
                    .isEqualTo(
                            before.asText()
                                    .replace("of 2,405 h", "of 2,406 h")
                                    .replace(
                                            ", or up to 3,134 h if any fail. Accept if there are no more than 2 failures.",
                                            ". After a failure, run instead until the equivalent age reaches 2,633 h, which takes at most 3,134 h. Accept if there are no more than 2 failures. The equivalent age is (S/3)^(1/1.7), where S is the sum of age^1.7 over all units, failed ones too."));
        } else {
            assertThat(now.toString()).as(place).isEqualTo(before.toString());
        }
    }

    /** A better search may find a better table, which is what the lock is for. */
    @Test
    void withNoLockTheSpecStillGivesTheFingerprintsOfMethodsThatDoNotSearch() throws IOException {
        Files.copy(FOLDER.resolve("shared.plan"), folder.resolve("shared.plan"));
        JsonNode now = Run.planc("show", Files.copy(SPEC, folder.resolve("a.plan")), "--json")
                .json()
                .get("plans");
        JsonNode before = released().get("plans");
        for (int i = 0; i < before.size(); i++) {
            if (!before.get(i).get("method").asText().matches("optimal|wald calibrated")) {
                assertThat(now.get(i).get("fingerprint").asText())
                        .isEqualTo(before.get(i).get("fingerprint").asText());
            }
        }
    }

    @Test
    void theManualsScriptRecomputesEveryFingerprintFromTheJson() throws Exception {
        Matcher script = Pattern.compile("(?s)```python\n(.*?)```").matcher(Files.readString(Path.of("docs/json.md")));
        assertThat(script.find()).isTrue();
        Files.writeString(folder.resolve("fingerprint.py"), script.group(1));
        Path random = Files.writeString(
                folder.resolve("random.plan"),
                RandomSpecs.everyMethod(11, Sample.size(16, 48))
                        + Specs.spec(
                                "Fine",
                                Specs.LIFE + Specs.RISKS + "method wald; truncate standard; resolution 1e-14 h"));
        Run shown = Run.planc("show", SPEC, "specs", random, "--json");
        Run run = Program.attempt(folder, shown.out(), List.of("python3", "fingerprint.py"));
        assertThat(run.out().lines().map(line -> line.replaceFirst(".* ", "")))
                .as(run.err())
                .hasSizeGreaterThan(Sample.size(52, 100))
                .containsExactlyElementsOf(shown.json().findValuesAsText("fingerprint"));
    }
}
