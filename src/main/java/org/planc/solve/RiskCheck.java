package org.planc.solve;

import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Reporter;
import org.planc.model.Decimals;
import org.planc.model.Hypothesis;
import org.planc.model.Method;
import org.planc.model.Plan;
import org.planc.model.Requirement;
import org.planc.model.Topic;
import org.planc.model.Truncation;

/** Says so when a table's true risk is above the declared one. */
public final class RiskCheck {
    private RiskCheck() {}

    public static void apply(Plan plan, Reporter<Topic> reporter) {
        Requirement requirement = plan.requirement();
        Hypothesis acceptable = requirement.acceptable();
        Double producerRisk = plan.producerRisk();
        if (acceptable != null && producerRisk != null) {
            check("producer", producerRisk, acceptable, plan, reporter);
        }
        check("consumer", plan.consumerRisk(), requirement.unacceptable(), plan, reporter);
    }

    private static void check(String party, double trueRisk, Hypothesis declared, Plan plan, Reporter<Topic> reporter) {
        if (declared.isKeptBy(trueRisk)) {
            return;
        }
        Requirement requirement = plan.requirement();
        reporter.report(
                requirement.requireTrueRisks() ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING,
                Code.RISK_EXCEEDED,
                requirement.truncation() instanceof Truncation.Never ? Topic.METHOD : Topic.TRUNCATE,
                "the true " + party + " risk is " + declared.describe(trueRisk, 3) + ", above the declared "
                        + Decimals.percent(declared.declaredRisk()),
                cure(plan));
    }

    private static String cure(Plan plan) {
        Method method = plan.requirement().method();
        if (method == Method.TABLE) {
            return "declare the risk that the table really has, or change its rows";
        }
        return method.isFixed()
                ? "leave the limits out, and planc finds the shortest that keep both risks"
                : "`method curtailed` with no `truncate` clause keeps both risks";
    }
}
