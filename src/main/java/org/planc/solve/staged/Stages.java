package org.planc.solve.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.FailureCounts;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Schedule;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.Inspection;
import org.planc.solve.optimal.TableRanges;
import org.planc.solve.search.Risks;
import org.planc.solve.search.SearchLimits;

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
        this.transitions = new Transitions[goal.size()];
        Arrays.setAll(transitions, i -> new Transitions(goal.get(i).level(), i == UNACCEPTABLE ? latest : points));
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
        FailureCounts counts = requirement.process().after(good.level(), spansOf(points), cap + 1);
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
                        || (!process.dependsOnFailures() && spansOf(points).size() == 1));
    }

    /** Equal intervals in a row make one span. */
    private static List<Schedule.Span> spansOf(long[] points) {
        List<Schedule.Span> spans = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            long ticks = points[i] - (i == 0 ? 0 : points[i - 1]);
            boolean same = i > 0 && spans.get(spans.size() - 1).ticks() == ticks;
            long before = same ? spans.remove(spans.size() - 1).count() : 0;
            spans.add(new Schedule.Span(ticks, before + 1));
        }
        return spans;
    }

    /** The chances of so many more failures, from {@code first} on, with the chance of that many or more beside each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Transition(int first, double[] exactly, double[] atLeast) {
        /** Adds the outcomes of one state. All at or past the index {@code beyond} are added there. */
        void addTo(double[] chances, int index, double chance, int beyond) {
            int from = index + first;
            int terms = Math.max(0, Math.min(exactly.length, beyond - from));
            for (int more = 0; more < terms; more++) {
                chances[from + more] += chance * exactly[more];
            }
            if (terms < exactly.length) {
                chances[beyond] += chance * atLeast[terms];
            }
        }
    }

    /** The chances of further failures between inspections, at one level. Each is worked out when first needed. */
    final class Transitions {
        private final FailureProcess process = requirement.process();

        /** Chances below this are left out. Nor are counts from the failure limit up told apart. */
        private final double negligible =
                NEGLIGIBLE / count() * Math.min(Risks.alpha(requirement), Risks.beta(requirement));

        private final double level;
        private final long[] ends;
        private final Transition[][] known;
        private final Map<Integer, double[]> unstopped = new HashMap<>();

        Transitions(double level, long[] ends) {
            this.level = level;
            this.ends = ends;
            this.known = new Transition[ends.length][process.dependsOnFailures() ? rows : 1];
        }

        /** In the interval that ends at this inspection, after so many failures. */
        Transition in(int stage, int failures) {
            int slot = process.dependsOnFailures() ? failures : 0;
            Transition transition = known[stage][slot];
            if (transition == null) {
                double start = stage == 0 ? 0 : (double) ends[stage - 1];
                FailureCounts counts = process.between(level, failures, start, (double) ends[stage], rows);
                int first = counts.first();
                int last = Math.min(counts.last(), Math.max(first, rows));
                while (first < last && counts.exactly(first) < negligible) {
                    first++;
                }
                while (first < last && counts.atLeast(last) < negligible) {
                    last--;
                }
                transition = new Transition(first, new double[last - first + 1], new double[last - first + 1]);
                for (int more = first; more <= last; more++) {
                    transition.exactly[more - first] = counts.exactly(more);
                    transition.atLeast[more - first] = counts.atLeast(more);
                }
                known[stage][slot] = transition;
            }
            return transition;
        }

        /** The chance of each count after an interval, from those before it. The last stands for all from the failure limit up. */
        double[] carry(int stage, double[] before) {
            double[] after = new double[rows + 1];
            for (int k = 0; k < before.length; k++) {
                if (k == rows) {
                    after[rows] += before[k];
                } else if (before[k] > negligible) {
                    in(stage, k).addTo(after, k, before[k], rows);
                }
            }
            return after;
        }

        /** The chance of each count at an inspection, if no test stopped before it. */
        double[] unstopped(int stage) {
            return unstopped.computeIfAbsent(stage, each -> {
                boolean oneSpan = process.isTrialByTrial() || process.dependsOnFailures();
                long[] intervals = oneSpan ? new long[] {ends[stage]} : Arrays.copyOf(ends, stage + 1);
                FailureCounts counts = process.after(level, spansOf(intervals), rows);
                double[] chances = new double[rows];
                for (int k = counts.first(); k < Math.min(rows, counts.last() + 1); k++) {
                    chances[k] = counts.exactly(k);
                }
                return chances;
            });
        }
    }
}
