package org.planc.render;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.planc.diagnostic.Printable;
import org.planc.document.Block;
import org.planc.document.Block.Group;
import org.planc.document.Block.Items;
import org.planc.document.Block.Listing;
import org.planc.document.Block.Paragraph;
import org.planc.document.Block.Section;
import org.planc.document.Document;
import org.planc.document.Document.Cover;
import org.planc.document.Facts;
import org.planc.document.Facts.Fact;
import org.planc.document.Table;
import org.planc.document.Table.Column;
import org.planc.document.Text;

/** Writes a document for a terminal. It leaves out charts, and shows each control character as its number. */
public final class TextRenderer {
    private static final String INDENT = "  ";

    private final StringBuilder out = new StringBuilder();

    /** The depth of the heading that has just been written, from 1; otherwise 0. */
    private int afterHeading;

    private TextRenderer() {}

    public static String render(Document document) {
        TextRenderer renderer = new TextRenderer();
        Cover cover = document.cover();
        if (cover != null) {
            renderer.write(Block.section(cover.title(), cover.details()), 0);
        }
        renderer.write(document.body(), 0);
        return renderer.out.toString();
    }

    private void write(Block block, int depth) {
        String indent = depth == 0 ? "" : INDENT;
        if (block instanceof Group group) {
            group.blocks().forEach(each -> write(each, depth));
        } else if (block instanceof Section section) {
            lines(section.heading().isEmpty() ? List.of() : List.of(section.heading()), indent, true);
            afterHeading = depth + 1;
            write(section.content(), depth + 1);
            afterHeading = 0;
        } else if (block instanceof Paragraph paragraph) {
            lines(List.of(paragraph.text().plain()), indent, afterHeading == 0);
        } else if (block instanceof Items list) {
            lines(list.items().stream().map(Text::plain).toList(), indent, true);
        } else if (block instanceof Listing listing) {
            lines(listing.lines(), indent, true);
        } else if (block instanceof Facts facts) {
            Table<Fact> table = Table.of(facts.facts())
                    .words("", Fact::name)
                    .words("", fact -> fact.value().plain());
            lines(aligned(table), INDENT, afterHeading == 0);
        } else if (block instanceof Table<?> table) {
            lines(aligned(table), INDENT, table.style() != Table.Style.WORDS && afterHeading < 2);
            lines(table.notes(), INDENT, false);
        }
    }

    private void lines(List<String> lines, String indent, boolean blankLineFirst) {
        if (!lines.isEmpty()) {
            out.append(blankLineFirst && !out.isEmpty() ? "\n" : "");
            lines.forEach(line -> out.append(indent).append(Printable.of(line)).append('\n'));
            afterHeading = 0;
        }
    }

    private static List<String> aligned(Table<?> table) {
        int height = table.columns().stream()
                .mapToInt(column -> heading(column).size())
                .max()
                .orElse(0);
        List<StringJoiner> lines = Stream.generate(() -> new StringJoiner("  "))
                .limit((long) height + table.items().size())
                .toList();
        for (Column column : table.columns()) {
            // Headings of unequal height end on the same line.
            List<String> cells =
                    new ArrayList<>(Collections.nCopies(height - heading(column).size(), ""));
            cells.addAll(heading(column));
            column.cells().forEach(cell -> cells.add(cell.text()));
            cells.replaceAll(Printable::of);
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            for (int row = 0; row < cells.size(); row++) {
                String padding = " ".repeat(width - cells.get(row).length());
                lines.get(row).add(column.alignsLeft() ? cells.get(row) + padding : padding + cells.get(row));
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    private static List<String> heading(Column column) {
        return column.shortHeading().lines().toList();
    }
}
