package org.planc.log.layout;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.planc.log.cell.Numerals;
import org.planc.log.sheet.Row;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRole;

/** What a row of data fills in one table, by which other rows stand out. */
final class DataCells {
    private static final Set<LogRole> DESCRIPTIVE =
            EnumSet.of(LogRole.UNIT, LogRole.LOT, LogRole.NOTE, LogRole.RELEVANT, LogRole.TIME_UNIT, LogRole.CLOCK);

    private final Table table;

    /** The columns that a row's figures come from. */
    final int[] values;

    DataCells(Table table) {
        this.table = table;
        this.values = table.roles().entrySet().stream()
                .filter(each -> !DESCRIPTIVE.contains(each.getKey())
                        && (each.getKey() != LogRole.DATE || table.kind() == LogKind.EVENTS))
                .filter(each -> table.codes() == null
                        || !table.codes().areRemarks()
                        || table.codes().column() != each.getValue())
                .mapToInt(each -> each.getValue().index())
                .toArray();
    }

    /** Whether words in this column cannot be data. */
    boolean isMisplaced(int at) {
        if (at >= table.columns().size()) {
            return false;
        }
        Column column = table.columns().get(at);
        return isValue(at) || (!column.filled.isEmpty() && (column.holdsDates() || column.holdsAmounts()));
    }

    boolean isValue(int at) {
        for (int column : values) {
            if (column == at) {
                return true;
            }
        }
        return false;
    }

    /** Whether it leaves empty a column that the rows of data fill. */
    boolean isBare(Row row) {
        boolean lists = table.has(LogRole.SURVIVAL_TIME);
        return table.columns().stream()
                .anyMatch(column -> column.isUsuallyFilled()
                        && row.cell(column.index()).isEmpty()
                        && !(lists && isValue(column.index())));
    }

    /** Whether it has words, a date or a number of its own, beside its figures and the given cell. */
    boolean isDescribed(Row row, int except) {
        Codes codes = table.codes();
        return IntStream.range(0, row.cells().size())
                .anyMatch(i -> i != except
                        && !row.cell(i).isEmpty()
                        && (!isValue(i) || (codes != null && codes.column().index() == i)));
    }

    /** Whether its status, event or result is a word that has a meaning. A digit there could be a sum. */
    boolean hasOutcome(Row row) {
        Codes codes = table.codes();
        String cell = codes == null || codes.areRemarks()
                ? ""
                : row.cell(codes.column().index());
        return codes != null && !cell.isEmpty() && Numerals.parse(cell) == null && codes.of(cell) != null;
    }

    /** Whether it has an outcome, or a number, a date or a serial like that of another row. A label has none. */
    boolean hasIdentity(Row row, Row other) {
        return hasOutcome(row)
                || IntStream.range(0, row.cells().size())
                        .anyMatch(i -> !isValue(i) && hasDigit(row.cell(i)) && hasDigit(other.cell(i)));
    }

    private static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }
}
