package org.planc.check;

import java.util.EnumSet;
import java.util.Set;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.model.Topic;
import org.planc.syntax.Clause;

/** Refuses the clauses that the language has but no solver here acts on, so that none is accepted and ignored. */
final class SupportRule {
    private static final Set<Topic> TOPICS = EnumSet.of(
            Topic.MAX_DURATION,
            Topic.ACCELERATION,
            Topic.DUTY_CYCLE,
            Topic.COST_PER_UNIT,
            Topic.COST_PER_TIME,
            Topic.COST_PER_UNIT_TIME);
    private static final Set<String> METHODS = Set.of("fixed calendar", "standard");

    private SupportRule() {}

    static void apply(Topic topic, Clause clause, Diagnostics diagnostics) {
        if (TOPICS.contains(topic) && !(clause instanceof Clause.Broken)) {
            refuse(clause, topic.spelling(), "remove the clause", diagnostics);
        } else if (clause instanceof Clause.Method method && METHODS.contains(method.name())) {
            refuse(clause, "method " + method.name(), "choose another method", diagnostics);
        } else if (clause instanceof Clause.Method method && method.tableIn() != null) {
            refuse(clause, "table in " + method.tableIn(), "give each boundary with its unit", diagnostics);
        } else if (clause instanceof Clause.Model model && model.shape() != null) {
            refuse(
                    clause,
                    "model weibull",
                    "use `model exponential` only if the failure rate is constant",
                    diagnostics);
        } else if (clause instanceof Clause.Units units && units.count() == null) {
            refuse(clause, "units auto", "give the number of units", diagnostics);
        }
    }

    private static void refuse(Clause clause, String what, String help, Diagnostics diagnostics) {
        diagnostics.error(
                Code.UNSUPPORTED, clause.head().span(), "this version of planc cannot solve `" + what + "`", help);
    }
}
