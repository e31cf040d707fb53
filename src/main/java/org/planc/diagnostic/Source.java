package org.planc.diagnostic;

/** A file's text, under the name that the user knows it by. Lines end in a line feed. */
public final class Source {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    private final int firstLine;

    public Source(String name, String text) {
        this(name, text, 1);
    }

    /** Part of a file that is too long to hold, from this line on. */
    Source(String name, String text, int firstLine) {
        this.firstLine = firstLine;
        this.name = name;
        this.text = text;
        int lines = 1;
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            lines++;
        }
        lineStarts = new int[lines];
        for (int line = 1; line < lines; line++) {
            lineStarts[line] = text.indexOf('\n', lineStarts[line - 1]) + 1;
        }
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The index in the text of a position, which is held within its line. Both count from 1. */
    public int offset(int line, int column) {
        int index = Math.max(0, Math.min(line - firstLine, lineStarts.length - 1));
        String whole = line(index + firstLine);
        return lineStarts[index]
                + whole.offsetByCodePoints(
                        0, Math.max(0, Math.min(column - 1, whole.codePointCount(0, whole.length()))));
    }

    /** A line without its ending, counted from 1. */
    public String line(int number) {
        int index = number - firstLine;
        return text.substring(
                lineStarts[index], index + 1 < lineStarts.length ? lineStarts[index + 1] - 1 : text.length());
    }
}
