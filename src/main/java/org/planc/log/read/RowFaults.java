package org.planc.log.read;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.table.Column;
import org.planc.log.table.Header;
import org.planc.log.table.Meaning;
import org.planc.log.table.Purpose;
import org.planc.log.table.Table;
import org.planc.model.log.LogRole;

/** Refuses the rows whose cells are not what they seem, and which would otherwise be misread without a word. */
final class RowFaults {
    private static final Set<LogRole> ADDED =
            EnumSet.of(LogRole.GAP, LogRole.TESTED, LogRole.FAILED, LogRole.PASSED, LogRole.COUNT);

    private final Table table;
    private final Faults faults;
    private final boolean text;
    private final int width;
    private final @Nullable Column amounts;

    /** The column after the amounts, if the tail of a number that a comma has split would go unnoticed in it. */
    private final @Nullable Column spill;

    /** Under a declared layout, the columns that it says nothing of, since their first rows are empty. */
    private final @Nullable BitSet undeclared;

    private final Purpose purpose;

    RowFaults(Reading reading) {
        this.table = reading.table();
        this.faults = reading.faults();
        this.purpose = reading.purpose();
        this.text = !table.header().sheet().isTyped();
        this.width = table.header().row().cells().size();
        this.amounts = table.amounts();
        Column next = amounts == null || amounts.index() + 1 >= table.columns().size()
                ? null
                : table.columns().get(amounts.index() + 1);
        boolean unread = next != null
                && (next == table.column(LogRole.NOTE) || reading.advisor().proposesToIgnore(next));
        this.spill = unread && table.header().sheet().separator().equals(",") ? next : null;
        this.undeclared = reading.advisor() == Advisor.NONE ? new BitSet() : null;
        if (undeclared != null) {
            undeclared.set(table.columns().size(), 1 << 14);
            table.columns().stream().filter(table.roles()::isFree).forEach(column -> undeclared.set(column.index()));
            table.layout().all(Setting.IGNORE).stream()
                    .filter(name -> name.matches("[1-9]\\d{0,4}"))
                    .forEach(name -> undeclared.clear(Integer.parseInt(name) - 1));
        }
    }

    static Choice skip(Row row) {
        return new Choice("row " + row.number() + " is not data", Setting.SKIP.of(row.number()));
    }

    static Choice keep(Row row) {
        return new Choice("row " + row.number() + " is data as it stands", Setting.KEEP.of(row.number()));
    }

    /** A plan for one size of lot has other risks, or another sample, at another size. */
    static void checkLotSize(long size, Row row, int column, Purpose purpose, Faults faults) {
        if (size >= 0 && !purpose.coversLot().test(size)) {
            faults.firstError(
                    Code.WRONG_LOT_SIZE,
                    row,
                    column,
                    "this lot has " + size + " items, which the plan for a lot of "
                            + requireNonNull(purpose.requirement()).sampling().lotSize() + " does not cover",
                    "judge it by a plan with `lot size " + size + "`, which may need another sample");
        }
    }

    /** A row above the header must not look like one below it. */
    void checkTitle(Row row) {
        checkLotSize(purpose.samplesOneLot() ? Header.lotSizeIn(row) : -1, row, -1, purpose, faults);
        Column main = amounts != null ? amounts : table.column(LogRole.TESTED);
        if (main == null) {
            return;
        }
        boolean fits = row.width() == table.header().row().width()
                && row.cell(main.index()).matches("[\\d.,]+")
                && table.columns().stream()
                        .allMatch(column -> !row.cell(column.index()).endsWith(":")
                                && Labels.of(row.cell(column.index())) == Labels.Label.NONE
                                && (column.filled.isEmpty()
                                        || !(column.holdsAmounts() || column.holdsDates())
                                        || !Labels.hasWords(row.cell(column.index()))));
        if (fits && (main.index() == 0 || row.number() == table.header().row().number() - 1)) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    -1,
                    "this looks like a row of data, but it is above the header",
                    "move it below the header",
                    skip(row));
        }
    }

    void reportUnfilled(Row row) {
        faults.error(Code.BAD_ROW, row, -1, "this row is not filled in, but later ones are", "fill it in", skip(row));
    }

    /** With {@code vouched}, the user has said that it is data as it stands. */
    boolean isSound(Row row, boolean vouched) {
        int before = faults.count();
        if (text && !vouched) {
            checkText(row);
        } else if (!row.origins().isEmpty()) {
            table.roles().columns().forEach((role, column) -> checkOrigin(row, role, column, vouched));
            table.roles().more().forEach(column -> checkOrigin(row, LogRole.FAILED, column, vouched));
        }
        for (int i = 0;
                undeclared != null
                        && faults.count() == before
                        && i < row.cells().size();
                i++) {
            if (undeclared.get(i) && !row.cell(i).isEmpty()) {
                table.reportUndeclared(row, i, faults);
            }
        }
        return faults.count() == before;
    }

    private void checkText(Row row) {
        if (row.cells().size() > width && row.width() > width) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    width,
                    "this row has more cells than the first",
                    "put a number that holds a comma in quotes, or name this column in the header");
        } else if (row.cells().size() < width
                && table.header().sheet().separator().equals(" ")) {
            faults.error(
                    Code.BAD_ROW,
                    row,
                    -1,
                    "this row has fewer cells than the first, and spaces do not show which is empty",
                    "fill each cell, or save the log as CSV");
        } else if (spill != null && isSplit(row, spill)) {
            String whole = row.cell(spill.index() - 1) + "," + row.cell(spill.index());
            faults.firstError(
                    Code.AMBIGUOUS_NUMBER,
                    row,
                    spill.index() - 1,
                    Wording.quote(whole) + " may be one number that its comma has split",
                    "if so, put it in quotes",
                    new Choice(spill.quoted() + " has no bearing", Setting.IGNORE.of(spill.reference())));
        }
        for (int i = 0; i < row.cells().size(); i++) {
            if (swallowsRows(row.cells().get(i))) {
                faults.error(
                        Code.BAD_ROW,
                        row,
                        i,
                        "a quote here runs on into the next row, and would hide it",
                        "replace a ditto mark by its text",
                        keep(row).labelled("this is one cell of several lines"));
            }
        }
    }

    private boolean isSplit(Row row, Column next) {
        String tail = row.cell(next.index());
        if (tail.isEmpty() || !Character.isDigit(tail.charAt(0))) {
            return false;
        }
        String head = row.cell(next.index() - 1);
        boolean thousands = head.matches("[1-9]\\d{0,2}") && tail.matches("\\d{3}(\\.\\d+)?");
        boolean prose = next.means(Meaning.NOTE) && !next.isAbout("a code");
        boolean mixed = next.any(Labels::hasWords);
        boolean longer = row.cells().size() > width;
        if (thousands) {
            return longer
                    || (prose && (mixed || !next.isHeaded("a cause")))
                    || (mixed
                            && next.means(Meaning.UNKNOWN, Meaning.OTHER)
                            && !next.mostly(cell -> cell.matches(".*\\d.*") && Labels.hasWords(cell)));
        }
        return head.matches("\\d+") && tail.matches("\\d{1,2}") && (longer || (prose && mixed));
    }

    /** Whether a cell of several lines begins at a lone quote, or has a line that looks like a row. */
    private boolean swallowsRows(String cell) {
        if (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) {
            return false;
        }
        String separator = table.header().sheet().separator();
        List<String> lines = List.of(cell.split("\r\n?|\n", -1));
        boolean lone = lines.get(0).isBlank() || lines.get(0).stripLeading().startsWith(separator);
        return (lone && cell.contains(separator))
                || lines.stream().skip(1).anyMatch(line -> {
                    String[] cells = line.split(Pattern.quote(separator), -1);
                    return table.roles().columns().entrySet().stream()
                            .anyMatch(each -> cells.length >= Math.min(width, 2)
                                    && each.getKey() != LogRole.NOTE
                                    && each.getValue().index() < cells.length
                                    && ((each.getValue() == amounts || each.getKey() == LogRole.TESTED)
                                            ? Numerals.parse(cells[
                                                            each.getValue().index()].strip())
                                                    != null
                                            : each.getKey() == LogRole.RESULT
                                                    && Word.of(cells[
                                                                    each.getValue()
                                                                            .index()])
                                                            != null));
                });
    }

    private void checkOrigin(Row row, LogRole role, Column column, boolean vouched) {
        Row.Origin origin = row.origin(column.index());
        if (origin == Row.Origin.UNCALCULATED && role != LogRole.NOTE) {
            faults.firstError(
                    Code.BAD_CELL,
                    row,
                    column.index(),
                    "this formula has never been calculated, so the workbook holds no true result for it",
                    "open the workbook in a spreadsheet program, recalculate it, and save it");
        } else if (origin == Row.Origin.NO_INPUT && !vouched && (column == amounts || role == LogRole.TESTED)) {
            faults.error(
                    Code.BAD_CELL,
                    row,
                    column.index(),
                    "this formula has nothing to work on, since the cells that it reads are empty",
                    "fill them in",
                    skip(row),
                    keep(row));
        } else if (origin == Row.Origin.MERGED && !vouched && ADDED.contains(role)) {
            faults.error(
                    Code.BAD_CELL,
                    row,
                    column.index(),
                    "this cell is merged with the one above, so its figure may stand for both rows together or for each",
                    "give each row its own figure",
                    keep(row).labelled("the figure is for each row"));
        }
    }
}
