package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.count;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Table;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.result.Verdict;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;

/** How a plan's rule is put in words, tables and charts. Each kind of rule has a subclass, which is chosen here and nowhere else. */
public abstract class RuleView {
    final Plan plan;
    final DecisionTable table;
    final ExperimentView words;

    RuleView(Plan plan, CountingRule rule) {
        this.plan = plan;
        this.table = rule.table();
        this.words = ExperimentView.of(plan.requirement());
    }

    public static RuleView of(Plan plan) {
        return plan.rule().match(rule -> SequentialView.of(plan, rule), rule -> new StagedView(plan, rule));
    }

    /** What to do, for the summary. */
    abstract String procedure();

    /** When the test ends at the latest, with its boundary in the given words. */
    public abstract String limits(LongFunction<String> boundary);

    /** The formal rule, for a contract. */
    abstract List<String> clauses();

    /** The decision table, with every digit and in the unit that it counts. */
    public abstract Table<?> exactTable();

    /** As much of it as a terminal shows. */
    Block abridgedTable() {
        return exactTable();
    }

    /** The whole of it, with what a contract must say about it. */
    abstract Block explainedTable();

    /** The charts of the rule, with the path of a test if there is one. */
    abstract List<Chart> charts(@Nullable Verdict verdict);

    /** Adds the accept and reject regions and their probes. */
    abstract void draw(RegionChart chart);

    /** The number of failure counts that the table covers. */
    final int rows() {
        return table.rows();
    }

    /** The failure that ends the test at the latest; null if none does. */
    final @Nullable Integer failureLimit() {
        return table.failureLimit();
    }

    /** The last accept boundary, in ticks. */
    final long lastBoundary() {
        return table.lastAcceptAt();
    }

    /** The manner in which the test stops. */
    final String stops() {
        return table.stops().spelling();
    }

    /** Whether the table's rows have accept boundaries that a reader should see. */
    final boolean acceptsInRows() {
        return table.stops() != DecisionTable.Stops.AT_FAILURE;
    }

    /** Such as {@code at 168, 500 and 1000 h}; null if the test is watched without a break. */
    public @Nullable String schedule() {
        return null;
    }

    /** The expected length that an exploration lists, if any. */
    @Nullable
    Double expectedLength() {
        return null;
    }

    /** The procedure of a test with one limit on its length and one on its failures. */
    final String fixedTest() {
        int allowed = table.rows() - 1;
        String most = "no more than " + allowed + (allowed == 1 ? " fails" : " fail");
        return words.fixedTest(plan, table, allowed == 0 ? "none fails" : most);
    }

    final String limit(LongFunction<String> boundary) {
        return point(boundary, table.lastAcceptAt());
    }

    final String point(LongFunction<String> boundary, long ticks) {
        String lead = words.scale.countsDuration() ? "a duration of " : "";
        return lead + boundary.apply(ticks) + words.axisTime();
    }

    /** What would bring an undecided test to acceptance, if there is advice to give. */
    public final @Nullable String toAccept(Verdict verdict) {
        BigDecimal more = verdict.remainingToAccept();
        // A test that waits for its last failure says so in its reason.
        if (more == null || !acceptsInRows()) {
            return null;
        }
        long spare = requireNonNull(verdict.status()).spareFailures();
        String amount = Decimals.plain(more.round(new MathContext(12, RoundingMode.CEILING))) + " " + words.symbol;
        String failures = spare == 0 ? " with no failure" : " with at most " + count(spare, "more failure");
        return words.toAccept(verdict, amount, failures);
    }
}
