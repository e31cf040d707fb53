package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a formula of either format into tokens, and finds the cells that they name. It accepts any text. */
final class FormulaLexer {
    /** OpenDocument's {@code [.A1]} and {@code [$Sheet.A1:.B2]}. */
    private static final Pattern OPEN_RANGE =
            Pattern.compile("\\[\\$?('(?:[^']|'')*+'|[^.'\\]]*+)\\.([$\\w]++)(?::\\$?(?:\\1)?\\.([$\\w]++))?]");

    /** A sign, number, text, name, reference, or function with its parenthesis. It has an area if it names cells of its own sheet. */
    record Token(String text, @Nullable Area area) {}

    private final String sheet;
    private final List<Table> tables;
    private String formula = "";
    private int at;

    /** Whether the token before named another sheet or file. */
    private boolean elsewhere;

    FormulaLexer(String sheet, List<Table> tables) {
        this.sheet = sheet;
        this.tables = tables;
    }

    /** Those of the formula in a cell, without its spaces and the names of sheets. */
    List<Token> tokens(String text, int row, int column) {
        List<Token> tokens = split(text, row, column);
        tokens.removeIf(token -> token.text.charAt(0) <= ' ' || (token.text.length() > 1 && token.text.endsWith("!")));
        return tokens;
    }

    /** A formula as it reads when it is copied so far. */
    static String moved(String formula, int down, int across) {
        StringBuilder moved = new StringBuilder();
        for (Token token : new FormulaLexer("", List.of()).split(formula, 0, 0)) {
            moved.append(Area.moved(token.text, down, across));
        }
        return moved.toString();
    }

    private List<Token> split(String text, int row, int column) {
        formula = text;
        elsewhere = false;
        List<Token> tokens = new ArrayList<>();
        for (at = 0; at < formula.length(); ) {
            int from = at;
            Area area = passToken(row, column);
            tokens.add(new Token(formula.substring(from, at), area));
        }
        return tokens;
    }

    private @Nullable Area passToken(int row, int column) {
        int from = at;
        boolean foreign = elsewhere;
        elsewhere = false;
        char first = formula.charAt(at);
        if (first == '"' || first == '\'') {
            // A doubled quote stands for itself.
            while (isAt(first)) {
                int end = formula.indexOf(first, at + 1);
                at = end < 0 ? formula.length() : end + 1;
            }
        } else if (!passWord() && first != '[') {
            at++;
            return null;
        }
        String word = formula.substring(from, at);
        Area area = null;
        if (first == '"' || take('(')) {
            return null;
        } else if (take('!')) {
            elsewhere = foreign || !isOwnSheet(word);
        } else if (isAt('[')) {
            area = bracketed(word, row, column);
            // In `[1]Sheet1!A1`, the brackets name another file.
            elsewhere = at < formula.length() && isInWord(formula.charAt(at));
        } else if (isNumber(word) && word.endsWith("E") && (take('+') || take('-'))) {
            passWord();
        } else {
            area = range(from, word);
        }
        return foreign ? null : area;
    }

    static boolean isNumber(String word) {
        return word.charAt(0) == '.' || (word.charAt(0) >= '0' && word.charAt(0) <= '9');
    }

    private @Nullable Area range(int from, String word) {
        Area whole = take(':') && passWord() ? Area.parse(formula.substring(from, at)) : null;
        at = whole == null ? from + word.length() : at;
        return whole == null ? Area.parse(word) : whole;
    }

    private @Nullable Area bracketed(String tableName, int row, int column) {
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
            Area area = table.area();
            if (tableName.isEmpty() ? area.has(row, column) : tableName.equalsIgnoreCase(table.name())) {
                return table.resolve(formula.substring(from, at), row);
            }
        }
        return null;
    }

    private boolean isOwnSheet(String name) {
        return name.equalsIgnoreCase(name.startsWith("'") ? "'" + sheet.replace("'", "''") + "'" : sheet);
    }

    /** Whether there was one. */
    private boolean passWord() {
        int from = at;
        while (at < formula.length() && isInWord(formula.charAt(at))) {
            at++;
        }
        return at > from;
    }

    static boolean isInWord(char character) {
        return Character.isLetterOrDigit(character) || character == '$' || character == '_' || character == '.';
    }

    private boolean isAt(char character) {
        return at < formula.length() && formula.charAt(at) == character;
    }

    private boolean take(char character) {
        boolean found = isAt(character);
        at += found ? 1 : 0;
        return found;
    }
}
