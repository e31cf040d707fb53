package org.planc.solve.staged;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Design;
import org.planc.solve.fixed.FixedCalendar;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.fixed.StatedLimits;
import org.planc.solve.optimal.LagrangeMultipliers;
import org.planc.solve.search.Risks;
import org.planc.solve.search.SearchLimits;

/**
 * {@code method optimal} for an inspected test, and for a lot, which counts as inspected after every trial unless the
 * spec says otherwise. Each list of inspections that may hold the best table is a {@link Subproblem}. They get beam
 * searches of growing width until a budget of work is spent. Work is counted in steps and not in time, so every machine
 * finds the same table.
 */
public final class StagedOptimal {
    private static final int MOST_INSPECTIONS = 200;

    /** Inspections, or the trials of a lot, times failures. */
    private static final int MOST_STATES = 200_000;

    private static final int[] WIDTHS = {8, 64, 512, 4096, 32_768};

    /** The budget, in steps of a few nanoseconds. Past 12 inspections it grows with the square root of their number. */
    private static final double WORK = 4e7;

    /** A table this close to the bound is not worth a wider search. */
    private static final double CLOSE_ENOUGH = 1.0002;

    /** After two rounds, a subproblem whose bound is this factor below the best table is split, up to so many times. */
    private static final double WIDE_GAP = 1.005;

    private static final int MOST_SPLITS = 40;

    private final Requirement requirement;
    private final long limit;
    private final StagedIncumbent best;
    private boolean complete = true;

    private StagedOptimal(Requirement requirement, long limit, long inspections) {
        this.requirement = requirement;
        this.limit = limit;
        double growth = Math.sqrt(Math.max(1, Math.min(MOST_INSPECTIONS, inspections) / 12.0));
        this.best = new StagedIncumbent(requirement, limit, (long) (WORK * growth));
    }

    public static Optional<Design> design(Requirement requirement, Reporter<ClauseKind> reporter) {
        StatedLimits stated = StatedLimits.stated(requirement, reporter).orElse(null);
        if (stated == null) {
            return Optional.empty();
        }
        long whole = requireNonNullElse(requirement.experiment().lotSize(), DecisionTable.MAX_TICKS);
        Quantity longest = requirement.rig().maxDuration();
        long limit = longest != null
                ? Math.max(1, requirement.scale().ticks(longest, RoundingMode.FLOOR))
                : requireNonNullElse(stated.ticks(), whole);
        Schedule schedule = requireNonNullElse(requirement.schedule(), new Schedule.Every(1));
        if (!StatedLimits.allowMinimum(limit, requirement, reporter)
                || !StatedLimits.fit(requirement, 0, limit, reporter)
                || !fits(requirement, schedule, limit, reporter)) {
            return Optional.empty();
        }
        StagedOptimal search = new StagedOptimal(requirement, limit, schedule.count(limit));
        Optional<Design> design = search.solve(schedule);
        if (design.isEmpty()) {
            search.reportNone(reporter);
        }
        return design;
    }

    private static boolean fits(Requirement requirement, Schedule schedule, long limit, Reporter<ClauseKind> reporter) {
        long count = schedule.count(limit);
        String fault = null;
        if (requirement.schedule() != null && count > MOST_INSPECTIONS) {
            fault = "up to " + MOST_INSPECTIONS + " inspections, and this one has " + count;
        } else if (count > MOST_STATES) {
            fault = "up to " + MOST_STATES + " trials times failures in a lot, and this one has " + count + " trials";
        } else {
            int cap = SearchLimits.failureCap(requirement);
            // Under a free spacing, the fixed test tells how many failures it takes.
            int rows = schedule instanceof Schedule.Times
                    ? 2 * new FixedSizing(requirement).fewestFailures(0, Math.min(Stages.MOST_ROWS, cap))
                    : Stages.rowsNeeded(requirement, schedule.points(limit));
            if (Math.min(rows, cap) > Stages.MOST_ROWS) {
                fault = "up to " + Stages.MOST_ROWS + " failures in stages or in a lot, and this one can run to more";
            } else if (count * rows > MOST_STATES) {
                fault = "up to " + MOST_STATES + " trials times failures in a lot, and this one has " + count
                        + " times " + rows;
            }
        }
        if (fault != null) {
            boolean inspected = requirement.schedule() != null;
            String help = inspected
                    ? "inspect less often, lower the limit, or move the two levels further apart"
                    : "lower the limit, or add `inspect every` so many trials; for a sample that is a small part of its lot, add `model binomial`";
            reporter.at(inspected ? ClauseKind.INSPECT : ClauseKind.METHOD)
                    .error(Code.TOO_LARGE, "`method optimal` solves tests of %s", fault)
                    .help(help);
        }
        return fault == null;
    }

    private Subproblem only(long[] points) {
        int rows = Stages.rowsNeeded(requirement, points);
        Stages stages = new Stages(requirement, points, points, rows, WeightedLevel.stated(requirement));
        Subproblem subproblem = new Subproblem(stages, LagrangeMultipliers.usual(requirement, (double) limit))
                .maximiseBound(Double.POSITIVE_INFINITY);
        offerFixed(stages);
        return subproblem
                .leastFavourableGoal()
                .map(goal -> new Subproblem(stages.minimising(goal), subproblem.prices()))
                .orElse(subproblem);
    }

    private List<Subproblem> spacings(int most) {
        Spacings spacings = new Spacings(requirement, most, limit);
        List<WeightedLevel> goal = WeightedLevel.stated(requirement);
        List<Subproblem> scanned = spacings.scan(goal);
        Optional<List<WeightedLevel>> harder = scanned.stream().findFirst().flatMap(Subproblem::leastFavourableGoal);
        if (harder.isPresent()) {
            goal = harder.get();
            scanned = spacings.scan(goal);
        }
        for (Subproblem subproblem : scanned) {
            if (subproblem.isOpen(best.ceiling())) {
                offerFixed(subproblem.stages);
                subproblem.search(WIDTHS[0], best);
            }
        }
        List<Subproblem> all = spacings.all(goal, best.ceiling());
        complete = spacings.isComplete();
        return all;
    }

    /** Gives the search a table to beat: the earliest curtailed test that keeps both risks. */
    private void offerFixed(Stages stages) {
        for (int stage = 0; stage < stages.count(); stage++) {
            double[] bad = stages.transitions[Stages.UNACCEPTABLE].unstopped(stage);
            double[] good = stages.transitions[Stages.ACCEPTABLE].unstopped(stage);
            double accepted = 0;
            double rejected = 1;
            int rows = 0;
            for (; rows < stages.rows && !requirement.declaredAcceptable().isKeptBy(rejected); rows++) {
                accepted += bad[rows];
                rejected -= good[rows];
            }
            if (stages.mayAccept(stage) && Risks.keepBoth(requirement, rejected, accepted)) {
                best.consider(DecisionTable.inspectedAt(
                        Arrays.copyOf(stages.points, stage + 1), rows, k -> Long.MAX_VALUE, k -> DecisionTable.NONE));
                return;
            }
        }
    }

    private Optional<Design> solve(Schedule schedule) {
        List<Subproblem> whole = schedule instanceof Schedule.Times times
                ? spacings(times.most())
                : List.of(only(schedule.points(limit)));
        List<Subproblem> subproblems = new ArrayList<>(whole);
        for (int width : WIDTHS) {
            if (width == WIDTHS[2]) {
                splitWideGaps(subproblems);
            }
            List<Subproblem> sorted = new ArrayList<>(subproblems);
            sorted.sort(Comparator.comparingDouble(Subproblem::bound));
            for (Subproblem subproblem : sorted) {
                if (best.charge(0) && subproblem.isOpen(best.ceiling() / (width == WIDTHS[0] ? 1 : CLOSE_ENOUGH))) {
                    subproblem.search(width, best);
                }
            }
        }
        if (complete && whole.size() == 1 && !whole.get(0).stages.isPathIndependent()) {
            whole.get(0).exhaust(WIDTHS[WIDTHS.length - 1], best);
            subproblems = whole;
        }
        Double bound = lowerBound(subproblems);
        return best.table()
                .map(table -> new Design(requirement.schedule() != null ? table : trialByTrial(table), null, bound));
    }

    private void splitWideGaps(List<Subproblem> subproblems) {
        List<Subproblem> splittable = new ArrayList<>(subproblems);
        for (int splits = 0; splits < MOST_SPLITS && best.charge(0); splits++) {
            Subproblem widest = splittable.stream()
                    .filter(each -> each.isOpen(best.ceiling()) && each.bound() * WIDE_GAP < best.ceiling())
                    .min(Comparator.comparingDouble(Subproblem::bound))
                    .orElse(null);
            if (widest == null) {
                return;
            }
            List<Subproblem> halves = widest.split(best);
            splittable.remove(widest);
            splittable.addAll(halves);
            if (!halves.isEmpty()) {
                subproblems.remove(widest);
                subproblems.addAll(halves);
                halves.forEach(half -> half.search(2 * WIDTHS[0], best));
            }
        }
    }

    private DecisionTable trialByTrial(DecisionTable table) {
        return DecisionTable.of(requirement.process(), table.rows(), table::acceptAt, table::rejectBy);
    }

    private @Nullable Double lowerBound(List<Subproblem> subproblems) {
        double least = best.length();
        for (Subproblem subproblem : subproblems) {
            Double bound = subproblem.lowerBound(best.length());
            if (bound == null) {
                return null;
            }
            least = Math.min(least, bound);
        }
        // A search over a prior uses only some of its levels, so its bound does not hold for the whole prior.
        return complete && !requirement.restsOnPrior() ? Double.valueOf(least) : null;
    }

    private void reportNone(Reporter<ClauseKind> reporter) {
        SearchLimits limits = SearchLimits.endingAt(limit, requirement);
        FixedSizing sizing = new FixedSizing(requirement);
        if (requirement.experiment().countsTrials() && sizing.shortestFailures() > limits.rows()) {
            limits.reportTooSmall(() -> limit, reporter);
        } else if (requirement.experiment().countsTrials()) {
            String message = "of the plans that keep both risks, none found ends within " + requirement.describe(limit);
            reporter.at(ClauseKind.TRUNCATE)
                    .error(Code.LIMIT_TOO_SHORT, message)
                    .help("a limit that works is " + requirement.describe(sizing.shortestTicks()));
        } else {
            Requirement simplest =
                    requirement.solvedBy(Method.FIXED_CALENDAR, new Truncation.Unstated(), new Objective.Expected());
            int failures = FixedCalendar.fewestFailuresOfAnyTest(simplest);
            Integer cap = requirement.truncation().failures();
            String message = "no plan was found in which "
                    + Wording.count(requirement.units().count(), "unit") + " can keep both risks at these inspections";
            boolean capped = cap != null && Math.min(cap, DecisionTable.MAX_ROWS) < failures;
            String help = capped
                    ? "it takes a limit of at least " + Wording.count(failures, "failure")
                    : "add units or allow longer; `units auto` finds the fewest that can";
            reporter.at(capped ? ClauseKind.TRUNCATE : ClauseKind.UNITS)
                    .error(capped ? Code.LIMIT_TOO_SHORT : Code.TOO_FEW_UNITS, message)
                    .help(help);
        }
    }
}
