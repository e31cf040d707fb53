package org.planc.view;

import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Table.DASH;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.result.Verdict;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;

/** What the rules that count failures have in common. */
abstract class CountingView implements RuleView {
    final Plan plan;
    final DecisionTable table;
    final CountedTestView words;

    CountingView(Plan plan, CountingRule rule) {
        this.plan = plan;
        this.table = rule.table();
        this.words = CountedTestView.of(plan.requirement());
    }

    /** Adds the accept and reject regions and their probes. */
    abstract void draw(RegionChart chart);

    /** The procedure of a test with one limit on its length and one on its failures. */
    final String fixedTest() {
        int allowed = table.rows() - 1;
        String condition =
                allowed == 0 ? "none fails" : "no more than " + allowed + (allowed == 1 ? " fails" : " fail");
        return words.fixedTest(plan, table, condition);
    }

    final String limit(LongFunction<String> boundary) {
        String lead = words.scale.countsDuration() ? "a duration of " : "";
        return lead + boundary.apply(table.lastAcceptAt()) + words.axisTime();
    }

    @Override
    public Extent extent() {
        BigDecimal last = words.scale.amount(table.lastAcceptAt());
        return new Extent(table.rows(), table.failureLimit(), last.doubleValue());
    }

    @Override
    public double posteriorRisk() {
        return plan.requirement().posteriorRisk(table.rows(), table.lastAcceptAt());
    }

    @Override
    public Map<String, String> terms() {
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("failure limit", Objects.toString(table.failureLimit(), DASH));
        String lastAccept = words.requirement.describe(table.lastAcceptAt());
        terms.put("last failure accepts after", acceptsInRows() ? DASH : lastAccept);
        terms.put("stops", table.stops().spelling());
        return terms;
    }

    @Override
    public @Nullable String toAccept(Verdict verdict) {
        BigDecimal more = verdict.remainingToAccept();
        // A test that waits for its last failure says so in its reason.
        if (more == null || !acceptsInRows()) {
            return null;
        }
        long spare = spareFailures(verdict);
        String amount = Decimals.plain(more.round(new MathContext(12, RoundingMode.CEILING))) + " " + words.symbol;
        String failures = spare == 0 ? " with no failure" : " with at most " + count(spare, "more failure");
        return words.toAccept(verdict, amount, failures);
    }

    /** The further failures that would not put off the acceptance. */
    long spareFailures(Verdict verdict) {
        return 0;
    }
}
