package org.planc.export.template;

import static org.planc.diagnostic.Wording.count;
import static org.planc.model.quantity.Decimals.plain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.export.template.LogTemplate.Example;
import org.planc.export.template.LogTemplate.Field;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.experiment.UnitsOnTest.Policy;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Method;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.model.rule.TwoParts;
import org.planc.view.RuleView;

/** The empty log of a plan that declares no layout, with an example at times that the plan's own test could reach. */
final class UsualTemplates {
    private static final MathContext ROUND = new MathContext(1, RoundingMode.FLOOR);
    private static final Field UNIT = new Field("unit", "The unit's name or serial number.");
    private static final Field RELEVANT = new Field(
            "relevant", "Choose no for a failure that must not count. Blank means yes.", List.of("yes", "no"));
    private static final Field NOTE = new Field("note", "Any remark. It does not change the verdict.");

    private final Scale scale;
    private final UnitsOnTest units;
    private final String unit;
    private final String clock;

    private UsualTemplates(LifeTest test) {
        this.scale = test.scale();
        this.units = test.units();
        this.unit = " (" + scale.unit().symbol() + ")";
        this.clock = LogTemplate.aboutDutyCycle(test.rig());
    }

    static LogTemplate ofLives(Plan plan, LifeTest test) {
        UsualTemplates templates = new UsualTemplates(test);
        return plan.rule()
                .match(
                        sequential -> templates.watched(test, sequential.table()),
                        staged -> templates.readOuts(RuleView.of(plan).schedule(), looks(staged.inspections())));
    }

    static LogTemplate ofTrials(Plan plan, PassFailTest test) {
        return plan.rule()
                .match(sequential -> trials(test, plan.requirement().method(), sequential.table()), staged -> {
                    String schedule =
                            " The samples of a lot end " + RuleView.of(plan).schedule() + ".";
                    return samples(schedule, looks(staged.inspections()));
                });
    }

    /** An inspection, with the failures that are new at it. */
    private record Look(long at, int failed) {
        String failures(String noun) {
            return failed == 0 ? "no " + noun : count(failed, noun);
        }
    }

    /** The first inspection, and the second too if some count at the first leaves the test undecided. */
    private static List<Look> looks(List<Inspection> inspections) {
        Inspection first = inspections.get(0);
        int undecided = first.acceptUpTo() + 1;
        if (inspections.size() == 1 || first.decides(undecided)) {
            return List.of(new Look(first.at(), Math.min(1, Math.max(0, first.acceptUpTo()))));
        }
        Look second = new Look(inspections.get(1).at(), undecided == 0 ? 1 : 0);
        return List.of(new Look(first.at(), undecided), second);
    }

    private static LogTemplate samples(String schedule, List<Look> looks) {
        List<List<String>> rows = new ArrayList<>();
        StringJoiner story = new StringJoiner(", and ", "", ":");
        long before = 0;
        for (Look look : looks) {
            long size = look.at() - before;
            story.add((rows.isEmpty() ? "a sample of " + size + " from lot A" : "a second sample of " + size) + " has "
                    + look.failures("failure"));
            rows.add(List.of("A", String.valueOf(size), String.valueOf(look.failed())));
            before = look.at();
        }
        return new LogTemplate(
                "Give each sample a row, with its own size and failures." + schedule,
                new Example(story.toString(), rows),
                new Field("lot", "The name of the lot that this sample is from."),
                new Field("tested", "The size of this sample alone."),
                new Field("failed", "The failures in this sample alone. Type 0 for none."),
                NOTE);
    }

    private static LogTemplate trials(PassFailTest test, Method method, DecisionTable table) {
        TwoParts parts = TwoParts.of(table);
        if (test.lotSize() != null && method.stops() == DecisionTable.Stops.AT_LIMIT && parts != null) {
            return samples("", List.of(new Look(parts.first(), parts.allowed() + 1), new Look(parts.total(), 0)));
        }
        if (test.lotSize() != null && table.stops() == DecisionTable.Stops.AT_LIMIT) {
            return samples("", List.of(new Look(table.lastAcceptAt(), 1)));
        }
        List<List<String>> rows = List.of(List.of("1", "pass"), List.of("2", "fail"));
        Example example = table.acceptAt(0) < 2
                ? new Example("unit 1 passes:", rows.subList(0, 1))
                : new Example("unit 1 passes, and then unit 2 fails:", rows);
        Field result = new Field("result", "Whether this trial passed or failed.", List.of("pass", "fail"));
        String instructions = "Give each trial a row, in the order of testing.";
        return new LogTemplate(instructions, example, UNIT, result, RELEVANT, NOTE);
    }

    private LogTemplate watched(LifeTest test, DecisionTable table) {
        // The example's failure comes at a round time, at most a third of the way to an acceptance with no failure.
        double amount = scale.amount(table.acceptAt(0)).doubleValue();
        double length = scale.countsDuration()
                ? amount
                : test.equivalentAge(amount) / test.rig().duty();
        BigDecimal failure = Decimals.rounded(length / 3, 12).round(ROUND);
        BigDecimal now = failure.add(failure);
        if (units.policy() == Policy.NOT_REPLACED) {
            return lives(failure, now);
        }
        boolean oneClock = units.equals(UnitsOnTest.ONE_REPLACED)
                && !test.unitsAge()
                && test.rig().duty() == 1;
        return oneClock ? exposure(failure, now) : events(failure, now);
    }

    private LogTemplate readOuts(@Nullable String schedule, List<Look> looks) {
        List<List<String>> rows = new ArrayList<>();
        StringJoiner story = new StringJoiner(", and ", "", ":");
        for (Look look : looks) {
            BigDecimal time = scale.amount(look.at());
            story.add("the inspection at " + describe(time) + " finds "
                    + look.failures(rows.isEmpty() ? "failure" : "new failure"));
            rows.add(List.of(plain(time), String.valueOf(look.failed())));
        }
        return new LogTemplate(
                "Give each inspection a row, with the failures that are new at it. They are due " + schedule
                        + ". If the units are from several lots, give each lot its own row, with its name and the number tested."
                        + clock,
                new Example(story.toString(), rows),
                new Field("time" + unit, "The time of this inspection, since the test began." + clock),
                new Field("failed", "The failures that are new at this inspection. Type 0 for none."),
                new Field("lot", "The lot's name. Leave it blank if there is only one."),
                new Field("tested", "The units on test from this lot. Leave it blank if there is only one."),
                NOTE);
    }

    private LogTemplate lives(BigDecimal failure, BigDecimal now) {
        String others = units.count() == 2 ? "unit 2 is" : "the other " + (units.count() - 1) + " units are";
        String story = "unit 1 fails at " + describe(failure)
                + (units.count() == 1 ? ":" : ", and " + others + " still running at " + describe(now) + ":");
        List<List<String>> rows = eachUnit(number -> List.of(String.valueOf(number), plain(now), "running"));
        rows.set(0, List.of("1", plain(failure), "failed"));
        Field time = new Field("time" + unit, "This unit's time on test so far, or at its failure." + clock);
        List<String> states = List.of("running", "failed", "suspended");
        Field status = new Field("status", "Choose suspended for a unit that left the test with no failure.", states);
        String instructions = "Give each unit one row, with its time on test so far or at its failure." + clock;
        return new LogTemplate(instructions, new Example(story, rows), UNIT, time, status, RELEVANT, NOTE);
    }

    private LogTemplate exposure(BigDecimal failure, BigDecimal now) {
        String story = "a failure comes at " + describe(failure) + ", and the test has now reached " + describe(now);
        return new LogTemplate(
                "Give each failure a row with the total running time, and add `end` for the time reached with none.",
                new Example(story + ":", List.of(List.of(plain(failure), "failure"), List.of(plain(now), "end"))),
                new Field("exposure" + unit, "The total running time since the test began."),
                new Field("event", "Choose end for the time reached with no failure.", List.of("failure", "end")),
                RELEVANT,
                NOTE);
    }

    private LogTemplate events(BigDecimal failure, BigDecimal now) {
        Quantity repair = units.repairTime();
        BigDecimal half = failure.divide(BigDecimal.valueOf(2));
        BigDecimal back = repair == null
                ? failure
                : failure.add(repair.in(scale.unit()).min(half).round(ROUND));
        List<List<String>> rows = eachUnit(number -> List.of("0", String.valueOf(number), "start"));
        rows.add(List.of(plain(failure), "1", "failure"));
        rows.add(List.of(plain(back), "1", repair == null ? "replace" : "start"));
        rows.add(List.of(plain(now), "", "end"));
        String story = (units.count() == 1 ? "" : units.count() + " units start together, ") + "unit 1 fails at "
                + describe(failure)
                + (repair == null ? " and is replaced at once" : " and is repaired by " + describe(back))
                + ", and the test has now reached " + describe(now) + ":";
        Field time = new Field("time" + unit, "The time of this event, since the test began." + clock);
        Field name = new Field(
                "unit", "The unit's name, which its replacement keeps. Leave it blank in an end for all units.");
        Field event = new Field(
                "event",
                "A unit runs from its start. After a failure, choose replace for a new unit, or start for the repaired one.",
                List.of("start", "stop", "failure", "replace", "end"));
        String instructions =
                "Give each event a row, in order of time since the test began. An `end` with no unit ends them all.";
        return new LogTemplate(instructions + clock, new Example(story, rows), time, name, event, RELEVANT, NOTE);
    }

    private List<List<String>> eachUnit(IntFunction<List<String>> row) {
        int count = units.count();
        return new ArrayList<>(
                count <= 4
                        ? IntStream.rangeClosed(1, count).mapToObj(row).toList()
                        : List.of(row.apply(1), row.apply(2), Example.AND_SO_ON, row.apply(count)));
    }

    private String describe(BigDecimal time) {
        return scale.unit().describe(plain(time));
    }
}
