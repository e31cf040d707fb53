package org.planc.render;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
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
import org.planc.document.Table;
import org.planc.document.Text;
import org.planc.document.Text.Emphasis;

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
            lines(List.of(plain(paragraph.text())), indent, afterHeading == 0);
        } else if (block instanceof Items list) {
            lines(list.items().stream().map(TextRenderer::plain).toList(), indent, true);
        } else if (block instanceof Listing listing) {
            lines(listing.lines(), indent, true);
        } else if (block instanceof Facts facts) {
            List<List<String>> rows = facts.facts().stream()
                    .map(fact -> List.of(fact.name(), plain(fact.value())))
                    .toList();
            lines(aligned(rows, List.of(true, true)), INDENT, afterHeading == 0);
        } else if (block instanceof Table table) {
            lines(lines(table), INDENT, table.style() != Table.Style.WORDS && afterHeading < 2);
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

    private static String plain(Text text) {
        return text.spans().stream()
                .map(span -> span.emphasis() == Emphasis.QUOTED ? "`" + span.words() + "`" : span.words())
                .collect(Collectors.joining());
    }

    private static List<String> lines(Table table) {
        List<List<String>> headings = table.columns().stream()
                .map(column -> column.shortHeading().lines().toList())
                .toList();
        List<List<String>> rows = new ArrayList<>(table.texts());
        rows.remove(0);
        // Headings of unequal height end on the same line.
        for (int up = 1; up <= headings.stream().mapToInt(List::size).max().orElse(0); up++) {
            List<String> row = new ArrayList<>();
            for (List<String> heading : headings) {
                row.add(heading.size() < up ? "" : heading.get(heading.size() - up));
            }
            rows.add(0, row);
        }
        return aligned(
                rows, table.columns().stream().map(Table.Column::alignsLeft).toList());
    }

    private static List<String> aligned(List<List<String>> rows, List<Boolean> alignsLeft) {
        int[] widths = new int[alignsLeft.size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], Printable.of(row.get(column)).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = Printable.of(row.get(column));
                String padding = " ".repeat(widths[column] - cell.length());
                line.add(alignsLeft.get(column) ? cell + padding : padding + cell);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}
