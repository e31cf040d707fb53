package org.planc.codegen;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.planc.model.plan.Label;
import org.planc.model.quantity.Decimals;

/** The spellings that the targets share. */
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

    /** The elements of an array, one to a line after a margin of spaces, each with its number in a comment. */
    public static String labelled(int first, int length, int margin, IntFunction<String> element) {
        int width = Integer.toString(first + length - 1).length();
        StringJoiner lines = new StringJoiner("\n" + " ".repeat(margin), " ".repeat(margin), "");
        for (int row = first; row < first + length; row++) {
            String label = Integer.toString(row);
            lines.add("/* " + " ".repeat(width - label.length()) + label + " */ " + element.apply(row) + ",");
        }
        return lines.toString();
    }

    /** Lines moved right by so many spaces, with no line end after the last. */
    public static String indented(String lines, int spaces) {
        String margin = " ".repeat(spaces);
        return margin + lines.replace("\n", "\n" + margin);
    }

    /** A plan's name in snake case, without the leading and doubled underscores that C, C++ and Python reserve. */
    public static String snakeCase(Label label) {
        String snake = label.name()
                .replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_")
                .replaceAll("_+", "_")
                .replaceAll("^_|_$", "")
                .toLowerCase(Locale.ROOT);
        return snake.isEmpty() ? "plan" : Character.isDigit(snake.charAt(0)) ? "plan_" + snake : snake;
    }

    /** The elements of an array, each with its comma, filled to the width of a line after a margin of spaces. */
    public static <T> String filled(List<T> elements, int margin, Function<T, String> spelling) {
        StringBuilder lines = new StringBuilder(" ".repeat(margin));
        int lineStart = margin;
        for (T element : elements) {
            String next = spelling.apply(element);
            if (lines.length() - lineStart + next.length() > LINE) {
                lineStart = lines.append('\n').append(" ".repeat(margin)).length();
            } else if (lines.length() > margin) {
                lines.append(' ');
            }
            lines.append(next).append(',');
        }
        return lines.toString();
    }
}
