package org.planc.log.read;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Setting;
import org.planc.log.schema.Column;
import org.planc.log.schema.Labels;
import org.planc.log.schema.Meaning;
import org.planc.log.schema.Numerals;
import org.planc.log.schema.RunningSums;
import org.planc.log.schema.Word;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogRole;

/** Refuses the rows whose cells are not what they seem, and which would otherwise be misread without a word. */
final class RowFaults extends ReaderPart {
    private final int width = header.cells().size();
    private final boolean spaced = sheet.separator().equals(" ");
    private final @Nullable Column amounts = table.amounts();

    /** The column after the amounts, if the tail of a number that a comma has split would go unnoticed in it. */
    private @Nullable Column spill;

    /** Under a declared layout, the columns that it says nothing of, since their first rows are empty. */
    private final BitSet undeclared = new BitSet();

    RowFaults(ReaderPart whole) {
        super(whole);
        boolean commas = sheet.separator().equals(",");
        if (amounts != null && commas && amounts.index() + 1 < table.columns().size()) {
            Column next = table.columns().get(amounts.index() + 1);
            spill = next == table.column(LogRole.NOTE) || advisor.proposesToIgnore(next) ? next : null;
        }
        if (advisor == Advisor.NONE) {
            undeclared.set(table.columns().size(), 1 << 14);
            table.columns().stream().filter(table.roles()::isFree).forEach(column -> undeclared.set(column.index()));
            layout.all(Setting.IGNORE).stream()
                    .filter(name -> name.matches("[1-9]\\d{0,4}"))
                    .forEach(name -> undeclared.clear(Integer.parseInt(name) - 1));
        }
    }

    /** A row above the header must not look like one below it. */
    void checkTitle(Row row) {
        Column main = amounts != null ? amounts : table.column(LogRole.TESTED);
        if (main == null || row.width() != header.width() || !main.in(row).matches("[\\d.,]+")) {
            return;
        }
        boolean fits = table.columns().stream().allMatch(column -> couldHold(column, column.in(row)));
        if (fits && (main.index() == 0 || row.number() == header.number() - 1)) {
            at(row).error(Code.BAD_ROW, "this looks like a row of data, but it is above the header")
                    .help("move it below the header", row.skipped());
        }
    }

    private static boolean couldHold(Column column, String cell) {
        boolean ofFigures = !column.filled.isEmpty() && (column.holdsAmounts() || column.holdsDates());
        return !cell.endsWith(":") && Labels.of(cell) == Labels.Label.NONE && !(ofFigures && Labels.hasWords(cell));
    }

    /** With {@code vouched}, the user has said that it is data as it stands. */
    boolean isSound(Row row, boolean vouched) {
        int before = faults.count();
        if (!sheet.isTyped() && !vouched) {
            checkText(row);
        } else if (!row.origins.isEmpty()) {
            table.roles().columns().forEach((role, column) -> checkOrigin(row, role, column, vouched));
            table.roles().more().forEach(column -> checkOrigin(row, LogRole.FAILED, column, vouched));
        }
        for (int i = undeclared.nextSetBit(0); i >= 0 && i < row.width() && faults.count() == before; i++) {
            if (undeclared.get(i) && !row.cell(i).isEmpty()) {
                table.reportUndeclared(row, i, faults);
            }
        }
        return faults.count() == before;
    }

    private void checkText(Row row) {
        if (row.width() > width) {
            faults.at(row, width)
                    .error(Code.BAD_ROW, "this row has more cells than the first")
                    .help("put a number that holds a comma in quotes, or name this column in the header");
        } else if (spaced && row.cells().size() < width) {
            String message = "this row has fewer cells than the first, and spaces do not show which is empty";
            at(row).error(Code.BAD_ROW, message).help("fill each cell, or save the log as CSV");
        } else if (spill != null && isSplit(row, spill)) {
            String whole = row.cell(spill.index() - 1) + "," + spill.in(row);
            faults.at(row, spill.index() - 1)
                    .firstError(Code.AMBIGUOUS_NUMBER, "`%s` may be one number that its comma has split", whole)
                    .help("if so, put it in quotes", spill.ignored());
        }
        for (int i = 0; row.spansLines && i < row.cells().size(); i++) {
            if (swallowsRows(row.cells().get(i))) {
                Choice oneCell = row.kept().labelled("this is one cell of several lines");
                faults.at(row, i)
                        .error(Code.BAD_ROW, "a quote here runs on into the next row, and would hide it")
                        .help("replace a ditto mark by its text", oneCell);
            }
        }
    }

    private boolean isSplit(Row row, Column next) {
        String tail = next.in(row);
        if (tail.isEmpty() || !Character.isDigit(tail.charAt(0))) {
            return false;
        }
        String head = row.cell(next.index() - 1);
        boolean prose = next.means(Meaning.NOTE) && !next.isAbout("a code");
        boolean mixed = next.any(Labels::hasWords);
        boolean longer = row.cells().size() > width;
        if (head.matches("[1-9]\\d{0,2}") && tail.matches("\\d{3}(\\.\\d+)?")) {
            boolean unknown = mixed && next.means(Meaning.UNKNOWN, Meaning.OTHER);
            return longer
                    || (prose && (mixed || !next.isHeaded("a cause")))
                    || (unknown && !next.mostly(cell -> cell.matches(".*\\d.*") && Labels.hasWords(cell)));
        }
        return head.matches("\\d+") && tail.matches("\\d{1,2}") && (longer || (prose && mixed));
    }

    /** Whether a cell of several lines begins at a lone quote, or has a line that looks like a row. */
    private boolean swallowsRows(String cell) {
        List<String> lines = List.of(cell.split("\r\n?|\n", -1));
        boolean lone = lines.get(0).isBlank() || lines.get(0).stripLeading().startsWith(sheet.separator());
        return (lone && lines.size() > 1 && cell.contains(sheet.separator()))
                || lines.stream().skip(1).anyMatch(this::looksLikeRow);
    }

    private boolean looksLikeRow(String line) {
        String[] cells = line.split(Pattern.quote(sheet.separator()), -1);
        IntFunction<String> cell = index -> index >= 0 && index < cells.length ? cells[index].strip() : "";
        return cells.length >= Math.min(width, 2)
                && ((amounts != null && Numerals.parse(cell.apply(amounts.index())) != null)
                        || Numerals.parse(cell.apply(table.index(LogRole.TESTED))) != null
                        || Word.of(cell.apply(table.index(LogRole.RESULT))) != null);
    }

    private void checkOrigin(Row row, LogRole role, Column column, boolean vouched) {
        Row.Origin origin = row.origin(column.index());
        Place place = at(row, column);
        if (origin == Row.Origin.UNCALCULATED && role != LogRole.NOTE) {
            String message = "this formula has never been calculated, so the workbook holds no true result for it";
            place.firstError(Code.BAD_CELL, message)
                    .help("open the workbook in a spreadsheet program, recalculate it, and save it");
        } else if (origin == Row.Origin.NO_INPUT && !vouched && (column == amounts || role == LogRole.TESTED)) {
            place.error(Code.BAD_CELL, "this formula has nothing to work on, since the cells that it reads are empty")
                    .help("fill them in", row.skipped(), row.kept());
        } else if (origin == Row.Origin.MERGED && !vouched && RunningSums.ADDED.contains(role)) {
            String message =
                    "this cell is merged with the one above, so its figure may stand for both rows together or for each";
            place.error(Code.BAD_CELL, message)
                    .help("give each row its own figure", row.kept().labelled("the figure is for each row"));
        }
    }
}
