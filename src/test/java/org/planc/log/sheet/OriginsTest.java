package org.planc.log.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginsTest {
    @TempDir
    Path folder;

    /** Each formula is in B5. Beside it, only A5 holds anything. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            SUM(B2:B4) ~ AGGREGATE
            +sum($B$6:$B$9) ~ AGGREGATE
            SUM(Log!B2:B4) ~ AGGREGATE
            SUBTOTAL(109,B2:B4) ~ AGGREGATE
            _xlfn.AGGREGATE(9,6,B2:B4) ~ AGGREGATE
            _xlfn.STDEV.S(B2:B4) ~ AGGREGATE
            COUNTIF(B2:B4,">0") ~ AGGREGATE
            SUMIF(C2:C4,C5,B2:B4) ~ AGGREGATE
            B2+B3+B4 ~ AGGREGATE
            (B2+B3+B4)/3 ~ AGGREGATE
            SUM(B2:B4)/COUNT(B2:B4) ~ AGGREGATE
            IFERROR(ROUND(SUM(B2:B4)/24,1),"") ~ AGGREGATE
            IF(COUNT(B2:B4)>=1,MEDIAN(B2:B4),0) ~ AGGREGATE
            SUM(A$2:A5) ~ FORMULA
            SUM(A2:A4) ~ FORMULA
            B4+A5 ~ FORMULA
            B4+168 ~ FORMULA
            SUM(B4,168) ~ FORMULA
            B3+B4 ~ FORMULA
            B4+B4-B3 ~ FORMULA
            MAX(B$2:B4)+1 ~ FORMULA
            A5-SUM(B$2:B4) ~ FORMULA
            SUMIF(B2:B4,1,C2:C4) ~ FORMULA
            SUM(Other!B2:B4) ~ FORMULA
            SUM([1]Log!B2:B4) ~ FORMULA
            'Rig 2'!C5 ~ FORMULA
            LEN("C5")+LOG10(2) ~ FORMULA
            ROW(B5) ~ FORMULA
            SUM(C:C) ~ FORMULA
            A5-C5 ~ FORMULA
            C5-D5 ~ NO_INPUT
            C5-C4 ~ NO_INPUT
            SUM(C$2:C5) ~ NO_INPUT
            SUM(C5:F5) ~ NO_INPUT
            VLOOKUP(C5,$A$1:$A$9,1) ~ NO_INPUT
            """)
    void aFormulasReferencesTellItsOrigin(String formula, String origin) throws IOException {
        assertThat(Books.xlsx("<row r='5'><c><v>1</v></c><c><f>" + formula + "</f><v>7</v></c></row>")
                        .read(folder))
                .containsExactly("5: 1|7<" + origin + ">");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            <calcPr fullCalcOnLoad='1'/> ~ <c><f>A1-5</f><v>0</v></c> ~ |=A1-5<UNCALCULATED>
            <calcPr fullCalcOnLoad='1'/> ~ <c t='str'><f>T(A1)</f><v/></c> ~ |=T(A1)<UNCALCULATED>
            <calcPr fullCalcOnLoad='1'/> ~ <c><f>A1</f><v>5</v></c> ~ |5<FORMULA>
            <calcPr fullCalcOnLoad='1'/> ~ <c><f>C1</f><v>0</v></c> ~ |0<NO_INPUT>
            <calcPr fullCalcOnLoad='1'/> ~ <c><f>SUM(B2:B3)</f><v>0</v></c> ~ |=SUM(B2:B3)<AGGREGATE>
            <calcPr calcCompleted='0'/> ~ <c><f>A1-5</f><v>0</v></c> ~ |=A1-5<UNCALCULATED>
            <fileVersion appName='xl' rupBuild='4505'/><calcPr calcCompleted='0'/> ~ <c><f>A1-5</f><v>0</v></c> ~ |=A1-5<UNCALCULATED>
            <fileVersion appName='xl' rupBuild='23405'/><calcPr calcCompleted='0'/> ~ <c><f>A1-5</f><v>0</v></c> ~ |0<FORMULA>
            <fileVersion appName='xl' rupBuild='23405'/><calcPr calcCompleted='false'/> ~ <c><f>MOD(A1,5)</f><v>0</v></c> ~ |0<FORMULA>
            <fileVersion appName='xl' rupBuild='23405'/><calcPr calcCompleted='0'/> ~ <c t='str'><f>T(A1)</f><v/></c> ~ |
            <fileVersion appName='xl' rupBuild='23405'/><calcPr calcCompleted='0'/> ~ <c><f>A1-4</f><v>0</v></c> ~ |=A1-4<UNCALCULATED>
            <calcPr/> ~ <c><f>A1</f><v/></c> ~ |=A1<UNCALCULATED>
            <calcPr/> ~ <c><f>C1</f></c> ~ |=C1<NO_INPUT>
            <calcPr/> ~ <c><f>A1-5</f><v>0</v></c> ~ |0<FORMULA>
            <calcPr/> ~ <c><f>MOD(A1,5)</f><v>0</v></c> ~ |=MOD(A1,5)<UNCALCULATED>
            <calcPr/> ~ <c><f>MOD(A1,5)</f><v>0</v></c><c><f>A1</f><v>5</v></c> ~ |0<FORMULA>|5<FORMULA>
            <fileVersion appName='xl' rupBuild='4505'/> ~ <c><f>INT(A1)</f><v>0</v></c> ~ |=INT(A1)<UNCALCULATED>
            <fileVersion appName='xl' rupBuild='27328'/> ~ <c><f>MOD(A1,5)</f><v>0</v></c> ~ |0<FORMULA>
            <fileVersion appName='Calc'/> ~ <c><f>MOD(A1,5)</f><v>0</v></c> ~ |0<FORMULA>
            <fileVersion appName='Calc'/> ~ <c><f>A1-4.9-0.1</f><v>0</v></c> ~ |0<FORMULA>
            <fileVersion appName='Calc'/> ~ <c><f>A1-4</f><v>0</v></c><c><f>B1</f><v>0</v></c> ~ |=A1-4<UNCALCULATED>|=B1<UNCALCULATED>
            <fileVersion appName='Calc'/> ~ <c t='str'><f>T(A1)</f><v/></c> ~ |
            """)
    void onlyACalculatedResultIsTrusted(String settings, String cells, String texts) throws IOException {
        assertThat(Books.xlsx(settings, "<row><c><v>5</v></c>" + cells + "</row>", "")
                        .read(folder))
                .containsExactly("1: 5" + texts);
    }

    @Test
    void aLackOfInputPassesAlongTheRow() throws IOException {
        String row = "<row><c><f>B1</f><v>0</v></c><c><f>C1+1</f><v>1</v></c><c t='str'><f>T(1)</f><v/></c></row>";
        assertThat(Books.xlsx(row).read(folder)).containsExactly("1: 0<NO_INPUT>|1<NO_INPUT>|");
    }

    @Test
    void aSharedFormulaMovesWithItsCell() throws IOException {
        assertThat(Books.xlsx("""
                <row><c><v>5</v></c><c><f t='shared' si='0' ref='B1:C3'>SUM(A$1:A1)+$A1+LEN("A1")</f><v>12</v></c></row>
                <row><c><v>6</v></c><c/><c><f t='shared' si='0'/></c></row>
                <row><c/><c><f t='shared' si='0'/><v>13</v></c></row>""").read(folder))
                .containsExactly(
                        "1: 5|12<FORMULA>", "2: 6||=SUM(B$1:B2)+$A2+LEN(\"A1\")<UNCALCULATED>", "3: |13<NO_INPUT>");
    }

    @Test
    void everyCellOfAnArrayMayHoldAPlaceholder() throws IOException {
        String rows =
                "<row><c><f t='array' ref='A1:A2'>C1:C2</f><v>0</v></c></row>" + "<row><c><v>0</v></c></row>".repeat(2);
        assertThat(Books.xlsx("<calcPr fullCalcOnLoad='1'/>", rows, "").read(folder))
                .containsExactly("1: =C1:C2<UNCALCULATED>", "2: =C1:C2<UNCALCULATED>", "3: 0");
    }

    @Test
    void readsATablesReferencesAndItsTotalsRow() throws IOException {
        assertThat(Books.xlsx("""
                <row r='2'><c><v>5</v></c><c><f>[@up]</f><v>5</v></c></row>
                <row><c/><c><f>[@up]</f><v>0</v></c></row>
                <row><c/><c><f>Gaps[[#This Row],[up]]</f><v>0</v></c><c><f>Gaps[@[gap '[h']]]</f><v>0</v></c></row>
                <row><c t='str'><v>all</v></c><c><v>5</v></c><c><v>1</v></c></row>
                <row><c><f>SUM(Gaps[gap '[h']])</f><v>5</v></c><c><f>SUM(Gaps[gap '[h']])</f><v>5</v></c></row>""").withTable("ref='A1:B5' totalsRowCount='1'").read(folder))
                .containsExactly(
                        "2: 5|5<FORMULA>",
                        "3: |0<NO_INPUT>",
                        "4: |0<NO_INPUT>|0<NO_INPUT>",
                        "5: all<AGGREGATE>|5<AGGREGATE>|1",
                        "6: 5<FORMULA>|5<AGGREGATE>");
    }
}
