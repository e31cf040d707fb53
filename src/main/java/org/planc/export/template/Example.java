package org.planc.export.template;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/**
 * The first few rows of a log, at times that the plan's own test could reach.
 *
 * @param story what happened, to follow "For example,"
 * @param rows the cells of the template's first columns
 */
public record Example(String story, List<List<String>> rows) {
    /** Stands for a row like its neighbours for each unit between them. A calendar plan refuses a log that leaves any out. */
    static final List<String> AND_SO_ON = List.of("...", "...", "...");

    private static final MathContext ROUND = new MathContext(1, RoundingMode.FLOOR);

    static Example readOuts(Plan plan) {
        List<List<String>> rows = new ArrayList<>();
        List<String> story = new ArrayList<>();
        for (Look look : looks(plan)) {
            BigDecimal time = plan.requirement().scale().amount(look.at());
            rows.add(List.of(Decimals.plain(time), String.valueOf(look.failed())));
            story.add("the inspection at " + describe(plan, time) + " finds "
                    + failures(look.failed(), story.isEmpty() ? "failure" : "new failure"));
        }
        return new Example(String.join(", and ", story) + ":", rows);
    }

    static Example samples(Plan plan) {
        List<List<String>> rows = new ArrayList<>();
        List<String> story = new ArrayList<>();
        long before = 0;
        for (Look look : plan.requirement().isInspected() ? looks(plan) : List.of(new Look(mostTrials(plan), 1))) {
            long size = look.at() - before;
            rows.add(List.of("A", String.valueOf(size), String.valueOf(look.failed())));
            story.add((story.isEmpty() ? "a sample of " + size + " from lot A" : "a second sample of " + size) + " has "
                    + failures(look.failed(), "failure"));
            before = look.at();
        }
        return new Example(String.join(", and ", story) + ":", rows);
    }

    static Example trials(Plan plan) {
        return Math.min(
                                mostTrials(plan),
                                plan.table().acceptAt(0) < 0 ? 2 : plan.table().acceptAt(0))
                        < 2
                ? new Example("unit 1 passes:", List.of(List.of("1", "pass")))
                : new Example(
                        "unit 1 passes, and then unit 2 fails:", List.of(List.of("1", "pass"), List.of("2", "fail")));
    }

    static Example lives(Plan plan) {
        BigDecimal failure = failureTime(plan);
        BigDecimal now = failure.add(failure);
        int count = plan.requirement().units().count();
        String others = count == 2 ? "unit 2 is" : "the other " + (count - 1) + " units are";
        return new Example(
                "unit 1 fails at " + describe(plan, failure)
                        + (count == 1 ? ":" : ", and " + others + " still running at " + describe(plan, now) + ":"),
                eachUnit(
                        count,
                        unit -> unit == 1
                                ? List.of("1", Decimals.plain(failure), "failed")
                                : List.of(String.valueOf(unit), Decimals.plain(now), "running")));
    }

    static Example exposure(Plan plan) {
        BigDecimal failure = failureTime(plan);
        BigDecimal now = failure.add(failure);
        return new Example(
                "a failure comes at " + describe(plan, failure) + ", and the test has now reached "
                        + describe(plan, now) + ":",
                List.of(List.of(Decimals.plain(failure), "failure"), List.of(Decimals.plain(now), "end")));
    }

    static Example events(Plan plan) {
        UnitsOnTest units = plan.requirement().units();
        boolean repaired = units.policy() == UnitsOnTest.Policy.REPAIRED;
        BigDecimal failure = failureTime(plan);
        BigDecimal now = failure.add(failure);
        Quantity repair = units.repairTime();
        BigDecimal back = repair == null
                ? failure
                : failure.add(repair.in(plan.requirement().scale().unit())
                        .min(failure.divide(BigDecimal.valueOf(2)))
                        .round(ROUND));
        List<List<String>> rows = eachUnit(units.count(), unit -> List.of("0", String.valueOf(unit), "start"));
        rows.add(List.of(Decimals.plain(failure), "1", "failure"));
        rows.add(List.of(Decimals.plain(back), "1", repaired ? "start" : "replace"));
        rows.add(List.of(Decimals.plain(now), "", "end"));
        return new Example(
                (units.count() == 1 ? "" : units.count() + " units start together, ") + "unit 1 fails at "
                        + describe(plan, failure) + " and is " + (repaired ? "repaired" : "replaced")
                        + (repair == null ? " at once" : " by " + describe(plan, back))
                        + ", and the test has now reached " + describe(plan, now) + ":",
                rows);
    }

    /** An inspection, with the failures that are new at it. */
    private record Look(long at, int failed) {}

    /** The first, and the second too if some count at the first leaves the test undecided. */
    private static List<Look> looks(Plan plan) {
        List<Inspection> inspections = plan.table().inspections();
        Inspection first = inspections.get(0);
        int undecided = first.acceptUpTo() + 1;
        if (inspections.size() == 1 || first.decides(undecided)) {
            return List.of(new Look(first.at(), Math.min(1, Math.max(0, first.acceptUpTo()))));
        }
        return List.of(
                new Look(first.at(), undecided), new Look(inspections.get(1).at(), undecided == 0 ? 1 : 0));
    }

    private static long mostTrials(Plan plan) {
        BigDecimal most = plan.maxExposure();
        return most == null ? Long.MAX_VALUE : most.longValue();
    }

    /** A round time on the clock, at most a third of the way to an acceptance with no failure. */
    private static BigDecimal failureTime(Plan plan) {
        Requirement requirement = plan.requirement();
        long ticks = plan.table().acceptAt(0);
        double amount = requirement
                .scale()
                .amount(ticks > 0 ? ticks : Math.max(1, plan.table().lastAcceptAt()))
                .doubleValue();
        double length = requirement.scale().countsDuration()
                ? amount
                : requirement.equivalentAge(amount) / requirement.rig().duty();
        return Decimals.rounded(length / 3, 12).round(ROUND);
    }

    private static List<List<String>> eachUnit(int count, IntFunction<List<String>> row) {
        return new ArrayList<>(
                count <= 4
                        ? IntStream.rangeClosed(1, count).mapToObj(row).toList()
                        : List.of(row.apply(1), row.apply(2), AND_SO_ON, row.apply(count)));
    }

    private static String failures(int count, String noun) {
        return count == 0 ? "no " + noun : Wording.count(count, noun);
    }

    private static String describe(Plan plan, BigDecimal time) {
        return plan.requirement().scale().unit().describe(Decimals.plain(time));
    }
}
