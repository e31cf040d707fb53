package org.planc.solve.fixed;

import static org.planc.model.rule.DecisionTable.MAX_ROWS;
import static org.planc.model.rule.DecisionTable.MAX_TICKS;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Memoryless;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;

/**
 * Sizes the test that accepts with fewer than R failures in T ticks.
 *
 * <p>For lives the answers are χ² quantiles: T may lie from θ1·χ²(1 − β; 2R)/2 to θ0·χ²(α; 2R)/2. They are found here
 * by searching whole ticks with the exact engine's own sums, so that a rounded limit cannot miss its risk by a last
 * bit, and so that one search serves trials too. An answer past planc's limits comes back just past them.
 */
public final class FixedSizing {
    private final Requirement requirement;
    private final Counts counts;
    private final Posterior posterior;
    private final Map<Integer, Long> leastTicks = new HashMap<>();

    /** The failures at a level after so many steps. A step is a tick, or a unit where the number of units is sought. */
    interface Counts {
        FailureCounts after(double level, long steps, int ceiling);
    }

    /** The posterior risk of the worst acceptance, after so many steps. */
    interface Posterior {
        double risk(int failures, long steps);
    }

    public FixedSizing(Requirement requirement) {
        this(
                requirement,
                (level, ticks, ceiling) -> requirement.process() instanceof Memoryless process
                        ? process.counts(ticks, requirement.rate(level), ceiling)
                        : unstopped(requirement, requirement.process(), level, ticks, ceiling),
                requirement::posteriorRisk);
    }

    FixedSizing(Requirement requirement, Counts counts, Posterior posterior) {
        this.requirement = requirement;
        this.counts = counts;
        this.posterior = posterior;
    }

    /** The failures by a limit, in a test that runs to it with the requirement's inspections. */
    static FailureCounts unstopped(
            Requirement requirement, FailureProcess process, double level, long ticks, int ceiling) {
        Schedule schedule = requirement.schedule();
        return schedule == null || ticks == 0
                ? process.between(level, 0, 0, (double) ticks, ceiling)
                : process.after(level, schedule.spans(ticks), ceiling);
    }

    /** The least T that keeps the consumer risk with this R. */
    public long leastTicks(int failures) {
        return leastTicks.computeIfAbsent(failures, each -> {
            Long before = leastTicks.get(failures - 1);
            LongPredicate keeps = ticks -> keepsConsumerRisk(failures, ticks);
            return before == null
                    ? Search.least(1, MAX_TICKS, typicalTicks(failures, requirement.unacceptable()), keeps)
                    : Search.least(before, MAX_TICKS, before, 1 + before / failures, keeps);
        });
    }

    /** The greatest T that keeps the producer risk. */
    public long mostTicks(int failures) {
        long guess = typicalTicks(failures, requirement.declaredAcceptable());
        return Search.least(1, MAX_TICKS + 1, guess, ticks -> !keepsProducerRisk(failures, ticks)) - 1;
    }

    /** The greatest R that keeps the consumer risk; 0 if none does. */
    public int mostFailures(long ticks) {
        long guess = (long) (ticks * requirement.rate(requirement.unacceptable().level()));
        return (int) Search.least(1, MAX_ROWS + 1, guess, r -> !keepsConsumerRisk((int) r, ticks)) - 1;
    }

    /** The least T, at or above the minimum, that keeps the consumer risk. */
    public long ticksFor(int failures) {
        return Math.max(requirement.minimumTicks(), leastTicks(failures));
    }

    /** R of the shortest test that keeps both risks and the minimum. */
    public int shortestFailures() {
        return fewestFailures(requirement.minimumTicks());
    }

    /** Whether that R is at most this. A generous test that keeps both risks shows it with no search. */
    public boolean endsBy(int most) {
        int generous = (int) Math.min(most, 4.0 * Math.max(1, typicalFailures()));
        double middleRate = Math.sqrt(requirement.acceptableRate() * requirement.unacceptableRate());
        long ticks = Math.max(requirement.minimumTicks(), (long) Math.min(MAX_TICKS, generous / middleRate));
        return (keepsConsumerRisk(generous, ticks) && keepsProducerRisk(generous, ticks)) || shortestFailures() <= most;
    }

    /** T of the same test. */
    public long shortestTicks() {
        return ticksFor(shortestFailures());
    }

    /** The least R for which some T at or above a minimum keeps both risks. */
    public int fewestFailures(long minimumTicks) {
        return fewestFailures(minimumTicks, MAX_ROWS);
    }

    /** The least R that keeps the producer risk at this T. */
    int fewestFailuresAt(long ticks) {
        return (int) Search.least(1, MAX_ROWS, 1, r -> keepsProducerRisk((int) r, ticks));
    }

    /** Like {@link #fewestFailures(long)}, with one more than {@code most} if none up to that will do. */
    public int fewestFailures(long minimumTicks, int most) {
        // With whole ticks, an R can fail where a smaller one works, so bisection would be unsound. It is sound with
        // one tick of slack, and the walk upward then removes the slack.
        int cap = Math.min(most, MAX_ROWS);
        LongPredicate nearlyKeeps = r -> keepsProducerRisk((int) r, Math.max(minimumTicks, leastTicks((int) r) - 1));
        int failures = (int) Search.least(1, cap, typicalFailures(), nearlyKeeps);
        while (failures <= cap && !keepsProducerRisk(failures, Math.max(minimumTicks, leastTicks(failures)))) {
            failures++;
        }
        return failures;
    }

    boolean keepsConsumerRisk(int failures, long ticks) {
        Hypothesis bad = requirement.unacceptable();
        Double declared = requirement.knowledge().posteriorRisk();
        return declared == null
                ? bad.isKeptBy(counts.after(bad.level(), ticks, failures).fewerThan(failures))
                : new Hypothesis(bad.level(), declared).isKeptBy(posterior.risk(failures, ticks));
    }

    /** Whether the prior gives its posterior confidence with no test at all, and reports it if so. */
    boolean isDecidedByPrior(int failures, Reporter<ClauseKind> reporter) {
        boolean decided = requirement.knowledge().posteriorRisk() != null
                && keepsConsumerRisk(failures, requirement.experiment().countsTrials() ? failures - 1 : 0);
        if (decided) {
            double confidence = Math.min(0.9999, requirement.prior().chanceBelow(requirement.unacceptableRate()));
            String message =
                    "the prior alone has decided: with no test, it gives %s confidence that the product beats the unacceptable level";
            reporter.at(ClauseKind.PRIOR)
                    .error(Code.PRIOR_DECIDES, message, Decimals.percent(confidence, 4))
                    .help(
                            "no test is needed if both parties believe it; otherwise ask for a higher posterior confidence, or weaken the prior");
        }
        return decided;
    }

    boolean keepsProducerRisk(int failures, long ticks) {
        Hypothesis good = requirement.declaredAcceptable();
        return good.isKeptBy(counts.after(good.level(), ticks, failures).atLeast(failures));
    }

    /** Where to start looking for R. Twice the square root of a Poisson count is nearly normal, with variance 1. */
    private long typicalFailures() {
        double root = Math.sqrt(requirement.acceptableRate() / requirement.unacceptableRate());
        double apart = deviate(requirement.declaredAcceptable()) + root * deviate(requirement.unacceptable());
        return 1 + (long) (apart * apart / (4 * (1 - root) * (1 - root)));
    }

    /** The normal deviate of a risk, roughly: Tukey's lambda distribution with λ = 0.14. */
    private static double deviate(Hypothesis at) {
        return at.risk() == null
                ? 0
                : 4.91 * (StrictMath.pow(1 - at.declaredRisk(), 0.14) - StrictMath.pow(at.declaredRisk(), 0.14));
    }

    private long typicalTicks(int failures, Hypothesis at) {
        return (long) (failures / requirement.rate(at.level()));
    }
}
