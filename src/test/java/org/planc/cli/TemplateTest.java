package org.planc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Logs;
import org.planc.testing.Program;
import org.planc.testing.Run;
import org.planc.testing.Sample;
import org.planc.testing.Specs;

class TemplateTest {

    @TempDir
    Path folder;

    private Path spec(String clauses) throws IOException {
        return Files.writeString(
                folder.resolve("p.plan"),
                Specs.spec(
                        "P",
                        clauses.replace("LIFE", "unacceptable mtbf 1000 h")
                                + "; confidence 90%; method curtailed; allow 1 failure"));
    }

    private Path template(Path spec, String name) {
        Run run = Run.planc("template", spec, "--out", folder.resolve(name));
        assertThat(run.status()).as(run.err()).isZero();
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            LIFE ! exposure (h),event,relevant,note ! 100,failure,, / 250,end,,
            LIFE; units 2 replaced ! time (h),unit,event,relevant,note ! 0,a,start,, / 0,b,start,, / 125,a,failure,yes,seal
            LIFE; units 2 not replaced ! unit,time (h),status,relevant,note ! a,50,failed,, / b,200,running,,
            unacceptable fraction 5% ! unit,result,relevant,note ! a,fail,, / b,pass,,
            """)
    void anUnfilledTemplateContinuesAndAFilledOneIsRead(String clauses, String header, String rows) throws IOException {
        Path spec = spec(clauses);
        for (String name : List.of("log.csv", "log.xlsx")) {
            Run run = Run.planc("evaluate", spec, template(spec, name), "--json");
            assertThat(run.status()).as(run.err()).isEqualTo(4);
            assertThat(run.json().get("exposure").doubleValue()).isZero();
        }
        assertThat(folder.resolve("log.csv")).hasContent(header);
        Run filled = Run.piped(Logs.bytes(header + " / " + rows), "evaluate", spec, "-", "--json");
        assertThat(filled.json().get("failures").intValue()).isOne();
        assertThat(filled.json().get("exposure").intValue()).isEqualTo(header.contains("result") ? 2 : 250);
    }

    @Test
    void aWorkbookHasNoDateInItAndReplacesNoFile() throws IOException {
        Path spec = Path.of("specs/lieberman.plan");
        Path first = template(spec, "a.xlsx");
        assertThat(first).hasSameBinaryContentAs(template(spec, "b.xlsx"));
        try (ZipFile zip = new ZipFile(first.toFile())) {
            assertThat(zip.stream()).allMatch(entry -> entry.getTimeLocal().getYear() == 2000);
        }
        assertThat(Run.planc("template", spec, "--out", first).err()).contains("[foreign-file]");
        assertThat(Run.planc("template", spec, "--out", folder.resolve("a.xls")).status())
                .isEqualTo(2);
    }

    @Test
    void libreOfficeKeepsItsListsAndPlancReadsWhatItSaves() throws IOException, InterruptedException {
        Path spec = Path.of("specs/lieberman.plan");
        template(spec, "log.xlsx");
        for (String format : Sample.first(1, "fods", "xlsx", "ods").toList()) {
            Program.run(
                    folder,
                    "soffice -env:UserInstallation=" + folder.resolve("profile").toUri() + " --headless --convert-to "
                            + format + " --outdir saved log.xlsx");
            Run run = Run.planc("evaluate", spec, folder.resolve("saved/log." + format));
            assertThat(run.status()).as(run.err()).isEqualTo(4);
        }
        assertThat(Files.readString(folder.resolve("saved/log.fods")))
                .contains("cell-content-is-in-list(&quot;yes&quot;;&quot;no&quot;)");
    }
}
