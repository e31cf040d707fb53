package org.planc.job;

import org.planc.assess.Assessment;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Reporter;
import org.planc.language.ClauseKind;
import org.planc.model.plan.Design;
import org.planc.model.plan.Optimality;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.view.PlanPhrases;

/** Warns of a plan that is, or may be, longer than it need be. */
final class LengthCheck {
    private static final double WORTH_SAYING = 0.01;

    private LengthCheck() {}

    static void ofSolved(Plan plan, Reporter<ClauseKind> reporter) {
        Optimality optimality = plan.optimality();
        if (optimality != null && optimality.lowerBound() != null && optimality.gap() > WORTH_SAYING) {
            reporter.report(
                    Diagnostic.Severity.WARNING,
                    Code.NOT_SHORTEST,
                    ClauseKind.METHOD,
                    "this is the shortest table found, but it is proven only to be "
                            + PlanPhrases.optimality(optimality),
                    "its risks are exact all the same; "
                            + (plan.requirement().isPassFail()
                                            || plan.requirement().isInspected()
                                    ? "whole failures and trials leave some risk unused, which the proof cannot always allow for"
                                    : "a finer `resolution` or a higher limit narrows the gap"));
        }
    }

    static void ofLocked(Requirement requirement, Design locked, Design fresh, Reporter<ClauseKind> reporter) {
        double saving = 1 - new Assessment(requirement, fresh).length() / new Assessment(requirement, locked).length();
        if (saving > WORTH_SAYING) {
            reporter.report(
                    Diagnostic.Severity.WARNING,
                    Code.NOT_SHORTEST,
                    ClauseKind.METHOD,
                    "the locked table is kept, but a new solve would be " + Decimals.significant(100 * saving, 2)
                            + "% shorter",
                    "if both parties agree to a new table, remove the lock file and lock the spec again");
        }
    }
}
