package org.planc.check;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.FailureModel;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Method;
import org.planc.syntax.Clause;

/** A prior is a proper distribution on the plan's own failure rate, and the clauses that use it have one and suit the method. */
final class PriorRule {
    /** Those that a lock and a fingerprint cover. */
    private static final int DIGITS = 12;

    private PriorRule() {}

    static Knowledge apply(Draft draft, LevelValue level) {
        Clause.Posterior posterior =
                draft.written().clauses().get(ClauseKind.CONSUMER_RISK) instanceof Clause.Posterior own ? own : null;
        Clause.Minimize minimize = draft.get(ClauseKind.MINIMIZE, Clause.Minimize.class);
        if (!draft.has(ClauseKind.PRIOR)
                && (posterior != null || (minimize != null && minimize.sense().equals("over")))) {
            draft.missing(
                    "has no `prior` " + (posterior != null ? "for its posterior confidence" : "to minimize over"),
                    "add one, such as `prior "
                            + (level.isFraction()
                                    ? "1 failure in 30 trials"
                                    : "2 failures in 1500 " + level.unit().symbol())
                            + "`");
        }
        Method method = draft.method();
        if (posterior != null
                && method != null
                && !method.isFixed()
                && (method != Method.FIXED_CALENDAR || draft.has(ClauseKind.INSPECT))) {
            draft.error(
                    Code.INAPPLICABLE_CLAUSE,
                    posterior.head().span(),
                    method == Method.FIXED_CALENDAR
                            ? "a posterior confidence needs the time of each failure, which inspections do not give"
                            : "a posterior confidence sizes only the fixed and curtailed tests",
                    "use `method curtailed`; or declare a `consumer risk`, and planc gives the posterior risks beside it");
        }
        return new Knowledge(
                AccelerationRule.laws(draft),
                prior(draft, level),
                posterior == null
                        ? null
                        : BigDecimal.ONE
                                .subtract(posterior.confidence().value())
                                .doubleValue());
    }

    private static @Nullable Prior prior(Draft draft, LevelValue level) {
        Clause clause = draft.get(ClauseKind.PRIOR, Clause.class);
        FailureModel model = LotRule.model(draft, level);
        if (clause == null) {
            return null;
        } else if (model == FailureModel.LOGNORMAL) {
            return refuse(
                    draft,
                    Code.WRONG_MODEL,
                    "a prior is a belief about a failure rate, and lognormal lives have none",
                    "remove this clause, or use `model weibull`");
        } else if (model == FailureModel.HYPERGEOMETRIC) {
            return refuse(
                    draft,
                    Code.WRONG_MODEL,
                    "a prior is a belief about the process that makes the lots, and this plan's levels are those of one lot",
                    "add `model binomial`, or remove this clause");
        }
        return clause instanceof Clause.EarlierTest earlier
                ? ofTest(draft, earlier, level)
                : clause instanceof Clause.Quantiles quantiles ? ofQuantiles(draft, quantiles, level) : null;
    }

    private static @Nullable Prior ofTest(Draft draft, Clause.EarlierTest earlier, LevelValue level) {
        Prior prior = rounded(new Prior(
                earlier.failures().value().doubleValue(),
                ValueRule.quantity(earlier.exposure()).in(level.unit()).doubleValue(),
                level.isFraction()));
        if (!RigRule.lives(draft).isExponential()) {
            return refuse(
                    draft,
                    Code.WRONG_MODEL,
                    "a pooled exposure has no meaning for Weibull lives",
                    "give two quantiles, as in `prior median b10 life 600 h and 95% better than b10 life 250 h`");
        } else if (prior.trials() && prior.exposure() - prior.failures() < Prior.FEWEST_FAILURES) {
            return refuse(
                    draft,
                    Code.OUT_OF_RANGE,
                    "a prior needs more trials than failures",
                    "`prior 1 failure in 2 trials` makes every fraction equally likely");
        }
        return prior;
    }

    private static @Nullable Prior ofQuantiles(Draft draft, Clause.Quantiles quantiles, LevelValue level) {
        List<LevelValue> values =
                List.of(LevelRule.value(draft, quantiles.median()), LevelRule.value(draft, quantiles.other()));
        if (values.stream()
                .anyMatch(each -> each.unit().dimension() != level.unit().dimension())) {
            return refuse(
                    draft,
                    Code.MIXED_DIMENSIONS,
                    "the levels of a prior must count "
                            + level.unit().dimension().noun() + ", as the plan's do",
                    "state them in the same terms");
        }
        Lives inField = Lives.of(RigRule.lives(draft).shape(), 1);
        double[] rates = values.stream()
                .mapToDouble(each -> each.in(level.unit()))
                .map(each -> level.isFraction() ? each : 1 / inField.meanExposure(each))
                .toArray();
        double chance = quantiles.chance().value().doubleValue();
        if ((chance - 0.5) * (rates[1] - rates[0]) <= 0) {
            return refuse(
                    draft,
                    Code.CONFLICTING_LEVELS,
                    "no prior has both of these quantiles",
                    "a chance above 50% goes with a level that is worse than the median, and one below 50% with a better level");
        }
        Optional<Prior> prior = rates[0] > 1e-150 && rates[0] < 1e150
                ? Prior.ofQuantiles(rates[0], chance, rates[1], level.isFraction())
                : Optional.empty();
        return prior.isPresent()
                ? rounded(prior.get())
                : refuse(
                        draft,
                        Code.OUT_OF_RANGE,
                        "these quantiles are too close or too far apart: a prior must be worth from 0.01 to a million failures",
                        "check the two levels");
    }

    private static Prior rounded(Prior prior) {
        return new Prior(
                Decimals.rounded(prior.failures(), DIGITS).doubleValue(),
                Decimals.rounded(prior.exposure(), DIGITS).doubleValue(),
                prior.trials());
    }

    private static @Nullable Prior refuse(Draft draft, Code code, String message, String help) {
        draft.error(code, ClauseKind.PRIOR, message, help);
        return null;
    }
}
