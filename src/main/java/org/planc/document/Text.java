package org.planc.document;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run of words, some of which may be set apart. */
public record Text(List<Span> spans) {
    private static final Pattern QUOTATION = Pattern.compile("`([^`]*)`");

    public enum Emphasis {
        NONE,
        STRONG,
        CODE,
        QUOTED
    }

    public record Span(Emphasis emphasis, String words) {}

    public static Text of(String words) {
        return new Text(List.of(new Span(Emphasis.NONE, words)));
    }

    public static Text strong(String words) {
        return new Text(List.of(new Span(Emphasis.STRONG, words)));
    }

    public static Text code(String words) {
        return new Text(List.of(new Span(Emphasis.CODE, words)));
    }

    /** One of planc's messages, which put backticks around what they quote. */
    public static Text message(String message) {
        List<Span> spans = new ArrayList<>();
        int done = 0;
        for (Matcher quotation = QUOTATION.matcher(message); quotation.find(); done = quotation.end()) {
            spans.add(new Span(Emphasis.NONE, message.substring(done, quotation.start())));
            spans.add(new Span(Emphasis.QUOTED, quotation.group(1)));
        }
        return new Text(spans).then(message.substring(done));
    }

    public Text then(Text more) {
        return new Text(Stream.concat(spans.stream(), more.spans.stream()).toList());
    }

    public Text then(String more) {
        return then(of(more));
    }

    /** With no emphasis but the backticks of a quotation. */
    public String plain() {
        return spans.stream()
                .map(span -> span.emphasis == Emphasis.QUOTED ? "`" + span.words + "`" : span.words)
                .collect(Collectors.joining());
    }
}
