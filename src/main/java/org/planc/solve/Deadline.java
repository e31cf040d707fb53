package org.planc.solve;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.solve.Sizing.Sized;

/** Holds a test to its {@code max duration}: finds the limit that fits, or says what would. */
record Deadline(Requirement requirement) {
    /**
     * For {@code truncate at max duration}: the requirement with the greatest exposure limit whose longest duration fits.
     * If no limit both works and fits, solving it says why.
     */
    Requirement filled() {
        // No test gathers more than all its units do by the deadline. With replacement it can count on that much.
        Scale scale = requirement.scale();
        Quantity longest = requireNonNull(requirement.rig().maxDuration());
        Quantity whole =
                requirement.rig().gathered(longest, scale, requirement.units().count());
        long most = Math.max(1, Math.min(DecisionTable.MAX_TICKS, scale.ticks(whole, RoundingMode.FLOOR)));
        long least = Math.min(most, Math.max(1, requirement.minimumTicks()));
        return limitedTo(Math.max(least, Search.least(least, most, most, this::isTooLong) - 1));
    }

    private Requirement limitedTo(long ticks) {
        Integer failures = requirement.truncation().failures();
        Truncation limit = new Truncation.At(requirement.scale().quantity(ticks), null, failures);
        return requirement.solvedBy(requirement.method(), limit, requirement.objective());
    }

    /** The longest duration depends on the table's failure limit and its reject line, so each limit is solved. */
    private boolean isTooLong(long ticks) {
        Requirement limited = limitedTo(ticks);
        Set<Code> refusals = EnumSet.noneOf(Code.class);
        Optional<Design> design = Solver.solve(limited, Reporter.telling((code, words) -> refusals.add(code)));
        Double longest =
                design.map(found -> new Sized(limited, found).longest()).orElse(null);
        if (longest != null) {
            return longest > requirement.deadline();
        }
        // With too few units a longer limit needs more rows, so it counts as too long. If the rows are stated or
        // searched, no limit helps, and the error should name the whole deadline.
        return refusals.contains(Code.TOO_FEW_UNITS)
                && requirement.truncation().failures() == null
                && !requirement.method().searches();
    }

    /** Reports a test that is too long, with each remedy that was tried and found to fit. */
    void reportMissed(Design design, Supplier<OptionalLong> enoughUnits, Reporter<ClauseKind> reporter) {
        Double longest = new Sized(requirement, design).longest();
        String unit = " " + requirement.scale().unit().symbol();
        if (longest == null) {
            boolean open = design.table().continuation() != null;
            String cause = open
                    ? "an open-ended test can stay undecided"
                    : "`method fixed failures` can wait for its last failure";
            String help = open
                    ? "give it a limit, such as `truncate standard`, or use `method curtailed`"
                    : "`method curtailed` has the same risks, and a limit";
            reporter.at(ClauseKind.MAX_DURATION)
                    .error(Code.TOO_LONG, "%s for any length of time, so no duration can be promised", cause)
                    .help(help);
            return;
        }
        List<String> cures = new ArrayList<>();
        enoughUnits.get().ifPresent(enough -> cures.add(Wording.count(enough, "unit") + " would fit"));
        UnitsOnTest units = requirement.units();
        if (units.policy() != UnitsOnTest.Policy.REPLACED
                && !requirement.experiment().unitsAge()) {
            Requirement replaced = requirement.on(
                    requirement.scale(), new UnitsOnTest(units.count(), UnitsOnTest.Policy.REPLACED, null));
            double spare = requirement.deadline() - requireNonNull(new Sized(replaced, design).longest());
            if (spare >= 0) {
                double each = spare * units.count() / Math.max(1, design.table().rows() - 1);
                BigDecimal repair = Decimals.shortest(each).round(new MathContext(4, RoundingMode.FLOOR));
                cures.add("`repaired within " + Decimals.plain(repair) + unit + "` would fit");
            }
        }
        if (requirement.hasBothRisks()) {
            Requirement curtailed =
                    requirement.solvedBy(Method.CURTAILED, new Truncation.Unstated(), new Objective.Expected());
            Solver.solve(curtailed, Reporter.silent())
                    .filter(found -> new Sized(curtailed, found).fits())
                    .ifPresent(found -> cures.add("`method curtailed` with no `truncate` clause would fit"));
        }
        String message = "with `units " + units + "` this test can take " + Decimals.significant(longest, 6) + unit
                + ", more than " + Decimals.significant(requirement.deadline(), 6) + unit;
        String help = cures.isEmpty() ? "allow longer, or lower the limit or the minimum" : String.join("; or ", cures);
        reporter.at(ClauseKind.MAX_DURATION).error(Code.TOO_LONG, message).help(help);
    }
}
