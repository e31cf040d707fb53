package org.planc.codegen.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.planc.codegen.Literals;
import org.planc.diagnostic.Printable;

/** Spells values as Java source, in ASCII. */
final class JavaText {
    static final Modifier[] PUBLIC_STATIC = {Modifier.PUBLIC, Modifier.STATIC};
    static final Modifier[] PRIVATE_STATIC = {Modifier.PRIVATE, Modifier.STATIC};

    /** A class file holds a string of 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST_LITERAL = 20_000;

    private JavaText() {}

    /** Text that stays text in a Javadoc comment: it cannot end the comment, or start a tag or a Unicode escape. */
    static String comment(String text) {
        StringBuilder out = new StringBuilder();
        Printable.of(text).codePoints().forEach(point -> {
            if (point > '~' || "&<>@{}*\\".indexOf(point) >= 0) {
                out.append("&#").append(point).append(';');
            } else {
                out.append((char) point);
            }
        });
        return out.toString();
    }

    static String string(String text) {
        if (text.length() <= LONGEST_LITERAL) {
            return literal(text);
        }
        StringJoiner parts = new StringJoiner(",\n", "String.join(\"\",\n", ")");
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
    static String real(@Nullable Double value) {
        return value == null || !Double.isFinite(value) ? "Double.NaN" : Literals.real(value);
    }

    static String whole(long value) {
        return value + "L";
    }

    /** An array initialiser around its lines of elements. */
    static CodeBlock array(String elements) {
        return CodeBlock.of("{\n$>$L\n$<}", elements);
    }

    static FieldSpec privateConstant(Class<?> type, String name, CodeBlock value) {
        return FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(value)
                .build();
    }

    /** A private constant with its meaning. */
    static FieldSpec named(Class<?> type, String name, Object value, String meaning) {
        return privateConstant(type, name, CodeBlock.of("$L", value)).toBuilder()
                .addJavadoc("$L\n", meaning)
                .build();
    }

    /** A guard that throws if a condition holds. */
    static CodeBlock refuse(String condition, String message) {
        return CodeBlock.of("if ($L) {\n$>throw new IllegalArgumentException($S);\n$<}\n", condition, message);
    }
}
