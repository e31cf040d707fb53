package org.planc.render;

import static j2html.TagCreator.body;
import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.li;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.style;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.document.Block;
import org.planc.document.Block.Group;
import org.planc.document.Block.Items;
import org.planc.document.Block.Listing;
import org.planc.document.Block.Paragraph;
import org.planc.document.Block.Role;
import org.planc.document.Block.Section;
import org.planc.document.Chart;
import org.planc.document.Document;
import org.planc.document.Document.Cover;
import org.planc.document.Facts;
import org.planc.document.Table;
import org.planc.document.Table.Cell;
import org.planc.document.Text;
import org.planc.model.quantity.Unit;
import org.planc.text.Resources;

/**
 * Writes a document as HTML. One with a cover becomes a whole page, which loads nothing and has no date or path of its own.
 * One without becomes a fragment for the workbench, whose charts carry their probes.
 */
public final class HtmlRenderer {
    private static final int ROWS_IN_A_BLOCK = 20;

    /** A number and its unit, which a line break must not separate. */
    private static final Pattern AMOUNT = Pattern.compile(Stream.of(Unit.values())
            .flatMap(unit -> unit.spellings().stream())
            .collect(Collectors.joining(
                    "|",
                    "(?<![\\w.,])\\d[\\d.,]{0,40}(?:e-?\\d+)? (?:FIT|eV|ppm|failures?|units?|items?|points|",
                    ")\\b(?:\\^[\\d.]*\\d)?")));

    private final boolean withProbes;

    private HtmlRenderer(boolean withProbes) {
        this.withProbes = withProbes;
    }

    public static String render(Document document) {
        Cover cover = document.cover();
        HtmlRenderer renderer = new HtmlRenderer(cover == null);
        DomContent content = renderer.block(document.body(), false);
        if (cover == null) {
            return content.render();
        }
        String name = Printable.of(cover.title());
        DomContent head = lines(Stream.of(
                meta().withCharset("utf-8"),
                meta().attr("http-equiv", "Content-Security-Policy")
                        .withContent("default-src 'none'; style-src 'unsafe-inline'"),
                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                meta().withName("generator").withContent("planc"),
                title(cover.kind() + ": " + name),
                style(rawHtml("\n" + Resources.text("render/page.css").replace("FINGERPRINT", cover.footer())))));
        DomContent header = header(p(cover.kind()).withClass("kind"), h1(name), renderer.block(cover.details(), false));
        return "<!DOCTYPE html>\n"
                + html(head(head), body(header, content)).withLang("en").render() + "\n";
    }

    /** Puts each part on a line of its own, so that the source of a page can be read and compared. */
    static DomContent lines(Stream<? extends DomContent> parts) {
        return each(parts.flatMap(part -> Stream.<DomContent>of(part, text("\n"))));
    }

    private DomContent block(Block block, boolean inSection) {
        if (block instanceof Group group) {
            DomContent all = lines(group.blocks().stream()
                    .filter(each -> !each.equals(Block.NOTHING))
                    .map(each -> block(each, inSection)));
            return group.onOnePage() ? div(all).withClass("together") : all;
        } else if (block instanceof Section part) {
            String heading = Printable.of(part.heading());
            DomContent content = each(text("\n"), block(part.content(), true));
            return inSection ? each(h3(heading), content) : section(h2(heading), content);
        } else if (block instanceof Paragraph paragraph) {
            return p(spans(paragraph.text()))
                    .withCondClass(paragraph.role() != Role.PLAIN, className(paragraph.role()));
        } else if (block instanceof Items list) {
            Stream<DomContent> items = list.items().stream().map(HtmlRenderer::spans);
            return list.numbered() ? ol(lines(items.map(item -> li(item)))) : lines(items.map(item -> p(item)));
        } else if (block instanceof Listing listing) {
            return pre(listing.lines().stream().map(Printable::of).collect(Collectors.joining("\n")));
        } else if (block instanceof Facts facts) {
            Stream<DomContent> rows =
                    facts.facts().stream().map(fact -> tr(heading(fact.name(), "row"), td(spans(fact.value()))));
            return facts.facts().isEmpty()
                    ? text("")
                    : table(tbody(lines(rows))).withClass("facts");
        } else if (block instanceof Table<?> table) {
            return each(grid(table), block(Block.remarks(table.notes()), inSection));
        }
        Chart chart = (Chart) block;
        return figure(SvgChart.draw(chart, withProbes), figcaption(prose(chart.caption())));
    }

    private static String className(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static DomContent spans(Text text) {
        return each(text.spans(), span -> switch (span.emphasis()) {
            case NONE -> prose(span.words());
            case STRONG -> strong(Printable.of(span.words()));
            case CODE -> code(Printable.of(span.words()));
            case QUOTED -> prose("\u201C" + span.words() + "\u201D");
        });
    }

    private static DomContent prose(String text) {
        String words = Printable.of(text);
        List<DomContent> parts = new ArrayList<>();
        int done = 0;
        for (Matcher amount = AMOUNT.matcher(words); amount.find(); done = amount.end()) {
            parts.add(text(words.substring(done, amount.start())));
            parts.add(span(amount.group()).withClass("whole"));
        }
        parts.add(text(words.substring(done)));
        return each(parts.stream());
    }

    private static DomContent heading(String words, String scope) {
        return th(Printable.of(Wording.capital(words.strip()))).attr("scope", scope);
    }

    private static DomContent grid(Table<?> table) {
        int rows = table.items().size();
        if (table.style() != Table.Style.LONG) {
            boolean inBlock = table.style() == Table.Style.FIGURES || table.style() == Table.Style.OPTIONS;
            return inBlock ? div(grid(table, 0, rows)).withClass("block") : grid(table, 0, rows);
        }
        // Three blocks stand side by side, and each fits a page.
        int size = rows > ROWS_IN_A_BLOCK ? Math.min(ROWS_IN_A_BLOCK, (rows + 2) / 3) : ROWS_IN_A_BLOCK;
        Stream<DomContent> blocks = Stream.iterate(0, from -> from < rows, from -> from + size)
                .map(from -> grid(table, from, Math.min(rows, from + size)));
        return div(lines(blocks)).withClass(rows > size ? "blocks" : "block");
    }

    private static DomContent grid(Table<?> table, int from, int to) {
        boolean namedRows = table.style() == Table.Style.OPTIONS || table.style() == Table.Style.GRID;
        Stream<DomContent> body = IntStream.range(from, to)
                .mapToObj(table::row)
                .map(row -> tr(
                        namedRows ? th(cell(row.get(0))).attr("scope", "row") : td(cell(row.get(0))),
                        each(row.subList(1, row.size()), cell -> td(cell(cell)))));
        return table(thead(tr(each(table.columns(), column -> heading(column.heading(), "col")))), tbody(lines(body)))
                .withClass(table.style() == Table.Style.LONG ? "figures" : className(table.style()));
    }

    private static DomContent cell(Cell cell) {
        if (cell.edits().isEmpty()) {
            return prose(cell.text().equals(Table.DASH) ? "\u2013" : cell.text());
        }
        return button(each(cell.lines(), line -> span(Printable.of(line))))
                .withType("button")
                .withClass("choice")
                .attr("data-clauses", String.join("\n", cell.edits()));
    }
}
