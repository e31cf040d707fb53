package org.planc.syntax;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.log.LayoutLine;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.Inspection;

/**
 * One line of a plan, or a block.
 *
 * @param span the clause without any block
 * @param end its last word, or the brace that closes its block
 * @param amounts its numbers that have a unit of exposure or of time, apart from those in a level
 */
public record Clause(ClauseKind kind, Span span, Span end, List<Amount> amounts, Content content) {
    /** The clause at the same place, with other content. */
    public Clause saying(Content other) {
        return new Clause(kind, span, end, amounts, other);
    }

    /** What a clause says. Its numbers are in range and its units are known, unless it is {@link Broken}. */
    public sealed interface Content {}

    /** A clause with a mistake, which keeps its kind from being reported as missing. The checker reports these faults in its values. */
    public record Broken(List<Diagnostic> faults) implements Content {
        public static final Broken REPORTED = new Broken(List.of());
    }

    /** A number, with its unit or an empty one. A probability is a share of 1, and a {@code confidence} is the risk that it leaves. */
    public record Amount(BigDecimal value, String unit, Span span) implements Content {
        /** For an amount of time, use or trials, whose unit is known. */
        public Quantity quantity() {
            return new Quantity(value, Unit.spelt(unit).orElseThrow());
        }
    }

    /** {@code title} and the like, with their text, and {@code require true risks}, with none. */
    public record Words(String text) implements Content {}

    /** {@code acceleration} by laws, whose factors multiply. */
    public record Laws(List<Law> laws) implements Content {}

    /** One law, with its name in lower case. Its stresses are those in use and on test; a plain factor has none. */
    public record Law(Span span, String name, Amount constant, List<Amount> stresses) {}

    /** {@code posterior confidence}, as the risk that it leaves. It stands in place of a consumer risk. */
    public record Posterior(BigDecimal risk) implements Content {}

    /** {@code prior}, as earlier failures. */
    public record EarlierTest(BigDecimal failures, Quantity exposure) implements Content {}

    /** {@code prior}, as a median and the chance of being better than another level. */
    public record Quantiles(Level median, BigDecimal chance, Level other) implements Content {}

    /**
     * {@code inspect}.
     *
     * @param points the spacing after {@code every}, or the list after {@code at}
     * @param times the number before {@code times}; otherwise 0
     */
    public record Inspect(boolean every, List<Amount> points, int times) implements Content {
        public boolean isList() {
            return !every && times == 0;
        }
    }

    /** {@code continue after}, with the totals from the first day of the test. */
    public record Point(Quantity exposure, int failures) implements Content {}

    /** {@code model}, with its shape or sigma; 1 if it has neither. */
    public record Model(FailureModel model, double parameter) implements Content {}

    /** {@code minimize}, in any sense but at a level. */
    public record Minimize(Objective objective) implements Content {}

    /**
     * {@code method}.
     *
     * @param catalogued the name after {@code standard}
     * @param tableIn the level after {@code table in}, of which the numbers in the rows are multiples
     */
    public record Design(
            Method method,
            @Nullable String catalogued,
            @Nullable ClauseKind tableIn,
            List<Row> rows,
            List<Stage> stages)
            implements Content {}

    /** A row of {@code method table}. */
    public record Row(
            Span span,
            Amount failures,
            Amount accept,
            @Nullable Amount reject) {}

    /** A row of a table by stage, with its numbers as an {@link Inspection} has them. */
    public record Stage(Span span, Amount after, int accept, int reject) {}

    /** {@code truncate}, or a clause like {@code allow 2 failures}, whose limit is the third failure. */
    public record Limit(Truncation limits, boolean allows) implements Content {}

    /** {@code log}. Its first line is the heading, which gives the kind. */
    public record Log(List<LogLine> lines) implements Content {}

    /** A line of that block, with each value as an option has it. One that takes no value has an empty one. */
    public record LogLine(Span span, LayoutLine kind, List<Tree.Text> values) {}

    /** {@code units}. Under {@code auto} the count is 1. */
    public record Units(UnitsOnTest units, boolean auto) implements Content {}

    /**
     * A level as a spec states it, in {@code acceptable}, {@code unacceptable}, {@code minimize at} or a prior.
     *
     * @param number the failures of a rate, or the share in a percentile, a reliability or a fraction; otherwise 1
     * @param amount the life, the age, or the exposure of a rate; one trial for a level of pass/fail trials
     */
    public record Level(Span span, Measure.Kind kind, BigDecimal number, Quantity amount) implements Content {
        public boolean isFraction() {
            return amount.unit() == Unit.TRIAL;
        }
    }
}
