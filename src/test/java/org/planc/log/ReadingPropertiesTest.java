package org.planc.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.planc.testing.Run;
import org.planc.testing.Sample;

/** What must hold of any log, tried on seeded ones in random layouts. */
class ReadingPropertiesTest {
    private static final int CASES = Sample.cases(30, 400);
    private static final List<String> TRAPS = List.of(
            "Total",
            "total",
            "SUM-3",
            "Sum",
            "Mean",
            "average",
            "MTBF",
            "Max",
            "Note",
            "Summe",
            "Gesamt",
            "Moyenne",
            "all",
            "Grand total",
            "Page 2",
            "Target",
            "total loss",
            "Count",
            "Checked",
            "Visa");

    @TempDir
    Path folder;

    private static Run estimate(String text, String... options) {
        return Run.piped(
                text.getBytes(UTF_8),
                Stream.concat(Stream.of("estimate", "-", "--json"), Stream.of(options))
                        .toArray());
    }

    private static String totals(Run run) {
        return run.status() == 1
                ? run.err()
                : run.status() + " " + run.json().get("failures") + " in "
                        + run.json().get("exposure") + " " + run.json().get("unit");
    }

    /** Under a plan that just accepts the log's true totals, and rejects one failure more. */
    private Run evaluate(RandomLog log, String text, String block, String... options) throws IOException {
        long limit = Math.max(log.failures + 1, (long) (log.trials ? log.exposure : log.exposure * log.hoursPerUnit));
        StringBuilder spec = new StringBuilder(
                "plan A {\nunacceptable " + (log.trials ? "fraction 50%" : "mtbf 1000 h") + "\nmethod table {\n");
        for (int failures = 0; failures <= log.failures; failures++) {
            spec.append(failures + " failures accept " + limit + (log.trials ? " trials\n" : " h\n"));
        }
        Path plan = Files.writeString(folder.resolve("a.plan"), spec + "}\n" + block + "}\n");
        return Run.piped(
                text.getBytes(UTF_8),
                Stream.concat(Stream.of("evaluate", plan, "-", "--json"), Stream.of(options))
                        .toArray());
    }

    private static String withCell(RandomLog log, String text, int row, String heading, String cell) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        String[] cells = lines.get(log.firstLine + row).split(log.delimiter, -1);
        cells[log.headings.indexOf(heading)] = cell;
        lines.set(log.firstLine + row, String.join(log.delimiter, cells));
        return String.join("\n", lines);
    }

    @Test
    void noNameOrRemarkChangesTheTotalsInSilence() {
        int tried = 0;
        for (int seed = 0; seed < 3 * CASES; seed++) {
            RandomLog log = new RandomLog(seed);
            Random random = new Random(seed);
            String text = log.text();
            List<String> idle = log.idle.stream().filter(log.headings::contains).toList();
            Run before = estimate(text);
            if (idle.isEmpty() || before.status() != 0) {
                continue;
            }
            String heading = idle.get(random.nextInt(idle.size()));
            String trap = TRAPS.get(random.nextInt(TRAPS.size()));
            int row = random.nextBoolean() ? log.rows - 1 : random.nextInt(log.rows);
            String old = text.lines()
                    .toList()
                    .get(log.firstLine + row)
                    .split(log.delimiter, -1)[log.headings.indexOf(heading)];
            // A unit that has several rows is renamed in them all.
            String changed = old.matches("[UR]\\d")
                    ? text.replaceAll("\\b" + old + "\\b", trap)
                    : withCell(log, text, row, heading, trap);
            Run after = estimate(changed);
            assertThat(after.status()).as(after.err()).isIn(0, 1);
            if (after.status() == 0 && !after.json().get("provisional").asBoolean()) {
                assertThat(totals(after)).as("seed %d%n%s", seed, changed).isEqualTo(totals(before));
                tried++;
            }
        }
        assertThat(tried).isGreaterThan(CASES);
    }

    /** The failed row is a copy of one that the log has, under any name, and stands anywhere. */
    @Test
    void aFurtherFailedRowIsNeverHiddenBehindAnAccept() throws IOException {
        int rejected = 0;
        for (int seed = 0; seed < 2 * CASES; seed++) {
            RandomLog log = new RandomLog(seed);
            Random random = new Random(seed);
            String text = log.text();
            if (log.failing.isEmpty() || evaluate(log, text, "").status() != 0) {
                continue;
            }
            int row = log.failing.get(random.nextInt(log.failing.size()));
            String named = text;
            for (String heading :
                    log.idle.stream().filter(log.headings::contains).toList()) {
                named = random.nextBoolean() || log.idle.get(0).equals(heading)
                        ? withCell(log, named, row, heading, TRAPS.get(random.nextInt(TRAPS.size())))
                        : named;
            }
            List<String> lines = new ArrayList<>(text.lines().toList());
            lines.add(
                    log.firstLine + (random.nextBoolean() ? log.rows : random.nextInt(log.rows)),
                    named.lines().toList().get(log.firstLine + row));
            Run run = evaluate(log, String.join("\n", lines), "");
            assertThat(run.status()).as(run.err()).isIn(0, 1, 3, 4);
            rejected += run.status() == 3 ? 1 : 0;
            if (run.status() == 0) {
                assertThat(run.json().get("provisional").asBoolean()
                                || run.json().get("laterFailures").asInt() > 0)
                        .as("seed %d%n%s", seed, String.join("\n", lines))
                        .isTrue();
            }
        }
        assertThat(rejected).isGreaterThan(CASES / 10);
    }

    /** The count stands in any row of any kind of log, be it a start, a failure or a survivor. */
    @Test
    void aCountOfFurtherFailuresIsNeverHiddenBehindAnAccept() throws IOException {
        int tried = 0;
        for (int seed = 0; seed < 2 * CASES; seed++) {
            RandomLog log = new RandomLog(seed);
            String text = log.text();
            if (log.trials || evaluate(log, text, "").status() != 0) {
                continue;
            }
            List<String> lines = new ArrayList<>(text.lines().toList());
            int marked = new Random(seed).nextInt(log.rows);
            for (int row = -1; row < log.rows; row++) {
                String cell = row < 0 ? "Other failures" : row == marked ? "99" : "0";
                lines.set(log.firstLine + row, lines.get(log.firstLine + row) + log.delimiter + cell);
            }
            String changed = String.join("\n", lines);
            for (Run run : List.of(
                    evaluate(log, changed, ""), evaluate(log, changed, "", "--column", "more-failed=Other failures"))) {
                boolean hidden = run.status() == 0
                        && !run.json().get("provisional").asBoolean()
                        && run.json().get("failures").asInt()
                                        + run.json().get("laterFailures").asInt()
                                < 99;
                assertThat(hidden).as("seed %d%n%s", seed, changed).isFalse();
            }
            tried++;
        }
        assertThat(tried).isGreaterThan(CASES / 2);
    }

    @Test
    void aPrintedLayoutGivesTheSameResultAndLeavesNothingOpen() throws IOException {
        int tried = 0;
        for (int seed = 0; seed < CASES; seed++) {
            RandomLog log = new RandomLog(seed);
            String text = log.text();
            Run inferred = evaluate(log, text, "");
            if (inferred.status() != 1) {
                String block = inferred.json().at("/log/layout").asText();
                Run declared = evaluate(log, text, block);
                assertThat(totals(declared))
                        .as("seed %d%n%s%n%s", seed, text, block)
                        .isEqualTo(totals(inferred));
                assertThat(declared.json().at("/log/layout").asText()).isEqualTo(block);
                assertThat(declared.json().get("provisional").asBoolean()).isFalse();
                tried++;
            }
        }
        assertThat(tried).isGreaterThan(CASES / 2);
    }

    @Test
    void aRoleThatIsGivenActsAsOneThatIsFoundAndFewSoundLogsAreProvisional() {
        int provisional = 0;
        for (int seed = 0; seed < CASES; seed++) {
            String text = new RandomLog(seed).text();
            Run found = estimate(text);
            if (found.status() == 0) {
                provisional += found.json().get("provisional").asBoolean() ? 1 : 0;
                List<String> roles = Pattern.compile("column (\\S+) \"(.*)\"")
                        .matcher(found.json().at("/log/layout").asText())
                        .results()
                        .map(line -> line.group(1) + "=" + line.group(2))
                        .toList();
                String role = roles.get(seed % roles.size());
                assertThat(totals(estimate(text, "--column", role)))
                        .as("seed %d: %s%n%s", seed, role, text)
                        .isEqualTo(totals(found));
            }
        }
        assertThat(provisional).isLessThanOrEqualTo(CASES / 10);
    }
}
