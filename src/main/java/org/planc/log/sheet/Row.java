package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Setting;
import org.planc.model.log.LogRow;

/** A row that is not empty. Its cells are trimmed once, since each is looked at many times. */
public final class Row implements LogRow {
    private static final Pattern WORD_BREAK = Pattern.compile("[\\s\\p{Z}_-]+");

    /** Where a cell's text comes from. */
    public enum Origin {
        /** It was typed in. */
        TYPED,

        /** The calculated result of a formula. */
        FORMULA,

        /** A formula that sums up other rows of its own column, or a cell in the totals row of a table. */
        AGGREGATE,

        /** A formula that was filled down into a row where nothing has been entered for it to work on. */
        NO_INPUT,

        /** A formula that no spreadsheet program has calculated. The cell holds its text, and no result. */
        UNCALCULATED,

        /** A copy of the cell above, with which it is merged. */
        MERGED
    }

    /** A row of a workbook whose cells can still be changed. */
    record Draft(long number, List<String> cells, Map<Integer, Origin> origins) {}

    private final long number;
    private final List<String> cells;
    private final String[] trimmed;
    private final int width;

    /** By column, for the cells of a workbook that were not typed in. */
    public final Map<Integer, Origin> origins;

    /** Whether a workbook hides it, by hand or with a filter. */
    public final boolean hidden;

    /** Whether a cell may hold a line end. In a text file, only one in quotes can. */
    public final boolean spansLines;

    public Row(long number, List<String> cells, Map<Integer, Origin> origins, boolean hidden) {
        this(number, cells, origins, hidden, true);
    }

    Row(long number, List<String> cells, Map<Integer, Origin> origins, boolean hidden, boolean spansLines) {
        this.spansLines = spansLines;
        this.number = number;
        this.cells = cells;
        this.origins = origins;
        this.hidden = hidden;
        this.trimmed = new String[cells.size()];
        int filled = 0;
        for (int i = 0; i < trimmed.length; i++) {
            trimmed[i] = trim(cells.get(i));
            filled = trimmed[i].isEmpty() ? filled : i + 1;
        }
        this.width = filled;
    }

    public Row(long number, List<String> cells) {
        this(number, cells, Map.of(), false);
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public List<String> cells() {
        return cells;
    }

    public Origin origin(int column) {
        return origins.isEmpty() ? Origin.TYPED : origins.getOrDefault(column, Origin.TYPED);
    }

    /** Whether a cell is filled in, and not just by a formula that has nothing to work on. */
    public boolean hasInput(int column) {
        return !cell(column).isEmpty() && origin(column) != Origin.NO_INPUT;
    }

    /** A cell without the spaces, and the marks for "this is text", that spreadsheets put around it. */
    public String cell(int column) {
        return column < 0 || column >= width ? "" : trimmed[column];
    }

    private static String trim(String text) {
        if (text.isEmpty() || (isPlain(text.charAt(0)) && isPlain(text.charAt(text.length() - 1)))) {
            return text;
        }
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

    private static boolean isPlain(char character) {
        return character > '\'' && character <= '~' && character != '=';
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

    /** The name of its unit, with that of its lot unless that column is -1. Each lot may number its units from 1. */
    public String unitName(int unitColumn, int lotColumn) {
        String name = word(unitColumn);
        return name.isEmpty() || lotColumn < 0 ? name : word(lotColumn) + "\n" + name;
    }

    /** The position of the first cell that holds anything, or else of the last. */
    public int firstFilled() {
        int first = 0;
        while (first < cells.size() - 1 && cell(first).isEmpty()) {
            first++;
        }
        return first;
    }

    public Row with(int column, String text) {
        List<String> texts = new ArrayList<>(cells);
        texts.addAll(Collections.nCopies(Math.max(0, column + 1 - texts.size()), ""));
        texts.set(column, text);
        return new Row(number, texts, origins, hidden);
    }

    /** One more than the last column that holds anything. */
    public int width() {
        return width;
    }

    public static boolean isSpace(char character) {
        return character <= ' ' || character == '\uFEFF' || character == '\u200B' || Character.isSpaceChar(character);
    }

    public Choice skipped() {
        return new Choice("row " + number + " is not data", Setting.SKIP.of(number));
    }

    public Choice kept() {
        return new Choice("row " + number + " is data", Setting.KEEP.of(number));
    }
}
