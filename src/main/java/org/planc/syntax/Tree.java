package org.planc.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;

/** A parsed spec. */
public record Tree(Source source, @Nullable Text packageName, List<Text> imports, List<PlanNode> plans) {

    /** A name or a string. */
    public record Text(String value, Span span) {}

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
