package org.planc.model.result;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Outlook;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;

/**
 * Every applicable method on one requirement.
 *
 * @param fixedExposure the exposure of the shortest fixed test that keeps the declared risks, which savings are measured from
 * @param choices for a plan with a second chance: its test with none, with it, and with one more failure allowed outright
 */
public record Comparison(
        Label label, Requirement requirement, double fixedExposure, List<Entry> entries, List<Choice> choices) {

    public List<Solved> solved() {
        return only(Solved.class);
    }

    public List<Refused> refused() {
        return only(Refused.class);
    }

    private <E extends Entry> List<E> only(Class<E> kind) {
        return entries.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** One method, under the requirement as it was put to it. */
    public sealed interface Entry {
        Requirement requirement();
    }

    /**
     * A method's figures, in the plan's unit.
     *
     * @param worstExposure the greatest expected exposure at any level; infinite if it has no bound
     * @param saving the share of the fixed test's exposure that is saved, in the mean of the plan's levels
     */
    public record Solved(
            Requirement requirement,
            DecisionTable table,
            @Nullable Double producerRisk,
            double consumerRisk,
            @Nullable OcPoint atAcceptable,
            OcPoint atUnacceptable,
            double worstExposure,
            @Nullable BigDecimal maxExposure,
            @Nullable Double maxDuration,
            double saving,
            @Nullable Outlook outlook)
            implements Entry {

        public boolean keepsRisks() {
            return requirement.unacceptable().isKeptBy(consumerRisk)
                    && (producerRisk == null || requirement.declaredAcceptable().isKeptBy(producerRisk));
        }
    }

    /** A method that has no plan here, and why. */
    public record Refused(Requirement requirement, String reason) implements Entry {}

    /**
     * One way to treat a failure too many, at the same consumer risk.
     *
     * @param likelyToPass the level that is accepted nine times in ten
     * @param better its figures at some levels that beat the unacceptable one, which are the same for every choice
     */
    public record Choice(
            Requirement requirement,
            DecisionTable table,
            double consumerRisk,
            @Nullable Double likelyToPass,
            List<OcPoint> better) {
        /** The failures that it allows with no second chance. */
        public int allowed() {
            return requireNonNull(requirement.truncation().failures()) - 1;
        }
    }
}
