package org.planc.model.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Rule;
import org.planc.model.rule.TwoParts;

/**
 * A solved plan: all that any output needs.
 *
 * @param producerRisk the rule's true risk at the acceptable level, if there is one
 * @param consumerRisk the rule's true risk at the unacceptable level
 * @param maxExposure the most that the test can gather
 * @param maxDuration the longest the test can take on the clock, in the plan's unit
 * @param likelyToPass for a plan with one level, the level that is accepted nine times in ten
 * @param aoql for a plan with a lot size
 * @param outlook for a plan with a prior
 * @param parent the plan that it continues, if it is an amendment
 */
public record Plan(
        Label label,
        Requirement requirement,
        Rule rule,
        String fingerprint,
        @Nullable Double producerRisk,
        double consumerRisk,
        @Nullable BigDecimal maxExposure,
        @Nullable Double maxDuration,
        @Nullable Double likelyToPass,

        @Nullable Aoql aoql,
        @Nullable Outlook outlook,
        List<OcPoint> curve,
        @Nullable Plan parent) {

    /** The average outgoing quality limit: the greatest AOQ at any level, and that level. */
    public record Aoql(double quality, double level) {}

    public Plan {
        curve = List.copyOf(curve);
    }

    public Experiment experiment() {
        return requirement.experiment();
    }

    /** The table of its rule, for code that handles only the rules that count failures. */
    public DecisionTable failureTable() {
        return rule.match(CountingRule::table);
    }

    /** The two parts of a plan with a second chance; null if it has none, or if its minimum leaves nothing to extend. */
    public @Nullable TwoParts secondChance() {
        return requirement.hasSecondChance() ? TwoParts.of(failureTable()) : null;
    }

    /** The plan of the first day, and each amendment up to this one. */
    public List<Plan> lineage() {
        return parent == null
                ? List.of(this)
                : Stream.concat(parent.lineage().stream(), Stream.of(this)).toList();
    }

    public Plan withCurve(List<OcPoint> points) {
        return new Plan(
                label,
                requirement,
                rule,
                fingerprint,
                producerRisk,
                consumerRisk,
                maxExposure,
                maxDuration,
                likelyToPass,
                aoql,
                outlook,
                points,
                parent);
    }

    /** The point at one of its own levels, which the default curve always has. */
    public OcPoint at(Hypothesis own) {
        return curve.stream()
                .filter(point -> point.level() == own.level())
                .findFirst()
                .orElseThrow();
    }
}
