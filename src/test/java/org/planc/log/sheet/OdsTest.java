package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdsTest {
    @TempDir
    Path folder;

    private static String number(int value, String attributes) {
        return "<t:table-cell office:value-type='float' office:value='" + value + "' " + attributes + "/>";
    }

    private static String row(String cells) {
        return "<t:table-row>" + cells + "</t:table-row>";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            office:value-type='float' office:value='1.234' ~ 1,2 ~ 1.234e0
            office:value-type='percentage' office:value='0.95' ~ 95% ~ 0.95
            office:value-type='boolean' office:boolean-value='true' ~ WAHR ~ TRUE
            office:value-type='date' office:date-value='2024-03-13' ~ x ~ 2024-03-13T00:00:00
            office:value-type='time' office:time-value='PT1505H30M00.5S' ~ x ~ 1505:30:00.500
            office:value-type='time' office:time-value='-P1DT1H' ~ x ~ -25:00:00.000
            office:value-type='string' ~ a<text:s text:c='2'/><text:span>b</text:span><office:annotation>no</office:annotation> ~ a  b
            t:formula='of:=1/0' office:value-type='string' office:string-value='' calcext:value-type='error' ~ #DIV/0! ~ #DIV/0!<FORMULA>
            t:formula='of:=1/0' office:value-type='float' office:value='0' ~ #DIV/0! ~ #DIV/0!<FORMULA>
            t:formula='of:=PI()' office:value-type='float' office:value='0' ~ 0 ~ =PI()<UNCALCULATED>
            """)
    void readsTheValueAndNotTheComment(String attributes, String shown, String text) throws IOException {
        String cell =
                "<t:table-cell " + attributes + "><office:annotation><text:p>no</text:p></office:annotation><text:p>"
                        + shown + "</text:p></t:table-cell>";
        assertThat(Books.ods(row(cell)).read(folder)).containsExactly("1: " + text);
    }

    @Test
    void readsRepeatsMergesAndHiddenRowsZippedOrFlat() throws IOException {
        Books book = Books.ods("<t:table-row t:number-rows-repeated='2'>" + number(5, "t:number-columns-repeated='2'")
                + "<t:table-cell t:number-columns-repeated='16382'/></t:table-row>"
                + "<t:table-row t:number-rows-repeated='3'><t:table-cell/></t:table-row><t:table-row-group>"
                + row(number(7, "t:number-rows-spanned='3' t:number-columns-spanned='2'") + "<t:covered-table-cell/>"
                        + number(1, ""))
                + "<t:table-row t:visibility='filter'><t:covered-table-cell t:number-columns-repeated='2'/>"
                + number(2, "")
                + "</t:table-row></t:table-row-group>"
                + row("<t:covered-table-cell><text:p>old</text:p></t:covered-table-cell>")
                + "<t:table-row t:number-rows-repeated='1048568'><t:table-cell/></t:table-row>");
        List<String> rows = List.of("1: 5|5", "2: 5|5", "6: 7||1", "7 hidden: 7<MERGED>||2");
        assertThat(book.read(folder)).isEqualTo(rows);
        assertThat(Books.rows(Books.save(folder, book.parts.get("content.xml").getBytes(UTF_8))))
                .isEqualTo(rows);
    }

    @Test
    void readsTheStylesOfSheetsAndColumns() throws IOException {
        String styles = """
                <style:style style:name='h' style:family='table'><style:table-properties t:display='false'/></style:style>
                <number:date-style style:name='n'><number:day/><number:hours/></number:date-style>
                <style:style style:name='p' style:family='table-cell' style:data-style-name='n'/>
                <style:style style:name='c' style:family='table-cell' style:parent-style-name='p'/>""";
        String sheets = "<t:table t:name='Old' t:style-name='h'>" + row(number(1, "")) + "</t:table>"
                + "<t:table t:name='Log'><t:table-column t:default-cell-style-name='c'/>"
                + row(
                        "<t:table-cell office:value-type='date' office:date-value='1900-03-02T17:00:00' t:number-columns-repeated='2'/>")
                + "</t:table>";
        assertThat(Books.ods(styles, sheets).read(folder)).containsExactly("1: 1505:00:00.000|1900-03-02T17:00:00");
    }

    @Test
    void findsTheOriginsOfFormulas() throws IOException {
        String rows = row(number(5, "") + number(0, "t:formula='of:=MOD([.A1];5)'"))
                + row("<t:table-cell/>" + number(-5, "t:formula='of:=[.A2]-[.A1]'"))
                + row("<t:table-cell t:formula='of:=T(1)'><text:p/></t:table-cell>"
                        + number(0, "t:formula='of:=N([$Log.A3])'"))
                + row(number(5, "t:formula='of:=SUM([.A$1:.A3])'") + number(5, "t:formula='of:=SUM([$Other.B1:.B3])'"))
                + row(number(1, "") + "<t:table-cell t:formula='of:=[.A5]'/>");
        assertThat(Books.ods(rows).read(folder))
                .containsExactly(
                        "1: 5|0<FORMULA>",
                        "2: |-5<NO_INPUT>",
                        "3: |0<NO_INPUT>",
                        "4: 5<AGGREGATE>|5<FORMULA>",
                        "5: 1|=[.A5]<UNCALCULATED>");
    }
}
