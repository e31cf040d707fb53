package org.planc.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.planc.exact.Outcomes;
import org.planc.exact.Search;
import org.planc.exact.StageRecursion;
import org.planc.model.plan.Plan;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/**
 * What is left of a test of units side by side, and how that changes when the test does not go to plan. Each change keeps the chance
 * of acceptance from here, at the unacceptable level, at or below what it was. That keeps the signed consumer risk, whatever has been
 * seen so far: the conditional error principle of Müller and Schäfer.
 *
 * @param units with those that have failed, and without those that are lost
 * @param level the unacceptable one
 * @param inspected whether failures are found only at the stages
 * @param age the tick up to which the failures are known
 * @param stages those that are still to come; none if too few units are left for any test to keep the risk
 */
record Remainder(
        UnitsSideBySide units, double level, boolean inspected, long age, int failures, List<Inspection> stages) {
    /** Two sums of the same terms may differ in their last bits. */
    private static final double TIE = 1 + 1e-12;

    static Remainder of(Plan plan, UnitsSideBySide units) {
        DecisionTable table = plan.failureTable();
        double level = plan.requirement().unacceptable().level();
        return new Remainder(units, level, !table.inspections().isEmpty(), 0, 0, table.asInspections());
    }

    Inspection next() {
        return stages.get(0);
    }

    Inspection last() {
        return stages.get(stages.size() - 1);
    }

    DecisionTable table() {
        DecisionTable staged = DecisionTable.byStage(stages);
        return inspected ? staged : DecisionTable.of(units, staged.rows(), staged::acceptAt, row -> DecisionTable.NONE);
    }

    Outcomes outcomes(double mean) {
        return new StageRecursion(stages, DecisionTable.Stops.AT_INSPECTION, stage -> units, mean, age, failures)
                .outcomes();
    }

    /** Once it has come to a later tick with no verdict. */
    Remainder at(long tick, int count) {
        List<Inspection> later =
                stages.stream().filter(stage -> stage.at() > tick).toList();
        return new Remainder(units, level, inspected, tick, count, later);
    }

    /** With more units from here on, which shortens it, or with fewer. */
    Remainder withUnits(long count) {
        Remainder changed = new Remainder(units.withUnits(count), level, inspected, age, failures, stages);
        return changed.keeping(acceptance(), count > units.units());
    }

    /** The place among its stages of the one that a read-out at this tick stands for. */
    int nearest(long tick) {
        int place = 0;
        while (place + 1 < stages.size()
                && stages.get(place + 1).at() - tick < tick - stages.get(place).at()) {
            place++;
        }
        return place;
    }

    /**
     * With its next read-out at this tick. A late one keeps its numbers. An early one can only reject, and the planned one stays due.
     * Any before the nearest have been missed.
     */
    Remainder readAt(long tick) {
        if (tick == next().at()) {
            return this;
        }
        int place = nearest(tick);
        Inspection due = stages.get(place);
        List<Inspection> rest = new ArrayList<>(stages.subList(place, stages.size()));
        if (tick >= due.at()) {
            rest.set(0, moved(due, tick));
        } else if (place > 0) {
            rest.add(0, new Inspection(tick, stages.get(place - 1).acceptUpTo(), due.rejectFrom()));
        }
        Remainder kept = with(rest).keeping(acceptance(), false);
        if (kept.stages.isEmpty() || kept.next().at() == tick) {
            return kept;
        }
        Inspection early =
                new Inspection(tick, Inspection.NO_ACCEPTANCE, kept.next().rejectFrom());
        return with(Stream.concat(Stream.of(early), kept.stages.stream()).toList());
    }

    /** After an early read-out, without the planned one at this tick, unless that could accept or is the last. */
    Remainder sparing(long tick) {
        boolean needless = stages.size() > 1 && next().at() == tick && next().acceptUpTo() < failures;
        Remainder spared = needless ? with(stages.subList(1, stages.size())).keeping(acceptance(), false) : this;
        return spared.stages.isEmpty() ? this : spared;
    }

    private double acceptance() {
        return outcomes(level).acceptProbability();
    }

    private Remainder with(List<Inspection> others) {
        return new Remainder(units, level, inspected, age, failures, List.copyOf(others));
    }

    /**
     * The shortest with the same numbers whose chance of acceptance is at most this. Read-outs are booked in advance, so only the last
     * one moves, unless that would more than double the time left. Otherwise every stage moves in proportion.
     */
    private Remainder keeping(double chance, boolean mayShorten) {
        Predicate<Remainder> keeps = other -> other.acceptance() <= chance * TIE;
        if (!mayShorten && keeps.test(this)) {
            return this;
        }
        long end = last().at();
        long latest = end + Math.min(end - age, DecisionTable.MAX_TICKS - end);
        long before = stages.size() > 1 ? stages.get(stages.size() - 2).at() : age;
        if (inspected && keeps.test(endingAt(latest))) {
            return endingAt(
                    Search.least(mayShorten ? before + 1 : end, latest, end, tick -> keeps.test(endingAt(tick))));
        }
        long soonest = mayShorten ? age + stages.size() : end;
        long found = Search.least(soonest, DecisionTable.MAX_TICKS, end, tick -> keeps.test(stretchedTo(tick)));
        return found > DecisionTable.MAX_TICKS ? with(List.of()) : stretchedTo(found);
    }

    private Remainder endingAt(long end) {
        List<Inspection> all = new ArrayList<>(stages);
        all.set(all.size() - 1, moved(last(), end));
        return with(all);
    }

    private Remainder stretchedTo(long end) {
        double factor = (double) (end - age) / (last().at() - age);
        List<Inspection> all = new ArrayList<>();
        long tick = age;
        for (Inspection stage : stages) {
            long stretched = stage.equals(last()) ? end : age + (long) Math.ceil(factor * (stage.at() - age));
            tick = Math.max(tick + 1, stretched);
            all.add(moved(stage, tick));
        }
        return with(all);
    }

    private static Inspection moved(Inspection stage, long tick) {
        return new Inspection(tick, stage.acceptUpTo(), stage.rejectFrom());
    }
}
