package org.planc.verdict;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.model.log.Observation;
import org.planc.model.log.Standing;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.GapTests;

/**
 * What some observations add up to, whatever the plan.
 *
 * @param reached the exposure so far; absent for trials, and before the first row
 * @param endsAtFailure whether nothing was added after the last failure
 */
public record Totals(
        long rows, long failures, long trials, @Nullable Quantity reached, boolean endsAtFailure, Gaps gaps) {
    public static final Totals NONE = new Totals(0, 0, 0, null, false, Gaps.NONE);

    public Totals after(Observation observation) {
        if (observation instanceof Observation.Trials seen) {
            boolean atFailure = seen.tested() == 0 ? endsAtFailure : seen.failed() == seen.tested();
            return new Totals(rows + 1, failures + seen.failed(), trials + seen.tested(), null, atFailure, gaps);
        } else if (observation instanceof Observation.Failures seen) {
            boolean known = !seen.latest().exceeds(seen.earliest());
            Gaps more = gaps.after(seen.count(), seen.latest().amount().doubleValue(), known);
            return new Totals(rows + 1, failures + seen.count(), trials, seen.latest(), known, more);
        } else if (observation instanceof Observation.Reached seen) {
            boolean atFailure =
                    endsAtFailure && reached != null && !seen.exposure().exceeds(reached);
            return new Totals(rows + 1, failures, trials, seen.exposure(), atFailure, gaps);
        }
        return this;
    }

    /** The exposure or the trials so far, which are none of the given unit before the first row. */
    public Quantity exposure(Unit unit) {
        return reached != null ? reached : new Quantity(BigDecimal.valueOf(trials), rows > 0 ? Unit.TRIAL : unit);
    }

    /** For an exposure that is pooled over such lives. There are no tests for trials, or for too few failures. */
    public @Nullable GapTests gapTests(Lives lives, Reporter<Long> reporter) {
        return reached == null
                ? null
                : gaps.test(failures, reached.amount().doubleValue(), endsAtFailure, lives, reporter.at(0L));
    }

    /** The unit is that of the log's times, if anything names it. */
    Standing standing(Lives lives, @Nullable Unit named) {
        boolean plain = lives.isExponential() || named == Unit.TRIAL;
        Unit unit = plain || reached == null ? requireNonNullElse(named, Unit.HOUR) : reached.unit();
        BigDecimal total = exposure(unit).printedIn(unit);
        String amount = plain
                ? Decimals.plain(total.round(new MathContext(12)))
                : "as much wear as one unit has at " + Decimals.significant(lives.age(total.doubleValue()), 6);
        String words =
                Wording.count(failures, "failure") + " in " + amount + (named == null ? "" : " " + unit.symbol());
        return new Standing(null, failures, total, 0, words);
    }
}
