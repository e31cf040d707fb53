package org.planc.diagnostic;

/** Lays a diagnostic out around the line that it points at. */
final class Excerpt {
    /** Columns kept on each side of the fault, so that a very long line does not flood the terminal. */
    private static final int CONTEXT = 100;

    private Excerpt() {}

    static String render(Diagnostic diagnostic) {
        Span span = diagnostic.span();
        StringBuilder out = new StringBuilder();
        out.append(Printable.of(span.position()))
                .append(": ")
                .append(diagnostic.severity().spelling())
                .append(": ")
                .append(Printable.of(diagnostic.message()))
                .append('\n');
        String margin = " ".repeat(Integer.toString(span.line()).length() + 1);
        if (!span.source().text().isEmpty()) {
            quote(span, margin, out);
        }
        if (diagnostic.plan() != null) {
            out.append(margin)
                    .append("= note: in plan ")
                    .append(Printable.of(diagnostic.plan()))
                    .append('\n');
        }
        return out.append(margin)
                .append("= help: ")
                .append(Printable.of(diagnostic.help()))
                .append("  [")
                .append(diagnostic.code().spelling())
                .append("]\n")
                .toString();
    }

    private static void quote(Span span, String margin, StringBuilder out) {
        int[] line = span.source().line(span.line()).codePoints().toArray();
        int start = Math.min(span.column() - 1, line.length);
        int end = Math.min(start + Math.min(span.length(), CONTEXT), line.length);
        int from = Math.max(0, start - CONTEXT);
        int to = Math.min(line.length, end + CONTEXT);
        String before = (from > 0 ? "..." : "") + slice(line, from, start);
        String fault = slice(line, start, end);
        String after = slice(line, end, to) + (to < line.length ? "..." : "");
        out.append(margin).append("|\n");
        out.append((span.line() + " | " + before + fault + after).stripTrailing())
                .append('\n');
        out.append(margin).append("| ").append(" ".repeat(width(before)));
        out.append("^".repeat(Math.max(1, width(fault)))).append('\n');
    }

    private static String slice(int[] line, int from, int to) {
        return Printable.of(new String(line, from, to - from).replace("\t", "    "));
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
