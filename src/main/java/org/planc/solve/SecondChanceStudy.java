package org.planc.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.planc.assess.Assessment;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.model.experiment.Rig;
import org.planc.model.process.Lot;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.result.Comparison;

/** What a second chance costs and what it buys: the plan beside the shortest tests that allow as many failures, and one more. */
final class SecondChanceStudy {
    /** The products that are tried fail so many times less often than an unacceptable one. */
    private static final List<Integer> MARGINS = List.of(2, 5, 10);

    private SecondChanceStudy() {}

    /** None if the plan has no second chance. All have its units, and no deadline. */
    static List<Comparison.Choice> of(Sizing.Sized own) {
        Requirement stated = own.requirement();
        if (!(stated.truncation() instanceof Truncation.Extensible limit)) {
            return List.of();
        }
        Rig rig = stated.rig();
        Requirement free = stated.withRig(new Rig(rig.dutyCycle(), rig.minDuration(), null, rig.costs(), false));
        IntFunction<Optional<Sizing.Sized>> plain = failures -> Sizing.solve(
                free.solvedBy(free.method(), new Truncation.At(null, null, failures), free.objective()),
                Reporter.silent());
        List<Double> levels = MARGINS.stream()
                .map(margin -> better(stated, own.design().table().acceptAt(0), margin))
                .distinct()
                .toList();
        return Stream.of(plain.apply(limit.failures()), Optional.of(own), plain.apply(limit.failures() + 1))
                .flatMap(Optional::stream)
                .map(sized -> choice(sized, levels))
                .toList();
    }

    /** A lot holds whole defectives. Lognormal hazards are not proportional, so theirs is taken over the first part. */
    private static double better(Requirement stated, long first, int margin) {
        double bad = stated.unacceptable().level();
        if (stated.process() instanceof Lot lot) {
            return lot.fraction(lot.defectives(bad) / margin);
        } else if (stated.process() instanceof UnitsSideBySide units
                && units.lives().isLognormal()) {
            double wanted = units.hazard(bad, 0, (double) first) / margin;
            double offset =
                    Search.root(log -> wanted - units.hazard(bad * StrictMath.exp(log), 0, (double) first), 0.1);
            return Decimals.rounded(bad * StrictMath.exp(offset), 4).doubleValue();
        }
        return Decimals.rounded(stated.level(stated.unacceptableRate() / margin), 12)
                .doubleValue();
    }

    private static Comparison.Choice choice(Sizing.Sized sized, List<Double> levels) {
        Assessment figures = new Assessment(sized.requirement(), sized.design());
        return new Comparison.Choice(
                sized.requirement(),
                sized.design().table(),
                figures.consumerRisk(),
                figures.levelAcceptedWith(0.9),
                levels.stream().map(figures::withoutDuration).toList());
    }
}
