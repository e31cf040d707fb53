package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Run;
import org.planc.testing.Specs;

/** Logs of trials whose rows are not in the order of their dates. */
class TrialOrderTest {
    private static final int TRIALS = 200;
    private static final String SEQUENTIAL =
            "acceptable fraction 1%; unacceptable fraction 10%; producer risk 5%; consumer risk 10%; method wald; truncate at 100 trials";
    private static final String SINGLE =
            "unacceptable fraction 10%; consumer risk 10%; method fixed sample; allow 20 failures";

    @TempDir
    Path folder;

    private static int newestFirst(int row) {
        return TRIALS - 1 - row;
    }

    /** Five in a row reject at the start of a sequential test, and come too late at its end. */
    private static boolean firstFive(int trial) {
        return trial < 5;
    }

    private Run evaluate(
            String clauses,
            String header,
            String form,
            IntUnaryOperator trialOfRow,
            IntPredicate fails,
            String... flags)
            throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(form, Locale.US);
        String rows = IntStream.range(0, TRIALS)
                .map(trialOfRow)
                .mapToObj(trial -> LocalDateTime.of(2026, 1, 30, 8, 0)
                                .plusMinutes(trial * (form.contains("m") ? 2L : 60L))
                                .format(format)
                        + (fails.test(trial) ? ",fail" : ",pass"))
                .collect(Collectors.joining("\n", header + ",Result\n", "\n"));
        return Run.planc(Stream.concat(
                        Stream.of(
                                "evaluate",
                                Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses)),
                                Files.writeString(folder.resolve("a.csv"), rows)),
                        Stream.of(flags))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Date ! yyyy-MM-dd
            Date ! dd/MM/yyyy
            Date ! M/d/yy
            Datum ! dd.MM.yyyy
            Test date ! d-MMM-yy
            Timestamp ! M/d/yyyy h:mm a
            Date,Time ! yyyy-MM-dd,HH:mm
            """)
    void aLogThatRunsBackwardsIsReadFromTheBottom(String header, String form) throws IOException {
        Run forwards = evaluate(SEQUENTIAL, header, form, row -> row, TrialOrderTest::firstFive);
        assertThat(forwards.out()).startsWith("A: reject");
        assertThat(forwards.err()).doesNotContain("runs-backwards");
        Run backwards = evaluate(SEQUENTIAL, header, form, TrialOrderTest::newestFirst, TrialOrderTest::firstFive);
        assertThat(backwards.out()).startsWith("A: reject").contains("decided in          row 200", "newest first");
    }

    @Test
    void theUserMaySayThatTheRowsAreInOrder() throws IOException {
        assertThat(evaluate(
                                SEQUENTIAL,
                                "Date",
                                "yyyy-MM-dd",
                                TrialOrderTest::newestFirst,
                                TrialOrderTest::firstFive,
                                "--ignore",
                                "Date")
                        .out())
                .startsWith("A: accept");
    }

    @Test
    void aDateThatIsOutOfPlaceIsAWarning() throws IOException {
        Run run = evaluate(SEQUENTIAL, "Date", "yyyy-MM-dd", row -> row == 50 ? 0 : row, trial -> trial == 100);
        assertThat(run.out()).startsWith("A: accept");
        assertThat(run.err()).contains("warning", "[runs-backwards]");
    }

    @Test
    void failuresThatAreSortedToTheEndAreRefusedWhereThatTurnsTheVerdict() throws IOException {
        IntUnaryOperator sorted = row -> (row + 5) % TRIALS;
        assertThat(evaluate(SEQUENTIAL, "Date", "yyyy-MM-dd", sorted, TrialOrderTest::firstFive)
                        .err())
                .contains("error", "[runs-backwards]", "--in-order");
        assertThat(evaluate(SEQUENTIAL, "Date", "yyyy-MM-dd", sorted, TrialOrderTest::firstFive, "--in-order")
                        .out())
                .startsWith("A: accept (5 failures came after the verdict)");
    }

    @Test
    void aFailureThatIsSortedToTheEndGetsAWarning() throws IOException {
        assertThat(evaluate(SEQUENTIAL, "Date", "yyyy-MM-dd", row -> (row + 1) % TRIALS, trial -> trial == 0)
                        .err())
                .contains("warning", "[runs-backwards]");
    }

    @Test
    void nothingIsSaidWhereNoOrderMatters() throws IOException {
        assertThat(evaluate(SEQUENTIAL, "Date", "yyyy-MM-dd", TrialOrderTest::newestFirst, trial -> false)
                        .err())
                .doesNotContain("runs-backwards");
        Run single = evaluate(SINGLE, "Date", "yyyy-MM-dd", TrialOrderTest::newestFirst, TrialOrderTest::firstFive);
        assertThat(single.out()).startsWith("A: continue");
        assertThat(single.err()).doesNotContain("runs-backwards");
    }
}
