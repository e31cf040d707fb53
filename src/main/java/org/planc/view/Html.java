package org.planc.view;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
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

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.diagnostic.Printable;
import org.planc.model.quantity.Unit;
import org.planc.text.Resources;

/** The few shapes that the page is made of. All text goes in as text. */
final class Html {
    private static final int ROWS_IN_A_BLOCK = 20;

    /** A number and its unit. */
    private static final Pattern UNBROKEN = Pattern.compile(Stream.of(Unit.values())
            .flatMap(unit -> unit.spellings().stream())
            .collect(Collectors.joining(
                    "|",
                    "(?<![\\w.,])\\d[\\d.,]{0,40}(?:e-?\\d+)? (?:FIT|eV|ppm|failures?|units?|items?|points|",
                    ")\\b(?:\\^[\\d.]*\\d)?")));

    private Html() {}

    /** Text in which no line breaks between a number and its unit. */
    static DomContent prose(String words) {
        List<DomContent> parts = new ArrayList<>();
        int done = 0;
        for (Matcher amount = UNBROKEN.matcher(words); amount.find(); done = amount.end()) {
            parts.add(text(words.substring(done, amount.start())));
            parts.add(span(amount.group()).withClass("whole"));
        }
        parts.add(text(words.substring(done)));
        return each(parts.stream());
    }

    /** With a line break after each part, so that the page's source can be read and compared. */
    static DomContent lines(List<? extends DomContent> parts) {
        return each(parts.stream().flatMap(part -> Stream.<DomContent>of(part, text("\n"))));
    }

    static DomContent part(String heading, DomContent... content) {
        return section(h2(heading), text("\n"), lines(List.of(content)));
    }

    static DomContent numbered(List<String> sentences) {
        return ol(lines(sentences.stream().map(sentence -> li(prose(sentence))).toList()));
    }

    static DomContent facts(Map<String, String> facts) {
        return table(tbody(lines(facts.entrySet().stream()
                        .map(fact -> tr(th(fact.getKey()).attr("scope", "row"), td(prose(fact.getValue()))))
                        .toList())))
                .withClass("facts");
    }

    static ContainerTag<?> grid(String kind, List<String> headings, List<List<String>> rows) {
        return table(
                        thead(tr(each(headings, heading -> th(heading).attr("scope", "col")))),
                        tbody(lines(rows.stream()
                                .map(row -> tr(each(row, cell -> td(prose(cell)))))
                                .toList())))
                .withClass(kind);
    }

    /** A row for each item, with the cells that the columns give under their headings. */
    static <T> DomContent grid(String kind, Map<String, Function<T, String>> columns, List<T> items) {
        return grid(
                kind,
                List.copyOf(columns.keySet()),
                items.stream()
                        .map(item -> columns.values().stream()
                                .map(cell -> cell.apply(item))
                                .toList())
                        .toList());
    }

    /** A long table is cut into blocks that sit side by side, and each fits a page. */
    static DomContent blocks(List<String> headings, List<List<String>> rows) {
        int size = rows.size() > ROWS_IN_A_BLOCK ? Math.min(ROWS_IN_A_BLOCK, (rows.size() + 2) / 3) : ROWS_IN_A_BLOCK;
        List<DomContent> blocks = new ArrayList<>();
        for (int from = 0; from < rows.size(); from += size) {
            blocks.add(grid("figures", headings, rows.subList(from, Math.min(rows.size(), from + size))));
        }
        return div(lines(blocks)).withClass(blocks.size() > 1 ? "blocks" : "block");
    }

    static DomContent chart(DomContent svg, String caption) {
        return figure(svg, figcaption(prose(caption)));
    }

    static DomContent notice(String lead, String rest) {
        return p(strong(lead), prose(" " + rest)).withClass("notice");
    }

    /** A user's text of several lines. What a spec reads as a space is shown as one. */
    static DomContent listing(String text) {
        return pre(text.stripTrailing()
                .lines()
                .map(line -> Printable.of(line.replace("\t", "    ").replaceAll("[\\f\u200B\u2060\uFEFF]", " ")))
                .collect(Collectors.joining("\n")));
    }

    /** A whole page, which loads nothing. The footer is a fingerprint or empty, since it goes into the style sheet. */
    static String document(String name, String footer, List<DomContent> content) {
        return "<!DOCTYPE html>\n"
                + html(
                                head(lines(List.of(
                                        meta().withCharset("utf-8"),
                                        meta().attr("http-equiv", "Content-Security-Policy")
                                                .withContent("default-src 'none'; style-src 'unsafe-inline'"),
                                        meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                        meta().withName("generator").withContent("planc"),
                                        title(name),
                                        style(rawHtml("\n"
                                                + Resources.text("render/page.css")
                                                        .replace("FINGERPRINT", footer)))))),
                                body(lines(content)))
                        .withLang("en")
                        .render()
                + "\n";
    }
}
