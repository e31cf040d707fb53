package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.planc.log.sheet.FormulaLexer.Token;

/** Works a formula out as it parses it, by recursive descent. */
final class FormulaParser {
    /** Signs, from the loosest to the tightest. */
    private static final List<String> LEVELS = List.of("=<>", "&", "+-", "*/", "^");

    /** As in Excel. */
    private static final int DEEPEST = 64;

    private final List<Token> tokens;
    private final Function<Area, Term> references;
    private int at;
    private int depth;
    private boolean failed;

    private FormulaParser(List<Token> tokens, Function<Area, Term> references) {
        this.tokens = tokens;
        this.references = references;
    }

    static Term parse(List<Token> tokens, Function<Area, Term> references) {
        FormulaParser parser = new FormulaParser(tokens, references);
        Term whole = parser.chain(0);
        return parser.failed || parser.at < tokens.size() ? Term.UNKNOWN : whole;
    }

    private Term chain(int level) {
        Term first = level == LEVELS.size() ? operand() : chain(level + 1);
        if (level == LEVELS.size() || !isAt(LEVELS.get(level))) {
            return first;
        }
        List<Term> operands = new ArrayList<>(List.of(first));
        StringBuilder signs = new StringBuilder();
        while (isAt(LEVELS.get(level))) {
            signs.append(tokens.get(at++).text());
            if (level == 0) {
                // The second half of <=, >= or <>.
                take("=>");
            }
            operands.add(chain(level + 1));
        }
        return Term.chain(operands, signs.toString());
    }

    private Term operand() {
        failed |= at == tokens.size() || depth > DEEPEST;
        if (failed) {
            return Term.UNKNOWN;
        }
        depth++;
        Token token = tokens.get(at++);
        Term operand = switch (token.text()) {
            case "+" -> operand();
            case "-" -> Term.chain(List.of(operand(), Term.constant(-1)), "*");
            case "(" -> closed(chain(0));
            default -> token.area() != null ? references.apply(token.area()) : word(token.text());
        };
        depth--;
        return take("%") ? Term.chain(List.of(operand, Term.constant(0.01)), "*") : operand;
    }

    private Term word(String text) {
        if (text.startsWith("\"")) {
            return Term.constant(Double.NaN);
        } else if (text.endsWith("(")) {
            return closed(call(text.substring(0, text.length() - 1).toUpperCase(Locale.ROOT)));
        }
        // A sign cannot stand here.
        failed |= text.length() == 1 && !FormulaLexer.isInWord(text.charAt(0));
        try {
            return FormulaLexer.isNumber(text) ? Term.constant(Double.parseDouble(text)) : Term.UNKNOWN;
        } catch (NumberFormatException malformed) {
            return Term.UNKNOWN;
        }
    }

    private Term call(String name) {
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(isAt(",;)") ? Term.constant(0) : chain(0));
        } while (take(",;"));
        // Each format has a prefix for the functions that are newer than it is.
        return Term.call(name.replace("_XLFN.", "").replace("COM.MICROSOFT.", ""), arguments);
    }

    private Term closed(Term inner) {
        failed |= !take(")");
        return inner;
    }

    private boolean isAt(String signs) {
        return !failed && at < tokens.size() && signs.contains(tokens.get(at).text());
    }

    private boolean take(String signs) {
        boolean found = isAt(signs);
        at += found ? 1 : 0;
        return found;
    }
}
