package org.planc.view;

import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Table;
import org.planc.model.plan.Plan;
import org.planc.model.result.Verdict;

/** How a plan's rule is put in words, tables and charts. Each kind of rule has a class, which is chosen here and nowhere else. */
interface RuleView {

    static RuleView of(Plan plan) {
        return plan.rule()
                .match(
                        sequential -> switch (sequential.table().stops()) {
                            case AT_LIMIT -> new SequentialView.FixedLength(plan, sequential);
                            case AT_FAILURE -> new SequentialView.FixedFailures(plan, sequential);
                            default -> new SequentialView(plan, sequential);
                        },
                        staged -> new StagedView(plan, staged));
    }

    /** What to do, for the summary. */
    String procedure();

    /** When the test ends at the latest, with its boundary in the given words. */
    String limits(LongFunction<String> boundary);

    /** The formal rule, for a contract. */
    List<String> clauses();

    /** The decision table in full. */
    Table<?> table();

    /** As much of it as a terminal shows. */
    default Block abridgedTable() {
        return table();
    }

    /** The table with what a contract must say about it. */
    Block explainedTable();

    /** The charts of the rule, with the path of a test if there is one. */
    List<Chart> charts(@Nullable Verdict verdict);

    /**
     * How far a test can go.
     *
     * @param rows the number of failure counts that its table covers
     * @param failureLimit the failure that ends it at the latest; null if none does
     * @param lastBoundary the last accept boundary, in the plan's unit
     */
    record Extent(int rows, @Nullable Integer failureLimit, double lastBoundary) {}

    Extent extent();

    /** The chance that a product is unacceptable after the worst acceptance, given the prior. */
    double posteriorRisk();

    /** Its limits and its manner of stopping, by name, for comparing two versions of a plan. */
    Map<String, String> terms();

    /** Whether the table's rows have accept boundaries that a reader should see. */
    default boolean acceptsInRows() {
        return true;
    }

    /** When it is inspected; null if it is watched without a break. */
    default @Nullable String schedule() {
        return null;
    }

    /** The expected length that an exploration lists, if any. */
    default @Nullable Double expectedLength() {
        return null;
    }

    /** What would bring an undecided test to acceptance, if there is advice to give. */
    @Nullable
    String toAccept(Verdict verdict);
}
