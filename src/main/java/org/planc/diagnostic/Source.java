package org.planc.diagnostic;

/** A file's text, under the name that the user knows it by. Lines end in a line feed. */
public final class Source {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    public Source(String name, String text) {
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

    /** A line without its ending, counted from 1. */
    public String line(int number) {
        int end = number < lineStarts.length ? lineStarts[number] - 1 : text.length();
        return text.substring(lineStarts[number - 1], end);
    }
}
