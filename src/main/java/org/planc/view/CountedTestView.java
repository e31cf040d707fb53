package org.planc.view;

import org.planc.model.experiment.Experiment;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;

/** The words that a rule needs from an experiment in which failures are counted. */
abstract class CountedTestView extends ExperimentView {
    CountedTestView(Requirement requirement, String unit, Digits digits) {
        super(requirement, unit, digits);
    }

    static CountedTestView of(Requirement requirement) {
        Experiment experiment = requirement.experiment();
        return experiment.match(
                lives -> new LifeTestView(requirement, lives), trials -> new PassFailView(requirement, trials));
    }

    // The summary, in which amounts are rounded to the safe side.

    /** What to do, without saying for how long: {@code Run 10 units (replacing any that fail)}. */
    abstract String run(DecisionTable table);

    /** How long it takes to reach a boundary if nothing fails. */
    String lengthTo(long ticks) {
        return boundary(ticks);
    }

    /** The whole procedure of a test with one limit, which accepts on the given condition. */
    abstract String fixedTest(Plan plan, DecisionTable table, String condition);

    /** Completes "Accept if that failure comes after", with the full stop. */
    abstract String lastFailureAfter(DecisionTable table);

    /** Completes "the test", as in {@code ends by trial 59}. */
    abstract String ends(Plan plan, DecisionTable table);

    /** What would bring a test to acceptance, with so much more on the axis and these failures. */
    String toAccept(Verdict verdict, String more, String failures) {
        return (scale.power() == 1 ? more + " more" + axisTime() : "more running") + failures;
    }

    // The formal rule.

    /** How the test is counted. */
    abstract String counting();

    /** A boundary with its unit. */
    abstract String boundary(long ticks);

    /**
     * The words of the rule that differ between a count of trials and a length of time.
     *
     * @param pointHeading that of a column of points on the axis: {@code at (h)} or {@code after trials}
     */
    record RuleWords(
            String reaches, String atOrBefore, String atAcceptance, String simultaneous, String pointHeading) {}

    abstract RuleWords ruleWords();

    /** Completes "if that failure", for one that falls on a boundary. */
    abstract String exactlyAt(long ticks);
}
