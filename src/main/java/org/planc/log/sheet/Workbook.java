package org.planc.log.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Row.Origin;

/** One sheet of an xlsx or OpenDocument workbook, with the origin of each cell. */
final class Workbook implements Sheet {
    /** Excel allows 31 characters. */
    private static final int LONGEST_NAME = 1000;

    private final StoredSheet stored;
    private @Nullable Boolean hasResults;

    private Workbook(StoredSheet stored) {
        this.stored = stored;
    }

    /** The visible sheets, or the one with the given name. */
    static List<Sheet> sheets(List<StoredSheet> all, @Nullable String only) throws Unreadable {
        if (all.isEmpty() || all.stream().anyMatch(sheet -> sheet.name().length() > LONGEST_NAME)) {
            throw Archive.damaged();
        }
        List<Sheet> visible = new ArrayList<>();
        for (StoredSheet sheet : all) {
            if (sheet.name().equalsIgnoreCase(only)) {
                return List.of(new Workbook(sheet));
            } else if (!sheet.isHidden()) {
                visible.add(new Workbook(sheet));
            }
        }
        if (only != null) {
            throw new Unreadable(
                    Code.BAD_HEADER,
                    1,
                    "there is no sheet named " + Wording.quote(only),
                    "choose " + Wording.either(visible.stream().map(Sheet::name).toList()));
        }
        return visible;
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        Budget work = Budget.work();
        Origins finder = new Origins(stored, new Placeholders(stored.writer(), this::hasResults), work);
        Merges merges = new Merges(work);
        try (StoredRow.Cursor rows = stored.open()) {
            for (StoredRow next = rows.next(); next != null; next = rows.next()) {
                charge(next, work);
                int repeats = next.cells().isEmpty() ? 1 : next.repeats();
                for (int number = next.number(); number < next.number() + repeats; number++) {
                    List<String> texts = new ArrayList<>(Collections.nCopies(next.width(), ""));
                    Map<Integer, Origin> origins = new HashMap<>();
                    finder.fill(next, number, texts, origins);
                    merges.cover(number, number == next.number() ? next.merges() : moved(next, number), texts, origins);
                    if (new Row(number, texts).width() > 0) {
                        merges.copyDown(number, texts, origins);
                        if (!visitor.test(
                                new Row(number, texts, origins.isEmpty() ? Map.of() : origins, next.hidden()))) {
                            return;
                        }
                    }
                }
            }
        }
    }

    /** A repeated row repeats its merges too. */
    private static List<Area> moved(StoredRow row, int number) {
        int down = number - row.number();
        return row.merges().stream()
                .map(area -> new Area(area.top() + down, area.left(), area.bottom() + down, area.right()))
                .toList();
    }

    /** All the repeats are charged at once, so that too many are refused before any is made. */
    private static void charge(StoredRow row, Budget work) throws Unreadable {
        if (row.cells().isEmpty()) {
            return;
        } else if (row.number() + row.repeats() - 1L > MAX_ROWS + HEADER_ROWS) {
            throw Unreadable.tooLarge("10 million rows");
        }
        long cost = (long) Budget.CELL * row.width();
        for (StoredRow.Cell cell : row.cells()) {
            cost += cell.length();
        }
        work.spend(cost * row.repeats());
    }

    private boolean hasResults() throws IOException {
        if (hasResults == null) {
            Budget work = Budget.work();
            try (StoredRow.Cursor rows = stored.open()) {
                StoredRow row = rows.next();
                while (row != null && row.cells().stream().noneMatch(StoredRow.Cell::provesCalculation)) {
                    charge(row, work);
                    row = rows.next();
                }
                hasResults = row != null;
            }
        }
        return hasResults;
    }

    @Override
    public String name() {
        return stored.name();
    }

    @Override
    public String separator() {
        return " | ";
    }

    @Override
    public boolean isTyped() {
        return true;
    }
}
