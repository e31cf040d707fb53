package org.planc.solve.staged;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.planc.assess.Peak;
import org.planc.exact.Search;
import org.planc.exact.StageRecursion;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.process.FailureProcess;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Checks each table found with the exact engine, keeps the shortest, and counts the work against its budget. */
final class StagedIncumbent {
    /** What one state at one inspection costs the engine, in the search's steps of work. */
    private static final int ENGINE_WORK = 40;

    private final Requirement requirement;
    private final FailureProcess process;
    private final long limit;
    private final List<WeightedLevel> prior;

    /** Where earlier tables were longest. Most others are too long there, and need no search for their own peak. */
    private final Deque<Double> peaks = new ArrayDeque<>();

    private @Nullable DecisionTable table;
    private double cost = Double.POSITIVE_INFINITY;
    private double length = Double.POSITIVE_INFINITY;
    private long workLeft;

    StagedIncumbent(Requirement requirement, long limit, long work) {
        this.requirement = requirement;
        this.process = requirement.process();
        this.limit = limit;
        this.prior = requirement.restsOnPrior() ? WeightedLevel.overPrior(requirement) : List.of();
        this.workLeft = work;
    }

    Optional<DecisionTable> table() {
        return Optional.ofNullable(table);
    }

    /** In ticks, with no tie break. */
    double length() {
        return length;
    }

    /** The cost to beat, by more than rounding. */
    double ceiling() {
        return Math.min(cost * (1 - 1e-10), limit * (1 + 2 * WeightedLevel.TIE_BREAK));
    }

    /** Counts so many more steps of work, and says whether any are left. */
    boolean charge(long work) {
        workLeft -= work;
        return workLeft > 0;
    }

    /** In a range of spacings, it takes the least at which these numbers keep the consumer risk and the minimum. */
    void consider(Stages stages, List<Inspection> numbers) {
        if (!stages.isRange()) {
            consider(DecisionTable.byStage(numbers));
            return;
        }
        long longest = Math.min(stages.latest[0], limit / numbers.size());
        if (longest >= stages.points[0] && isLongEnough(spaced(numbers, longest))) {
            LongPredicate works = spacing -> isLongEnough(spaced(numbers, spacing));
            consider(spaced(numbers, Search.least(stages.points[0], longest, longest, longest, works)));
        }
    }

    private static DecisionTable spaced(List<Inspection> numbers, long spacing) {
        List<Inspection> stages = new ArrayList<>();
        for (Inspection each : numbers) {
            stages.add(new Inspection((stages.size() + 1) * spacing, each.acceptUpTo(), each.rejectFrom()));
        }
        return DecisionTable.byStage(stages);
    }

    private boolean isLongEnough(DecisionTable candidate) {
        Hypothesis bad = requirement.unacceptable();
        return candidate.acceptAt(0) >= requirement.minimumTicks()
                && bad.isKeptBy(pass(candidate, bad.level()).outcomes().acceptProbability());
    }

    void consider(DecisionTable candidate) {
        for (double level : peaks) {
            if (pass(candidate, level).expectedTicks() >= cost) {
                return;
            }
        }
        Hypothesis good = requirement.declaredAcceptable();
        StageRecursion atGood = pass(candidate, good.level());
        if (!good.isKeptBy(atGood.outcomes().rejectProbability()) || !isLongEnough(candidate)) {
            return;
        }
        StageRecursion atBad = pass(candidate, requirement.unacceptable().level());
        double mean = (atGood.expectedTicks() + atBad.expectedTicks()) / 2;
        double ticks = lengthOf(candidate, mean);
        boolean tieBroken = !(requirement.objective() instanceof Objective.Expected);
        double withTieBreak = ticks + (tieBroken ? WeightedLevel.TIE_BREAK * mean : 0);
        if (withTieBreak < cost) {
            table = candidate;
            cost = withTieBreak;
            length = ticks;
        }
    }

    /** By the spec's objective, given the mean of its lengths at the two levels. */
    private double lengthOf(DecisionTable candidate, double mean) {
        if (requirement.objective() instanceof Objective.At at) {
            return pass(candidate, at.level()).expectedTicks();
        } else if (requirement.objective() instanceof Objective.WorstCase) {
            Peak peak = Peak.of(requirement, level -> pass(candidate, level).expectedTicks());
            peaks.push(peak.level());
            if (peaks.size() > 3) {
                peaks.removeLast();
            }
            return peak.value();
        }
        double overPrior = 0;
        for (WeightedLevel each : prior) {
            overPrior += each.weight() * pass(candidate, each.level()).expectedTicks();
        }
        return prior.isEmpty() ? mean : overPrior;
    }

    private StageRecursion pass(DecisionTable candidate, double level) {
        for (Inspection stage : candidate.inspections()) {
            charge((long) ENGINE_WORK * (stage.rejectFrom() - stage.acceptUpTo()));
        }
        return new StageRecursion(candidate, process, level);
    }
}
