package org.planc.check;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Experiment;
import org.planc.model.experiment.FailureModel;
import org.planc.model.process.Lives;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.syntax.Clause;

/** A prior is a proper distribution on the plan's own failure rate, and the clauses that use it have one and suit the method. */
final class PriorRule {
    /** Those that a lock and a fingerprint cover. */
    private static final int DIGITS = 12;

    private final Draft draft;
    private final Place place;
    private final Unit unit;
    private final boolean trials;

    private PriorRule(Draft draft, Experiment experiment) {
        this.draft = draft;
        this.place = draft.at(ClauseKind.PRIOR);
        this.unit = experiment.scale().unit();
        this.trials = experiment.countsTrials();
    }

    static Knowledge apply(Draft draft, Experiment experiment) {
        Clause stated = draft.written.clauses().get(ClauseKind.CONSUMER_RISK);
        Clause.Posterior posterior = stated != null && stated.content() instanceof Clause.Posterior own ? own : null;
        boolean overPrior = draft.get(ClauseKind.MINIMIZE) instanceof Clause.Minimize minimize
                && minimize.objective() instanceof Objective.OverPrior;
        if (!draft.has(ClauseKind.PRIOR) && (posterior != null || overPrior)) {
            String example = experiment.match(
                    life -> "2 failures in 1500 " + life.scale().unit().symbol(), trials -> "1 failure in 30 trials");
            draft.missing("has no `prior` " + (posterior != null ? "for its posterior confidence" : "to minimize over"))
                    .help("add one, such as `prior " + example + "`");
        }
        Method method = draft.method();
        boolean calendar = method == Method.FIXED_CALENDAR;
        boolean suits = method == null || method.isFixed() || (calendar && !draft.has(ClauseKind.INSPECT));
        if (stated != null && posterior != null && !suits) {
            String why = calendar
                    ? "a posterior confidence needs the time of each failure, which inspections do not give"
                    : "a posterior confidence sizes only the fixed and curtailed tests";
            draft.at(stated.span())
                    .error(Code.INAPPLICABLE_CLAUSE, why)
                    .help(
                            "use `method curtailed`; or declare a `consumer risk`, and planc gives the posterior risks beside it");
        }
        Double risk = posterior == null ? null : posterior.risk().doubleValue();
        Prior prior = draft.has(ClauseKind.PRIOR) ? new PriorRule(draft, experiment).prior(experiment.model()) : null;
        return new Knowledge(AccelerationRule.laws(draft.get(ClauseKind.ACCELERATION)), prior, risk);
    }

    private @Nullable Prior prior(FailureModel model) {
        if (model == FailureModel.LOGNORMAL) {
            place.error(Code.WRONG_MODEL, "a prior is a belief about a failure rate, and lognormal lives have none")
                    .help("remove this clause, or use `model weibull`");
        } else if (model == FailureModel.HYPERGEOMETRIC) {
            String why =
                    "a prior is a belief about the process that makes the lots, and this plan's levels are those of one lot";
            place.error(Code.WRONG_MODEL, why).help("add `model binomial`, or remove this clause");
        } else if (draft.get(ClauseKind.PRIOR) instanceof Clause.EarlierTest earlier) {
            return ofTest(earlier);
        } else if (draft.get(ClauseKind.PRIOR) instanceof Clause.Quantiles quantiles) {
            return ofQuantiles(quantiles).map(PriorRule::rounded).orElse(null);
        }
        return null;
    }

    private Prior ofTest(Clause.EarlierTest earlier) {
        double exposure = earlier.exposure().in(unit).doubleValue();
        Prior prior = rounded(new Prior(earlier.failures().doubleValue(), exposure, trials));
        if (!draft.lives.isExponential()) {
            place.error(Code.WRONG_MODEL, "a pooled exposure has no meaning for Weibull lives")
                    .help("give two quantiles, as in `prior median b10 life 600 h and 95% better than b10 life 250 h`");
        } else if (trials && prior.exposure() - prior.failures() < Prior.FEWEST_FAILURES) {
            place.error(Code.OUT_OF_RANGE, "a prior needs more trials than failures")
                    .help("`prior 1 failure in 2 trials` makes every fraction equally likely");
        }
        return prior;
    }

    private Optional<Prior> ofQuantiles(Clause.Quantiles quantiles) {
        LevelValue median = LevelRule.value(draft, quantiles.median());
        LevelValue other = LevelRule.value(draft, quantiles.other());
        if (median.unit().dimension() != unit.dimension() || other.unit().dimension() != unit.dimension()) {
            String counted = unit.dimension().noun();
            place.error(Code.MIXED_DIMENSIONS, "the levels of a prior must count %s, as the plan's do", counted)
                    .help("state them in the same terms");
            return Optional.empty();
        }
        double middle = rateInTheField(median);
        double chance = quantiles.chance().doubleValue();
        if ((chance - 0.5) * (rateInTheField(other) - middle) <= 0) {
            place.error(Code.CONFLICTING_LEVELS, "no prior has both of these quantiles")
                    .help(
                            "a chance above 50% goes with a level that is worse than the median, and one below 50% with a better level");
            return Optional.empty();
        }
        Optional<Prior> prior = middle > 1e-150 && middle < 1e150
                ? Prior.ofQuantiles(middle, chance, rateInTheField(other), trials)
                : Optional.empty();
        if (prior.isEmpty()) {
            String why =
                    "these quantiles are too close or too far apart: a prior must be worth from 0.01 to a million failures";
            place.error(Code.OUT_OF_RANGE, why).help("check the two levels");
        }
        return prior;
    }

    private double rateInTheField(LevelValue level) {
        return trials ? level.in(unit) : 1 / Lives.of(draft.lives.shape(), 1).meanExposure(level.in(unit));
    }

    private static Prior rounded(Prior prior) {
        double failures = Decimals.rounded(prior.failures(), DIGITS).doubleValue();
        return new Prior(failures, Decimals.rounded(prior.exposure(), DIGITS).doubleValue(), prior.trials());
    }
}
