package org.planc.codegen.c;

import java.util.Locale;

/** The text of one header as it grows. In code, {@code $_} stands for the prefix of functions and {@code @_} of macros. */
final class Header {
    private final String prefix;
    private final StringBuilder text = new StringBuilder();

    private boolean needsStandIn;

    Header(String name) {
        this.prefix = name + "_";
    }

    /** Adds code, with each {@code %s} replaced in turn. It must hold no text of the user's. */
    Header code(String template, Object... values) {
        String code = values.length == 0 ? template : String.format(Locale.ROOT, template, values);
        needsStandIn |= code.contains("@_WIDE(");
        return verbatim(code.replace("$_", prefix).replace("@_", prefix.toUpperCase(Locale.ROOT)));
    }

    /** Whether it has a figure that a 32-bit double cannot hold. */
    boolean needsStandIn() {
        return needsStandIn;
    }

    Header verbatim(String more) {
        text.append(more);
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
