package org.planc.solve;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.planc.conduct.Clock;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.solve.Sizing.Sized;

/** Holds a test to its {@code max duration}, and says what would fit. */
final class Deadline {
    private Deadline() {}

    static @Nullable Double longest(Sized sized) {
        return Clock.longest(sized.requirement(), sized.design().table());
    }

    static boolean fits(Sized sized) {
        Double longest = longest(sized);
        return sized.requirement().rig().maxDuration() == null
                || sized.requirement().scale().countsDuration()
                || (longest != null && longest <= sized.requirement().deadline());
    }

    /** Reports a test that is too long, with each remedy that was tried and found to fit. */
    static void reportMissed(Sized sized, Supplier<OptionalLong> enoughUnits, Reporter<ClauseKind> reporter) {
        Requirement requirement = sized.requirement();
        Double longest = longest(sized);
        String unit = " " + requirement.scale().unit().symbol();
        if (longest == null) {
            boolean open = sized.design().table().continuation() != null;
            reporter.error(
                    Code.TOO_LONG,
                    ClauseKind.MAX_DURATION,
                    (open
                                    ? "an open-ended test can stay undecided"
                                    : "`method fixed failures` can wait for its last failure")
                            + " for any length of time, so no duration can be promised",
                    open
                            ? "give it a limit, such as `truncate standard`, or use `method curtailed`"
                            : "`method curtailed` has the same risks, and a limit");
            return;
        }
        List<String> cures = new ArrayList<>();
        enoughUnits.get().ifPresent(enough -> cures.add(Wording.count(enough, "unit") + " would fit"));
        UnitsOnTest units = requirement.units();
        if (units.policy() != UnitsOnTest.Policy.REPLACED
                && !requirement.experiment().unitsAge()) {
            Requirement replaced = requirement.on(
                    requirement.scale(), new UnitsOnTest(units.count(), UnitsOnTest.Policy.REPLACED, null));
            double spare = requirement.deadline() - requireNonNull(longest(new Sized(replaced, sized.design())));
            if (spare >= 0) {
                BigDecimal repair = Decimals.shortest(spare
                                * units.count()
                                / Math.max(1, sized.design().table().rows() - 1))
                        .round(new MathContext(4, RoundingMode.FLOOR));
                cures.add("`repaired within " + Decimals.plain(repair) + unit + "` would fit");
            }
        }
        if (requirement.hasBothRisks()) {
            Requirement curtailed =
                    requirement.solvedBy(Method.CURTAILED, new Truncation.Unstated(), new Objective.Expected());
            Solver.solve(curtailed, Reporter.silent())
                    .filter(design -> fits(new Sized(curtailed, design)))
                    .ifPresent(design -> cures.add("`method curtailed` with no `truncate` clause would fit"));
        }
        reporter.error(
                Code.TOO_LONG,
                ClauseKind.MAX_DURATION,
                "with `units " + units + "` this test can take " + Decimals.significant(longest, 6) + unit
                        + ", more than " + Decimals.significant(requirement.deadline(), 6) + unit,
                cures.isEmpty() ? "allow longer, or lower the limit or the minimum" : String.join("; or ", cures));
    }
}
