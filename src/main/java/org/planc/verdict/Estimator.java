package org.planc.verdict;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Setting;
import org.planc.model.process.BernoulliProcess;
import org.planc.model.process.Lives;
import org.planc.model.process.Memoryless;
import org.planc.model.process.PoissonProcess;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Estimate;
import org.planc.model.result.GapTests;
import org.planc.model.result.Question;

/**
 * Estimates and exact bounds from a test's totals, with no plan (Roche, part A).
 *
 * @param unit that of the exposure, if it is known
 */
public record Estimator(
        long failures, BigDecimal exposure, @Nullable Unit unit, Question question) {
    /** What is wrong with asking the question of these totals, if anything. */
    public Optional<String> fault() {
        boolean trials = unit == Unit.TRIAL;
        Unit results = resultUnit();
        boolean whole = exposure.stripTrailingZeros().scale() <= 0;
        boolean asksOfLives = question.mission() != null
                || question.survival() != null
                || !question.lives().equals(Lives.PLAIN);
        if (exposure.signum() <= 0) {
            return Optional.of("there is no exposure to estimate from");
        } else if (trials && (!whole || exposure.compareTo(BigDecimal.valueOf(failures)) < 0)) {
            return Optional.of("the trials must be a whole number, and no fewer than the failures");
        } else if (failures == 0 && Boolean.TRUE.equals(question.stoppedAtFailure())) {
            return Optional.of("a test with no failure cannot have stopped at one");
        } else if (!trials && question.each() != null) {
            return Optional.of(Setting.EACH.named() + " is for pass/fail trials, and this exposure counts "
                    + (unit == null ? "time" : unit.dimension().noun()));
        } else if (trials && question.each() == null && asksOfLives) {
            return Optional.of("pass/fail trials say nothing of lives unless " + Setting.EACH.named()
                    + " gives the time that each lasted");
        }
        Unit missionUnit =
                question.mission() == null ? null : question.mission().unit();
        if (missionUnit != null && (results == null || results.dimension() != missionUnit.dimension())) {
            return Optional.of(Setting.MISSION.named() + " is in " + missionUnit.symbol() + ", but the exposure "
                    + (results == null ? "has no unit" : "is in " + results.symbol()));
        }
        return Optional.empty();
    }

    /** For totals that have no {@link #fault}. */
    public Estimate estimate(boolean stoppedAtFailure, @Nullable GapTests gaps) {
        boolean trials = unit == Unit.TRIAL;
        Unit results = resultUnit();
        double confidence = question.twoSided() ? (1 + question.confidence()) / 2 : question.confidence();
        Memoryless process = trials ? BernoulliProcess.TRIALS : PoissonProcess.PLAIN;
        OutcomeOrdering standing = OutcomeOrdering.ofCount(failures, exposure.doubleValue(), process, stoppedAtFailure);
        Interval observed = new Interval(
                failures / exposure.doubleValue(), standing.lowestRate(confidence), standing.highestRate(confidence));
        Lives lives = question.lives();
        Question.Amount each = question.each();
        // A unit fails within a time t with chance 1 − exp(−rate·t).
        Interval rate = trials ? null : observed;
        if (trials && each != null) {
            rate = observed.map(fraction -> -StrictMath.log1p(-fraction) / lives.exposure(each.in(results)));
        }
        Question.Amount asked = question.mission();
        Double mission = asked == null ? null : lives.exposure(asked.in(results) / lives.acceleration());
        Double hazard = question.survival() == null ? null : -StrictMath.log(question.survival());

        return new Estimate(
                question,
                failures,
                exposure,
                results,
                trials,
                stoppedAtFailure,
                rate == null ? null : rate.map(value -> lives.level(1 / value)),
                lives.isExponential() && rate != null ? rate.map(value -> value / lives.acceleration()) : null,
                trials ? observed : null,
                rate == null || hazard == null
                        ? null
                        : rate.map(value -> lives.age(hazard / value) * lives.acceleration()),
                rate == null || mission == null ? null : rate.map(value -> StrictMath.exp(-value * mission)),
                trials || mission == null || hazard == null
                        ? null
                        : observed.upper() * exposure.doubleValue() * mission / hazard,
                gaps);
    }

    private @Nullable Unit resultUnit() {
        Question.Amount each = question.each();
        return unit != Unit.TRIAL ? unit : each == null ? null : each.unit();
    }
}
