package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.syntax.Clause;

/** Applies each rule to a plan in turn, and builds its requirement from what they find. */
final class RequirementRule {
    private RequirementRule() {}

    /** Null if any of them reports an error. */
    static @Nullable Requirement apply(Draft draft) {
        int errorsBefore = draft.errors();
        Amendment amendment = draft.has(ClauseKind.CONTINUE) ? ContinueRule.apply(draft) : null;
        if ((draft.has(ClauseKind.CONTINUE) && amendment == null) || !SecondChanceRule.apply(draft)) {
            return null;
        }
        StandardRule.apply(draft);
        InspectRule.supply(draft);
        ClauseRule.apply(draft);
        checkRisks(draft);
        LevelRule.Levels levels = LevelRule.apply(draft);
        if (levels == null || !DimensionRule.apply(draft, levels.unacceptable().unit())) {
            return null;
        }
        Experiment experiment = levels.unacceptable().isFraction()
                ? PassFailRule.apply(draft, levels)
                : LifeTestRule.apply(draft, levels);
        Unit unit = experiment.scale().unit();
        Objective objective = objective(draft, unit);
        Knowledge knowledge = PriorRule.apply(draft, experiment);
        Schedule schedule = InspectRule.apply(draft, experiment.scale());
        DecisionTable table = TableRule.apply(draft, levels, experiment, schedule);
        long minimum = LimitRule.apply(draft, experiment, table);
        if (draft.written.faulty() || draft.errors() > errorsBefore) {
            return null;
        }
        LevelValue good = levels.acceptable();
        Clause.Design design = (Clause.Design) requireNonNull(draft.get(ClauseKind.METHOD));
        Requirement requirement = new Requirement(
                experiment,
                good == null ? null : hypothesis(good.in(unit), draft.number(ClauseKind.PRODUCER_RISK)),
                hypothesis(levels.unacceptable().in(unit), draft.number(ClauseKind.CONSUMER_RISK)),
                LevelRule.stated(draft, levels),
                design.method(),
                SecondChanceRule.limits(draft),
                objective,
                minimum,
                minimum,
                schedule,
                knowledge,
                draft.has(ClauseKind.REQUIRE_TRUE_RISKS),
                table,
                design.catalogued(),
                amendment);
        LogRule.suit(draft, requirement);
        return draft.errors() > errorsBefore
                ? null
                : requirement.withUnits(draft.units().count());
    }

    private static Hypothesis hypothesis(double level, @Nullable BigDecimal risk) {
        return new Hypothesis(level, risk == null ? null : risk.doubleValue());
    }

    private static void checkRisks(Draft draft) {
        BigDecimal producer = draft.number(ClauseKind.PRODUCER_RISK);
        BigDecimal consumer = draft.number(ClauseKind.CONSUMER_RISK);
        if (producer != null && consumer != null && producer.add(consumer).doubleValue() > 1 - 1e-9) {
            String both = Decimals.percent(producer.doubleValue()) + " and " + Decimals.percent(consumer.doubleValue());
            draft.at(producer.compareTo(consumer) > 0 ? ClauseKind.PRODUCER_RISK : ClauseKind.CONSUMER_RISK)
                    .error(Code.NO_TEST, "risks of %s leave no test: tossing a coin would meet them", both)
                    .help("make them add up to less than 100%; a confidence of 90% is a consumer risk of 10%");
        }
        boolean declared = draft.has(ClauseKind.PRODUCER_RISK) || draft.has(ClauseKind.CONSUMER_RISK);
        if (draft.has(ClauseKind.REQUIRE_TRUE_RISKS) && !declared) {
            draft.missing("requires true risks but declares none").help("add `producer risk` or `consumer risk`");
        }
    }

    private static Objective objective(Draft draft, Unit unit) {
        Clause.Content clause = draft.get(ClauseKind.MINIMIZE);
        Method method = draft.method();
        if (method != null && method != Method.OPTIMAL && !(clause instanceof Clause.Broken)) {
            draft.refuse(ClauseKind.MINIMIZE, "`method " + method.spelling() + "` has nothing to minimize")
                    .help("write `method optimal`, or remove this clause");
        }
        if (!(clause instanceof Clause.Level at)) {
            return clause instanceof Clause.Minimize minimize ? minimize.objective() : new Objective.Expected();
        }
        LevelValue level = LevelRule.value(draft, at);
        Unit.Dimension own = level.unit().dimension();
        if (own != unit.dimension()) {
            String why = "this level counts " + own.noun() + ", but the plan's levels count "
                    + unit.dimension().noun();
            draft.at(at.span()).error(Code.MIXED_DIMENSIONS, why).help("state it in the same terms as they are");
        }
        return new Objective.At(level.in(unit));
    }
}
