package org.planc.codegen.c;

import java.util.Locale;
import org.planc.codegen.Literals;
import org.planc.model.plan.Label;

/** The text of one header as it grows. In code, {@code $_} stands for the prefix of functions and {@code @_} of macros. */
final class Header {
    private final String prefix;
    private final StringBuilder text = new StringBuilder();

    private boolean needsStandIn;

    Header(Label label) {
        this.prefix = Literals.snakeCase(label) + "_";
    }

    /** It must hold no text of the user's. */
    void code(String code) {
        needsStandIn |= code.contains("@_WIDE(");
        text.append(code.replace("$_", prefix).replace("@_", prefix.toUpperCase(Locale.ROOT)));
    }

    /** Whether it has a figure that a 32-bit double cannot hold. */
    boolean needsStandIn() {
        return needsStandIn;
    }

    void verbatim(String more) {
        text.append(more);
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
