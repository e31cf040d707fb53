package org.planc.solve.staged;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.planc.exact.Search;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.solve.fixed.FixedSizing;
import org.planc.solve.optimal.LagrangeMultipliers;

/** The subproblems of {@code inspect N times}: one for each spacing, or for each narrow range of spacings. */
final class Spacings {
    /** With more inspections than this the spacing hardly matters, and the first scan is all. */
    private static final int MANY = 12;

    /** The scan's steps, as factors. It ends where the bound exceeds its least by the margin divided by N. */
    private static final double COARSE = 1.04;

    private static final double COARSE_FOR_MANY = 1.12;
    private static final double SCAN_MARGIN = 0.45;

    /** A range spans this factor. Spacings of up to so many trials are taken singly, so that their bound is proven. */
    private static final double FINE = 1.003;

    private static final int MOST_SINGLES = 1000;

    /** A range is skipped if the scan's bounds on both sides exceed the best table by this share divided by N. */
    private static final double SKIP_MARGIN = 0.12;

    private final Requirement requirement;
    private final int most;
    private final long limit;
    private final long least;
    private final long greatest;
    private final NavigableMap<Long, Subproblem> scanned = new TreeMap<>();
    private boolean complete = true;

    Spacings(Requirement requirement, int most, long limit) {
        this.requirement = requirement;
        this.most = most;
        this.limit = limit;
        FailureProcess process = requirement.process();
        Hypothesis bad = requirement.unacceptable();
        LongPredicate passes = ticks -> bad.isKeptBy(
                process.between(bad.level(), 0, 0, (double) ticks, 1).exactly(0));
        long successRun = Search.least(1, limit, 1, passes);
        this.least = (Math.max(successRun, requirement.minimumTicks()) - 1) / most + 1;
        this.greatest = Math.min(limit, longestUseful(process));
    }

    /** One inspection is enough at the fixed sample, and none tells anything once even good units have surely failed. */
    private long longestUseful(FailureProcess process) {
        if (process instanceof UnitsSideBySide units) {
            double good = requirement.declaredAcceptable().level();
            LongPredicate spent = ticks -> units.by(good, (double) ticks, 1).mean() >= 0.999 * units.units();
            return Search.least(least, limit, least, spent);
        }
        return new FixedSizing(requirement).shortestTicks();
    }

    /** Whether every spacing that was left out is proven to be too long. */
    boolean isComplete() {
        return complete;
    }

    private @Nullable Stages stages(long spacing, long longest, List<WeightedLevel> goal) {
        int count = (int) Math.min(most, limit / spacing);
        long[] points = new Schedule.Every(spacing).points(count * spacing);
        int rows = Stages.rowsNeeded(requirement, points);
        if (count * longest < requirement.minimumTicks()) {
            return null;
        }
        complete &= rows <= Stages.MOST_ROWS;
        return rows > Stages.MOST_ROWS
                ? null
                : new Stages(requirement, points, new Schedule.Every(longest).points(count * longest), rows, goal);
    }

    /** Some spacings up to a little past the best, with the least bound first. */
    List<Subproblem> scan(List<WeightedLevel> goal) {
        scanned.clear();
        double lowest = Double.POSITIVE_INFINITY;
        LagrangeMultipliers prices = null;
        for (long spacing = least;
                spacing <= greatest && complete;
                spacing = Math.max(spacing + 1, (long) (spacing * (most > MANY ? COARSE_FOR_MANY : COARSE)))) {
            Stages stages = stages(spacing, spacing, goal);
            if (stages != null) {
                LagrangeMultipliers usual = LagrangeMultipliers.usual(requirement, (double) stages.limit());
                double tooLong = (1 + SCAN_MARGIN / most) * lowest;
                Subproblem subproblem =
                        new Subproblem(stages, requireNonNullElse(prices, usual)).maximiseBound(tooLong);
                scanned.put(spacing, subproblem);
                // Few inspections, or a level far from the two, can have several good spacings.
                boolean several = most <= MANY / 2 || (most <= MANY && requirement.objective() instanceof Objective.At);
                if ((several ? spacing : subproblem.bound()) >= tooLong) {
                    break;
                } else if (subproblem.isOpen(tooLong)) {
                    lowest = Math.min(lowest, subproblem.bound());
                    prices = subproblem.prices();
                }
            }
        }
        return scanned.values().stream()
                .sorted(Comparator.comparingDouble(Subproblem::bound))
                .toList();
    }

    /** After a scan, all that may hold a table below the ceiling. A longer spacing than that cannot. */
    List<Subproblem> all(List<WeightedLevel> goal, double ceiling) {
        if (most > MANY) {
            complete = false;
            return List.copyOf(scanned.values());
        }
        List<Subproblem> subproblems = new ArrayList<>();
        long longest;
        for (long spacing = least;
                spacing <= greatest && spacing < ceiling && !scanned.isEmpty();
                spacing = longest + 1) {
            boolean single = requirement.experiment().countsTrials() && spacing <= MOST_SINGLES;
            longest = single ? spacing : Math.min(greatest, (long) (spacing * FINE));
            Subproblem before = requireNonNullElse(scanned.floorEntry(spacing), scanned.firstEntry())
                    .getValue();
            Subproblem after = requireNonNullElse(scanned.ceilingEntry(spacing), scanned.lastEntry())
                    .getValue();
            double tooLong = (1 + SKIP_MARGIN / most) * ceiling;
            if (!single && !before.isOpen(tooLong) && !after.isOpen(tooLong)) {
                complete = false;
                continue;
            }
            Stages stages = stages(spacing, longest, goal);
            if (stages != null) {
                boolean fromBefore = before.isOpen(Double.POSITIVE_INFINITY) || !after.isOpen(Double.POSITIVE_INFINITY);
                Subproblem subproblem = new Subproblem(stages, (fromBefore ? before : after).prices());
                if (subproblem.isOpen(ceiling)) {
                    subproblems.add(subproblem);
                } else {
                    complete &= stages.isPathIndependent();
                }
            }
        }
        return subproblems;
    }
}
