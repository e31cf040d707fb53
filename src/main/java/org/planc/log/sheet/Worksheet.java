package org.planc.log.sheet;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx or OpenDocument workbook, with the origin of each cell. */
abstract class Worksheet extends Sheet {
    /** What a file says of the program that saved it. A library that cannot calculate often stores 0 as every result. */
    enum Writer {
        /** A spreadsheet program, which calculates. */
        CALCULATES,

        /** It asks for the formulas to be calculated when the file is opened, as XlsxWriter and PhpSpreadsheet do. */
        DEFERS,

        /** It may be Google Sheets, which calculates, or Apache POI or odfpy, which store what they are given. */
        UNKNOWN
    }

    interface Visitor {
        /** Whether to go on. */
        boolean visit(StoredRow row) throws IOException;
    }

    /** Excel allows 31 characters. */
    private static final int LONGEST_NAME = 1000;

    private final boolean hidden;

    /** It is known once the whole workbook has been looked through. */
    final Supplier<Writer> writer;

    private @Nullable Boolean hasResults;

    Worksheet(String name, boolean hidden, Supplier<Writer> writer) throws Unreadable {
        super(name, " | ", true);
        Archive.expect(name.length() <= LONGEST_NAME);
        this.hidden = hidden;
        this.writer = writer;
    }

    List<Table> tables() throws IOException {
        return List.of();
    }

    /** Visits the rows as the file has them, and tells whether it came to their end. */
    abstract boolean read(Visitor visitor) throws IOException;

    @Override
    public boolean isHidden() {
        return hidden;
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        Budget work = Budget.work();
        Origins origins = new Origins(this, work);
        Merges merges = new Merges(work);
        read(stored -> {
            charge(stored, work);
            for (int down = 0; down < (stored.cells().isEmpty() ? 1 : stored.repeats()); down++) {
                StoredRow repeat = down == 0 ? stored : stored.moved(down);
                Row.Draft draft = origins.trace(repeat);
                merges.cover(draft, repeat.merges());
                Row row = new Row(draft.number(), draft.cells(), draft.origins(), stored.hidden());
                if (row.width() > 0 && merges.copyDown(draft)) {
                    row = new Row(draft.number(), draft.cells(), draft.origins(), stored.hidden());
                }
                if (row.width() > 0 && !visitor.test(row)) {
                    return false;
                }
            }
            return true;
        });
    }

    /** All the repeats are charged at once, so that too many are refused before any is made. */
    private static void charge(StoredRow row, Budget work) throws Unreadable {
        if (!row.cells().isEmpty() && row.number() + row.repeats() - 1L > MAX_ROWS + HEADER_ROWS) {
            throw Unreadable.tooLarge("10 million rows");
        }
        long cost = (long) Budget.CELL * row.width();
        for (StoredRow.Cell cell : row.cells()) {
            cost += cell.length();
        }
        work.spend(cost * row.repeats());
    }

    /** Whether any formula has a result other than 0. This may take a pass of its own. */
    boolean hasResults() throws IOException {
        if (hasResults == null) {
            Budget work = Budget.work();
            hasResults = !read(row -> {
                charge(row, work);
                return row.cells().stream().noneMatch(StoredRow.Cell::provesCalculation);
            });
        }
        return hasResults;
    }
}
