package org.planc.codegen;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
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

    /** The elements of an array, one to a line, each after a comment with its number. */
    public static String labelled(int first, int length, IntFunction<String> element) {
        int width = Integer.toString(first + length - 1).length();
        StringBuilder lines = new StringBuilder();
        for (int row = first; row < first + length; row++) {
            String label = Integer.toString(row);
            lines.append(row > first ? "\n/* " : "/* ").append(" ".repeat(width - label.length()));
            lines.append(label).append(" */ ").append(element.apply(row)).append(',');
        }
        return lines.toString();
    }

    /** The same for a list, counted from 0. */
    public static <T> String labelled(List<T> rows, Function<T, String> element) {
        return labelled(0, rows.size(), row -> element.apply(rows.get(row)));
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

    /** The same for real numbers, as a language spells each. */
    public static String reals(List<Double> figures, DoubleFunction<String> real) {
        return filled(figures.size(), i -> real.apply(figures.get(i)));
    }
}
