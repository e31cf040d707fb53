package org.planc.model.rule;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A test that is watched without a break, so that each failure is seen when it comes. Fixed tests are of this kind too. */
public record SequentialRule(
        DecisionTable table,
        @Nullable Lines lines,
        @Nullable Optimality optimality) implements CountingRule {
    @Override
    public <T> T match(Function<SequentialRule, T> sequential, Function<StagedRule, T> staged) {
        return sequential.apply(this);
    }
}
