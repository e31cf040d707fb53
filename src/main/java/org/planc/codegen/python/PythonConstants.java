package org.planc.codegen.python;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.planc.codegen.Literals;
import org.planc.codegen.Metadata;

/** The constants that describe a plan, and how values are spelt in Python. */
record PythonConstants(StringBuilder out) implements Metadata {
    /** Text that stays text between any quotes, in ASCII. */
    static String escaped(String text) {
        StringBuilder ascii = new StringBuilder();
        text.codePoints()
                .forEach(point -> ascii.append(
                        point == '"' || point == '\\'
                                ? "\\" + (char) point
                                : point >= ' ' && point <= '~'
                                        ? String.valueOf((char) point)
                                        : point <= 0xFFFF
                                                ? "\\u" + HexFormat.of().toHexDigits((short) point)
                                                : "\\U" + HexFormat.of().toHexDigits(point)));
        return ascii.toString();
    }

    /** A figure that does not exist is NaN. */
    static String real(@Nullable Double value) {
        return value == null || !Double.isFinite(value) ? "math.nan" : Literals.real(value);
    }

    @Override
    public void text(String name, String value, String meaning) {
        define(name, "str", '"' + escaped(value) + '"', meaning);
    }

    @Override
    public void real(String name, @Nullable Double value, String meaning) {
        define(name, "float", real(value), meaning);
    }

    @Override
    public void count(String name, int value, String meaning) {
        ticks(name, value, meaning);
    }

    @Override
    public void ticks(String name, long value, String meaning) {
        define(name, "int", Long.toString(value), meaning);
    }

    private void define(String name, String type, String value, String meaning) {
        out.append("# " + meaning.replace("`", "").replace("NONE", "NaN") + "\n" + name + ": Final[" + type + "] = "
                + value + "\n");
    }
}
