package org.planc.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.language.ClauseKind;
import org.planc.model.plan.Plan;
import org.planc.testing.Logs;
import org.planc.testing.RandomSpecs;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class LockTest {
    private static final String BASE =
            Specs.LIFE + "method optimal; truncate at 25000 h; units 4 replaced; cost 5 per unit";

    @TempDir
    Path folder;

    private Path spec;
    private Path lock;

    @BeforeEach
    void lockAPlan() throws IOException {
        Files.writeString(folder.resolve("shared.plan"), "abstract " + Specs.spec("Risks", Specs.RISKS));
        spec = folder.resolve("a.plan");
        lock = folder.resolve("a.plan.lock");
        Files.writeString(spec, "import \"shared.plan\"\n" + Specs.spec("A extends Risks", BASE));
        assertThat(Run.planc("lock", folder).status()).isZero();
    }

    private static void edit(Path file, String from, String to) throws IOException {
        String text = Files.readString(file);
        assertThat(text).contains(from);
        Files.writeString(file, text.replace(from, to.replace(";", "\n")));
    }

    /** Locks a table that today's solver would not give, as another version's might have. */
    private String lockAnotherTable() throws IOException {
        Plan other = Specs.plan(Specs.RISKS + BASE.replace("25000", "23000"));
        LockedPlan own = LockedPlan.of(Specs.load(spec).plans().get(0));
        LockedPlan forged = LockedPlan.of(other);
        assertThat(forged.fingerprint()).isNotEqualTo(own.fingerprint());
        Files.writeString(
                lock, LockWriter.text(List.of(with(forged, own.terms(), forged.consumerRisk(), forged.rows()))));
        return other.fingerprint();
    }

    private static LockedPlan with(
            LockedPlan plan, Map<ClauseKind, String> terms, double consumerRisk, List<LockedPlan.Row> rows) {
        return new LockedPlan(
                "A",
                terms,
                plan.fingerprint(),
                plan.producerRisk(),
                consumerRisk,
                plan.units(),
                plan.stops(),
                plan.lines(),
                rows,
                plan.inspections());
    }

    @Test
    void everyCommandUsesTheLockedTableAndLockingAgainKeepsIt() throws IOException {
        String signed = lockAnotherTable();
        String before = Files.readString(lock);
        Path log = Files.writeString(folder.resolve("log.csv"), "exposure (h)\n100\n");
        assertThat(Run.planc("lock", spec).out()).contains("up to date", signed);
        assertThat(lock).hasContent(before);
        assertThat(Run.planc("show", spec).out()).contains(signed);
        assertThat(Run.planc("evaluate", spec, log).out()).contains(signed);
        assertThat(Run.planc("compare", spec, "--json").json().at("/plans/0/methods"))
                .anyMatch(method -> method.get("minimize").asText().equals("expected")
                        && method.get("maxExposure").asDouble() == 23000);
        Run.planc("compile", spec, "--out", folder, "--target", "c");
        Run.planc("report", spec, "--out", folder.resolve("a.html"));
        assertThat(folder.resolve("c/a.h")).content().contains(signed);
        assertThat(folder.resolve("a.html")).content(UTF_8).contains(signed, "This plan is locked");
    }

    @Test
    void lockingChangesNoFigureOfAnyPlan() throws IOException {
        Path many = Files.writeString(folder.resolve("many.plan"), RandomSpecs.everyMethod(8, Sample.size(16, 48)));
        String solved = Run.planc("show", many, "--json").out();
        assertThat(Run.planc("lock", many).status()).isZero();
        assertThat(Run.planc("show", many, "--json").out()).isNotEmpty().isEqualTo(solved);
    }

    /** The table that these tests lock is not the shortest. */
    private void assertOnlyItsLengthIsRemarkedOn() {
        Run run = Run.planc("check", spec, "--json");
        assertThat(run.status()).isZero();
        assertThat(run.json().findValuesAsText("code")).containsExactly("not-shortest");
        assertThat(Run.planc("check", spec, "--strict", "--json").json().findValuesAsText("severity"))
                .containsExactly("warning");
    }

    @Test
    void wordingARenameAndANewPriceKeepTheTable() throws IOException {
        String signed = lockAnotherTable();
        edit(folder.resolve("shared.plan"), "consumer risk 10%", "confidence 0.9 # the same");
        edit(spec, "acceptable mtbf 2000 h", "discrimination ratio 2; title \"New\"");
        edit(spec, "25000 h", "1500000 min");
        assertOnlyItsLengthIsRemarkedOn();
        edit(spec, "plan A", "plan B");
        assertThat(Run.planc("show", spec))
                .matches(run -> run.status() == 0
                        && run.out().contains(signed)
                        && run.err().contains("[not-locked]"));
        Run.planc("lock", spec);
        edit(spec, "cost 5", "cost 6");
        assertThat(Run.planc("check", spec).status()).isEqualTo(1);
        assertThat(Run.planc("lock", spec).out()).contains(signed);
        assertOnlyItsLengthIsRemarkedOn();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shared.plan | producer risk 10% | producer risk 11% | shared.plan:2:1 | `10%` to `11%`",
                "a.plan | mtbf 2000 h | mtbf 2001 h | a.plan:3:1 | `mtbf 2000 h` to `mtbf 2001 h`",
                "a.plan | optimal | wald | a.plan:5:2 | `optimal` to `wald`",
                "a.plan | units 4 | units 5 | a.plan:7:2 | `4 replaced` to `5 replaced`",
                "a.plan | cost 5 per unit | '' | a.plan:2:6 | `5 per unit` to none",
                "a.plan | optimal | optimal;min duration 1 week | a.plan:6:1 | none to `168 h`",
                "a.plan | optimal | optimal;resolution 1 h | a.plan:6:1 | `0.1 h` to `1 h`"
            })
    void anEditIsALocatedErrorUntilItIsLockedAgain(String file, String from, String to, String place, String change)
            throws IOException {
        edit(folder.resolve(file), from, to);
        for (String command : List.of("check", "show", "compare")) {
            Run run = Run.planc(command, spec);
            assertThat(run.err()).contains(place + ": error", change, "[lock-outdated]");
            assertThat(run.out()).isEmpty();
        }
        assertThat(Run.planc("lock", spec).status()).isZero();
        assertThat(Run.planc("check", spec).status()).isZero();
    }

    @Test
    void plansCanBeLockedOneAtATimeAndNoneIsLostUnnoticed() throws IOException {
        String first = Files.readString(spec);
        Files.writeString(
                spec,
                first
                        + Specs.spec("B extends A", "truncate at 26000 h")
                        + Specs.spec("C extends A", "truncate at 27000 h"));
        Run.planc("lock", spec, "--plan", "B");
        assertThat(lock).content().contains("\"A\"", "\"B\"").doesNotContain("\"C\"");
        assertThat(Run.planc("check", spec).err()).containsOnlyOnce("[not-locked]");
        Files.writeString(spec, first);
        assertThat(Run.planc("check", spec).err())
                .contains("a.plan.lock:", "plan `B` is locked, but its spec no longer has it");
        Run.planc("lock", spec);
        assertThat(lock).content().doesNotContain("\"B\"");
        assertThat(folder.resolve("shared.plan.lock")).doesNotExist();
    }

    @Test
    void noChangeOfOneDigitOrLossOfOneLineGoesUnnoticed() throws IOException {
        String sound = Files.readString(lock);
        List<String> damaged = new ArrayList<>(List.of("", sound + sound, sound.substring(0, sound.length() / 2)));
        Pattern.compile("(?<![\\d.])\\d")
                .matcher(sound)
                .results()
                .forEach(digit -> damaged.add(sound.substring(0, digit.start())
                        + (digit.group().equals("7") ? 8 : 7)
                        + sound.substring(digit.end())));
        Pattern.compile(".*\n")
                .matcher(sound)
                .results()
                .forEach(line -> damaged.add(sound.substring(0, line.start()) + sound.substring(line.end())));
        for (String text : damaged) {
            Files.writeString(lock, text);
            assertThat(Run.planc("lock", spec).err())
                    .as(text)
                    .containsPattern("a.plan.lock:\\d+:\\d+: error: [^\\[]*(?s).*\\[lock-(damaged|version)]");
            assertThat(lock).content().isEqualTo(text);
        }
    }

    @Test
    void aForgeryWithSoundChecksumsMeetsTheFingerprintAndTheEngine() throws IOException {
        LockedPlan plan = LockedPlan.of(Specs.load(spec).plans().get(0));
        List<LockedPlan.Row> rows = new ArrayList<>(plan.rows());
        rows.set(0, new LockedPlan.Row(BigDecimal.TEN, null));
        Files.writeString(lock, LockWriter.text(List.of(with(plan, plan.terms(), plan.consumerRisk(), rows))));
        assertThat(Run.planc("check", spec).err()).contains("does not match its fingerprint");
        Files.writeString(lock, LockWriter.text(List.of(with(plan, plan.terms(), 0.05, plan.rows()))));
        assertThat(Run.planc("check", spec).err()).contains("does not have the true risks");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anEditorsMarkLineEndsAndTabsAreNoDamage(String encoding) throws IOException {
        Files.writeString(
                lock,
                "\uFEFF" + Files.readString(lock).replace("\n", "\r\n").replace("  ", "\t"),
                Charset.forName(encoding));
        assertThat(Run.planc("check", spec, "--strict")).isEqualTo(new Run(0, "", ""));
    }

    @Test
    void aLockLeftBehindByARenamedSpecIsNoticed() throws IOException {
        Files.move(spec, folder.resolve("b.plan"));
        assertThat(Run.planc("check", folder).err()).contains("a.plan.lock:1:1: warning", "[not-locked]");
    }

    @Test
    void aVerdictFromATableThatLostItsLockSaysSo() throws IOException {
        Path renamed = Files.move(spec, folder.resolve("b.plan"));
        assertThat(Run.piped(Logs.bytes("exposure (h) / 100"), "evaluate", renamed, "-")
                        .err())
                .contains("[not-locked]");
    }

    @Test
    void theSignedPlanKeptUnderANewNameKeepsItsTableAndLockSaysWhatChanged() throws IOException {
        String signed = lockAnotherTable();
        Files.writeString(
                spec,
                Files.readString(spec).replace("25000", "26000")
                        + Specs.spec("Old extends Risks", BASE + "; cost 1 per h"));
        assertThat(Run.planc("lock", spec).out())
                .contains("CHANGED from " + signed)
                .containsPattern("Old +" + signed + " +kept");
        assertOnlyItsLengthIsRemarkedOn();
    }

    @Test
    void linesThatEndByThemselvesCanBeLocked() throws IOException {
        Files.writeString(
                spec,
                Specs.spec(
                        "A",
                        "acceptable mtbf 50000 h; unacceptable mtbf 1000 h; " + Specs.RISKS
                                + "method wald calibrated; truncate never"));
        Run.planc("lock", spec);
        assertThat(Run.planc("show", spec, "--json")
                        .json()
                        .at("/plans/0/rejectAtFailures")
                        .isInt())
                .isTrue();
    }
}
