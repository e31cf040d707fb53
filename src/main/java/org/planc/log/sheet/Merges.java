package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
import org.planc.log.sheet.Row.Origin;

/** The merged ranges that are open, in one pass over a sheet. */
final class Merges {
    /** Room for a hundred whole columns. Anything larger hides the sheet. */
    private static final long LARGEST = 1L << 27;

    private record Merge(Area area, String text) {}

    private final List<Merge> open = new ArrayList<>();
    private final Budget work;

    Merges(Budget work) {
        this.work = work;
    }

    static Area checked(Area area) throws Sheet.Unreadable {
        Archive.expect(area.size() <= LARGEST);
        return area;
    }

    /** Empties the cells that a merge covers. They may keep old values, which nobody can see or correct. */
    void cover(Row.Draft row, List<Area> starting) throws Sheet.Unreadable {
        List<String> texts = row.cells();
        for (Area area : starting) {
            boolean shown = area.top() == row.number() && area.left() < texts.size();
            open.add(new Merge(area, shown ? texts.get(area.left()) : ""));
        }
        open.removeIf(merge -> merge.area().bottom() < row.number());
        // So many in one row must overlap.
        Archive.expect(open.size() <= Area.COLUMNS);
        Budget held = Budget.row();
        for (Merge merge : open) {
            Area area = merge.area();
            int end = Math.min(area.right() + 1, texts.size());
            held.spend(merge.text().length());
            work.spend(Budget.CELL * (1L + Math.max(0, end - area.left())));
            for (int column = area.left() + (area.top() == row.number() ? 1 : 0); column < end; column++) {
                texts.set(column, "");
                row.origins().remove(column);
            }
        }
    }

    /** Says whether any merge is open. */
    boolean copyDown(Row.Draft row) throws Sheet.Unreadable {
        List<String> texts = row.cells();
        for (Merge merge : open) {
            int column = merge.area().left();
            if (merge.area().top() < row.number() && !merge.text().isBlank()) {
                work.spend(merge.text().length());
                while (texts.size() <= column) {
                    work.spend(Budget.CELL);
                    texts.add("");
                }
                texts.set(column, merge.text());
                row.origins().put(column, Origin.MERGED);
            }
        }
        return !open.isEmpty();
    }
}
