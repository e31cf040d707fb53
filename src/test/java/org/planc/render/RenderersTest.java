package org.planc.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.planc.document.Axis;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Document;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.document.Text;

class RenderersTest {
    private static final String HOSTILE = "\"><x-tag>\u001B[2J";

    /** One block of each kind, with hostile text in every place that takes text. */
    private static List<Block> everyKindOfBlock() {
        Chart.Plot chart = new Chart.Plot();
        Chart.Point point = new Chart.Point(0.5, 0.5);
        for (Chart.Style style : Chart.Style.values()) {
            chart.add(style, style + HOSTILE, new Chart.Point(0, 0), point, new Chart.Point(1, 0));
        }
        chart.label(point, HOSTILE);
        chart.probe(point, HOSTILE);
        Axis axis = Axis.linear(0, 1, 0, HOSTILE, HOSTILE);
        Text text = Text.of(HOSTILE)
                .then(Text.strong(HOSTILE))
                .then(Text.code(HOSTILE))
                .then(Text.message("`" + HOSTILE + "`"));
        return List.of(
                Block.together(new Block.Listing(HOSTILE)),
                Block.section(HOSTILE, Block.section(HOSTILE)),
                new Block.Paragraph(Block.Role.NOTICE, text),
                Block.clauses(List.of(HOSTILE)),
                new Block.Listing(HOSTILE),
                new Facts().add(HOSTILE, HOSTILE),
                Table.of(Table.Style.GRID, List.of(HOSTILE))
                        .words(HOSTILE, row -> row)
                        .figures(HOSTILE, row -> new Table.Cell(List.of(row), List.of("\"><x-tag>")))
                        .note(HOSTILE),
                new Chart(chart, axis, axis, 200, HOSTILE, HOSTILE));
    }

    @Test
    void textStaysTextInEveryKindOfBlock() {
        List<Block> blocks = everyKindOfBlock();
        assertThat(blocks.stream().<Class<?>>map(Block::getClass))
                .containsExactlyInAnyOrder(Block.class.getPermittedSubclasses());
        for (Block block : blocks) {
            Document page = new Document(new Document.Cover("Kind", HOSTILE, Block.NOTHING, ""), block);
            for (Document document : List.of(page, Document.of(block))) {
                assertThat(HtmlRenderer.render(document))
                        .contains("&lt;x-tag&gt;&lt;U+001B&gt;")
                        .doesNotContain("<x-tag", "\u001B");
            }
            assertThat(TextRenderer.render(page)).doesNotContain("\u001B");
            assertThat(TextRenderer.render(Document.of(block)).contains("<x-tag><U+001B>"))
                    .isEqualTo(!(block instanceof Chart));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> new Document.Cover("", "", Block.NOTHING, "</style>"));
    }

    @Test
    void aTerminalLinesUpColumnsUnderHeadingsOfUnequalHeight() {
        Block table = Table.of(Table.Style.FIGURES, List.of("a", "bbb"))
                .words("name", row -> row)
                .figures("its\nlength", row -> Integer.toString(row.length()))
                .note("A note.");
        assertThat(TextRenderer.render(Document.of(Block.section("Title", table), Block.paragraph("End"))))
                .isEqualTo("""
            Title

                       its
              name  length
              a          1
              bbb        3
              A note.

            End
            """);
    }
}
