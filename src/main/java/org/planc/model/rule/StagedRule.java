package org.planc.model.rule;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A test whose failures are found, and whose verdict is given, only at inspections: read-outs of units, or samples of a lot. */
public record StagedRule(
        DecisionTable table,
        @Nullable Lines lines,
        @Nullable Optimality optimality) implements CountingRule {
    @Override
    public <T> T match(Function<SequentialRule, T> sequential, Function<StagedRule, T> staged) {
        return staged.apply(this);
    }

    /** In order. There is at least one, and the last always decides. */
    public List<Inspection> inspections() {
        return table.inspections();
    }
}
