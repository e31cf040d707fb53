package org.planc.log.sheet;

import org.jspecify.annotations.Nullable;

/** One end of a range in A1 notation. A whole column has the row 0, and a whole row has the column -1. */
record Address(int row, int column, boolean fixedRow, boolean fixedColumn) {
    static @Nullable Address parse(String text) {
        boolean fixedColumn = false;
        boolean fixedRow = false;
        int column = 0;
        int row = 0;
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            int letter = (character | ' ') - 'a';
            if (character >= (row == 0 ? '1' : '0') && character <= '9') {
                row = 10 * row + character - '0';
            } else if (row == 0 && !fixedRow && letter >= 0 && letter < 26) {
                column = 26 * column + letter + 1;
            } else if (character == '$' && at == 0) {
                fixedColumn = true;
            } else if (character == '$' && row == 0) {
                fixedRow = true;
            } else {
                return null;
            }
            if (row > Area.ROWS || column > Area.COLUMNS) {
                return null;
            }
        }
        return row == 0 && column == 0
                ? null
                : new Address(row, column - 1, fixedRow || (fixedColumn && column == 0), fixedColumn);
    }

    boolean hasRow() {
        return row > 0;
    }

    boolean hasColumn() {
        return column >= 0;
    }

    /** As it reads when its formula is copied so far. */
    String moved(int down, int across) {
        int newRow = fixedRow || !hasRow() ? row : row + down;
        int newColumn = fixedColumn || !hasColumn() ? column : column + across;
        if ((hasRow() && newRow < 1) || (hasColumn() && newColumn < 0)) {
            return "#REF!";
        }
        StringBuilder text = new StringBuilder();
        for (int rest = newColumn + 1; rest > 0; rest = (rest - 1) / 26) {
            text.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        if (fixedColumn && hasColumn()) {
            text.insert(0, '$');
        }
        return hasRow() ? text.append(fixedRow ? "$" : "").append(newRow).toString() : text.toString();
    }
}
