package org.planc.verdict;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.planc.exact.Search;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Extension;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.TwoParts;

/** Works out the true consumer risk of the usual answer to a narrow rejection: to allow that failure after all, and test on. */
final class Retest {
    private Retest() {}

    /** Null unless a fixed or curtailed test was rejected by one failure, the log has no other, and the test could be extended. */
    static @Nullable Extension of(Plan plan, TestState end) {
        Requirement requirement = plan.requirement();
        DecisionTable table = plan.failureTable();
        FailureProcess process = requirement.process();
        int failures = table.rows();
        // Units that wait to be replaced would need further inspections, which the plan does not give.
        boolean waits =
                process instanceof UnitsSideBySide units && units.renewal() == UnitsSideBySide.Renewal.WHEN_FOUND;
        boolean usedUp = requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED
                && requirement.units().count() <= failures;
        if (end.later().monitor().decision() != Verdict.Decision.REJECT
                || end.totals().failures() != failures
                || !requirement.method().hasFixedLimits()
                || requirement.restsOnPrior()
                || waits
                || usedUp) {
            return null;
        }
        double level = requirement.unacceptable().level();
        Hypothesis promised = new Hypothesis(
                level, requireNonNullElse(requirement.unacceptable().risk(), plan.consumerRisk()));
        long most = requireNonNullElse(requirement.experiment().lotSize(), DecisionTable.MAX_TICKS);
        long limit = table.lastAcceptAt();
        long total = Search.least(
                limit,
                most,
                limit,
                ticks -> promised.isKeptBy(process.between(level, 0, 0, (double) ticks, failures + 1)
                        .fewerThan(failures + 1)));
        if (total > most) {
            return null;
        }
        // The tests that the plan rejects and the extension accepts have just these failures, and had them by the last
        // point of acceptance.
        TwoParts own = plan.secondChance();
        double rescued = own == null
                ? rescued(process, level, failures, 0, 0, limit, total)
                : rescued(process, level, failures, 0, 0, own.first(), total)
                        + own.extended(process, level)
                                * rescued(process, level, failures, failures - 1, own.first(), limit, total);
        return new Extension(failures, total, plan.consumerRisk() + rescued);
    }

    /** The chance, with so many failures at one tick, of having come to just these by a second tick, and having no more by the end. */
    private static double rescued(
            FailureProcess process, double level, int failures, int before, long from, long by, long end) {
        return process.between(level, before, (double) from, (double) by, failures + 1)
                        .exactly(failures - before)
                * process.between(level, failures, (double) by, (double) end, 1).fewerThan(1);
    }
}
