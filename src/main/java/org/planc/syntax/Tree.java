package org.planc.syntax;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;

/** A parsed spec. */
public record Tree(Source source, @Nullable Text packageName, List<Text> imports, List<PlanNode> plans) {

    /** A name or a string. */
    public record Text(String value, Span span) {}

    /** A number with its unit, if it has one. */
    public record Measure(
            BigDecimal value, Span span, @Nullable Text unit) {}

    /**
     * A probability.
     *
     * @param value with any percent sign applied
     * @param bare whether it was written with no such sign
     */
    public record Chance(BigDecimal value, Span span, boolean bare) {}

    /**
     * A plan as written.
     *
     * @param faulty whether a syntax error was reported in it
     * @param complete whether every line of its header could be read
     */
    public record PlanNode(
            Text name,
            boolean isAbstract,
            @Nullable Text parent,
            List<Clause> clauses,
            boolean faulty,
            boolean complete) {}
}
