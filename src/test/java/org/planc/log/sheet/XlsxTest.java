package org.planc.log.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XlsxTest {
    @TempDir
    Path folder;

    @Test
    void readsEveryKindOfCellInBothDialects() throws IOException {
        Books book = Books.xlsx("""
                <row><c t='s'><v>1</v></c><c/><c t='inlineStr'><is><r><t>a_x0009_</t></r><r><t>&amp;b</t></r></is></c></row>
                <row/>
                <row hidden='1'><c t='b'><v>1</v></c><c t='b'><v>0</v></c><c t='e'><v>#DIV/0!</v></c></row>
                <row r='7'><c r='B7' s='3'><v>1.234</v></c><c><v>0.30000000000000004</v></c><c><v>1E+30</v></c></row>
                <row><c r='A9'><v>5</v></c></row>
                <row><c t='str'><f>""</f><v></v></c></row>
                """).with("xl/sharedStrings.xml", """
                <sst><si><t/></si><si><r><t>fail</t></r><r><t>ure</t></r><rPh><t>x</t></rPh></si></sst>""");
        List<String> rows =
                List.of("1: failure||a\t&b", "3 hidden: TRUE|FALSE|#DIV/0!", "7: |1.234e0|0.3|1e30", "9: 5");
        assertThat(book.read(folder)).isEqualTo(rows);
        book.replacing("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                .replacing("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument");
        assertThat(book.read(folder)).isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            dd"d" hh"h" mm"m" ! 1506:00:00.000
            d:hh:mm ! 1506:00:00.000
            d "days" h:mm ! 1506:00:00.000
            d\\d\\ h\\h\\ m\\m\\ s\\s ! 1506:00:00.000
            [h]:mm:ss ! 1506:00:00.000
            [mm] ! 1506:00:00.000
            mm:ss.0 ! 1506:00:00.000
            h:mm AM/PM ! 1506:00:00.000
            d/m h:mm ! 1900-03-02T18:00:00
            hh:mm dd.mm. ! 1900-03-02T18:00:00
            ddd hh:mm ! 1900-03-02T18:00:00
            [$-409]mmm yy ! 1900-03-02T18:00:00
            0.0 "hours";[Red]0.0 ! 62.75
            0.00E+00 ! 62.75
            General ! 62.75
            """)
    void aFormatTellsDurationsFromDates(String format, String text) throws IOException {
        assertThat(Books.xlsx("<row><c s='1'><v>62.75</v></c></row>")
                        .withFormat(format)
                        .read(folder))
                .containsExactly("1: " + text);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-13T08:00:00, 2024-03-13T08:00:00",
        "2024-03-13T07:59:59.9999997Z, 2024-03-13T08:00:00",
        "2024-03-13, 2024-03-13T00:00:00",
        "2024-03-13T08:00:00+02:00, 2024-03-13T08:00:00+02:00",
        "1900-01-06T07:30:00, 1900-01-06T07:30:00",
        "07:30:00.25, 7:30:00.250",
        "PT175H30M, 175:30:00.000"
    })
    void readsIsoDates(String stored, String text) throws IOException {
        assertThat(Books.xlsx("<row><c t='d'><v>" + stored + "</v></c></row>").read(folder))
                .containsExactly("1: " + text);
    }

    /** Every number below those of a file's own formats, against the tables of ECMA-376 part 1, 18.8.30. */
    @Test
    void knowsEveryBuiltInFormat() throws IOException {
        String durations = " 18 19 20 21 32 33 45 46 47 75 76 78 79 80 ";
        String dates = " 14 15 16 17 22 27 28 29 30 31 34 35 36 50 51 52 53 54 55 56 57 58 71 72 73 74 77 81 ";
        StringBuilder styles = new StringBuilder();
        StringBuilder rows = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int id = 0; id < 164; id++) {
            styles.append("<xf numFmtId='" + id + "'/>");
            rows.append("<row><c s='" + id + "'><v>62.75</v></c></row>");
            String other = dates.contains(" " + id + " ") ? "1900-03-02T18:00:00" : "62.75";
            expected.add((id + 1) + ": " + (durations.contains(" " + id + " ") ? "1506:00:00.000" : other));
        }
        assertThat(Books.xlsx(rows.toString())
                        .with("xl/styles.xml", "<styleSheet><cellXfs>" + styles + "</cellXfs></styleSheet>")
                        .read(folder))
                .isEqualTo(expected);
    }

    /** A log behind another entry in the list of sheets, whose link is {@code b}. */
    private static Books behind(String attributes, String type) {
        return Books.xlsx("<row><c><v>1</v></c></row>")
                .replacing("<sheets>", "<sheets><sheet name='Other' sheetId='2' " + attributes + "/>")
                .replacing(
                        "<Relationships>",
                        "<Relationships><Relationship Id='b' Type='x/" + type + "' Target='b.xml'/>");
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            state='veryHidden' r:id='', theme
            state='hidden' r:id='', theme
            state='veryHidden', theme
            r:id='b', chartsheet
            r:id='b', dialogsheet
            r:id='b', xlMacrosheet
            state='hidden' r:id='b', xlIntlMacrosheet
            """)
    void passesOverSheetsThatHoldNoLog(String attributes, String type) throws IOException {
        assertThat(behind(attributes, type).read(folder)).containsExactly("1: 1");
        assertThat(behind(attributes, type).with("xl/b.xml", "<other/>").read(folder))
                .containsExactly("1: 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"r:id=''", "r:id='b'", "state='hidden' r:id='b'", "state='hidden' r:id='lost'"})
    void aLostWorksheetIsDamage(String attributes) {
        assertThatThrownBy(() -> behind(attributes, "worksheet").read(folder)).isInstanceOf(Sheet.Unreadable.class);
    }

    @Test
    void readsThe1904System() throws IOException {
        String row = "<row><c s='2'><v>366.5</v></c><c s='1'><v>-0.5</v></c></row>";
        assertThat(Books.xlsx("<workbookPr date1904='true'/>", row, "")
                        .withFormat("[h]")
                        .read(folder))
                .containsExactly("1: 1905-01-01T12:00:00|-12:00:00.000");
    }

    @Test
    void findsEverySharedString() throws IOException {
        StringBuilder strings = new StringBuilder();
        StringBuilder rows = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int index = 0; index < 70; index++) {
            strings.append("<si><t>\u6545" + index + "</t></si>");
            rows.append("<row><c t='s'><v>" + index + "</v></c></row>");
            expected.add((index + 1) + ": \u6545" + index);
        }
        assertThat(Books.xlsx(rows.toString())
                        .with("xl/sharedStrings.xml", "<sst>" + strings + "</sst>")
                        .read(folder))
                .isEqualTo(expected);
    }

    @Test
    void copiesAMergedValueDownAndNotAcross() throws IOException {
        String rows = """
                <row><c><v>1</v></c><c><v>7</v></c><c><v>99</v></c></row>
                <row><c><v>2</v></c></row>
                <row><c/><c/></row>
                <row><c><v>4</v></c><c><v>99</v></c></row>
                <row><c><v>5</v></c></row>""";
        assertThat(Books.xlsx("", rows, "<mergeCells><mergeCell ref='B1:C4'/></mergeCells>")
                        .read(folder))
                .containsExactly("1: 1|7|", "2: 2|7<MERGED>", "4: 4|7<MERGED>", "5: 5");
    }

    @Test
    void findsMergesBehindAPrefixAndNotInAComment() throws IOException {
        String rows = "<row><c><v>1</v></c></row><row><c/><c><v>2</v></c></row>";
        String prefixed = "<x:mergeCells xmlns:x='x'><x:mergeCell ref='A1:A2'/></x:mergeCells>";
        assertThat(Books.xlsx("", rows, prefixed).read(folder)).containsExactly("1: 1", "2: 1<MERGED>|2");
        String comment = "<!-- <mergeCells><mergeCell ref='A1:A2'/></mergeCells> -->";
        assertThat(Books.xlsx("", rows, comment).read(folder)).containsExactly("1: 1", "2: |2");
    }

    @Test
    void aHiddenSheetIsReadOnlyByName() throws IOException {
        Path file =
                Books.xlsx("").replacing("sheetId", "state='hidden' sheetId").save(folder);
        assertThatThrownBy(() -> Sheets.of(LogFile.of(file, null), null))
                .isInstanceOf(Sheet.Unreadable.class)
                .hasMessage("every sheet of this workbook is hidden");
        assertThat(Sheets.of(LogFile.of(file, null), "LOG"))
                .extracting(Sheet::name)
                .containsExactly("Log");
    }

    @Test
    void theVisitorMayStopOrThrow() throws IOException {
        Sheet sheet = Sheets.of(
                        LogFile.of(
                                Books.xlsx("<row><c><v>1</v></c></row><row><").save(folder), null),
                        null)
                .get(0);
        sheet.scan(row -> false);
        RuntimeException bug = new UncheckedIOException(new IOException());
        assertThatThrownBy(() -> sheet.scan(row -> {
                    throw bug;
                }))
                .isSameAs(bug);
        assertThatThrownBy(() -> sheet.scan(row -> true)).isInstanceOf(Sheet.Unreadable.class);
    }
}
