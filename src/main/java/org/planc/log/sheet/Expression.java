package org.planc.log.sheet;

import java.util.List;

/** The shape of a formula. */
sealed interface Expression {
    /** What is not understood. */
    Expression UNKNOWN = new Call("", List.of());

    /** A number, or NaN for a text. */
    record Constant(double value) implements Expression {}

    record Cells(Area area) implements Expression {}

    /** A function, by its name in capitals. */
    record Call(String name, List<Expression> arguments) implements Expression {}

    /** Operands at one level of precedence, with a sign between each two. */
    record Chain(List<Expression> operands, String signs) implements Expression {}
}
