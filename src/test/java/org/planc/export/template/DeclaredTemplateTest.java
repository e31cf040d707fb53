package org.planc.export.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.planc.testing.Specs;

class DeclaredTemplateTest {
    private static LogTemplate template(String block) {
        return LogTemplate.of(Specs.plan(Templates.declaring(block)));
    }

    private static String sheet(String block) throws IOException {
        return Templates.parts(TemplateWorkbook.of(template(block))).getOrDefault("xl/worksheets/sheet1.xml", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "ignore \"Operator\"; column time \"Hours\"; column unit \"Serial\" ! Hours,Serial,Operator",
                "column time \"Hours\"; column status 1; ignore 5, \"Rig\", \"rig\" ! status,Hours,Rig,,not read",
                "column time \"status\"; column status 2 ! status,status 2",
                "column time \"Hours, \\\"net\\\"\"; column status \"=1+1\" ! \"Hours, \"\"net\"\"\",'=1+1",
                "column time \"h\"; column status \"a,b\"; decimal comma ! h;\"a,b\"",
                "times in days ! unit,time,status"
            })
    void itHasTheDeclaredColumns(String block, String header) {
        assertThat(template(block).csv()).isEqualTo(header + "\n");
    }

    @Test
    void itsCodesAreAListOnlyIfTheyAreAllThatACellMayHold() throws IOException {
        String status = "column status \"Result\"; failed \"LK\", \"B&R\"";
        assertThat(sheet(status + "; survived \"RUN\", \"\"")).contains("<formula1>\"RUN,LK,B&amp;R\"</formula1>");
        for (String rest :
                new String[] {"", "; survived \"RUN\"; others failed", "; survived \"a,b\"", "; survived \"=A1\""}) {
            assertThat(sheet(status + rest)).doesNotContain("formula1");
        }
    }

    @Test
    void aHeadingIsTextInAnyColumn() throws IOException {
        assertThat(sheet("column time \"=A1<_x0041_\"; column status 28"))
                .contains(">=A1&lt;_x005F_x0041_</t>", "<c r=\"AB1\"")
                .doesNotContain("<f>");
    }

    @Test
    void itsGuideStatesTheLayout() {
        assertThat(template("column time \"Hours\"; failed \"LK\"").guide())
                .contains("A failure is marked by \u201CLK\u201D.", "A time with no unit of its own is in hours (h).");
        assertThat(LogTemplate.of(Specs.plan(Templates.declaring("") + "; duty cycle 50%"))
                        .guide())
                .anyMatch(line -> line.startsWith("Give time on the clock"));
    }
}
