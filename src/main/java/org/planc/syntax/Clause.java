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
import org.planc.syntax.Tree.Amount;

/** One line of a plan, or a block. Its numbers are in range and its units are known, unless it is {@link Broken}. */
public sealed interface Clause {
    Head head();

    /**
     * What every clause has.
     *
     * @param span the clause without any block
     * @param end its last word, or the brace that closes its block
     * @param amounts its numbers that have a unit of exposure or of time, apart from those in a level
     */
    record Head(ClauseKind kind, Span span, Span end, List<Amount> amounts) {
        int startOffset() {
            return span.source().offset(span.line(), span.column());
        }

        int endOffset() {
            return end.source().offset(end.line(), end.column() + end.length());
        }
    }

    /**
     * A clause with a mistake. It keeps its kind from being reported as missing.
     *
     * @param faults in its values, for the checker to report. A syntax error has been reported already
     */
    record Broken(Head head, List<Diagnostic> faults) implements Clause {}

    /** {@code title} and the like, with their text, and {@code require true risks}, with none. */
    record Words(Head head, String text) implements Clause {}

    /** {@code acceptable}, {@code unacceptable} and {@code minimize at}. */
    record AtLevel(Head head, Level level) implements Clause {}

    /** A clause of one number. A probability is a share of 1, and a {@code confidence} is given as the risk that it leaves. */
    record Value(Head head, Amount amount) implements Clause {}

    /** {@code acceleration} by laws, whose factors multiply. */
    record Laws(Head head, List<Law> laws) implements Clause {}

    /** One law, with its name in lower case, and the stresses in use and on test. A plain factor has no stresses. */
    record Law(
            Span span,
            String name,
            Amount constant,
            @Nullable Amount use,
            @Nullable Amount test) {}

    /** {@code posterior confidence}, as the risk that it leaves. It stands in place of a consumer risk. */
    record Posterior(Head head, BigDecimal risk) implements Clause {}

    /** {@code prior}, as earlier failures. */
    record EarlierTest(Head head, BigDecimal failures, Quantity exposure) implements Clause {}

    /** {@code prior}, as a median and the chance of being better than another level. */
    record Quantiles(Head head, Level median, BigDecimal chance, Level other) implements Clause {}

    /**
     * {@code inspect}.
     *
     * @param points the spacing after {@code every}, or the list after {@code at}
     * @param times the number before {@code times}; otherwise 0
     */
    record Inspect(Head head, boolean every, List<Amount> points, int times) implements Clause {
        public boolean isList() {
            return !every && times == 0;
        }
    }

    /** {@code model}, with its shape or sigma; 1 if it has neither. */
    record Model(Head head, FailureModel model, double parameter) implements Clause {}

    /** {@code minimize}, in any sense but at a level. */
    record Minimize(Head head, Objective objective) implements Clause {}

    /**
     * {@code method}.
     *
     * @param catalogued the name after {@code standard}
     * @param tableIn the level after {@code table in}, of which the numbers in the rows are multiples
     */
    record Design(
            Head head,
            Method method,
            @Nullable String catalogued,
            @Nullable ClauseKind tableIn,
            List<Row> rows,
            List<Stage> stages)
            implements Clause {}

    /** A row of {@code method table}. */
    record Row(
            Span span,
            Amount failures,
            Amount accept,
            @Nullable Amount reject) {}

    /** A row of a table by stage, with its numbers as an {@link Inspection} has them. */
    record Stage(Span span, Amount after, int accept, int reject) {}

    /** {@code truncate}, or a clause like {@code allow 2 failures}, whose limit is the third failure. */
    record Limit(Head head, Truncation limits, boolean allows) implements Clause {}

    /** {@code log}. Its first line is the heading, which gives the kind. */
    record Log(Head head, List<LogLine> lines) implements Clause {}

    /** A line of that block, with each value as an option has it. One that takes no value has an empty one. */
    record LogLine(Span span, LayoutLine kind, List<Tree.Text> values) {}

    /** {@code units}. Under {@code auto} the count is 1. */
    record Units(Head head, UnitsOnTest units, boolean auto) implements Clause {}

    /**
     * A level as a spec states it.
     *
     * @param number the failures of a rate, or the share in a percentile, a reliability or a fraction; otherwise 1
     * @param amount the life, the age, or the exposure of a rate; one trial for a level of pass/fail trials
     */
    record Level(Span span, Measure.Kind kind, BigDecimal number, Quantity amount) {
        public boolean isFraction() {
            return amount.unit() == Unit.TRIAL;
        }
    }
}
