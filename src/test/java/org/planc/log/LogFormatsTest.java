package org.planc.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.model.result.Verdict;
import org.planc.testing.Logs;
import org.planc.testing.Run;
import org.planc.testing.Specs;

class LogFormatsTest {
    @TempDir
    Path folder;

    private static void assertReads(Run run, int failures, double exposure) {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json().get("failures").intValue()).isEqualTo(failures);
        assertThat(run.json().get("exposure").doubleValue()).isEqualTo(exposure);
    }

    /** Each is two failures in 1,505.5 h. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '~', textBlock = """
                    time between failures (h) / 1500 / 5.5 !
                    Time_Between_Failures [Hours] / 1 500 / 5,5 !
                    time between failures / "1,500" / 5.5 !
                    time between failures / 1.500 / 5,5 !
                    time between failures / 1,500 / 330 min ! --decimal point
                    Rig 7; March 2024;; / ;; / no;EXPOSURE in h;Event;note / 1;1.000,0;Failure;"a;b" /  / 2; 1'200 ;FAILURE; / 3;1505,5;end; !
                    sep=, / "exposure (h)","event" / "1000:00:00","failure" / ="1200",failure / "62 days, 17:30:00",end !
                    exposure\tevent / PT1H\tfailure / 1.5055e3\tfailure !
                    exposure,event / 624, / "1,200", / "1,505.5",end !
                    time between failures;note / 1500;a / 5,500;b !
                    hours / 1500 / 5.5 ! --as gaps
                    1500 / 1505,5 ! --as cumulative
                    100,failure / 200,failure / 1505.5,end ! --as cumulative
                    status,time (h),unit / survived,1000,a / 1,500,b / Failed,5.5,c !
                    time (h),unit,event,relevant / 0,a,start, / 100,b,start, / 200,a,failure,yes / 250,a,replace, / 300,b,failure,no / 300,b,start, / 600,b,stop, / 1055.5,a,failure, !
                    time,unit,event / 2024-01-01T00:00:00Z,a,start / 2024-01-01 03:00+02:00,a,failure / 2024-01-01 01:00Z,a,start / 2024-03-03 17:30 UTC,a,failure !
                    date;time;unit;event / 01.01.2024;00:00;a;start / 02.01.2024;00:00;a;failure / 02.01.2024;00:00;a;start / 03.03.2024;17:30;a;failure !
                    time,unit,event / 1/1/24 12:00 AM,a,start / 1/13/24,a,failure / 13-Jan-2024,a,start / 3/3/2024 5:30:00 PM,a,failure !
                    time,unit,event / 01/01/2024,a,start / 01/02/2024,a,failure / 01/02/2024,a,start / 03/03/2024 17:30,a,failure ! --dates dmy
                    time,unit,event / 2024-03-01,a,start / 2024-04-01,a,failure / 2024-04-01,a,start / 2024-05-02 18:30,a,failure ! --zone Europe/Paris
                    time,unit,event / 2024-08-25 10:00,a,start / 2024-09-01,a,failure / 2024-09-01,a,start / 2024-10-27 02:30,a,failure ! --zone Europe/Paris --repeated second
                    """)
    void readsLogsAsPeopleSaveThem(String rows, String flags) {
        assertReads(Logs.estimate(Logs.bytes(rows), flags == null ? "" : flags), 2, 1505.5);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void readsEveryEncodingAndLineEnd(String charset, boolean mark) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            String text = (mark ? "\uFEFF" : "")
                    + String.join(end, "exposure\u00A0(h);d\u00E9faut", "1\u00A0000;\u00E9", "1\u00A0505,5;\u2030");
            assertReads(Logs.estimate(text.getBytes(Charset.forName(charset)), ""), 2, 1505.5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '~', textBlock = """
                    exposure,event / 624,failure / "1,943",failure ! 1943
                    exposure;event / 624;failure / 1.943;failure ! 1943
                    exposure;event / 1,250;failure / 1,943;failure ! 1.943
                    exposure,event / 1,failure / 1.943,failure ! 1.943
                    exposure / 1.250 / 1.943 ! 1.943
                    exposure,event / "1,250",failure / "1,943",failure !
                    exposure;event / 1.250;failure / 1.943;failure !
                    exposure / 624 / 1.943 !
                    exposure / 624 / 1,943 !
                    """)
    void aSeparatorBeforeThreeDigitsIsReadOnlyWhereTheFileTells(String rows, Double exposure) {
        Run run = Logs.estimate(Logs.bytes(rows), "");
        if (exposure == null) {
            assertThat(run.err()).contains("[ambiguous-number]", "--decimal");
        } else {
            assertReads(run, 2, exposure);
        }
    }

    @Test
    void asksWhetherATimeIsASpreadsheetsDayNumber() {
        byte[] dayNumbers = Logs.bytes("time,unit,event / 45364.5,a,start / 45366,a,failure");
        assertThat(Logs.estimate(dayNumbers, "").err()).contains("--unit days");
        assertReads(Logs.estimate(dayNumbers, "--unit days"), 1, 1.5);
    }

    @Test
    void convertsTheLogsUnitToThePlans() {
        Verdict verdict = Logs.evaluate(Specs.example("LocalizerCatI"), "exposure (min),event / 263670,end")
                .result();
        assertThat(verdict.decision()).isEqualTo(Verdict.Decision.ACCEPT);
        assertThat(Logs.evaluate(Specs.example("LocalizerCatI"), "exposure (min),event / 263669.99,end")
                        .result()
                        .remainingToAccept())
                .isPositive();
    }

    private static byte[] workbook(Consumer<org.dhatim.fastexcel.Workbook> content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook workbook = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            content.accept(workbook);
        }
        return bytes.toByteArray();
    }

    @Test
    void readsAWorkbooksNumbersDurationsAndDates() throws IOException {
        byte[] log = workbook(workbook -> {
            workbook.newWorksheet("Cover").value(0, 0, "Rig 7");
            Worksheet gaps = workbook.newWorksheet("Gaps");
            gaps.value(0, 0, "Outages");
            gaps.value(2, 1, "Time between failures (h)");
            gaps.value(3, 1, 1500.5 / 24);
            gaps.style(3, 1).format("[h]:mm:ss").set();
            gaps.value(5, 1, 4.875);
            gaps.style(5, 1).format("0.00 \"hours\"").set();
            gaps.value(6, 1, 0.1 + 0.025);
            Worksheet events = workbook.newWorksheet("Events");
            List<String> words = List.of("event", "start", "failure");
            for (int row = 0; row < 3; row++) {
                events.value(row, 1, row == 0 ? "unit" : "7");
                events.value(row, 2, words.get(row));
                events.style(row, 0).format("dd/mm/yyyy hh:mm").set();
            }
            events.value(0, 0, "time");
            events.value(1, 0, LocalDateTime.of(2024, 1, 2, 0, 10));
            events.value(2, 0, LocalDateTime.of(2024, 3, 4, 17, 40));
        });
        assertReads(Logs.estimate(log, "--sheet gaps"), 3, 1505.5);
        assertReads(Logs.estimate(log, "--sheet Events"), 1, 1505.5);
        assertThat(Logs.estimate(log, "").err()).contains("`--sheet Gaps` if", "`--sheet Events` if");
        assertThat(Logs.estimate(Arrays.copyOf(log, log.length / 2), "").err()).contains("[not-text]");
    }

    @Test
    void refusesAWorkbookThatUnpacksPastTheLimit() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(new byte[5000]);
        }
        // The size that the archive's directory declares lies 24 bytes into its entry.
        ByteBuffer archive = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        int size = archive.getInt(archive.limit() - 6) + 24;
        assertThat(Logs.estimate(archive.putInt(size, (1 << 30) + 1).array(), "")
                        .err())
                .contains("[too-large]");
        assertThat(Logs.estimate(archive.putInt(size, 10).array(), "").err()).contains("[not-text]");
    }

    @Test
    void refusesMoreThanTenMillionRowsBeforeReadingThem() {
        assertThat(Logs.estimate(("gaps\n" + "x\n".repeat(10_000_200)).getBytes(UTF_8), "")
                        .err())
                .contains("[too-large]")
                .doesNotContain("[bad-cell]");
    }

    @ParameterizedTest
    @CsvSource({
        "<v>0</v>, <v>2147483647</v>",
        "<row r=\"2\", <row r=\"-1\"",
        "<row r=\"2\", <row r=\"1\"",
        "r=\"A2\", r=\"ZZZZZZ2\""
    })
    void aWorkbookThatPointsOutsideItselfIsDamaged(String sound, String damage, @TempDir Path folder)
            throws IOException {
        Path log = Files.write(folder.resolve("log.xlsx"), workbook(workbook -> {
            Worksheet sheet = workbook.newWorksheet("Log");
            sheet.value(0, 0, "exposure (h)");
            sheet.value(1, 0, 175);
        }));
        assertThat(Run.planc("estimate", log).status()).isZero();
        try (FileSystem parts = FileSystems.newFileSystem(log)) {
            Path sheet = parts.getPath("xl/worksheets/sheet1.xml");
            Files.writeString(sheet, Files.readString(sheet).replace(sound, damage));
        }
        assertThat(Run.planc("estimate", log).err()).contains("log.xlsx:1:1: error", "[not-text]");
    }

    /** Work that grew with the square of the width would not end. */
    @ParameterizedTest
    @ValueSource(strings = {"a,", ","})
    void aHeaderMayBeVeryWide(String cell) {
        Run run = Logs.estimate(
                ("x," + cell.repeat(100_000) + ",".repeat(100_000) + "\n1\n").getBytes(UTF_8), "--as lives");
        assertThat(run.err()).contains("[bad-header]");
    }
}
