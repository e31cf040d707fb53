package org.planc.emit;

import java.util.HexFormat;
import java.util.function.IntFunction;
import org.planc.model.quantity.Decimals;

/** The spellings that Java and C share. */
public final class Literals {
    private static final int LINE = 96;

    private Literals() {}

    /** A finite double. */
    public static String real(double value) {
        String text = Decimals.compact(value);
        return text.indexOf('.') >= 0 || text.indexOf('e') >= 0 ? text : text + ".0";
    }

    /** Eight hexadecimal digits, after {@code 0x}. */
    public static String word(int bits) {
        return "0x" + HexFormat.of().toHexDigits(bits);
    }

    /** The elements of an array, each with its comma, filled to the width of a line. */
    public static String filled(int length, IntFunction<String> element) {
        StringBuilder lines = new StringBuilder();
        int lineStart = 0;
        for (int i = 0; i < length; i++) {
            String next = element.apply(i);
            if (lines.length() - lineStart + next.length() > LINE) {
                lineStart = lines.append('\n').length();
            } else if (i > 0) {
                lines.append(' ');
            }
            lines.append(next).append(',');
        }
        return lines.toString();
    }
}
