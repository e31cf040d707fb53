package org.planc.codegen.c;

import org.jspecify.annotations.Nullable;
import org.planc.codegen.Metadata;

/** The constants that describe a plan. As macros they take no room unless they are used. */
record Macros(Header header) implements Metadata {
    @Override
    public void text(String name, String value, String meaning) {
        define(name, meaning).verbatim(CText.string(value) + "\n");
    }

    @Override
    public void real(String name, @Nullable Double value, String meaning) {
        define(name, meaning.replace("NONE", "-1")).code(CText.real(value) + "\n");
    }

    @Override
    public void count(String name, int value, String meaning) {
        define(name, meaning).verbatim(value < 0 ? "(-INT32_C(1))\n" : "INT32_C(" + value + ")\n");
    }

    @Override
    public void ticks(String name, long value, String meaning) {
        define(name, meaning).verbatim(CText.signed(value) + "\n");
    }

    private Header define(String name, String meaning) {
        // No name may end in another, or plans Probe and ProbeDeclared would share a macro.
        return header.code(
                "/* %s */\n#define @_%s ",
                meaning.replaceAll("`(\\w+)`", "@_$1"), name.replaceFirst("^DECLARED_(.*)", "$1_DECLARED"));
    }
}
