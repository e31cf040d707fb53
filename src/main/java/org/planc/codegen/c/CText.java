package org.planc.codegen.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.planc.codegen.Literals;
import org.planc.diagnostic.Printable;

/** Spells values as C source, in ASCII. */
final class CText {
    /** C99 promises strings of 4,095 bytes, and lines of as many characters, of which an escape takes four. */
    private static final int LONGEST_STRING = 1000;

    private static final int COMMENT_WIDTH = 110;

    /** Opens a figure that a 32-bit double cannot hold. */
    static final String WIDE = "@_WIDE(";

    private CText() {}

    /** Lines of a block comment, in which text cannot end it, start another, splice lines or make a trigraph. */
    static String comment(String text) {
        StringBuilder out = new StringBuilder(" * ");
        int lineStart = 0;
        int previous = ' ';
        for (int point : Printable.of(text).codePoints().toArray()) {
            int width = out.length() - lineStart;
            if (width > 2 * COMMENT_WIDTH || (width > COMMENT_WIDTH && point == ' ')) {
                lineStart = out.length() + 1;
                out.append(point == ' ' ? "\n *" : "\n * ");
            }
            if (point > '~' || point == '*' || point == '\\' || (point == '?' && previous == '?')) {
                out.append(String.format(Locale.ROOT, "<U+%04X>", point));
            } else {
                out.append((char) point);
            }
            previous = point;
        }
        return out.append('\n').toString();
    }

    /** A literal of the text's UTF-8 bytes, cut at a whole character if it is very long. */
    static String string(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int length = Math.min(bytes.length, LONGEST_STRING);
        while (length < bytes.length && (bytes[length] & 0xC0) == 0x80) {
            length--;
        }
        StringBuilder out = new StringBuilder("\"");
        for (int at = 0; at < length; at++) {
            int next = bytes[at] & 0xFF;
            if (next == '"' || next == '\\' || next == '?') {
                out.append('\\').append((char) next);
            } else if (next < ' ' || next > '~') {
                out.append('\\').append(Integer.toOctalString(next | 0x200).substring(1));
            } else {
                out.append((char) next);
            }
        }
        return out.append('"').toString();
    }

    /** A figure that does not exist is -1. One that a 32-bit double cannot hold has a stand-in for such targets. */
    static String real(double value) {
        if (!Double.isFinite(value)) {
            return "(-1.0)";
        }
        return value == 0 || (value > 1e-37 && value < 1e37)
                ? Literals.real(value)
                : WIDE + Literals.real(value) + ", " + (value < 1 ? "DBL_MIN" : "DBL_MAX") + ")";
    }

    static String signed(long value, int bits) {
        String magnitude = "INT" + bits + "_C(" + Math.abs(value) + ")";
        return value < 0 ? "(-" + magnitude + ")" : magnitude;
    }
}
