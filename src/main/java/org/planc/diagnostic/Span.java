package org.planc.diagnostic;

/** A stretch of one line. Lines and columns count from 1, columns in Unicode code points. */
public record Span(Source source, int line, int column, int length) {
    /** Columns kept on each side of the fault, so that a very long line does not flood the terminal. */
    private static final int CONTEXT = 100;

    /** For a fault of a file as a whole. */
    public static Span startOf(String fileName) {
        return ofRow(fileName, 1);
    }

    /** For a row of a log whose text is not at hand. */
    public static Span ofRow(String fileName, long row) {
        return inExcerpt(fileName, row, "", 1, 0);
    }

    /** In one row of a file that is read as a stream. */
    public static Span inExcerpt(String fileName, long row, String text, int column, int length) {
        return new Span(
                new Source(fileName, text.replace('\n', ' ').replace('\r', ' '), (int) row), (int) row, column, length);
    }

    /** From the start of this span to the end of a later one on the same line. */
    public Span through(Span last) {
        return last.line == line ? new Span(source, line, column, last.column + last.length - column) : this;
    }

    /** What it covers. */
    public String text() {
        String whole = source.line(line);
        int start = whole.offsetByCodePoints(0, column - 1);
        return whole.substring(
                start, whole.offsetByCodePoints(start, Math.min(length, whole.codePointCount(start, whole.length()))));
    }

    /** {@code FILE:LINE:COLUMN}. */
    public String position() {
        return source.name() + ":" + line + ":" + column;
    }

    /** Its line, with carets under it. */
    String excerpt(String margin) {
        int[] points = source.line(line).codePoints().toArray();
        int start = Math.min(column - 1, points.length);
        int end = Math.min(start + Math.min(length, CONTEXT), points.length);
        int from = Math.max(0, start - CONTEXT);
        int to = Math.min(points.length, end + CONTEXT);
        String before = (from > 0 ? "..." : "") + slice(points, from, start);
        String fault = slice(points, start, end);
        String after = slice(points, end, to) + (to < points.length ? "..." : "");
        String quoted = (line + " | " + before + fault + after).stripTrailing();
        String carets = " ".repeat(width(before)) + "^".repeat(Math.max(1, width(fault)));
        return margin + "|\n" + quoted + "\n" + margin + "| " + carets + "\n";
    }

    private static String slice(int[] points, int from, int to) {
        return Printable.of(new String(points, from, to - from).replace("\t", "    "));
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
