package org.planc.log.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells whether the formula in a cell only sums up other rows of its column, and so is no new observation. */
record Aggregates(int row, int column) {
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

    /** Whether it lies above or below the cell. */
    boolean isInColumn(Area area) {
        return area.hasColumn(column) && !area.hasRow(row);
    }

    boolean sumsUp(Expression formula) {
        if (formula instanceof Expression.Call call) {
            return callSumsUp(call.name(), call.arguments());
        } else if (formula instanceof Expression.Chain chain) {
            return switch (chain.signs().charAt(0)) {
                case '+', '-' -> addsUp(chain);
                case '*', '/' -> scales(chain);
                case '&' -> sumsUpBesideConstants(chain.operands());
                default -> false;
            };
        }
        return false;
    }

    private boolean callSumsUp(String name, List<Expression> arguments) {
        int count = arguments.size();
        if (count == 0) {
            return false;
        }
        Expression first = arguments.get(0);
        return switch (name) {
            case "SUBTOTAL" -> count > 1 && arguments.stream().skip(1).allMatch(this::isInColumn);
            case "AGGREGATE" -> count > 2 && isInColumn(arguments.get(2));
            case "SUMIF", "AVERAGEIF" -> isInColumn(count > 2 ? arguments.get(2) : first);
            case "COUNTIFS", "SUMPRODUCT" ->
                arguments.stream().anyMatch(this::isInColumn)
                        && arguments.stream().noneMatch(this::usesOwnRow);
            case "IF" -> sumsUpBesideConstants(arguments.subList(1, count));
            default -> {
                if (OF_ALL.matcher(name).matches()) {
                    yield arguments.stream().allMatch(argument -> isInColumn(argument) || sumsUp(argument));
                }
                yield OF_FIRST.matcher(name).matches()
                        ? isInColumn(first)
                        : DRESSING.matcher(name).matches() && sumsUp(first);
            }
        };
    }

    /** Anything else that is added, even a constant, makes a new value from the old ones. */
    private boolean addsUp(Expression.Chain chain) {
        Set<Expression> cells = new HashSet<>();
        boolean total = false;
        for (Expression term : chain.operands()) {
            if (isInColumn(term)) {
                cells.add(term);
            } else if (sumsUp(term)) {
                total = true;
            } else {
                return false;
            }
        }
        return total || (cells.size() >= FEWEST_ADDED && !chain.signs().contains("-"));
    }

    /** A total is still one in another unit, or as a mean. */
    private boolean scales(Expression.Chain chain) {
        return chain.operands().stream().anyMatch(this::sumsUp) && !usesOwnRow(chain);
    }

    private boolean sumsUpBesideConstants(List<Expression> parts) {
        List<Expression> rest = parts.stream()
                .filter(part -> !(part instanceof Expression.Constant))
                .toList();
        return !rest.isEmpty() && rest.stream().allMatch(this::sumsUp);
    }

    private boolean isInColumn(Expression part) {
        return part instanceof Expression.Cells cells && isInColumn(cells.area());
    }

    private boolean usesOwnRow(Expression part) {
        if (part instanceof Expression.Call call) {
            return call.arguments().stream().anyMatch(this::usesOwnRow);
        } else if (part instanceof Expression.Chain chain) {
            return chain.operands().stream().anyMatch(this::usesOwnRow);
        }
        return part instanceof Expression.Cells cells && cells.area().hasRow(row);
    }
}
