package org.planc.codegen.java;

import com.palantir.javapoet.CodeBlock;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.planc.codegen.Literals;
import org.planc.diagnostic.Printable;

/** Spells values as Java source, in ASCII. */
final class JavaText {
    /** A class file holds a string of 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST_LITERAL = 20_000;

    private JavaText() {}

    /** Text that stays text in a Javadoc comment: it cannot end the comment, or start a tag or a Unicode escape. */
    static String comment(String text) {
        IntFunction<String> spelling = point ->
                point > '~' || "&<>@{}*\\".indexOf(point) >= 0 ? "&#" + point + ";" : Character.toString(point);
        return Printable.of(text).codePoints().mapToObj(spelling).collect(Collectors.joining());
    }

    static String string(String text) {
        if (text.length() <= LONGEST_LITERAL) {
            return literal(text);
        }
        StringJoiner parts = new StringJoiner(",\n    ", "String.join(\"\",\n    ", ")");
        for (int from = 0; from < text.length(); from += LONGEST_LITERAL) {
            parts.add(literal(text.substring(from, Math.min(text.length(), from + LONGEST_LITERAL))));
        }
        return parts.toString();
    }

    private static String literal(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == '"' || next == '\\') {
                out.append('\\').append(next);
            } else if (next < ' ') {
                out.append('\\').append(Integer.toOctalString(next | 0x200).substring(1));
            } else if (next > '~') {
                out.append("\\u").append(Integer.toHexString(next | 0x10000).substring(1));
            } else {
                out.append(next);
            }
        }
        return out.append('"').toString();
    }

    /** A figure that does not exist is NaN. */
    static String real(double value) {
        return Double.isFinite(value) ? Literals.real(value) : "Double.NaN";
    }

    /** Code that only some plans have. */
    static String when(boolean needed, String code) {
        return needed ? code : "";
    }

    /** A guard that throws if a condition holds. */
    static CodeBlock refuse(String condition, String message) {
        return CodeBlock.of("if ($L) {\n$>throw new IllegalArgumentException($S);\n$<}\n", condition, message);
    }
}
