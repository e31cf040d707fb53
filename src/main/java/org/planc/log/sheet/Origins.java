package org.planc.log.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.planc.log.sheet.FormulaLexer.Token;
import org.planc.log.sheet.Row.Origin;
import org.planc.log.sheet.StoredRow.Cell;
import org.planc.log.sheet.Worksheet.Writer;

/** Finds where each cell's text comes from, in one pass over a sheet. */
final class Origins {
    /** A wider sum is not worth the time. */
    private static final int WIDEST_SUM = 64;

    private record Formula(Cell cell, List<Token> tokens) {}

    private final Worksheet sheet;
    private final List<Table> tables;
    private final FormulaLexer lexer;
    private final Budget work;
    private StoredRow current = new StoredRow(0, 1, false, List.of(), List.of());
    private StoredRow previous = current;

    /** Whether a stored 0 has been found wrong, after which the writer's word is worth nothing. */
    private boolean disproved;

    Origins(Worksheet sheet, Budget work) throws IOException {
        this.sheet = sheet;
        this.tables = sheet.tables();
        this.lexer = new FormulaLexer(sheet.name(), tables);
        this.work = work;
    }

    /** A row's texts, with the origins of those that were not typed in. */
    Row.Draft trace(StoredRow stored) throws IOException {
        previous = current;
        current = stored;
        List<String> texts = new ArrayList<>(Collections.nCopies(stored.width(), ""));
        Row.Draft row = new Row.Draft(stored.number(), texts, new HashMap<>());
        boolean formulas = false;
        for (Cell cell : stored.cells()) {
            texts.set(cell.column(), cell.text());
            formulas |= cell.formula() != null;
        }
        if (formulas) {
            traceFormulas(row);
        }
        work.spend(tables.size());
        for (Table table : tables) {
            int end = table.hasTotalsIn(stored.number()) ? Math.min(table.area().right() + 1, texts.size()) : 0;
            for (int column = table.area().left(); column < end; column++) {
                work.spend(Budget.CELL);
                if (!texts.get(column).isBlank()) {
                    row.origins().put(column, Origin.AGGREGATE);
                }
            }
        }
        return row;
    }

    private void traceFormulas(Row.Draft row) throws IOException {
        BitSet filled = new BitSet();
        List<Formula> formulas = new ArrayList<>();
        for (Cell cell : current.cells()) {
            int column = cell.column();
            boolean blank = cell.value() != null && cell.value().isBlank();
            if (cell.formula() == null) {
                filled.set(column, cell.value() != null && !blank);
            } else if (!blank || sheet.writer.get() == Writer.DEFERS) {
                filled.set(column);
                work.spend((long) cell.formula().length() * (1 + tables.size() / 16));
                List<Token> tokens = cell.spread() ? List.of() : lexer.tokens(cell.formula(), current.number(), column);
                Formula formula = new Formula(cell, tokens);
                formulas.add(formula);
                row.origins().put(column, sumsUp(formula) ? Origin.AGGREGATE : Origin.FORMULA);
            }
        }
        markNoInput(formulas, filled, row.origins());
        for (Formula formula : formulas) {
            Cell cell = formula.cell();
            boolean idle = row.origins().get(cell.column()) == Origin.NO_INPUT && !isInTotals(cell.column());
            if (idle ? cell.value() == null : holdsPlaceholder(formula)) {
                row.cells().set(cell.column(), "=" + cell.formula());
                row.origins().replace(cell.column(), Origin.FORMULA, Origin.UNCALCULATED);
            } else if (idle && cell.text().isBlank()) {
                row.origins().remove(cell.column());
            }
        }
    }

    private boolean isInTotals(int column) {
        Predicate<Table> above = table -> table.area().hasColumn(column);
        return tables.stream().anyMatch(above.and(table -> table.hasTotalsIn(current.number())));
    }

    /** Few formulas refer to their own column, and the rest are spared the parser. */
    private boolean sumsUp(Formula formula) {
        for (Token token : formula.tokens()) {
            if (token.area() != null && isInColumn(token.area(), formula)) {
                return workOut(formula).isTotal();
            }
        }
        return false;
    }

    private boolean isInColumn(Area area, Formula formula) {
        return area.hasColumn(formula.cell().column()) && !area.hasRow(current.number());
    }

    private Term workOut(Formula formula) {
        return FormulaParser.parse(formula.tokens(), area -> {
            Term.Kind kind = isInColumn(area, formula) ? Term.Kind.OWN_COLUMN : Term.Kind.OTHER;
            return new Term(sum(area), area, kind, area.hasRow(current.number()));
        });
    }

    /** Only this row and the one above are known. */
    private double sum(Area area) {
        StoredRow source = area.top() == current.number() - 1 ? previous : current;
        boolean known = area.top() == source.number() && area.bottom() == source.number() && area.size() <= WIDEST_SUM;
        return known ? source.sum(area.left(), area.right()) : Double.NaN;
    }

    /** Tells a formula's true result from what was stored in place of one. */
    private boolean holdsPlaceholder(Formula formula) throws IOException {
        Value result = formula.cell().value();
        if (result == null || sheet.writer.get() == Writer.DEFERS) {
            return !formula.cell().provesCalculation();
        } else if (!result.isZero()) {
            return false;
        }
        // LibreOffice keeps XlsxWriter's zeros when it saves such a file again, and then signs them as its own.
        double worked = workOut(formula).number();
        if (Double.isFinite(worked)) {
            disproved |= worked != 0;
            return worked != 0;
        }
        return disproved || (sheet.writer.get() == Writer.UNKNOWN && !sheet.hasResults());
    }

    /** Goes over the row until nothing changes, since a formula may feed one on its left. */
    private void markNoInput(List<Formula> formulas, BitSet filled, Map<Integer, Origin> origins) throws IOException {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Formula formula : formulas) {
                int column = formula.cell().column();
                work.spend(Budget.CELL + formula.tokens().size());
                if (origins.get(column) == Origin.FORMULA && lacksInput(formula.tokens(), column, filled)) {
                    origins.put(column, Origin.NO_INPUT);
                    filled.clear(column);
                    changed = true;
                }
            }
        }
    }

    private boolean lacksInput(List<Token> tokens, int column, BitSet filled) {
        boolean refers = false;
        for (Token token : tokens) {
            Area area = token.area();
            if (area != null && followsRow(area) && !(area.size() == 1 && area.left() == column)) {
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
    private boolean followsRow(Area area) {
        return (area.top() == current.number() || area.bottom() == current.number()) && area.bottom() != Area.ROWS;
    }
}
