package org.planc.log.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a formula, or of a part of one.
 *
 * @param value what it works out to, or the sum of its cells; NaN when in doubt
 * @param area the cells, if it is only a reference
 * @param usesOwnRow whether it has a reference to the formula's row
 */
record Term(double value, @Nullable Area area, Kind kind, boolean usesOwnRow) {
    enum Kind {
        /** A number or a text. */
        CONSTANT,

        /** A reference to cells above or below the formula. */
        OWN_COLUMN,

        /** It only sums up such cells, and so is no new observation. */
        TOTAL,
        OTHER
    }

    static final Term UNKNOWN = new Term(Double.NaN, null, Kind.OTHER, false);

    /** These sum up all their arguments. */
    private static final Pattern OF_ALL = Pattern.compile(
            "SUM|SUMSQ|PRODUCT|AVERAGEA?|AVEDEV|DEVSQ|COUNT(A|BLANK)?|MINA?|MAXA?|MEDIAN|(GEO|HAR)MEAN|(STDEV|VAR)(P?A?|\\.[SP])|MODE(\\.SNGL)?");

    /** These sum up their first argument, and the rest say how. */
    private static final Pattern OF_FIRST = Pattern.compile(
            "(SUM|AVERAGE|MIN|MAX)IFS|COUNTIF|LARGE|SMALL|TRIMMEAN|ROWS|(PERCENTILE|QUARTILE)(\\.INC|\\.EXC)?");

    /** These only change how their first argument looks. */
    private static final Pattern DRESSING = Pattern.compile("M?ROUND|ROUND(UP|DOWN)|INT|TRUNC|ABS|TEXT|IFERROR|IFNA");

    /** With two, the formula may as well be a step of a series. */
    private static final int FEWEST_ADDED = 3;

    static Term constant(double value) {
        return new Term(value, null, Kind.CONSTANT, false);
    }

    /** A function, by its name in capitals. Of them all, only a sum is worked out. */
    static Term call(String name, List<Term> arguments) {
        Term first = arguments.get(0);
        List<Term> rest = arguments.subList(1, arguments.size());
        boolean total = switch (name) {
            case "SUBTOTAL" -> !rest.isEmpty() && rest.stream().allMatch(Term::isInColumn);
            case "AGGREGATE" -> rest.size() > 1 && rest.get(1).isInColumn();
            case "SUMIF", "AVERAGEIF" -> (rest.size() > 1 ? rest.get(1) : first).isInColumn();
            case "COUNTIFS", "SUMPRODUCT" -> arguments.stream().anyMatch(Term::isInColumn) && !useOwnRow(arguments);
            case "IF" -> areTotalsBesideConstants(rest);
            default ->
                (OF_ALL.matcher(name).matches() && areTotalsOrInColumn(arguments))
                        || (OF_FIRST.matcher(name).matches() && first.isInColumn())
                        || (DRESSING.matcher(name).matches() && first.isTotal());
        };
        double value =
                name.equals("SUM") ? arguments.stream().mapToDouble(Term::value).reduce(0, Term::add) : Double.NaN;
        return new Term(value, null, total ? Kind.TOTAL : Kind.OTHER, useOwnRow(arguments));
    }

    /** Operands at one level of precedence, with a sign between each two. */
    static Term chain(List<Term> operands, String signs) {
        double value = operands.get(0).number();
        for (int at = 0; at < signs.length(); at++) {
            double operand = operands.get(at + 1).number();
            value = switch (signs.charAt(at)) {
                case '+' -> add(value, operand);
                case '-' -> add(value, -operand);
                case '*' -> value * operand;
                case '/' -> value / operand;
                default -> Double.NaN;
            };
        }
        boolean hasTotal = operands.stream().anyMatch(Term::isTotal);
        boolean total = switch (signs.charAt(0)) {
            // Anything else that is added, even a constant, makes a new value from the old ones.
            case '+', '-' ->
                areTotalsOrInColumn(operands)
                        && (hasTotal || (!signs.contains("-") && new HashSet<>(operands).size() >= FEWEST_ADDED));
            // A total is still one in another unit, or as a mean.
            case '*', '/' -> hasTotal && !useOwnRow(operands);
            case '&' -> areTotalsBesideConstants(operands);
            default -> false;
        };
        return new Term(value, null, total ? Kind.TOTAL : Kind.OTHER, useOwnRow(operands));
    }

    /** Spreadsheets round a difference to 0 when it is tiny beside its terms. */
    static double add(double left, double right) {
        return Math.abs(left + right) < 1e-12 * Math.abs(left) ? 0 : left + right;
    }

    /** Outside a sum, a range has no value. */
    double number() {
        return area != null && area.size() != 1 ? Double.NaN : value;
    }

    boolean isTotal() {
        return kind == Kind.TOTAL;
    }

    private boolean isInColumn() {
        return kind == Kind.OWN_COLUMN;
    }

    private static boolean useOwnRow(List<Term> terms) {
        return terms.stream().anyMatch(Term::usesOwnRow);
    }

    private static boolean areTotalsOrInColumn(List<Term> terms) {
        return terms.stream().allMatch(term -> term.isTotal() || term.isInColumn());
    }

    private static boolean areTotalsBesideConstants(List<Term> terms) {
        return terms.stream().anyMatch(Term::isTotal)
                && terms.stream().allMatch(term -> term.isTotal() || term.kind == Kind.CONSTANT);
    }
}
