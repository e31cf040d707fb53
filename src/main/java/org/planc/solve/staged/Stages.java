package org.planc.solve.staged;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.planc.model.plan.Inspection;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.solve.search.Risks;
import org.planc.solve.search.SearchLimits;
import org.planc.solve.search.TableRanges;

/**
 * One list of inspections, with what a search over their accept and reject numbers needs. It may stand for a narrow range of
 * spacings: the consumer risk is then taken at the longest, and all else at the shortest, so that no table in the range is lost.
 */
final class Stages {
    static final int ACCEPTABLE = 0;
    static final int UNACCEPTABLE = 1;
    static final int MOST_ROWS = 500;

    /** A share of a risk that makes no difference. */
    static final double NEGLIGIBLE = 1e-9;

    final Requirement requirement;
    final long[] points;
    final long[] latest;

    /** The failure that always rejects. */
    final int rows;

    /** By level, in the order of {@link WeightedLevel#goal}. */
    final Transitions[] transitions;

    final double[] weights;

    /** Narrowed to the numbers that can keep the risks. */
    final TableRanges ranges;

    Stages(Requirement requirement, long[] points, long[] latest, int rows, List<WeightedLevel> goal) {
        this.requirement = requirement;
        this.points = points;
        this.latest = latest;
        this.rows = rows;
        double negligible = NEGLIGIBLE / points.length * Math.min(Risks.alpha(requirement), Risks.beta(requirement));
        FailureProcess process = requirement.process();
        this.transitions = IntStream.range(0, goal.size())
                .mapToObj(each -> new Transitions(
                        process, goal.get(each).level(), each == UNACCEPTABLE ? latest : points, rows, negligible))
                .toArray(Transitions[]::new);
        this.weights = goal.stream().mapToDouble(WeightedLevel::weight).toArray();
        this.ranges = TableRanges.of(points.length, Inspection.NO_ACCEPTANCE, rows - 1, 1, rows);
        narrowRanges();
    }

    private Stages(Stages whole, TableRanges ranges) {
        this.requirement = whole.requirement;
        this.points = whole.points;
        this.latest = whole.latest;
        this.rows = whole.rows;
        this.transitions = whole.transitions;
        this.weights = whole.weights;
        this.ranges = ranges;
        narrowRanges();
    }

    /** The two parts of a split, of which the first gives the verdict with more counts of failures. */
    List<Stages> split(TableRanges.Split split) {
        Stages lower = new Stages(this, ranges.upTo(split));
        Stages upper = new Stages(this, ranges.above(split));
        return split.accepting() ? List.of(upper, lower) : List.of(lower, upper);
    }

    /**
     * Removes the numbers that would miss a risk whatever the other inspections do. A reject number is tried with all
     * acceptances as early as they can be, and an accept number with all rejections as early as they can be.
     */
    private void narrowRanges() {
        double[] good = {1};
        double[] bad = {1};
        for (int stage = 0; stage < count(); stage++) {
            good = transitions[ACCEPTABLE].carry(stage, good);
            bad = transitions[UNACCEPTABLE].carry(stage, bad);
            int reject = rows;
            double rejected = good[rows];
            while (reject > 1 && isNearlyKept(requirement.declaredAcceptable(), rejected + good[reject - 1])) {
                rejected += good[--reject];
            }
            int accept = Inspection.NO_ACCEPTANCE;
            int most = mayAccept(stage) ? rows - 1 : accept;
            double accepted = 0;
            while (accept < most && isNearlyKept(requirement.unacceptable(), accepted + bad[accept + 1])) {
                accepted += bad[++accept];
            }
            ranges.leastReject()[stage] = Math.max(ranges.leastReject()[stage], reject);
            ranges.mostAccept()[stage] = Math.min(ranges.mostAccept()[stage], accept);
            Arrays.fill(good, 0, (int) ranges.mostAccept()[stage] + 1, 0);
            Arrays.fill(bad, (int) ranges.leastReject()[stage], rows + 1, 0);
        }
    }

    private static boolean isNearlyKept(Hypothesis at, double risk) {
        return at.isKeptBy(risk * (1 - NEGLIGIBLE));
    }

    /** The failure limit to search under: a count that a good product hardly ever reaches, or the spec's cap. */
    static int rowsNeeded(Requirement requirement, long[] points) {
        Hypothesis good = requirement.declaredAcceptable();
        int cap = Math.min(MOST_ROWS + 1, SearchLimits.failureCap(requirement));
        FailureCounts counts = requirement.process().after(good.level(), Transitions.spansOf(points), cap + 1);
        int rows = 1;
        while (rows < cap && counts.atLeast(rows) > NEGLIGIBLE * good.declaredRisk()) {
            rows++;
        }
        return rows;
    }

    Stages minimising(List<WeightedLevel> goal) {
        return new Stages(requirement, points, latest, rows, goal);
    }

    int count() {
        return points.length;
    }

    long length(int stage) {
        return points[stage] - (stage == 0 ? 0 : points[stage - 1]);
    }

    long limit() {
        return points[points.length - 1];
    }

    boolean mayAccept(int stage) {
        return latest[stage] >= requirement.minimumTicks();
    }

    boolean isRange() {
        return latest[0] > points[0];
    }

    /**
     * Whether all paths to one count at one inspection have one likelihood ratio. Only then is the best way on from there the
     * same for all of them, so that backward induction gives a lower bound.
     */
    boolean isPathIndependent() {
        FailureProcess process = requirement.process();
        return !isRange()
                && (count() == 1
                        || process.isTrialByTrial()
                        || (!process.dependsOnFailures()
                                && Transitions.spansOf(points).size() == 1));
    }
}
