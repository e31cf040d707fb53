package org.planc.diagnostic;

/** A stretch of one line. Lines and columns count from 1, columns in Unicode code points. */
public record Span(Source source, int line, int column, int length) {
    /** For a fault of a file as a whole. */
    public static Span startOf(String fileName) {
        return new Span(new Source(fileName, ""), 1, 1, 0);
    }

    /** From the start of this span to the end of a later one on the same line. */
    public Span through(Span last) {
        return last.line == line ? new Span(source, line, column, last.column + last.length - column) : this;
    }

    /** {@code FILE:LINE:COLUMN}. */
    public String position() {
        return source.name() + ":" + line + ":" + column;
    }
}
