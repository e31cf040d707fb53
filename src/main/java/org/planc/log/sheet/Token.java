package org.planc.log.sheet;

import org.jspecify.annotations.Nullable;

/**
 * A piece of a formula.
 *
 * @param area the cells that it names, if they are known and on the formula's own sheet
 */
record Token(Kind kind, String text, @Nullable Area area) {
    enum Kind {
        NUMBER,
        TEXT,

        /** In A1 notation, without the name of its sheet. */
        RANGE,

        /** A reference in brackets, or a name. */
        NAME,

        /** A function's name, without the parenthesis that follows it. */
        FUNCTION,

        /** A space, or the sheet that a range is on. */
        FILLER,

        SIGN
    }

    boolean isSign(String signs) {
        return kind == Kind.SIGN && signs.contains(text);
    }
}
