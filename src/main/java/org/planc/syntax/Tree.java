package org.planc.syntax;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;

/** A parsed spec. */
public record Tree(Source source, @Nullable Text packageName, List<Text> imports, List<PlanNode> plans) {

    /** A name or a string. */
    public record Text(String value, Span span) {}

    /**
     * A number as it is written.
     *
     * @param unit the word after it; empty if there is none
     */
    public record Amount(BigDecimal value, String unit, Span span) {
        /** For an amount of time, use or trials, whose unit is known. */
        public Quantity quantity() {
            return new Quantity(value, Unit.spelt(unit).orElseThrow());
        }
    }

    /**
     * A plan as written.
     *
     * @param end its closing brace; failing that, the end of its last line
     * @param faulty whether a syntax error was reported in it
     * @param complete whether every line of its header could be read
     */
    public record PlanNode(
            Text name,
            Span end,
            boolean isAbstract,
            @Nullable Text parent,
            List<Clause> clauses,
            boolean faulty,
            boolean complete) {}
}
