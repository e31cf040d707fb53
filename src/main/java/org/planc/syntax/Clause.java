package org.planc.syntax;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.model.log.LayoutLine;
import org.planc.syntax.Tree.Chance;
import org.planc.syntax.Tree.Measure;

/** One line of a plan. */
public sealed interface Clause {
    Head head();

    /** Its numbers that have a unit of exposure or of time, apart from those in a level. */
    default List<Measure> amounts() {
        return List.of();
    }

    /**
     * What every clause has.
     *
     * @param span the whole clause
     */
    record Head(ClauseKind kind, Span span) {}

    /** A clause with a mistake that has been reported. It keeps its kind from being reported as missing. */
    record Broken(Head head) implements Clause {}

    /** {@code require true risks}. */
    record Flag(Head head) implements Clause {}

    /** {@code title} and {@code note}. */
    record Words(Head head, String text) implements Clause {}

    /** {@code acceptable} and {@code unacceptable}. */
    record Hypothesis(Head head, Level level) implements Clause {}

    /** {@code discrimination ratio}, {@code lot size}, and {@code acceleration} with a bare number. */
    record Factor(Head head, Measure value) implements Clause {}

    /** The risks and {@code duty cycle}; {@code confidence} is the complement of a risk. */
    record Probability(Head head, Chance value, boolean complement) implements Clause {}

    /** {@code acceleration} by laws, whose factors multiply. */
    record Laws(Head head, List<Law> laws) implements Clause {}

    /**
     * One law, with its name in lower case.
     *
     * @param use the stress in the field; a plain factor has none
     */
    record Law(
            Span span,
            String name,
            Measure constant,
            @Nullable Measure use,
            @Nullable Measure test) {}

    /** {@code posterior confidence}, which stands in place of a consumer risk. */
    record Posterior(Head head, Chance confidence) implements Clause {}

    /** {@code prior}, as earlier failures. */
    record EarlierTest(Head head, Measure failures, Measure exposure) implements Clause {
        @Override
        public List<Measure> amounts() {
            return List.of(exposure);
        }
    }

    /** {@code prior}, as a median and the chance of being better than another level. */
    record Quantiles(Head head, Level median, Chance chance, Level other) implements Clause {}

    /** The {@code min}, {@code max} and {@code resolution} clauses. */
    record Amount(Head head, Measure value) implements Clause {
        @Override
        public List<Measure> amounts() {
            return List.of(value);
        }
    }

    /** {@code cost}: the price, with the unit that it is paid per. */
    record Cost(Head head, Measure price) implements Clause {
        @Override
        public List<Measure> amounts() {
            return price.unit() == null ? List.of() : List.of(price);
        }
    }

    /**
     * {@code inspect}.
     *
     * @param amounts the spacing after {@code every}, or the points after {@code at}
     * @param times the number before {@code times}
     */
    record Inspect(
            Head head,
            boolean every,
            List<Measure> amounts,
            @Nullable Measure times) implements Clause {
        public boolean isList() {
            return !every && times == null;
        }
    }

    /** {@code model}, with its name in lower case, and any shape or sigma. */
    record Model(Head head, String name, @Nullable Measure shape) implements Clause {}

    /** {@code minimize}, with its sense in lower case: {@code expected}, {@code worst case}, {@code at} or {@code over}. */
    record Minimize(Head head, String sense, @Nullable Level level) implements Clause {}

    /**
     * {@code method}, with its name in lower case.
     *
     * @param catalogued the string after {@code standard}
     * @param tableIn the level after {@code table in}
     */
    record Method(
            Head head,
            String name,
            @Nullable String catalogued,
            @Nullable String tableIn,
            List<Row> rows,
            List<Stage> stages)
            implements Clause {
        @Override
        public List<Measure> amounts() {
            return tableIn != null
                    ? List.of()
                    : Stream.concat(
                                    rows.stream().flatMap(row -> Stream.of(row.accept(), row.reject())),
                                    stages.stream().map(Stage::after))
                            .filter(Objects::nonNull)
                            .toList();
        }
    }

    /** A row of {@code method table}. */
    record Row(
            Span span,
            Measure failures,
            Measure accept,
            @Nullable Measure reject) {}

    /** A row of a table by stage. */
    record Stage(
            Span span,
            Measure after,
            @Nullable Measure accept,
            @Nullable Measure reject) {}

    /** {@code truncate never} and {@code truncate standard}. */
    record NamedLimit(Head head, boolean never) implements Clause {}

    /**
     * {@code truncate at} and {@code allow}.
     *
     * @param allowed whether {@code failures} counts those allowed, not the one that rejects
     */
    record StatedLimit(
            Head head,
            @Nullable Measure exposure,
            @Nullable Chance ofStandard,
            @Nullable Measure failures,
            boolean allowed,
            boolean atMaxDuration)
            implements Clause {
        public boolean limitsExposure() {
            return exposure != null || ofStandard != null || atMaxDuration;
        }

        @Override
        public List<Measure> amounts() {
            return Stream.ofNullable(exposure).toList();
        }
    }

    /** {@code log}. Its first line is the heading, which gives the kind. */
    record Log(Head head, List<LogLine> lines) implements Clause {}

    /** A line of that block, with each value as an option has it. One that takes no value has an empty one. */
    record LogLine(Span span, LayoutLine kind, List<Tree.Text> values) {}

    /** {@code units}; the count is absent under {@code auto}. */
    record Units(
            Head head,
            @Nullable Measure count,
            boolean replaced,
            @Nullable Measure repairTime) implements Clause {
        @Override
        public List<Measure> amounts() {
            return Stream.ofNullable(repairTime).toList();
        }
    }
}
