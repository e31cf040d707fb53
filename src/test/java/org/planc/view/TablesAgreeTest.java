package org.planc.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.Grid;
import org.planc.LifeFit;
import org.planc.Log;
import org.planc.Planc;
import org.planc.Report;
import org.planc.Sources;
import org.planc.TestPlan;
import org.planc.Views;
import org.planc.testing.Annexes;
import org.planc.testing.Specs;

/** Reads the tables back from what the terminal, the annex, the report and the workbench show, and compares their cells. */
class TablesAgreeTest {
    private static final String TRIALS = "acceptable fraction 1%; unacceptable fraction 5%; " + Specs.RISKS;
    private static final String LIVES = Specs.LIFE + Specs.RISKS;

    @TempDir
    Path folder;

    private Sources spec(String clauses) throws IOException {
        return Sources.of(Files.writeString(folder.resolve("a.plan"), Specs.spec("A", clauses)));
    }

    private Log log(String rows) throws IOException {
        return Log.of(Files.writeString(folder.resolve("log.csv"), rows.replace(" / ", "\n"), UTF_8));
    }

    /** Pages differ from the terminal in capitals, dashes, quotation marks and commas in large numbers. */
    private static List<String> cells(String row, String separator) {
        String plain = row.toLowerCase(Locale.ROOT)
                .replace('\u2013', '-')
                .replaceAll("[\u201C\u201D]", "`")
                .replaceAll("(?<=\\d),(?=\\d{3})", "");
        return Stream.of(plain.split(separator, -1)).map(String::strip).toList();
    }

    private static List<List<String>> terminalRows(String text) {
        return text.lines().map(line -> cells(line.strip(), " {2,}")).toList();
    }

    /** The rows of every table in the part of a page that runs from a heading to the next. An empty heading stands for the whole page. */
    private static List<List<String>> pageRows(String page, String heading, String part) {
        String section = heading.isEmpty()
                ? page
                : page.split(Pattern.quote(">" + heading + "</h"), 2)[1].split("<h[23]>", 2)[0];
        List<List<String>> rows = Pattern.compile("(?s)<" + part + ">(.*?)</" + part + ">")
                .matcher(section)
                .results()
                .flatMap(body -> Stream.of(body.group(1).strip().split("</tr>\\s*")))
                .map(row -> cells(Annexes.text(row), " \\| "))
                .toList();
        assertThat(rows).as(heading).isNotEmpty();
        return rows;
    }

    private static List<List<String>> bodyRows(String page, String heading) {
        return pageRows(page, heading, "tbody");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
        lives  ! method wald; truncate standard; units 4 replaced; cost 9 per unit ! exposure (h),event / 900,failure / 30000,end
        lives  ! method fixed duration; units 30 not replaced ! exposure (h),event / 900,failure / 1000,end
        lives  ! method fixed failures; acceleration 4 ! exposure (h),event / 900,failure / 1000,end
        lives  ! method curtailed; model weibull shape 2; units 8 replaced ! unit,time (h),status / A,10,failed / B,20,running
        lives  ! method fixed calendar; units 40 not replaced; inspect every 200 h ! time (h),failed / 200,1
        trials ! method fixed sample; lot size 2000 ! tested,failed / 20,1
        trials ! method wald; truncate standard ! result / pass / fail / fail / fail / fail
        trials ! method curtailed; inspect every 50 trials ! tested,failed / 50,9
        """)
    void aPlanAndItsVerdict(String kind, String clauses, String rows) throws IOException {
        Sources spec = spec((kind.equals("lives") ? LIVES : TRIALS) + clauses);
        assertThat(Planc.loadOne(spec).diagnostics()).noneMatch(each -> each.isError());
        TestPlan plan = Planc.loadOne(spec).value().orElseThrow();
        String[] shown = Planc.show(List.of(plan), List.of()).text().split("\n\n", -1);
        List<List<String>> table =
                terminalRows(shown[2]).stream().filter(row -> row.size() > 1).toList();
        Log log = log(rows);
        String annex = Planc.report(Report.of(plan)).text();
        String report = Planc.report(Report.of(plan).judging(log, OptionalDouble.empty(), plan.unacceptable()))
                .text();
        String panel = Views.plan(spec).text();

        for (String page : List.of(annex, report, panel)) {
            String heading = page.equals(panel) ? "Decision rule" : "Decision table";
            assertThat(pageRows(page, heading, "thead").get(0)).isEqualTo(table.get(0));
            // A Weibull table is followed by the same rows as sums of powers.
            assertThat(bodyRows(page, heading))
                    .startsWith(table.get(1))
                    .containsSequence(table.subList(1, table.size()));

            List<List<String>> averages = bodyRows(page, "Units, duration and cost");
            for (List<String> row : averages.subList(averages.size() - 2, averages.size())) {
                assertThat(terminalRows(shown[3]))
                        .anySatisfy(own ->
                                assertThat(own).startsWith(row.get(0)).containsSequence(row.subList(1, row.size())));
            }
            for (List<String> risk : bodyRows(page, page.equals(panel) ? "True risks" : "Risks")) {
                assertThat(terminalRows(shown[1]))
                        .contains(List.of("true " + risk.get(0), risk.get(3) + " (declared " + risk.get(2) + ")"));
            }
        }

        List<List<String>> judged = terminalRows(Planc.evaluate(plan, log, OptionalDouble.empty(), plan.unacceptable())
                .text());
        for (String page : List.of(report, Views.verdict(plan, log).text())) {
            assertThat(judged)
                    .containsSequence(bodyRows(page, "Verdict").stream()
                            .filter(row -> !row.get(0).equals("confidence bounds"))
                            .toList());
            assertThat(judged).containsSequence(bodyRows(page, "How the log was read"));
        }
    }

    @Test
    void aComparison() throws IOException {
        Sources spec = spec(LIVES + "method wald; truncate standard; units 4 replaced");
        assertThat(bodyRows(Views.comparison(spec).text(), ""))
                .isEqualTo(terminalRows(Planc.compare(spec).text()).stream()
                        .filter(row -> row.size() > 2 && row.get(1).matches("\\d.*"))
                        .toList());
    }

    @Test
    void anExploration() throws IOException {
        Sources spec =
                spec("unacceptable mtbf 5000 h; confidence 90%; method curtailed; allow 0 failures; units 1 replaced");
        Grid grid = Grid.of("units", "2,4").and("allow", "0..2");
        List<List<String>> shown = terminalRows(Planc.explore(spec, grid).text().split("\n\n", -1)[1]);
        List<List<String>> first = shown.subList(2, shown.size());
        // A cell of the workbench starts with the figure of the first grid.
        String panel = Views.exploration(spec, grid).text().replaceAll("</span><span>.*?</button>", "");
        assertThat(bodyRows(panel, "")).isEqualTo(first);

        Path page = folder.resolve("cases.html");
        Planc.explore(spec, grid, page);
        assertThat(bodyRows(Files.readString(page), "Every case").stream().map(row -> row.get(2)))
                .containsExactlyElementsOf(
                        first.stream().flatMap(row -> row.stream().skip(1)).toList());
    }

    @Test
    void aFit() throws IOException {
        Path page = folder.resolve("fit.html");
        Log log = log("time (h),status / 120,failed / 340,failed / 410,failed / 800,suspended");
        String shown = Planc.fit(log, LifeFit.Model.WEIBULL, 0.9, page).text();
        assertThat(terminalRows(shown)).containsSequence(bodyRows(Files.readString(page), "Estimates"));
    }
}
