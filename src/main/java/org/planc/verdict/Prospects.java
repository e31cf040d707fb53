package org.planc.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.exact.ExactEngine;
import org.planc.exact.Outcomes;
import org.planc.exact.ReferenceMonitor;
import org.planc.exact.StageRecursion;
import org.planc.exact.TimeIntegral;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Memoryless;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Status;
import org.planc.model.result.Verdict;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Works out the chances of a test from the point that it has reached, and how long it has left. */
final class Prospects {
    /** So many units at risk that have been followed up to a tick, or so many failures that are known to have come by one. */
    record Count(long tick, long count) {}

    /**
     * The rest of a test of units side by side.
     *
     * @param joining the units that have not failed, each group from the tick up to which it is known to be sound
     * @param idle those of them that wait for the next inspection to be replaced
     * @param known the failures of the units that have run ahead
     */
    record Field(UnitsSideBySide units, List<Inspection> stages, List<Count> joining, long idle, List<Count> known) {}

    private final Requirement requirement;
    private final DecisionTable table;
    private final long tick;
    private final int failures;
    private final @Nullable Field field;
    private @Nullable ExactEngine engine;

    /** For a test that has had so many failures by the end of a tick. */
    Prospects(Requirement requirement, DecisionTable table, long tick, int failures, @Nullable Field field) {
        this.requirement = requirement;
        this.table = table;
        this.tick = tick;
        this.failures = failures;
        this.field = field;
    }

    Status.Prospect at(double level) {
        FailureProcess process = requirement.process();
        if (field != null) {
            return sideBySide(field, level);
        } else if (process instanceof Memoryless memoryless
                && table.inspections().isEmpty()) {
            return afresh(memoryless, level);
        }
        List<Inspection> stages = table.asInspections().stream()
                .filter(stage -> stage.at() > tick)
                .toList();
        StageRecursion rest = new StageRecursion(stages, table.stops(), stage -> process, level, tick, failures);
        return prospect(rest.outcomes(), rest.expectedTicks());
    }

    private Status.Prospect prospect(Outcomes outcomes, double ticks) {
        double left = ticks * requirement.scale().resolution();
        return new Status.Prospect(outcomes.acceptProbability(), outcomes.rejectProbability(), left, null);
    }

    /** The past does not matter, so the rest is a table of its own that starts here. */
    private Status.Prospect afresh(Memoryless process, double level) {
        double rate = process.rate(level);
        int rows = table.continuation() != null ? table.rows() : table.rows() - failures;
        long left = table.lastAcceptAt() - tick;
        if (table.stops() != DecisionTable.Stops.EARLY) {
            double rejected = rows <= 0 ? 1 : left <= 0 ? 0 : process.atLeast(rows, (double) left, rate);
            double ticks = table.stops() == DecisionTable.Stops.AT_LIMIT ? left : rows / rate;
            return new Status.Prospect(
                    1 - rejected, rejected, ticks * requirement.scale().resolution(), null);
        } else if (engine == null) {
            IntToLongFunction accept = row -> table.acceptAt(failures + row) - tick;
            IntToLongFunction reject = row -> Math.max(DecisionTable.NONE, table.rejectBy(failures + row) - tick);
            engine = new ExactEngine(DecisionTable.of(process, rows, accept, reject), process);
        }
        Outcomes outcomes = engine.at(rate);
        return prospect(outcomes, engine.expectedTicks(rate, outcomes));
    }

    private Status.Prospect sideBySide(Field rest, double level) {
        StageRecursion whole = until(rest, Long.MAX_VALUE, level);
        if (!table.inspections().isEmpty()) {
            return prospect(whole.outcomes(), whole.expectedTicks());
        }
        // A calendar test ends at the failure itself, so its length is the integral of the chance that it is still
        // going.
        double ticks = 0;
        long from = tick;
        for (long end : points(rest)) {
            ticks += TimeIntegral.of(stillGoing(rest, from, level), (double) (end - from));
            from = end;
        }
        return prospect(whole.outcomes(), ticks);
    }

    /** The chance of no verdict by a time after one of the points, and before the next. */
    private DoubleUnaryOperator stillGoing(Field rest, long start, double level) {
        Outcomes then = until(rest, start, level).outcomes();
        int known = knownBy(rest, start);
        int room = table.rows() - known;
        int accepted = rest.stages.stream()
                .filter(stage -> stage.at() <= start)
                .mapToInt(Inspection::acceptUpTo)
                .max()
                .orElse(-1);
        int[] counts = IntStream.range(Math.max(0, accepted + 1 - known), room)
                .filter(count -> then.acceptedWith(count) > 1e-15)
                .toArray();
        UnitsSideBySide units = rest.units.withUnits(sum(rest.joining, start));
        return time -> Arrays.stream(counts)
                .mapToDouble(count -> then.acceptedWith(count)
                        * units.between(level, count, (double) start, start + time, room)
                                .fewerThan(room - count))
                .sum();
    }

    /** The ticks at which anything changes, up to the last stage. */
    private NavigableSet<Long> points(Field rest) {
        TreeSet<Long> points = new TreeSet<>();
        rest.stages.forEach(stage -> points.add(stage.at()));
        Stream.concat(rest.joining.stream(), rest.known.stream()).forEach(each -> points.add(each.tick));
        return new TreeSet<>(points.subSet(
                tick, false, rest.stages.get(rest.stages.size() - 1).at(), true));
    }

    private int knownBy(Field rest, long point) {
        return failures + (int) sum(rest.known, point);
    }

    private static long sum(List<Count> counts, long point) {
        return counts.stream()
                .filter(each -> each.tick <= point)
                .mapToLong(Count::count)
                .sum();
    }

    /** It counts only the failures that are not yet known. If it is cut short, it accepts whatever is still going at that tick. */
    private StageRecursion until(Field rest, long cut, double level) {
        Map<Long, Inspection> planned = rest.stages.stream().collect(Collectors.toMap(Inspection::at, stage -> stage));
        int rows = rest.stages.get(rest.stages.size() - 1).rejectFrom();
        List<Inspection> stages = new ArrayList<>();
        for (long point : points(rest).headSet(cut, true)) {
            Inspection stage = planned.getOrDefault(
                    point, new Inspection(point, Inspection.NO_ACCEPTANCE, Inspection.NO_REJECTION));
            int known = knownBy(rest, point);
            int reject = stage.rejectNumber() == null ? stage.rejectFrom() : Math.max(0, stage.rejectFrom() - known);
            stages.add(new Inspection(point, Math.max(-1, stage.acceptUpTo() - known), reject));
        }
        if (cut < Long.MAX_VALUE) {
            int room = Math.max(0, rows - knownBy(rest, cut));
            stages.add(new Inspection(cut, room - 1, room));
        }
        IntFunction<FailureProcess> atRisk = stage -> rest.units.withUnits(
                stage == 0
                        ? Math.max(0, sum(rest.joining, tick) - rest.idle)
                        : sum(rest.joining, stages.get(stage - 1).at()));
        return new StageRecursion(stages, DecisionTable.Stops.AT_INSPECTION, atRisk, level, tick, 0);
    }

    /**
     * The verdict that comes both if nothing more fails and if all that can fail does so at once; null if those differ.
     *
     * @param units those that can still fail
     */
    static Verdict.@Nullable Decision certain(ReferenceMonitor monitor, long tick, boolean trials, long units) {
        DecisionTable table = monitor.table();
        if (table.continuation() != null) {
            return null;
        }
        long most = Math.min(units, table.rows());
        ReferenceMonitor worst = trials ? monitor.afterFailedTrials(tick + 1, most) : monitor;
        for (long i = 0; !trials && i < most && !worst.isOver(); i++) {
            worst = worst.afterFailure(tick + 1);
        }
        // A test that waits for its last failure accepts if that comes late enough.
        Verdict.Decision best = table.stops() == DecisionTable.Stops.AT_FAILURE
                ? Verdict.Decision.ACCEPT
                : monitor.after(Long.MAX_VALUE).decision();
        return worst.after(Long.MAX_VALUE).decision() == best ? best : null;
    }

    /** The inspection that accepts the failures so far may accept more, if none before it rejects them. */
    static long spareFailures(ReferenceMonitor monitor) {
        List<Inspection> stages = monitor.table().inspections();
        long most = Long.MAX_VALUE;
        for (int i = monitor.stage(); i < monitor.dueStage(); i++) {
            most = Math.min(most, stages.get(i).rejectFrom() - 1L);
        }
        return stages.isEmpty()
                ? 0
                : Math.max(0, Math.min(most, stages.get(monitor.dueStage()).acceptUpTo()) - monitor.failures());
    }
}
