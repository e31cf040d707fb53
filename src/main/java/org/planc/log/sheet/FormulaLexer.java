package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a formula of either format into tokens, and finds the cells that they name. It accepts any text. */
final class FormulaLexer {
    /** OpenDocument's {@code [.A1]} and {@code [$Sheet.A1:.B2]}. */
    private static final Pattern OPEN_RANGE =
            Pattern.compile("\\[\\$?('(?:[^']|'')*+'|[^.'\\]]*+)\\.([$\\w]++)(?::\\$?(?:\\1)?\\.([$\\w]++))?]");

    private final String formula;
    private final String sheet;
    private final List<Table> tables;
    private final int row;
    private final int column;
    private int at;

    /** Whether the token before named another sheet or file. */
    private boolean elsewhere;

    private FormulaLexer(String formula, String sheet, List<Table> tables, int row, int column) {
        this.formula = formula;
        this.sheet = sheet;
        this.tables = tables;
        this.row = row;
        this.column = column;
    }

    /** The tokens that bear a meaning, for a formula in the given cell. */
    static List<Token> tokens(String formula, String sheet, List<Table> tables, int row, int column) {
        FormulaLexer lexer = new FormulaLexer(formula, sheet, tables, row, column);
        List<Token> tokens = new ArrayList<>();
        while (lexer.at < formula.length()) {
            Token token = lexer.next();
            if (token.kind() != Token.Kind.FILLER) {
                tokens.add(token);
            }
        }
        return tokens;
    }

    /** A formula as it reads when it is copied so far. */
    static String moved(String formula, int down, int across) {
        FormulaLexer lexer = new FormulaLexer(formula, "", List.of(), 0, 0);
        StringBuilder moved = new StringBuilder();
        while (lexer.at < formula.length()) {
            Token token = lexer.next();
            if (token.kind() == Token.Kind.RANGE) {
                String separator = "";
                for (String end : token.text().split(":", -1)) {
                    moved.append(separator)
                            .append(Objects.requireNonNull(Address.parse(end)).moved(down, across));
                    separator = ":";
                }
            } else {
                moved.append(token.text());
            }
        }
        return moved.toString();
    }

    private Token next() {
        int from = at;
        boolean foreign = elsewhere;
        elsewhere = false;
        char first = formula.charAt(at);
        if (first == '"') {
            skipQuoted(first);
            return token(Token.Kind.TEXT, from, null);
        } else if (first == '\'') {
            skipQuoted(first);
        } else if (isInWord(first)) {
            skipWord();
        } else if (first != '[') {
            at++;
            return token(first <= ' ' ? Token.Kind.FILLER : Token.Kind.SIGN, from, null);
        }
        String word = formula.substring(from, at);
        if (isAt('!')) {
            at++;
            elsewhere = foreign || !isOwnSheet(word);
            return token(Token.Kind.FILLER, from, null);
        } else if (isAt('(')) {
            return token(Token.Kind.FUNCTION, from, null);
        } else if (isAt('[')) {
            Area area = bracketed(word);
            // In `[1]Sheet1!A1`, the brackets name another file.
            elsewhere = at < formula.length() && isInWord(formula.charAt(at));
            return token(Token.Kind.NAME, from, foreign ? null : area);
        }
        Area area = range(from, word);
        if (area != null) {
            return token(Token.Kind.RANGE, from, foreign ? null : area);
        }
        boolean number = first == '.' || (first >= '0' && first <= '9');
        if (number && word.endsWith("E") && (isAt('+') || isAt('-'))) {
            at++;
            skipWord();
        }
        return token(number ? Token.Kind.NUMBER : Token.Kind.NAME, from, null);
    }

    private @Nullable Area range(int from, String word) {
        if (isAt(':')) {
            int colon = at++;
            skipWord();
            Area area = Area.parse(formula.substring(from, at));
            if (area != null) {
                return area;
            }
            at = colon;
        }
        return Area.parse(word);
    }

    private @Nullable Area bracketed(String tableName) {
        int from = at;
        Matcher open = OPEN_RANGE.matcher(formula).region(at, formula.length());
        if (tables.isEmpty() && tableName.isEmpty() && open.lookingAt()) {
            at = open.end();
            return open.group(1).isEmpty() || isOwnSheet(open.group(1))
                    ? Area.parse(open.group(2) + (open.group(3) == null ? "" : ":" + open.group(3)))
                    : null;
        }
        int depth = 0;
        do {
            depth += isAt('[') ? 1 : isAt(']') ? -1 : 0;
            at = Math.min(at + (isAt('\'') ? 2 : 1), formula.length());
        } while (depth > 0 && at < formula.length());
        for (Table table : tables) {
            if (tableName.isEmpty()
                    ? table.area().hasRow(row) && table.area().hasColumn(column)
                    : table.name().equalsIgnoreCase(tableName)) {
                return table.resolve(formula.substring(from, at), row);
            }
        }
        return null;
    }

    private boolean isOwnSheet(String name) {
        return name.equalsIgnoreCase(name.startsWith("'") ? "'" + sheet.replace("'", "''") + "'" : sheet);
    }

    /** A doubled quote stands for itself. */
    private void skipQuoted(char quote) {
        while (isAt(quote)) {
            int end = formula.indexOf(quote, at + 1);
            at = end < 0 ? formula.length() : end + 1;
        }
    }

    private void skipWord() {
        while (at < formula.length() && isInWord(formula.charAt(at))) {
            at++;
        }
    }

    private static boolean isInWord(char character) {
        return Character.isLetterOrDigit(character) || character == '$' || character == '_' || character == '.';
    }

    private boolean isAt(char character) {
        return at < formula.length() && formula.charAt(at) == character;
    }

    private Token token(Token.Kind kind, int from, @Nullable Area area) {
        return new Token(kind, formula.substring(from, at), area);
    }
}
