package org.planc.log.sheet;

import org.jspecify.annotations.Nullable;

/** Works out the simplest formulas, to check a stored 0. It knows a row and the one above, and gives NaN when in doubt. */
record Arithmetic(StoredRow row, int number, @Nullable StoredRow above) {
    /** Spreadsheets round a difference to 0 when it is tiny beside its terms. */
    private static final double NOISE = 1e-12;

    /** A wider sum is not worth the time. */
    private static final int WIDEST_SUM = 64;

    double valueOf(Expression formula) {
        if (formula instanceof Expression.Constant constant) {
            return constant.value();
        } else if (formula instanceof Expression.Cells cells && cells.area().size() == 1) {
            return sum(cells.area());
        } else if (formula instanceof Expression.Call call && call.name().equals("SUM")) {
            double total = 0;
            for (Expression term : call.arguments()) {
                total = add(total, term instanceof Expression.Cells cells ? sum(cells.area()) : valueOf(term));
            }
            return total;
        } else if (formula instanceof Expression.Chain chain) {
            double result = valueOf(chain.operands().get(0));
            for (int at = 0; at < chain.signs().length(); at++) {
                double operand = valueOf(chain.operands().get(at + 1));
                result = switch (chain.signs().charAt(at)) {
                    case '+' -> add(result, operand);
                    case '-' -> add(result, -operand);
                    case '*' -> result * operand;
                    case '/' -> result / operand;
                    default -> Double.NaN;
                };
            }
            return result;
        }
        return Double.NaN;
    }

    private static double add(double left, double right) {
        return Math.abs(left + right) < NOISE * Math.abs(left) ? 0 : left + right;
    }

    private double sum(Area area) {
        StoredRow source = area.top() == number ? row : area.top() == number - 1 ? above : null;
        if (source == null || area.top() != area.bottom() || area.size() > WIDEST_SUM) {
            return Double.NaN;
        }
        double total = 0;
        for (StoredRow.Cell cell :
                source.cells().subList(source.indexFrom(area.left()), source.indexFrom(area.right() + 1))) {
            Value value = cell.value();
            // Another formula's 0 may be a placeholder too.
            boolean known = cell.formula() == null || cell.provesCalculation();
            total = add(total, value != null && known ? value.number() : Double.NaN);
        }
        return total;
    }
}
