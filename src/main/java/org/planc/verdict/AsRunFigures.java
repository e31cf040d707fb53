package org.planc.verdict;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.Search;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.AsRun;
import org.planc.model.result.Verdict;
import org.planc.model.rule.Inspection;
import org.planc.verdict.AsRunRule.Step;

/**
 * The risks, the estimate and the ranking of outcomes of a test that departed from its plan. Where lots were read at different times,
 * each figure takes the times that are the less favourable.
 */
final class AsRunFigures {
    private final Requirement requirement;
    private final Remainder signed;
    private final List<Step> steps;
    private final AsRunRule lenient;
    private final AsRunRule strict;
    final AsRun asRun;

    /** The steps have each read-out at the time of the first lot to be read, and at that of the last. */
    AsRunFigures(
            Requirement requirement,
            Remainder signed,
            List<Step> earliest,
            List<Step> latest,
            List<AsRun.Deviation> deviations,
            long unitsLeft,
            List<Inspection> due) {
        this.requirement = requirement;
        this.signed = signed;
        this.steps = earliest;
        this.lenient = new AsRunRule(signed, earliest);
        this.strict = earliest.equals(latest) ? lenient : new AsRunRule(signed, latest);
        Hypothesis good = requirement.acceptable();
        Double producer = good == null ? null : Double.valueOf(1 - acceptance(strict, good.level()));
        this.asRun = new AsRun(deviations, producer, acceptance(lenient, signed.level()), unitsLeft, due);
    }

    private static double acceptance(AsRunRule rule, double level) {
        double chance = rule.acceptedWithFewerThan(Integer.MAX_VALUE, level);
        return rule.isKnown() ? chance : Double.NaN;
    }

    /** Whether the chances that have been asked for could all be worked out. */
    boolean areKnown() {
        return lenient.isKnown() && strict.isKnown();
    }

    /** Acceptances rank by their failures, and all rejections rank last together. */
    OutcomeOrdering ordering(ReferenceMonitor ended) {
        UnitsSideBySide units = signed.units();
        boolean accepted = ended.decision() == Verdict.Decision.ACCEPT;
        int failures = accepted ? ended.failures() : Integer.MAX_VALUE;
        double typical = (ended.failures() + 0.5)
                / units.units()
                * units.resolution()
                / units.exposureOfOne((double) ended.tick());
        return new OutcomeOrdering(
                rate -> accepted ? lenient.acceptedWithFewerThan(failures + 1, units.level(rate)) : 1,
                rate -> 1 - strict.acceptedWithFewerThan(failures, units.level(rate)),
                false,
                typical);
    }

    /** The level at which so many failures are expected of the units, each up to the age at which it left or to this tick. */
    double estimate(int failures, double ticks) {
        UnitsSideBySide planned = signed.units();
        UnitsSideBySide stayed = planned.withUnits(
                planned.units() + steps.stream().mapToLong(Step::moreUnits).sum());
        double plain = stayed.estimate(failures, ticks * requirement.scale().resolution());
        if (failures == 0 || plain == 0 || planned.renewal() == UnitsSideBySide.Renewal.WHEN_FOUND) {
            return failures == 0 ? plain : Double.NaN;
        }
        DoubleUnaryOperator expected = level -> stayed.by(level, ticks, 1).mean()
                + steps.stream()
                        .filter(step -> step.moreUnits() < 0)
                        .mapToDouble(step -> planned.withUnits(-step.moreUnits())
                                .by(level, (double) step.tick(), 1)
                                .mean())
                        .sum();
        return plain
                * StrictMath.exp(
                        Search.root(offset -> failures - expected.applyAsDouble(plain * StrictMath.exp(offset)), 0.1));
    }
}
