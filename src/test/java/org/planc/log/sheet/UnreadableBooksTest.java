package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.diagnostic.Code;

@Timeout(60)
@Tag("long")
class UnreadableBooksTest {
    @TempDir
    Path folder;

    private void assertRefused(byte[] file, String words) {
        assertThatThrownBy(() -> Books.rows(Books.save(folder, file)))
                .isInstanceOfSatisfying(
                        Sheet.Unreadable.class,
                        fault -> assertThat(fault.code)
                                .isEqualTo(words.equals("limit") ? Code.TOO_LARGE : Code.NOT_TEXT))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({"Workbook, Excel 97-2003", "EncryptedPackage, password", "WordDocument, Word", "Other, Office"})
    void namesWhatAnOle2FileHolds(String stream, String words) {
        ByteBuffer file = ByteBuffer.allocate(1024).putInt(0xD0CF11E0).put(640, stream.getBytes(UTF_16LE));
        assertRefused(
                file.put(704, (byte) (2 * stream.length() + 2))
                        .put(706, (byte) 2)
                        .array(),
                words);
    }

    @ParameterizedTest
    @CsvSource({
        "xl/workbook.bin, x, xlsb",
        "Index/Document.iwa, x, Apple Numbers",
        "word/document.xml, x, Word",
        "META-INF/manifest.xml, <manifest:encryption-data/>, password",
        "notes.txt, x, not an xlsx or ods"
    })
    void namesWhatAZipFileHolds(String part, String content, String words) throws IOException {
        assertRefused(new Books().with(part, content).bytes(), words);
    }

    @ParameterizedTest
    @CsvSource({
        "<!DOCTYPE html><p>, HTML",
        "<TABLE border=1>, HTML",
        "<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Table>, Excel 2003 XML"
    })
    void namesMarkup(String text, String words) {
        assertRefused(("\uFEFF\n" + text).getBytes(UTF_8), words);
        assertRefused(text.getBytes(UTF_16), words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<row r='2'/><row r='1'/>",
                "<row r='99999999999'/>",
                "<row><c r='B1'/><c r='A1'/></row>",
                "<row><c r='A1'/><c r='B2'/></row>",
                "<row><c r='XFE1'/></row>",
                "<row><c t='s'><v>2147483647</v></c></row>",
                "<row><c s='9'><v>1</v></c></row>",
                "<row><c><v>1e999999999</v></c></row>",
                "<row><c><v>&x;</v></c></row>",
                "<row><c><f t='shared' si='4'/></c></row>",
                "<c><v>1</v></c>"
            })
    void refusesOddRows(String rows) throws IOException {
        assertRefused(
                Books.xlsx(rows)
                        .withFormat("0")
                        .with("xl/sharedStrings.xml", "<sst/>")
                        .bytes(),
                "damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "2000000000, 1, damaged",
        "1, 2000000000, damaged",
        "0, 1, damaged",
        "11000000, 1, limit",
        "1000000, 16384, limit"
    })
    void refusesHugeRepeats(int rows, int columns, String words) throws IOException {
        assertRefused(
                Books.ods("<t:table-row t:number-rows-repeated='" + rows + "'><t:table-cell t:number-columns-repeated='"
                                + columns + "'><text:p>x</text:p></t:table-cell></t:table-row>")
                        .bytes(),
                words);
    }

    @Test
    void refusesWhatWouldFillTheMemory() throws IOException {
        StringBuilder names = new StringBuilder();
        for (int name = 0; name < 100_000; name++) {
            names.append("<n" + name + "/>");
        }
        for (String odd : List.of(
                "<mergeCells><mergeCell ref='A1:XFD1048576'/></mergeCells>",
                "<a>".repeat(1000) + "</a>".repeat(1000),
                "<!--" + "x".repeat(3 << 20) + "-->",
                names.toString())) {
            assertRefused(Books.xlsx("", "", odd).bytes(), "damaged");
        }
        assertRefused(
                Books.xlsx("")
                        .replacing("<worksheet", "<!DOCTYPE a [<!ENTITY x 'y'>]><worksheet")
                        .bytes(),
                "damaged");
        assertRefused(
                Books.xlsx("<row><c t='str'><v>" + "x".repeat(1 << 18) + "</v></c></row>")
                        .bytes(),
                "limit");
        assertRefused(
                Books.ods(
                                "<t:table-row><t:table-cell><text:p><text:s text:c='2000000000'/></text:p></t:table-cell></t:table-row>")
                        .bytes(),
                "limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "SUM(", "-", "A2+", "[", "'", "[.", "['", "[[up],", "up"})
    void aHugeFormulaIsOnlyAFormula(String piece) throws IOException {
        Books book = Books.xlsx("<row><c><f>A2+[" + "]+" + piece.repeat(20_000) + "</f><v>0</v></c></row>");
        assertThat(book.read(folder)).containsExactly("1: 0<FORMULA>");
        assertThat(book.withTable("ref='A1:B5'").read(folder)).hasSize(1);
    }

    private static List<Books> samples() {
        return List.of(
                Books.xlsx("<calcPr/>", """
                        <row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' s='1'><v>1.5</v></c><c t='d'><v>2024-03-13T08:00:00</v></c></row>
                        <row r='2'><c><f t='shared' si='0'>SUM($B$1:B2)-'Log'!C2*2%</f><v>0</v></c><c><f>Gaps[[#This Row],[up]]</f></c></row>
                        <row r='3'><c><f t='shared' si='0'/><v>3</v></c><c><f t='array' ref='B3:B4'>IF(A1>1,"a",B1+B2)</f></c></row>""", "<mergeCells><mergeCell ref='C1:C3'/></mergeCells>")
                        .with("xl/sharedStrings.xml", "<sst><si><t>a_x000D_</t></si></sst>")
                        .withFormat("[h]:mm")
                        .withTable("ref='A1:B3' totalsRowCount='1'"),
                Books.ods("""
                        <t:table-column t:number-columns-repeated='3'/><t:table-row t:number-rows-repeated='2'>
                        <t:table-cell office:value-type='time' office:time-value='PT1H30M' t:number-columns-repeated='2'/>
                        <t:table-cell office:value-type='date' office:date-value='2024-03-13T08:00:00'/></t:table-row><t:table-row>
                        <t:table-cell t:number-rows-spanned='2'><text:p>a<text:s text:c='2'/></text:p></t:table-cell>
                        <t:table-cell t:formula='of:=SUM([.B1:.B2])/[$Log.A3]' office:value-type='float' office:value='0'/></t:table-row>"""));
    }

    @Test
    void editedXmlIsReadOrRefused() throws IOException {
        Random random = new Random(1);
        List<String> edits =
                List.of("", "0", "-1", "99999", "2147483647", "$", ":", "[", "]", "(", ")", "!", "\"", "E", "ZZ", ".");
        for (int trial = 0; trial < 2000; trial++) {
            Books book = samples().get(trial % 2);
            List<String> parts = List.copyOf(book.parts.keySet());
            String part = trial % 4 == 0 ? Books.SHEET : parts.get(random.nextInt(parts.size()));
            StringBuilder xml = new StringBuilder(book.parts.get(part));
            // An edit of a value gets further than one of the markup.
            int at = random.nextInt(xml.length());
            while (trial % 5 > 0 && at < xml.length() - 1 && !Character.isDigit(xml.charAt(at))) {
                at++;
            }
            xml.replace(at, at + random.nextInt(2), edits.get(random.nextInt(edits.size())));
            try {
                book.with(part, xml.toString()).read(folder);
            } catch (Sheet.Unreadable refused) {
                assertThat(refused.code).isIn(Code.NOT_TEXT, Code.TOO_LARGE);
            }
        }
    }

    @Test
    void aDamagedZipIsRefusedOrReadsTheSame() throws IOException {
        Random random = new Random(2);
        for (Books book : samples()) {
            List<String> rows = book.read(folder);
            byte[] sound = book.bytes();
            for (int trial = 0; trial < 500; trial++) {
                int at = 4 + random.nextInt(sound.length - 4);
                assertRefused(Arrays.copyOf(sound, at), "damaged");
                byte[] damaged = sound.clone();
                damaged[at] ^= (byte) (1 << random.nextInt(8));
                try {
                    assertThat(Books.rows(Books.save(folder, damaged)))
                            .as("byte %d", at)
                            .isEqualTo(rows);
                } catch (Sheet.Unreadable refused) {
                    assertThat(refused.code).isIn(Code.NOT_TEXT, Code.TOO_LARGE);
                }
            }
        }
    }
}
