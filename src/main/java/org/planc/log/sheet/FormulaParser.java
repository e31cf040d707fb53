package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the shape of a formula, by recursive descent. */
final class FormulaParser {
    /** Signs, from the loosest to the tightest. */
    private static final List<String> LEVELS = List.of("=<>", "&", "+-", "*/", "^");

    /** As in Excel. */
    private static final int DEEPEST = 64;

    private final List<Token> tokens;
    private int at;
    private int depth;
    private boolean failed;

    private FormulaParser(List<Token> tokens) {
        this.tokens = tokens;
    }

    static Expression parse(List<Token> tokens) {
        FormulaParser parser = new FormulaParser(tokens);
        Expression whole = parser.chain(0);
        return parser.failed || parser.at < tokens.size() ? Expression.UNKNOWN : whole;
    }

    private Expression chain(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        Expression first = chain(level + 1);
        if (!isAt(LEVELS.get(level))) {
            return first;
        }
        List<Expression> operands = new ArrayList<>(List.of(first));
        StringBuilder signs = new StringBuilder();
        while (isAt(LEVELS.get(level))) {
            signs.append(tokens.get(at++).text());
            if (level == 0) {
                // The second half of <=, >= or <>.
                take("=>");
            }
            operands.add(chain(level + 1));
        }
        return new Expression.Chain(operands, signs.toString());
    }

    private Expression operand() {
        if (failed || at == tokens.size() || depth > DEEPEST) {
            failed = true;
            return Expression.UNKNOWN;
        }
        depth++;
        Token token = tokens.get(at++);
        Area area = token.area();
        Expression operand = switch (token.kind()) {
            case NUMBER -> number(token.text());
            case TEXT -> new Expression.Constant(Double.NaN);
            case FUNCTION -> call(token.text());
            case SIGN -> signed(token.text());
            default -> area == null ? Expression.UNKNOWN : new Expression.Cells(area);
        };
        depth--;
        return take("%") ? times(operand, 0.01) : operand;
    }

    private Expression signed(String sign) {
        if (sign.equals("+")) {
            return operand();
        } else if (sign.equals("-")) {
            return times(operand(), -1);
        }
        failed |= !sign.equals("(");
        Expression inner = chain(0);
        failed |= !take(")");
        return inner;
    }

    private static Expression times(Expression operand, double factor) {
        return new Expression.Chain(List.of(operand, new Expression.Constant(factor)), "*");
    }

    private static Expression number(String text) {
        try {
            return new Expression.Constant(Double.parseDouble(text));
        } catch (NumberFormatException malformed) {
            return Expression.UNKNOWN;
        }
    }

    private Expression call(String name) {
        List<Expression> arguments = new ArrayList<>();
        take("(");
        do {
            arguments.add(isAt(",;)") ? new Expression.Constant(0) : chain(0));
        } while (take(",;"));
        failed |= !take(")");
        // Each format has a prefix for the functions that are newer than it is.
        return new Expression.Call(
                name.toUpperCase(Locale.ROOT).replace("_XLFN.", "").replace("COM.MICROSOFT.", ""), arguments);
    }

    private boolean isAt(String signs) {
        return !failed && at < tokens.size() && tokens.get(at).isSign(signs);
    }

    private boolean take(String signs) {
        boolean found = isAt(signs);
        at += found ? 1 : 0;
        return found;
    }
}
