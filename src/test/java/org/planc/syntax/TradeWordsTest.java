package org.planc.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** What engineers type before they have read the manual. */
class TradeWordsTest {
    private static final String REST =
            "; confidence 90%; model weibull shape 1.5; method fixed calendar; units 6 not replaced; allow 0 failures";

    @TempDir
    Path folder;

    private Run show(String clauses) throws IOException {
        return Run.planc("show", Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses)));
    }

    @Test
    void anL10LifeInRevolutionsIsAB10LifeInCycles() throws IOException {
        assertThat(show("unacceptable L10 life 25e6 revolutions" + REST).out())
                .contains(
                        "an L10 life of 25,000,000 cycles",
                        Specs.plans(Specs.spec("A", "unacceptable b10 life 25e6 cycles" + REST))
                                .get(0)
                                .fingerprint());
    }

    @Test
    void aHeadingInMrevCountsMillions() throws IOException {
        show("unacceptable L10 life 25e6 revs" + REST);
        Run run = Run.piped(
                Logs.bytes("life (Mrev),status,count / 12.5,running,6"),
                "evaluate",
                folder.resolve("a.plan"),
                "-",
                "--json");
        assertThat(run.json().get("exposure").doubleValue()).as(run.err()).isEqualTo(12.5e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal II", "Level II normal", "level II, normal"})
    void theStandardsLevelMayComeFirst(String words) throws IOException {
        assertThat(show("acceptable fraction 1.5%; lot size 1000; method standard \"MIL-STD-105E " + words + "\"")
                        .out())
                .contains("Inspect 80 of the lot");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            unacceptable b10 life 25 million cycles ! 25e6 cycles
            method sprt ! `method optimal`
            AQL 1.5% ! `acceptable fraction 1.5%`
            LTPD 5% ! `unacceptable fraction 5%`
            units 3 lots of 77 ! `units 231 not replaced`
            """)
    void theHelpTranslates(String clause, String help) throws IOException {
        assertThat(show(clause).err()).contains(help);
    }
}
