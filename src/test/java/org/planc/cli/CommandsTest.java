package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.plan.Plan;
import org.planc.testing.Oracle;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class CommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"radar-unit 2.plan, RadarUnit2", "2f.plan, Plan2f", "monitor.plan, MonitorPlan"})
    void initWritesASpecThatPassesStrictlyAndNeverReplacesOne(String name, String plan) throws IOException {
        Path file = folder.resolve("new").resolve(name);
        assertThat(Run.planc("init", file).status()).isZero();
        assertThat(Run.planc("check", file, "--strict", "--plan", plan)).isEqualTo(new Run(0, "", ""));
        Files.writeString(file, "mine");
        Run again = Run.planc("init", file);
        assertThat(again.status()).isEqualTo(1);
        assertThat(again.err()).contains("[foreign-file]");
        assertThat(file).hasContent("mine");
    }

    @Test
    void strictMakesWarningsErrors() {
        assertThat(Run.planc("check", "specs/ils.plan").status()).isZero();
        Run strict = Run.planc("check", "specs/ils.plan", "--strict", "--json");
        assertThat(strict.status()).isEqualTo(1);
        assertThat(strict.json().findValuesAsText("severity")).containsOnly("error");
        assertThat(strict.json().findValuesAsText("code")).containsOnly("risk-exceeded");
    }

    @Test
    void showGivesTheJsonOfFormatOne() {
        JsonNode json = Run.planc(
                        "show", "specs", "--plan", "LocalizerCatIOneYear", "--json", "--at", "2000", "--at", "1e3")
                .json();
        JsonNode plan = json.at("/plans/0");
        assertThat(json.get("format").intValue()).isEqualTo(1);
        assertThat(Stream.of(
                                "model",
                                "method",
                                "unit",
                                "resolution",
                                "axis",
                                "stops",
                                "units",
                                "maxExposure",
                                "rejectAtFailures",
                                "maxDuration")
                        .map(key -> plan.get(key).asText()))
                .containsExactly(
                        "exponential",
                        "wald corrected",
                        "h",
                        "0.1",
                        "exposure",
                        "early",
                        "1",
                        "20599.2",
                        "15",
                        "20599.2");
        assertThat(plan.get("declared"))
                .hasToString("{\"acceptable\":2000,\"unacceptable\":1000,\"producerRisk\":0.1,\"consumerRisk\":0.1}");
        assertThat(plan.at("/table/0")).hasToString("{\"failures\":0,\"acceptAt\":8760,\"rejectBy\":null}");
        assertThat(plan.get("oc").findValuesAsText("at")).containsExactly("2000", "1000");
        assertThat(plan.at("/oc/1/pAccept").doubleValue()).isCloseTo(0.1005, within(5e-5));
        assertThat(plan.at("/oc/1/expectedDuration").doubleValue()).isCloseTo(8493, within(0.5));
        assertThat(plan.at("/oc/1/expectedCost").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "PowerTubes, /maxExposure /rejectAtFailures /maxDuration",
        "Mission, /producerRisk /declared/acceptable /declared/producerRisk",
        "LotFixedFailures, /maxExposure /maxDuration",
        "PrazFirstFixedSample, /maxDuration /oc/0/expectedDuration"
    })
    void aFigureThatDoesNotExistIsNull(String name, String keys) {
        JsonNode plan =
                Run.planc("show", "specs", "--plan", name, "--json").json().at("/plans/0");
        assertThat(keys.split(" ", -1)).allMatch(key -> plan.at(key).isNull());
    }

    /** Follows docs/json.md, with nothing but the JSON. */
    @Test
    void showPutsWaldsFiguresBesideTheExactOnes() {
        assertThat(Run.planc("show", "specs/lieberman.plan", "--at", "1000").out())
                .contains("Wald's P(accept)")
                .containsPattern("1000 +0\\.96033 +6643\\.9 +6\\.644 +0\\.95000 +6\\.499");
    }

    @Test
    void usersTextCannotSteerTheTerminal() throws IOException {
        String text = Specs.spec("A", Specs.LIFE + Specs.RISKS + "method curtailed; title \"\u001B[2J\u202E\u009B\"");
        Path spec = Files.writeString(folder.resolve("a.plan"), text);
        assertThat(Run.planc("show", spec).out()).contains("<U+001B>[2J<U+202E><U+009B>");
        assertThat(Run.planc("show", spec, "--json").out()).matches("[\n -~]*");
        Files.writeString(spec, text.replace("title", "titel"));
        assertThat(Run.planc("check", spec).err()).contains("<U+001B>").matches("[\n -~]*");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "compil specs",
                "show",
                "show specs --jsn",
                "show specs --plan LocalizerCat",
                "show specs/ils.plan --at 0",
                "show specs/ils.plan --at 5%",
                "show specs/ils.plan --at NaN",
                "show specs/ils.plan --at -1",
                "show specs/praz.plan --at 2",
                "compile specs --target rust"
            })
    void badUsageExitsWithTwo(String line) {
        Run run = Run.planc((Object[]) line.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("planc: error: ").contains("--help").doesNotContain("Exception");
    }

    static List<String> commands() {
        return Command.NAMES;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyHelpHasAnExampleThatParses(String command) {
        Matcher example = Pattern.compile("(?s)Example:\\s+planc (" + command + ".*)")
                .matcher(Run.planc(command, "--help").out());
        assertThat(example.find()).isTrue();
        assertThat(FullParser.describe(Command.NAMES, PlainCallTest.NOWHERE)
                        .parseArgs(example.group(1).strip().split(" +", -1))
                        .subcommand()
                        .commandSpec()
                        .name())
                .isEqualTo(command);
        assertThat(Run.planc("--help").out()).contains("  " + command + " ");
    }

    @Test
    void compareGivesTheFiguresOfEachMethodAndMarksThoseThatMiss() {
        JsonNode plan = Run.planc("compare", "specs/ils.plan", "--plan", "LocalizerCatI", "--json")
                .json()
                .at("/plans/0");
        JsonNode methods = plan.get("methods");
        assertThat(methods.findValuesAsText("method"))
                .containsExactly(
                        "fixed duration",
                        "fixed failures",
                        "curtailed",
                        "wald",
                        "wald corrected",
                        "wald calibrated",
                        "optimal",
                        "optimal");
        assertThat(methods.findValuesAsText("keepsRisks"))
                .containsExactly("true", "true", "true", "false", "false", "true", "true", "true");
        assertThat(methods.at("/2/saving").doubleValue()).isCloseTo(1 - 17.34 / 20.128, within(0.0005));
        assertThat(methods.at("/4/producerRisk").doubleValue()).isCloseTo(0.12788, within(1e-5));
        assertThat(methods.at("/1/expectedAtWorst").isNull()).isTrue();
        Plan corrected = Specs.example("LocalizerCatI");
        double worst = IntStream.range(1000, 2000)
                .mapToDouble(life -> Oracle.of(corrected, life).ticks() / 10)
                .max()
                .orElseThrow();
        assertThat(methods.at("/4/expectedAtWorst").doubleValue()).isCloseTo(worst, within(0.01));
        assertThat(Run.planc("compare", "specs/ils.plan", "--plan", "LocalizerCatI")
                        .out())
                .containsPattern("wald corrected +12.79%! +11.48%!");
    }

    @Test
    void compareWorksOnEveryKindOfRequirementAndSaysWhyAMethodHasNoPlan() throws IOException {
        int count = Sample.size(2, 24);
        Path spec = Files.writeString(
                folder.resolve("random.plan"),
                RandomSpecs.spec(9, count)
                        + Specs.spec("Short", Specs.LIFE + Specs.RISKS + "method wald; truncate at 10000 h"));
        JsonNode plans = Run.planc("compare", spec, "--json").json().get("plans");
        assertThat(plans).hasSize(count + 1);
        for (JsonNode plan : plans) {
            assertThat(plan.get("methods").size() + plan.get("refused").size()).isGreaterThanOrEqualTo(8);
            for (JsonNode method : plan.get("methods")) {
                assertThat(method.get("keepsRisks").asBoolean()
                                || !method.get("method").asText().matches("optimal|wald calibrated"))
                        .isTrue();
            }
        }
        assertThat(plans.findValuesAsText("reason"))
                .isNotEmpty()
                .allMatch(reason -> reason.contains("the least limit"));
    }

    @Test
    void progressShowsOnlyAfterTwoSecondsAndIsWiped() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (ProgressLine line = ProgressLine.start(
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false), "reading")) {
            line.solved(3, 8);
            line.draw(1999);
            assertThat(err.size()).isZero();
            line.draw(2000);
        }
        assertThat(err.toString(UTF_8)).isEqualTo("\rplanc: 3 of 8 plans solved, 2 s\r" + " ".repeat(31) + "\r");
    }
}
