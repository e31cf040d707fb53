package org.planc.log.layout;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;

/**
 * The row that names a log's columns.
 *
 * @param row that row, or the first row of data if the log has no header
 * @param titles the heading of each column, with any unit from a row below joined on; none if there is no header
 * @param firstRow the number of the first row that can be data
 * @param above the rows before it, such as a title
 * @param otherSheets those of the workbook that are not read
 */
public record Header(
        Sheet sheet, Row row, List<String> titles, long firstRow, List<Row> above, List<String> otherSheets) {
    public boolean isMissing() {
        return titles.isEmpty();
    }

    /** The same, in a workbook with sheets of these names. */
    Header among(List<String> sheets) {
        return new Header(
                sheet,
                row,
                titles,
                firstRow,
                above,
                sheets.stream().filter(name -> !name.equals(sheet.name())).toList());
    }

    /** Visits every row below it, whatever that row is. */
    public void scan(Predicate<Row> visitor) throws IOException {
        sheet.scan(each -> each.number() < firstRow || visitor.test(each));
    }

    /** Whether a row is this one again, as at the top of each printed page. */
    boolean isRepeatedBy(Row other) {
        if (isMissing()) {
            return false;
        }
        for (int i = 0; i < Math.max(row.cells().size(), other.cells().size()); i++) {
            if (!row.cell(i).equalsIgnoreCase(other.cell(i))) {
                return false;
            }
        }
        return true;
    }
}
