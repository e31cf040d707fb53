package org.planc.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** Logs that are read by the {@code log} block of their plan. */
class DeclaredLayoutTest {
    private static final String LIVES = """
            log lives {
              column time "Hours"
              column unit "Serial"
              column status "Result"
              failed "LK", "BR"
              survived "RUN"
              ignore "Operator", "Chamber"
              skip "Total"
              times in h
            }""";

    @TempDir
    Path folder;

    private Path spec(String parent, String clauses) throws IOException {
        Files.copy(EvidenceTest.PLANS, folder.resolve("plans.plan"), StandardCopyOption.REPLACE_EXISTING);
        return Files.writeString(
                folder.resolve("a.plan"),
                "import \"plans.plan\"\nplan A extends " + parent + " {\n" + clauses + "\n}\n");
    }

    private Run evaluate(Path spec, String rows, String options) {
        return Run.piped(
                Logs.bytes(rows),
                Stream.concat(
                                Stream.of("evaluate", spec, "-"),
                                Stream.of(options.strip().split(" ", -1)))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Serial,Hours,Result,Operator / A,4000,RUN,jk / B,2100,lk,jk / Total,6100,, ! ! accept
            Rig 7 /  / Result,Hours,Serial / BR,10,A / LK,20,B / BR,30,C / LK,40,D ! ! reject
            Serial,Hours,Result,Leaks / A,7000,RUN,0 ! ! unread-column
            Serial,Hours,Result,Leaks / A,7000,RUN,0 ! --ignore Leaks ! accept
            Serial,Time,Result / A,7000,RUN ! ! bad-header
            Serial,Time,Result / A,7000,RUN ! --column time=Time ! accept
            Serial,Hours,Result / A,7000,RUN / B,10,CR ! ! bad-cell
            Serial,Hours,Result / A,7000,RUN / B,10,failed ! ! bad-cell
            Serial,Hours,Result / A,7000,OK ! ! bad-cell
            Serial,Hours,Result / A,7000,RUN / B,10, ! ! bad-cell
            Serial,Hours,Result / A,7000,RUN / Average,7000, ! ! bad-cell
            Serial,Hours,Result / A,7000,RUN / Total,10,LK ! ! ambiguous-row
            Serial,Hours,Result / A,3000,RUN / A,4000,RUN ! ! bad-row
            Serial,Hours,Result / A,7.000,RUN ! ! ambiguous-number
            """)
    void whatDoesNotFitIsALocatedError(String rows, String options, String expected) throws IOException {
        Run run = evaluate(spec("Fleet", LIVES), rows, (options == null ? "" : options) + " --json");
        assertThat(EvidenceTest.summary(run)).as(run.err()).isEqualTo(expected);
        assertThat(run.status() != 1 || run.err().matches("(?s)<stdin>:\\d+:\\d+: error.*"))
                .as(run.err())
                .isTrue();
    }

    @Test
    void aLabelDoesNotDropAFailureWhoseCauseItIs() throws IOException {
        Path spec = spec("Link", "log gaps {\ncolumn gap \"TBF\"\ncolumn note \"Outage\"\nskip \"Total\"\n}");
        assertThat(EvidenceTest.summary(evaluate(spec, "TBF,Outage / 100,partial / 200,partial / 150,total", "--json")))
                .isEqualTo("ambiguous-row");
        assertThat(EvidenceTest.summary(evaluate(spec, "TBF,Outage / 100,partial / 200,partial / 300,total", "--json")))
                .isEqualTo("continue");
    }

    @Test
    void optionsThatOverruleTheContractAreNoted() throws IOException {
        assertThat(evaluate(spec("Fleet", LIVES), "Serial,Hours,Result / A,7000,RUN / B,10,LK", "--skip 3")
                        .out())
                .contains("the layout that the plan declares");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Fleet ! ! A,4000,running,, / B,2100,failed,yes,seal
            Link ! ! 900,failure,yes,seal / 6000,end,,
            Igniter ! ! A,pass,, / B,pass,, / C,pass,,dry
            Incoming ! ! L1,80,3,
            Chamber ! ! 168,1,,, / 500,1,,, / 1000,2,,,
            Igniter ! log trials {;column result "=Result";column unit 3;failed "X";survived "";ignore "Who";} ! ,,A / ,,B / ,,C
            """)
    void aFilledTemplateNeedsNoGuess(String parent, String block, String rows) throws IOException {
        Path spec = spec(parent, block == null ? "" : block.replace(';', '\n'));
        Path log = folder.resolve("log.csv");
        assertThat(Run.planc("template", spec, "--out", log).status()).isZero();
        Run run = evaluate(spec, Files.readString(log).strip() + " / " + rows, "--strict");
        assertThat(run.out()).as(run.err()).startsWith("A: accept\n");
    }

    /** Six units that run half the time gather 6,000 h in 2,000 h on the clock. */
    @Test
    void hoursThatMayBeRunningTimeAreNotHalvedInSilence() throws IOException {
        Path spec = spec("Fleet", "duty cycle 50%");
        String rows = "Operating hours,Status,Count / 1000,running,6";
        assertThat(EvidenceTest.summary(evaluate(spec, rows, "--json"))).isEqualTo("continue, or accept");
        assertThat(EvidenceTest.summary(evaluate(spec, rows, "--times running --json")))
                .isEqualTo("accept");
        assertThat(evaluate(spec, rows, "--times clock").out())
                .contains("1000 h more on the clock", "the duty cycle is applied");
    }
}
