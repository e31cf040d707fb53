package org.planc.log.sheet;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Row.Origin;

/** Finds where each cell's text comes from, in one pass over a sheet. */
final class Origins {
    private final String sheet;
    private final List<Table> tables;
    private final Placeholders placeholders;
    private final Budget work;
    private @Nullable StoredRow previous;
    private int previousNumber;

    Origins(StoredSheet sheet, Placeholders placeholders, Budget work) throws IOException {
        this.sheet = sheet.name();
        this.tables = sheet.tables();
        this.placeholders = placeholders;
        this.work = work;
    }

    /** Writes a row's texts, and the origins of those that were not typed in. */
    void fill(StoredRow row, int number, List<String> texts, Map<Integer, Origin> origins) throws IOException {
        boolean formulas = false;
        for (StoredRow.Cell cell : row.cells()) {
            texts.set(cell.column(), cell.text());
            formulas |= cell.formula() != null;
        }
        if (formulas) {
            fillFormulas(row, number, texts, origins);
        }
        work.spend(tables.size());
        for (Table table : tables) {
            if (table.hasTotalsIn(number)) {
                for (int column = table.area().left();
                        column <= table.area().right() && column < texts.size();
                        column++) {
                    work.spend(Budget.CELL);
                    if (!texts.get(column).isBlank()) {
                        origins.put(column, Origin.AGGREGATE);
                    }
                }
            }
        }
        previous = row;
        previousNumber = number;
    }

    private void fillFormulas(StoredRow row, int number, List<String> texts, Map<Integer, Origin> origins)
            throws IOException {
        BitSet filled = new BitSet();
        Map<Integer, List<Token>> formulas = new LinkedHashMap<>();
        for (StoredRow.Cell cell : row.cells()) {
            String formula = cell.formula();
            Value value = cell.value();
            if (formula == null) {
                filled.set(cell.column(), value != null && !value.isBlank());
            } else if (!placeholders.givesNothing(value)) {
                filled.set(cell.column());
                work.spend((long) formula.length() * (1 + tables.size() / 16));
                List<Token> tokens =
                        cell.spread() ? List.of() : FormulaLexer.tokens(formula, sheet, tables, number, cell.column());
                formulas.put(cell.column(), tokens);
                origins.put(cell.column(), sumsUp(tokens, number, cell.column()) ? Origin.AGGREGATE : Origin.FORMULA);
            }
        }
        markNoInput(formulas, number, filled, origins);
        Arithmetic arithmetic = new Arithmetic(row, number, previousNumber == number - 1 ? previous : null);
        for (StoredRow.Cell cell : row.cells()) {
            int column = cell.column();
            List<Token> tokens = formulas.get(column);
            if (tokens == null) {
                continue;
            }
            if (origins.get(column) == Origin.NO_INPUT && !isInTotals(number, column)) {
                if (cell.value() == null) {
                    texts.set(column, "=" + cell.formula());
                } else if (cell.text().isBlank()) {
                    origins.remove(column);
                }
            } else if (placeholders.isPlaceholder(cell.value(), tokens, arithmetic)) {
                texts.set(column, "=" + cell.formula());
                origins.replace(column, Origin.FORMULA, Origin.UNCALCULATED);
            }
        }
    }

    private boolean isInTotals(int row, int column) {
        return tables.stream()
                .anyMatch(table -> table.hasTotalsIn(row) && table.area().hasColumn(column));
    }

    private static boolean sumsUp(List<Token> tokens, int row, int column) {
        Aggregates aggregates = new Aggregates(row, column);
        for (Token token : tokens) {
            Area area = token.area();
            if (area != null && aggregates.isInColumn(area)) {
                return aggregates.sumsUp(FormulaParser.parse(tokens));
            }
        }
        return false;
    }

    /** Goes over the row until nothing changes, since a formula may feed one on its left. */
    private void markNoInput(Map<Integer, List<Token>> formulas, int row, BitSet filled, Map<Integer, Origin> origins)
            throws Sheet.Unreadable {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Map.Entry<Integer, List<Token>> formula : formulas.entrySet()) {
                int column = formula.getKey();
                work.spend(Budget.CELL + formula.getValue().size());
                if (origins.get(column) == Origin.FORMULA && lacksInput(formula.getValue(), row, column, filled)) {
                    origins.put(column, Origin.NO_INPUT);
                    filled.clear(column);
                    changed = true;
                }
            }
        }
    }

    private static boolean lacksInput(List<Token> tokens, int row, int column, BitSet filled) {
        boolean refers = false;
        for (Token token : tokens) {
            Area area = token.area();
            if (area != null && followsRow(area, row) && !(area.size() == 1 && area.left() == column)) {
                int input = filled.nextSetBit(area.left());
                if (area.hasColumn(input == column ? filled.nextSetBit(column + 1) : input)) {
                    return false;
                }
                refers = true;
            }
        }
        return refers;
    }

    /** A running total's range starts or ends in the row. One that only passes through, as a lookup's does, is no input of it. */
    private static boolean followsRow(Area area, int row) {
        return (area.top() == row || area.bottom() == row) && area.bottom() != Area.ROWS;
    }
}
