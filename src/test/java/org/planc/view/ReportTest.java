package org.planc.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Digest;
import org.planc.model.result.Verdict;
import org.planc.render.SvgChart;
import org.planc.testing.Logs;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class ReportTest {
    private static final String HOSTILE = "</title></pre></svg><script>alert(1)</script> <img src=//x> &lt '";

    private static final String PLANS = Specs.spec(
                    "Life",
                    Specs.LIFE + Specs.RISKS + "method wald corrected; truncate standard; title \"" + HOSTILE
                            + "\"; note \"" + HOSTILE + "\"")
            + Specs.spec(
                    "Lots",
                    "acceptable fraction 1%; unacceptable fraction 5%; method optimal; truncate at 150% of standard; "
                            + Specs.RISKS)
            + Specs.spec(
                    "Wear",
                    Specs.LIFE + Specs.RISKS
                            + "model weibull shape 3; method wald; truncate never; units 8 replaced; cost 9 per unit")
            + Specs.spec("Zero", "unacceptable mtbf 5000 h; confidence 90%; method curtailed; allow 0 failures")
            + Specs.spec(
                    "Long",
                    "acceptable mtbf 1020 h; unacceptable mtbf 1000 h; method wald; truncate standard; " + Specs.RISKS);

    /** Put in a copy of the page, it lists each label that leaves its chart or covers another, and any overflow. */
    private static final String MEASURE = """
            <script>
            const faults = [];
            for (const svg of document.querySelectorAll('svg')) {
              const frame = svg.getBoundingClientRect();
              const labels = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
              labels.forEach(([words, a], i) => {
                if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1) faults.push(words + ' is cut off');
                labels.slice(0, i).forEach(([other, b]) => {
                  if (a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1) faults.push(words + ' covers ' + other);
                });
              });
            }
            for (const table of document.querySelectorAll('table, pre')) {
              if (table.getBoundingClientRect().right > document.body.getBoundingClientRect().right) faults.push('too wide');
            }
            document.body.textContent = 'faults [' + faults + '] charts ' + document.querySelectorAll('svg').length
              + ' strays ' + (document.querySelectorAll('script, img, [src], [href]').length - 1) + ' heading ' + encodeURIComponent(document.querySelector('h1').textContent);
            </script>
            """;

    @TempDir
    Path folder;

    private String report(String plan, Object... flags) throws IOException {
        Path spec = Files.writeString(folder.resolve("it's & so.plan"), PLANS);
        Path page = folder.resolve("page.html");
        Run run = Run.planc(Stream.concat(Stream.of("report", spec, "--plan", plan, "--out", page), Stream.of(flags))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(page);
    }

    private static String words(String page) {
        return page.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
    }

    /** The figures are those of d'Estampes, Garel and Saint Pierre. */
    @Test
    void theAnnexCarriesThePlanInFullAndTheReportItsVerdict() throws IOException {
        String annex = report("Life");
        assertThat(words(annex))
                .contains(
                        "exceeds both declared risks",
                        "Producer risk Rejecting at 2000 h 10% 12.79% NO",
                        "Ties: a failure at exactly",
                        "Failure number 15 always rejects",
                        " 3 339.7 8553.4 ",
                        " 14 15589.0 20599.2 15 always",
                        "constant rate",
                        "method wald corrected",
                        "--plan Life",
                        "Signature")
                .doesNotContain("Verdict");
        assertThat(annex)
                .doesNotContain("<script", "<img", "http:", "https:", "url(", folder.toString())
                .isEqualTo(report("Life"));

        Path log = Path.of("specs/ils-localizer-outages.csv");
        MessageDigest digest = Digest.start();
        digest.update(Files.readAllBytes(log));
        assertThat(words(report("Life", "--log", log)))
                .contains(
                        "Verdict Accept Exposure reached the accept boundary for 7 failures",
                        "Lower bound 1055.5",
                        "92.48% that the mean life is above 1000 h",
                        "Warning: The gaps between failures",
                        " 5 8550 Counted 6 8566 Counted ",
                        "The test The verdict",
                        Digest.finish(digest));
    }

    @Test
    void theSpecsOnThePageGiveItsFingerprintBack() throws IOException {
        Path page = folder.resolve("page.html");
        Run.planc("report", "specs/praz.plan", "--plan", "PrazFirst", "--out", page);
        String text = Files.readString(page);
        for (Matcher file = Pattern.compile("(?s)<h3>(.*?)</h3>\\s*<pre>(.*?)</pre>")
                        .matcher(text);
                file.find(); ) {
            Files.writeString(
                    folder.resolve(file.group(1)),
                    file.group(2).replace("&quot;", "\"").replace("&#x27;", "'"));
        }
        assertThat(text)
                .contains(
                        "planc show praz.plan --plan PrazFirst",
                        "<pre>"
                                + Run.planc("show", folder.resolve("praz.plan"), "--plan", "PrazFirst", "--json")
                                        .json()
                                        .at("/plans/0/fingerprint")
                                        .asText());
    }

    @Test
    void aFailedRunAndASlipInThePathLoseNothing() throws IOException {
        String before = report("Zero");
        Path page = folder.resolve("page.html");
        Path log = Files.writeString(folder.resolve("log.csv"), "exposure (h)\nsoon\n");
        assertThat(Run.planc("report", "specs/lieberman.plan", "--log", log, "--out", page)
                        .status())
                .isEqualTo(1);
        assertThat(page).content(UTF_8).isEqualTo(before);
        assertThat(Run.planc("report", "specs/lieberman.plan", "--out", log).err())
                .contains("[foreign-file]");
        if (File.separatorChar == '/') {
            Path link = Files.createSymbolicLink(folder.resolve("link.html"), log);
            assertThat(Run.planc("report", "specs/lieberman.plan", "--out", link)
                            .err())
                    .contains("[foreign-file]");
        }
        assertThat(log).content().contains("soon");
        assertThat(Run.planc("report", "specs/lieberman.plan", "--as", "gaps", "--out", page)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void theChartInTheReadmeIsCurrent() throws IOException {
        Plan plan = Specs.example("LocalizerCatI");
        Verdict verdict = Logs.trace(plan, Files.readString(Path.of("specs/ils-localizer-outages.csv")))
                .result();
        String svg = SvgChart.draw(RuleView.of(plan).charts(verdict).get(0), false)
                        .attr("xmlns", "http://www.w3.org/2000/svg")
                        .attr("width", 680)
                        .render()
                + "\n";
        Path file = Path.of("docs/localizer.svg");
        if (Boolean.getBoolean("planc.update")) {
            Files.writeString(file, svg);
        }
        assertThat(file).hasContent(svg);
    }

    static Stream<String> shownPlans() {
        return Sample.first(1, "Life", "Lots", "Wear", "Zero", "Long");
    }

    static Stream<String> papers() {
        return Sample.first(1, "A4", "Letter");
    }

    @ParameterizedTest
    @MethodSource("shownPlans")
    void inABrowserNoLabelIsHiddenAndTextStaysText(String plan) throws Exception {
        int charts = plan.equals("Long") ? 4 : 3;
        Files.writeString(
                folder.resolve("copy.html"),
                report(plan).replaceFirst("<meta http-equiv[^>]*>", "").replace("</body>", MEASURE + "</body>"));
        Matcher found = Pattern.compile("<body>(.*) heading (\\S*)\\s*</body>").matcher(chromium("--dump-dom"));
        assertThat(found.find()).isTrue();
        assertThat(found.group(1)).isEqualTo("faults [] charts " + charts + " strays 0");
        assertThat(URLDecoder.decode(found.group(2), UTF_8)).isEqualTo(plan.equals("Life") ? HOSTILE : plan);
    }

    @ParameterizedTest
    @MethodSource("papers")
    void itPrintsWithEveryRowAndTheSignaturesOnOnePage(String paper) throws Exception {
        Files.writeString(
                folder.resolve("copy.html"), report("Life").replace("@page {", "@page { size: " + paper + ";"));
        chromium("--no-pdf-header-footer --print-to-pdf=page.pdf");
        assertThat(Program.run(folder, "pdfinfo page.pdf")).containsIgnoringCase("(" + paper + ")");
        List<String> pages = List.of(Program.run(folder, "pdftotext -layout page.pdf -")
                .replaceAll(" +", " ")
                .split("\f", -1));
        assertThat(pages)
                .hasSizeBetween(3, 8)
                .anySatisfy(page -> assertThat(page).contains("Decision table", "4394.5", "15 always"))
                .anySatisfy(page -> assertThat(page).contains("Signatures", "Organisation", "Signature\n"));
    }

    private String chromium(String job) throws Exception {
        // Chromium will not start as root inside its sandbox.
        String root = System.getProperty("user.name").equals("root") ? " --no-sandbox" : "";
        return Program.run(
                folder,
                "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
                        + " --disable-sync --user-data-dir=profile --window-size=900,1200 " + job + root
                        + " copy.html");
    }
}
