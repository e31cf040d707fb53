package org.planc.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class AccelerationTest {
    private static final String DEMONSTRATION =
            "unacceptable mtbf 1e6 h; confidence 90%; method curtailed; allow 0 failures; ";

    @TempDir
    Path folder;

    /** The first is published by the Python package `reliability`. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arrhenius 1.2 eV from 60 C to 100 C | 88.29575
            arrhenius 0.7eV from 55\u00B0C to 125 \u00B0C | 77.64538
            arrhenius 0.7 ev from 131 F to 398.15 K | 77.64538
            {; arrhenius 0.9 eV from 30 C to 85 C; power 3 from 50% to 85%; } | 975.1038
            {; power 2 from 5 V to 15 V; factor 2; power -1 from 1 to 3; } | 6
            """)
    void lawsGiveTheirFactors(String laws, double factor) {
        Plan plan = Specs.plan(DEMONSTRATION + "acceleration " + laws);
        assertThat(plan.requirement().experiment().acceleration()).isCloseTo(factor, withinPercentage(1e-5));
        assertThat(Specs.limit(plan)).isCloseTo(1e6 * Math.log(10) / factor, withinPercentage(0.01));
        assertThat(Specs.plan(DEMONSTRATION + "acceleration "
                                + plan.requirement().experiment().acceleration())
                        .fingerprint())
                .isEqualTo(plan.fingerprint());
    }

    @Test
    void theAnnexGivesEachLawAndTheRiskAtHalfTheFactor() throws Exception {
        Path page = folder.resolve("annex.html");
        Run.planc("report", "specs/acceleration.plan", "--plan", "DampHeat", "--out", page);
        // Half the wear takes the square root of the chance that none fails.
        assertThat(page)
                .content(UTF_8)
                .contains(
                        "arrhenius 0.9 eV from 30 C to 85 C",
                        "8.617333262e-5",
                        "(85 / 50)^3",
                        "975.1038",
                        "the true consumer risk is "
                                + Decimals.percent(
                                        Math.sqrt(Specs.example("DampHeat").consumerRisk()), 4));
    }

    @Test
    void lawsAreInheritedFormattedLockedAndCompared() throws Exception {
        String text =
                "abstract plan A {\nACCELERATION { Arrhenius 0.7 eV FROM 55\u00B0C to 125 C\npower 3 from 5 kV to 7 kV }\n}\n"
                        + Specs.spec("B extends A", DEMONSTRATION);
        Path spec = Files.writeString(folder.resolve("a.plan"), text);
        Path old = Files.writeString(folder.resolve("old.plan"), text);
        assertThat(Run.planc("lock", spec).status()).isZero();
        assertThat(Run.planc("fmt", spec).status()).isZero();
        assertThat(spec)
                .content(UTF_8)
                .contains(
                        "  acceleration {\n    arrhenius 0.7 eV from 55 \u00B0C to 125 C\n    power 3 from 5 kV to 7 kV\n  }\n");
        assertThat(Run.planc("check", spec).status()).isZero();
        Files.writeString(spec, text.replace("125", "130"));
        assertThat(Run.planc("check", spec).err()).contains("[lock-outdated]");
        assertThat(Run.planc("diff", old, spec).out()).contains("to 125 C", "to 130 C");
    }
}
