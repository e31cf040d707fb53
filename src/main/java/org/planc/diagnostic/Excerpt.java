package org.planc.diagnostic;

/** Lays a diagnostic out around the line that it points at. */
final class Excerpt {
    /** Columns kept on each side of the fault, so that a very long line does not flood the terminal. */
    private static final int CONTEXT = 100;

    private Excerpt() {}

    static String render(Diagnostic diagnostic) {
        Span span = diagnostic.span();
        String margin = " ".repeat(Integer.toString(span.line()).length() + 1);
        String head = span.position() + ": " + diagnostic.severity().spelling() + ": " + diagnostic.message();
        String plan = diagnostic.plan();
        return Printable.of(head) + "\n"
                + (span.source().text().isEmpty() ? "" : quote(span, margin))
                + (plan == null ? "" : margin + "= note: in plan " + Printable.of(plan) + "\n")
                + margin + "= help: " + Printable.of(diagnostic.help()) + "  ["
                + diagnostic.code().spelling() + "]\n";
    }

    private static String quote(Span span, String margin) {
        int[] line = span.source().line(span.line()).codePoints().toArray();
        int start = Math.min(span.column() - 1, line.length);
        int end = Math.min(start + Math.min(span.length(), CONTEXT), line.length);
        int from = Math.max(0, start - CONTEXT);
        int to = Math.min(line.length, end + CONTEXT);
        String before = (from > 0 ? "..." : "") + slice(line, from, start);
        String fault = slice(line, start, end);
        String after = slice(line, end, to) + (to < line.length ? "..." : "");
        String quoted = (span.line() + " | " + before + fault + after).stripTrailing();
        String carets = " ".repeat(width(before)) + "^".repeat(Math.max(1, width(fault)));
        return margin + "|\n" + quoted + "\n" + margin + "| " + carets + "\n";
    }

    private static String slice(int[] line, int from, int to) {
        return Printable.of(new String(line, from, to - from).replace("\t", "    "));
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
