package org.planc.solve.fixed;

import static java.util.Objects.requireNonNullElse;
import static org.planc.model.rule.DecisionTable.MAX_TICKS;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Lot;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.Design;
import org.planc.model.rule.TwoParts;

/**
 * Sizes a test with a {@code second chance}. Its first part is the shortest for which an extension by the stated share keeps the
 * consumer risk. The extension is then the shortest that keeps it. The risk falls as either grows, so both are found by bisection.
 */
public final class SecondChance {
    private SecondChance() {}

    public static Optional<Design> design(
            Requirement requirement, Truncation.Extensible limit, Reporter<ClauseKind> reporter) {
        FailureProcess process = requirement.process();
        Hypothesis bad = requirement.unacceptable();
        int allowed = limit.failures() - 1;
        if (process instanceof Lot lot && lot.defectives(bad.level()) < allowed + 2) {
            reportTooFewDefectives(lot.defectives(bad.level()), allowed, reporter);
            return Optional.empty();
        } else if (!StatedLimits.fit(allowed + 2, 0, reporter)) {
            return Optional.empty();
        } else if (process instanceof UnitsSideBySide units && units.running(allowed + 1) == 0) {
            // No duration makes sense, and the solver refuses any table with more rows than units.
            return Optional.of(new Design(new TwoParts(allowed, 1, 1).table(process), null));
        }
        long most = requireNonNullElse(requirement.experiment().lotSize(), MAX_TICKS);
        LongUnaryOperator longest = ticks -> {
            BigDecimal extension = limit.share().multiply(BigDecimal.valueOf(ticks));
            return ticks
                    + extension
                            .min(BigDecimal.valueOf(Math.max(0, most - ticks)))
                            .longValue();
        };
        Predicate<TwoParts> keeps = parts -> bad.isKeptBy(parts.acceptProbability(process, bad.level()));
        long plain = new FixedSizing(requirement).ticksFor(allowed + 1);
        long first = plain > MAX_TICKS
                ? plain
                : Search.least(
                        plain,
                        MAX_TICKS,
                        plain,
                        ticks -> keeps.test(new TwoParts(allowed, ticks, longest.applyAsLong(ticks))));
        long ceiling = longest.applyAsLong(first);
        long total = first > MAX_TICKS
                ? first
                : Search.least(first, ceiling, ceiling, ticks -> keeps.test(new TwoParts(allowed, first, ticks)));
        return StatedLimits.fit(requirement, allowed + 2, total, reporter)
                ? Optional.of(new Design(new TwoParts(allowed, first, total).table(process), null))
                : Optional.empty();
    }

    private static void reportTooFewDefectives(long defectives, int allowed, Reporter<ClauseKind> reporter) {
        String message = "with a second chance this rejects at failure " + (allowed + 2)
                + ", but a lot at the unacceptable level holds only " + Wording.count(defectives, "defective");
        reporter.at(ClauseKind.SECOND_CHANCE)
                .error(Code.CONTRADICTORY_LIMITS, message)
                .help(
                        defectives < 2
                                ? "remove this clause"
                                : "write `allow " + Wording.count(defectives - 2, "failure") + "`");
    }
}
