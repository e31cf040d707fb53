package org.planc.solve;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Assessment;
import org.planc.conduct.Clock;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.exact.Search;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.Design;
import org.planc.solve.fixed.FixedCalendar;

/** Solves a requirement, chooses its number of units under {@code units auto}, and checks its {@code max duration}. */
public final class Sizing {
    /** A design, and its requirement with the number of units settled. */
    public record Sized(Requirement requirement, Design design) {
        @Nullable
        Double longest() {
            return Clock.longest(requirement, design.table());
        }

        boolean fits() {
            Double longest = longest();
            return requirement.rig().maxDuration() == null
                    || (requirement.scale().countsDuration() && !requirement.hasSecondChance())
                    || (longest != null && longest <= requirement.deadline());
        }
    }

    /** The result of solving for one number of units, and the code of the error if there is none. */
    private record Attempt(@Nullable Sized sized, @Nullable Code refusal) {}

    private final Requirement requirement;
    private final Map<Integer, Attempt> attempts = new HashMap<>();
    private final Map<Integer, Design> solved = new HashMap<>();
    private @Nullable Design shared;

    private Sizing(Requirement requirement) {
        this.requirement = requirement;
    }

    public static Optional<Sized> solve(Requirement requirement, Reporter<ClauseKind> reporter) {
        return new Sizing(requirement).solve(reporter);
    }

    private Optional<Sized> solve(Reporter<ClauseKind> reporter) {
        long count = requirement.rig().autoUnits()
                ? chooseUnits()
                : requirement.units().count();
        if (count > UnitsOnTest.MOST && hasSetDuration()) {
            reporter.at(ClauseKind.UNITS)
                    .error(Code.TOO_LARGE, "this test needs more than the limit of " + UnitsOnTest.MOST + " units")
                    .help("allow a longer duration, or move the two levels further apart");
            return Optional.empty();
        }
        Requirement sized = requirement.withUnits((int) Math.min(count, UnitsOnTest.MOST));
        Optional<Sized> result = Optional.ofNullable(solved.get(sized.units().count()))
                .or(() -> Solver.solve(sized, explainingLimits(sized, reporter)))
                .map(design -> new Sized(sized, design));
        if (result.isPresent() && !result.get().fits()) {
            new Deadline(sized).reportMissed(result.get().design(), this::enoughUnits, reporter);
            return Optional.empty();
        }
        return result;
    }

    private OptionalLong enoughUnits() {
        long enough = fewestUnits();
        return enough <= UnitsOnTest.MOST && attempt((int) enough).sized != null
                ? OptionalLong.of(enough)
                : OptionalLong.empty();
    }

    /** With several units, a limit such as six weeks was most likely meant for the clock. */
    private static Reporter<ClauseKind> explainingLimits(Requirement sized, Reporter<ClauseKind> reporter) {
        boolean pooled = !sized.experiment().countsTrials()
                && sized.units().count() > 1
                && sized.truncation() instanceof Truncation.At at
                && at.exposure() != null;
        String hint = "a limit counts all the units together, and `max duration` what one of them runs";
        return pooled ? reporter.withHelp(Code.LIMIT_TOO_SHORT, hint) : reporter;
    }

    private boolean hasSetDuration() {
        return requirement.method() == Method.FIXED_CALENDAR
                && !requirement.hasSecondChance()
                && requirement.rig().maxDuration() != null;
    }

    /** The cheapest number that fits, or with no costs the fewest. */
    private long chooseUnits() {
        boolean setDuration = hasSetDuration();
        long fewest = setDuration ? FixedCalendar.fewestUnits(requirement) : fewestUnits();
        if (setDuration || fewest > UnitsOnTest.MOST || requirement.rig().costs() == null) {
            return fewest;
        }
        // Cost falls and then rises, though raggedly where the table changes with the number of units.
        Map<Long, Double> costs = new HashMap<>();
        LongToDoubleFunction cost = count -> costs.computeIfAbsent(count, this::cost);
        LongPredicate rising = count -> cost.applyAsDouble(count) <= cost.applyAsDouble(count + 1);
        long best = Search.least(fewest, UnitsOnTest.MOST - 1, fewest, rising);
        long last = Math.min(UnitsOnTest.MOST, best + 8);
        for (long count = Math.max(fewest, best - 8); count <= last; count++) {
            best = cost.applyAsDouble(count) < cost.applyAsDouble(best) ? count : best;
        }
        return best;
    }

    /** The fewest units that fit the deadline, or the fewest that meet an error which more units cannot cure. */
    private long fewestUnits() {
        return Search.least(1, UnitsOnTest.MOST, 1, count -> {
            Attempt attempt = attempt((int) count);
            return attempt.sized == null
                    ? attempt.refusal != Code.TOO_FEW_UNITS
                    : attempt.sized.fits() || attempt.sized.longest() == null;
        });
    }

    /** The mean of the expected costs at the two levels; infinite if the test does not fit. */
    private double cost(long count) {
        Sized sized = attempt((int) count).sized;
        if (sized == null || !sized.fits()) {
            return Double.POSITIVE_INFINITY;
        }
        Assessment figures = new Assessment(sized.requirement, sized.design);
        ToDoubleFunction<Hypothesis> cost =
                at -> requireNonNullElse(figures.at(at.level()).running().cost(), Double.POSITIVE_INFINITY);
        Hypothesis bad = requirement.unacceptable();
        return (cost.applyAsDouble(bad) + cost.applyAsDouble(requireNonNullElse(requirement.acceptable(), bad))) / 2;
    }

    private Attempt attempt(int count) {
        return attempts.computeIfAbsent(count, each -> {
            Requirement sized = requirement.withUnits(count);
            boolean unreplaced = requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED;
            if (shared != null && (!unreplaced || count >= shared.table().rows())) {
                return new Attempt(new Sized(sized, shared), null);
            }
            List<Code> codes = new ArrayList<>();
            Design design = Solver.solve(sized, Reporter.telling((code, words) -> codes.add(code)))
                    .orElse(null);
            if (design == null) {
                return new Attempt(null, codes.get(0));
            }
            solved.put(count, design);
            // A table that depends on neither the number of units nor their running out serves for every number.
            if (requirement.rig().minDuration() == null
                    && !requirement.truncation().fillsDeadline()
                    && !requirement.scale().countsDuration()
                    && (!unreplaced || count > design.table().rows())) {
                shared = design;
            }
            return new Attempt(new Sized(sized, design), null);
        });
    }
}
