package org.planc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.LifeFit;
import org.planc.Log;
import org.planc.Planc;
import org.planc.testing.Logs;
import org.planc.testing.Run;

/** The ways in which people keep read-outs, intervals and failure modes, and what {@code fit} makes of each. */
class FittedLogsTest {
    private static final String MODES =
            "Hours,Status,Mode / 100,F,Wear / 250,F,Surge / 300,F,Wear / 420,F,Surge / 480,F,Wear / 500,S,";

    @TempDir
    Path folder;

    private static Run run(String command, String rows, @Nullable String options) {
        String line = command + " - --json" + (options == null ? "" : " " + options);
        return Run.piped(Logs.bytes(rows), (Object[]) line.split(" ", -1));
    }

    private static double likelihood(String rows, @Nullable String options) {
        Run run = run("fit", rows, options);
        assertThat(run.status()).as(run.err()).isZero();
        return run.json().get("logLikelihood").doubleValue();
    }

    /** Of 50 units, 1 had failed by 168 h, 3 by 500 h and 7 by 1000 h. R's survreg gives the figure. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Start,End,Frequency / *,168,1 / 168,500,2 / 500,1000,4 / 1000,*,43 !
            left,right,n / NA,168,1 / 168,500,2 / 500,1000,4 / 1000,Inf,43 !
            L,R,n / NA,168,1 / 168,500,2 / 500,1000,4 / 1000,Inf,43 ! --column from=L --column to=R
            time,time2,event,count / 168,168,2,1 / 168,500,3,2 / 500,1000,3,4 / 1000,1,0,43 !
            Number in State,Last Inspected,State F or S,State End Time / 1,0,F,168 / 2,168,F,500 / 4,500,F,1000 / 43,500,S,1000 !
            Lower,Upper,Event,Count / 168,168,Left,1 / 168,500,Interval,2 / 500,1000,Interval,4 / 1000,1000,Right,43 !
            from,to,censoring,count / ,168,L,1 / 168,500,I,2 / 500,1000,I,4 / 1000,,R,43 !
            from,to,status,count / 0,168,F,1 / 168,500,F,2 / 500,1000,F,4 / 1000,,S,43 !
            from,to,failed,censored / 0,168,1,0 / 168,500,2,0 / 500,1000,4,43 !
            from,to,tested,failed / 0,168,50,1 / 168,500,49,2 / 500,1000,47,4 !
            from,to,failures / 0,168,1 / 168,500,2 / 500,1000,4 ! --tested 50
            Hours,New failures / 1000,4 / 500,2 / 168,1 ! --tested 50
            Hours,Cumulative failures,Sample size / 168,1,50 / 500,3,50 / 1000,7,50 !
            Hours,Tested,Failed / 0,50,0 / 168,50,1 / 500,49,2 / 1000,47,4 / 2000,, !
            Hours,Passed,Failed / 168,49,1 / 500,47,2 / 1000,43,4 !
            Hours,Result / 168,1/50 / 500,2/49 / 1000,4/47 !
            Hours,New failures,Suspended / 168,1,0 / 500,2,0 / 1000,4,43 ! --as readouts
            Lot,Hours,Tested,Failures / A,168,25,1 / B,168,25,0 / A,500,25,0 / B,500,25,2 / A,1000,25,3 / B,1000,25,1 !
            Lot,Sample size,168 h,500 h,1000 h / A,25,1,0,3 / B,25,0,2,1 !
            Lot,168 h,500 h,1000 h / A,1/25,0/24,3/24 / B,0/25,2/25,1/23 !
            Leg,168,500,1000 / A,1,0,3 / B,0,2,1 ! --side-by-side --tested 25
            """)
    void everyLayoutOfOneTestGivesOneFit(String rows, @Nullable String options) throws IOException {
        String strict = "--strict" + (options == null ? "" : " " + options);
        assertThat(likelihood(rows, strict)).isCloseTo(-26.970107, within(1e-6));
        String block =
                run("fit", rows, strict + " --layout").json().get("layout").asText();
        assertThat(likelihood(rows, "--strict --spec " + spec(block))).isCloseTo(-26.970107, within(1e-6));
    }

    private Path spec(String block) throws IOException {
        String method = block.startsWith("log readouts")
                ? "method fixed calendar\nunits 50 not replaced\ninspect every 168 h\n"
                : "method curtailed\n";
        String plan = "plan A {\nunacceptable mtbf 5000 h\nconfidence 90%\nallow 3 failures\n" + method + block + "}\n";
        return Files.writeString(folder.resolve("a.plan"), plan);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            # Units that leave are survivors where they were last seen.
            Hours,Tested,New failures / 168,50,1 / 500,44,2 / 1000,42,4 ! ! from,to,count / 0,168,1 / 168,,5 / 168,500,2 / 500,1000,4 / 1000,,38
            Hours,Tested,New failures / 168,50,1 / 500,50,2 / 1000,45,4 ! ! from,to,count / 0,168,1 / 500,,5 / 168,500,2 / 500,1000,4 / 1000,,38
            Hours,Tested,New failures,Removed / 168,50,1,5 / 500,50,2,0 / 1000,50,4,0 ! ! from,to,count / 0,168,1 / 168,,5 / 168,500,2 / 500,1000,4 / 1000,,38
            # Each unit has a row for each inspection.
            Unit,Hours,Result / a,100,pass / a,200,fail / a,300,fail / b,200,pass / b,300,fail / c,100,fail / d,300,pass ! --column to=Hours ! from,to / 100,200 / 200,300 / 0,100 / 300,
            Hours,Status / 100,left / 200,failed / 300,failed / 400,running ! --failed left --failed failed ! from,to / 0,100 / 200,200 / 300,300 / 400,
            Hours,Status / 100,left / 200,failed / 300,failed / 400,running ! --survived left --survived running ! from,to / 100, / 200,200 / 300,300 / 400,
            # The other modes are suspensions.
            Hours,Mode / 100,Wear / 250,Surge / 300,wear / 500,Censored ! --mode Wear ! Hours,Status / 100,F / 250,S / 300,F / 500,S
            Hours,Failures,Failure mode / 168,1,A / 500,2,B / 500,2,A / 1000,4,A ! --tested 52 --mode A ! from,to,count / 0,168,1 / 168,,2 / 168,500,2 / 500,1000,4 / 1000,,43
            """)
    void aLogIsTheSameAsItsLives(String rows, @Nullable String options, String lives) {
        assertThat(likelihood(rows, options)).isCloseTo(likelihood(lives, null), within(1e-9));
    }

    /** Each choice that a question offers must lead to a fit. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Hours,Failures / 168,1 / 500,2 / 1000,4 ! ! ambiguous-kind ! --tested N
            Hours,Failures / 168,1 / 500,2 / 1000,4 ! --as readouts ! no-exposure ! --tested N
            Lot,168 h,500 h / A,1,0 / B,0,2 ! ! no-exposure ! --tested N
            Hours,Tested,Failed / 168,50,1 / 500,50,2 / 1000,50,4 ! ! ambiguous-kind ! --as groups
            Hours,Passed,Failed / 168,49,1 / 500,47,3 / 1000,43,7 ! ! ambiguous-kind ! cumulative-failed=Failed
            Hours,Tested,Failed / 168,50,1 / 500,60,8 ! --as readouts ! bad-row ! --as groups
            Hours,Tested,Failed / 168,50,1 / 500,49,2 ! --tested 2 ! bad-row ! joined later
            Hours,Tested,Failed,Entry age / 168,50,1,10 / 500,49,2,10 ! ! unread-column ! `entry`
            Lot,Sample size,168,500,1000 / A,25,1,0,3 / B,25,0,2,1 ! ! ambiguous-kind ! --side-by-side
            Wheel,Hours,Result / a,400,pass / b,1000,fail / c,1400,pass / d,1800,fail ! ! pooled-exposure ! to=Hours
            Start,End / 0,168 / 168,500 / 500,1000 ! ! ambiguous-kind ! from=Start
            Hours,Censoring / 100,Left / 400,Interval / 900,Right ! ! bad-cell ! a column `from`
            Hours,Status / 100,left / 200,failed / 300,failed / 400,running ! ! bad-cell ! --survived left
            Lower,Upper,Status / 0,6,F / 6,20,F / 20,99999,S ! ! bad-row ! a survivor has one age
            Last inspected,Hours,Status / ,6,F / 6,20,F / 20,20,S ! ! bad-row ! give both ages
            from,to,count / 0,100,1 / 300,200,2 / 300,,5 ! ! runs-backwards ! correct
            from,to,count / 0,168,3 / 168,500,4 ! ! too-few-failures ! any survivors
            from,to,count / 0,100,5 / 100,,5 / 0,200,3 / 200,,7 ! ! too-few-failures ! must grow with age
            from,to,count,mode / 0,168,1,A / 168,500,2,B / 500,900,4,A / 500,900,1,B / 900,,43, ! ! several-modes ! --all-modes
            Hours,Status,Mode / 100,F,Wear / 250,F,Wear / 300,S, ! --mode Waer ! bad-header ! --mode Wear
            Hours,Status / 100,F / 250,F / 300,S ! --mode Wear ! bad-header ! mode=HEADER
            """)
    void aLogThatDoesNotSayEnoughGetsAQuestion(String rows, @Nullable String options, String code, String help) {
        JsonNode error = run("fit", rows, options).json().at("/diagnostics/0");
        assertThat(error.path("code").asText()).isEqualTo(code);
        assertThat(error.get("help").asText()).contains(help);
        for (JsonNode choice : error.get("choices")) {
            List<Object> line = new ArrayList<>(List.of("fit", "-"));
            line.addAll(options == null || !options.startsWith("--as") ? List.of() : List.of(options.split(" ", -1)));
            choice.get("options").forEach(each -> line.add(each.asText()));
            Run answered = Run.piped(Logs.bytes(rows), line.toArray());
            assertThat(answered.status()).as(answered.err()).isZero();
        }
    }

    @Test
    void modesAtKnownAgesAreFittedTogetherButOnlyProvisionally() {
        Run pooled = run("fit", MODES, null);
        assertThat(pooled.status()).isZero();
        assertThat(pooled.json().get("assumptions").findValues("options"))
                .map(JsonNode::toString)
                .containsExactly("[\"--mode\",\"Wear\"]", "[\"--mode\",\"Surge\"]");
        assertThat(run("fit", MODES, "--strict").status()).isEqualTo(1);
        assertThat(run("fit", MODES, "--strict --all-modes")
                        .json()
                        .get("failures")
                        .asInt())
                .isEqualTo(5);
        assertThat(run("fit", MODES, "--strict --ignore Mode").status()).isZero();
        assertThat(run("estimate", MODES, "--strict").status()).isZero();
    }

    @Test
    void aBlockAndTheApiSayWhichModeCounts() throws IOException {
        String start = "log lives {\ncolumn time 1\ncolumn status 2\ncolumn mode 3\n";
        assertThat(run("fit", MODES, "--spec " + spec(start + "}\n")).err()).contains("[several-modes]");
        Path spec = spec(start + "mode \"Surge\"\n}\n");
        assertThat(run("fit", MODES, "--spec " + spec).json().get("failures").asInt())
                .isEqualTo(2);
        assertThat(run("fit", MODES, "--all-modes --spec " + spec)
                        .json()
                        .get("failures")
                        .asInt())
                .isEqualTo(5);
        assertThat(run("evaluate " + spec, MODES, null).json().get("failures").asInt())
                .isEqualTo(2);
        assertThat(run("evaluate " + spec, MODES + " / 50,F,", null).err()).contains("the mode of this failure");
        assertThat(Run.planc("check", spec(start + "mode \"Surge\"\nall modes\n}\n"))
                        .err())
                .contains("[repeated-clause]");
        Log log = Log.of(new ByteArrayInputStream(Logs.bytes(MODES))).mode("Wear");
        assertThat(Planc.fit(log, LifeFit.Model.WEIBULL, 0.9, null)
                        .value()
                        .orElseThrow()
                        .shape()
                        .estimate())
                .isEqualTo(run("fit", "Hours,Status / 100,F / 250,S / 300,F / 420,S / 480,F / 500,S", null)
                        .json()
                        .at("/shape/estimate")
                        .doubleValue());
    }

    @Test
    void agesThatLookLikeReadOutsAreFittedOnlyProvisionally() {
        JsonNode fit = run("fit", "Hours,Failed,Survivors / 168,1,49 / 500,2,47 / 1000,4,43", null)
                .json();
        assertThat(fit.at("/assumptions/0/options").toString()).isEqualTo("[\"--as\",\"readouts\"]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,count / 0,6,5 / 6,20,16 / 20,,73",
                "Hours,Censoring / 50,Right / 100,Left / 150,Right / 200,Left / 400,Left"
            })
    void otherCommandsSendSuchALogToFit(String rows) throws IOException {
        assertThat(run("estimate", rows, null).err()).contains("`planc fit` takes failures between two ages");
        assertThat(run("evaluate " + spec(""), rows, null).err())
                .contains("`planc fit` takes failures between two ages");
        assertThat(run("fit", rows, null).status()).isZero();
    }
}
