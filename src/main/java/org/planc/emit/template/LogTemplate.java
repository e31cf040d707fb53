package org.planc.emit.template;

import java.util.List;
import java.util.stream.Collectors;
import org.planc.format.Sentences;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;

/**
 * The kind of log that suits a plan, as columns with nothing in them.
 *
 * @param instructions how to fill it in
 */
public record LogTemplate(List<Field> fields, String instructions) {
    private static final Field UNIT = new Field("unit", List.of());
    private static final Field LOT = new Field("lot", List.of());
    private static final Field TESTED = new Field("tested", List.of());
    private static final Field RELEVANT = new Field("relevant", List.of("yes", "no"));
    private static final Field NOTE = new Field("note", List.of());

    /**
     * A column.
     *
     * @param choices all that it may hold; empty if that is open
     */
    public record Field(String heading, List<String> choices) {}

    public static LogTemplate of(Plan solved) {
        Requirement plan = solved.requirement();
        String unit = " (" + plan.scale().unit().symbol() + ")";
        Field time = new Field("time" + unit, List.of());
        Field failed = new Field("failed", List.of());
        if (plan.hasReadOuts()) {
            return new LogTemplate(
                    List.of(time, failed, LOT, TESTED, NOTE),
                    "Give each inspection a row, with the failures that are new at it. They are due "
                            + Sentences.schedule(solved)
                            + ". If the units are from several lots, give each lot its own row, with its name and the number tested.");
        } else if (plan.isInspected()
                || (plan.sampling().lotSize() != null && plan.stops() == DecisionTable.Stops.AT_LIMIT)) {
            return new LogTemplate(
                    List.of(LOT, TESTED, failed, NOTE),
                    "Give each sample a row, with its own size and failures."
                            + (plan.isInspected()
                                    ? " The samples of a lot end " + Sentences.schedule(solved) + "."
                                    : ""));
        } else if (plan.isPassFail()) {
            return new LogTemplate(
                    List.of(UNIT, new Field("result", List.of("pass", "fail")), RELEVANT, NOTE),
                    "Give each trial a row, in the order of testing.");
        } else if (plan.units().policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            return new LogTemplate(
                    List.of(UNIT, time, new Field("status", List.of("running", "failed", "suspended")), RELEVANT, NOTE),
                    "Give each unit one row, with its time on test so far or at its failure.");
        } else if (plan.units().equals(UnitsOnTest.ONE_REPLACED)
                && plan.lives().isExponential()
                && plan.rig().duty() == 1) {
            return new LogTemplate(
                    List.of(
                            new Field("exposure" + unit, List.of()),
                            new Field("event", List.of("failure", "end")),
                            RELEVANT,
                            NOTE),
                    "Give each failure a row with the total running time, and add `end` for the time reached with none.");
        }
        return new LogTemplate(
                List.of(
                        time,
                        UNIT,
                        new Field("event", List.of("start", "stop", "failure", "replace", "end")),
                        RELEVANT,
                        NOTE),
                "Give each event a row, in order of time since the test began. An `end` with no unit ends them all.");
    }

    public String csv() {
        return fields.stream().map(Field::heading).collect(Collectors.joining(",", "", "\n"));
    }
}
