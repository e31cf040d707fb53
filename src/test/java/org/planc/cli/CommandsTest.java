package org.planc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Run;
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
        assertThat(Run.planc("init", file).status()).isEqualTo(1);
        assertThat(file).hasContent("mine");
    }

    @Test
    void strictMakesWarningsErrors() {
        assertThat(Run.planc("check", "specs/ils.plan").status()).isZero();
        Run strict = Run.planc("check", "specs/ils.plan", "--strict", "--json");
        assertThat(strict.status()).isEqualTo(1);
        assertThat(strict.json().findValuesAsText("severity")).containsOnly("error");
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
    void theFingerprintCanBeRecomputedFromTheJson() throws NoSuchAlgorithmException {
        for (JsonNode plan : Run.planc("show", "specs", "--json").json().get("plans")) {
            StringBuilder text = new StringBuilder("planc fingerprint 1\n");
            for (String key : List.of(
                    "model",
                    "unit",
                    "resolution",
                    "axis",
                    "stops",
                    "declared/acceptable",
                    "declared/unacceptable",
                    "declared/producerRisk",
                    "declared/consumerRisk",
                    "units",
                    "replacement",
                    "repairTime",
                    "rejectAtFailures")) {
                JsonNode value = plan.at("/" + key);
                text.append(key.replace("declared/", "")).append(' ');
                text.append(
                                value.isNumber()
                                        ? new BigDecimal(value.doubleValue())
                                                .round(new MathContext(12, RoundingMode.HALF_EVEN))
                                                .stripTrailingZeros()
                                                .toPlainString()
                                        : value.asText())
                        .append('\n');
            }
            double tick = plan.get("resolution").doubleValue();
            for (JsonNode row : plan.get("table")) {
                long reject = row.get("rejectBy").isNull()
                        ? -1
                        : Math.round(row.get("rejectBy").doubleValue() / tick);
                text.append(row.get("failures") + " "
                        + Math.round(row.get("acceptAt").doubleValue() / tick) + " " + reject + "\n");
            }
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
            assertThat(plan.get("fingerprint").asText())
                    .isEqualTo("sha256:" + HexFormat.of().formatHex(hash));
        }
    }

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

    @ParameterizedTest
    @ValueSource(strings = {"init", "check", "show", "compile"})
    void everyHelpHasAnExample(String command) {
        assertThat(Run.planc(command, "--help").out()).containsPattern("Example:\\s+planc " + command);
        assertThat(Run.planc("--help").out()).contains("  " + command + " ");
    }
}
