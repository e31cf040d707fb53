package org.planc.log.sheet;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A row that is not empty.
 *
 * @param number as an editor or a spreadsheet shows it
 */
public record Row(long number, List<String> cells) {
    private static final Pattern WORD_BREAK = Pattern.compile("[\\s\\p{Z}_-]+");

    /** A cell without the spaces, and the marks for "this is text", that spreadsheets put around it. */
    public String cell(int column) {
        if (column < 0 || column >= cells.size()) {
            return "";
        }
        String text = cells.get(column);
        int from = 0;
        int to = text.length();
        while (from < to && (isSpace(text.charAt(from)) || text.charAt(from) == '\'')) {
            from++;
        }
        while (to > from && (isSpace(text.charAt(to - 1)) || text.charAt(to - 1) == '\'')) {
            to--;
        }
        if (text.startsWith("=\"", from)) {
            from++;
        }
        return to - from > 1 && text.charAt(from) == '"' && text.charAt(to - 1) == '"'
                ? text.substring(from + 1, to - 1).strip()
                : text.substring(from, to);
    }

    /** A cell as a keyword: in lower case, with one plain space between its words. */
    public String word(int column) {
        String text = cell(column).toLowerCase(Locale.ROOT);
        for (int at = 0; at < text.length(); at++) {
            if (!Character.isLetterOrDigit(text.charAt(at))) {
                return WORD_BREAK.matcher(text).replaceAll(" ");
            }
        }
        return text;
    }

    /** One more than the last column that holds anything. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public static boolean isSpace(char character) {
        return character <= ' ' || character == '\uFEFF' || character == '\u200B' || Character.isSpaceChar(character);
    }
}
