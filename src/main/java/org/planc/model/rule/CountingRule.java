package org.planc.model.rule;

import org.jspecify.annotations.Nullable;

/** A rule that decides by the number of failures so far, and so can be written as a table with a row for each number. */
public sealed interface CountingRule extends Rule permits SequentialRule, StagedRule {
    static CountingRule of(DecisionTable table, @Nullable Lines lines, @Nullable Optimality optimality) {
        return table.inspections().isEmpty()
                ? new SequentialRule(table, lines, optimality)
                : new StagedRule(table, lines, optimality);
    }

    DecisionTable table();

    /** The straight lines that the table was rounded from, if it was. */
    @Nullable
    Lines lines();

    @Override
    default @Nullable Long limit() {
        return table().exposureLimit();
    }
}
