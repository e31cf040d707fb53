package org.planc.export.template;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.model.log.Layout;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.view.PlanPhrases;

/**
 * The kind of log that suits a plan, as columns with nothing in them.
 *
 * @param instructions how to fill it in
 * @param example none for a layout that the plan declares
 * @param sheet its name in a workbook
 * @param delimiter that of its CSV
 */
public record LogTemplate(
        List<Field> fields, String instructions, @Nullable Example example, String sheet, char delimiter) {
    static final String SHEET = "log";

    private static final Field UNIT = new Field("unit", "The unit's name or serial number.");
    private static final Field RELEVANT = new Field(
            "relevant", "Choose no for a failure that must not count. Blank means yes.", List.of("yes", "no"));
    private static final Field NOTE = new Field("note", "Any remark. It does not change the verdict.");

    /**
     * A column.
     *
     * @param prompt what to type in it
     * @param choices all that it may hold; empty if that is open
     */
    public record Field(String heading, String prompt, List<String> choices) {
        Field(String heading, String prompt) {
            this(heading, prompt, List.of());
        }
    }

    private LogTemplate(List<Field> fields, String instructions, Example example) {
        this(fields, instructions, example, SHEET, ',');
    }

    public static LogTemplate of(Plan solved) {
        Requirement plan = solved.requirement();
        String unit = " (" + plan.scale().unit().symbol() + ")";
        String clock = plan.rig().duty() == 1
                ? ""
                : " Give time on the clock, not running time: planc applies the duty cycle of "
                        + Decimals.plain(plan.rig().dutyCycle().movePointRight(2)) + "%.";
        Layout declared = solved.label().terms().log();
        if (declared != null) {
            return DeclaredTemplate.of(solved, declared, clock.strip());
        } else if (plan.hasReadOuts()) {
            return new LogTemplate(
                    List.of(
                            new Field("time" + unit, "The time of this inspection, since the test began." + clock),
                            new Field("failed", "The failures that are new at this inspection. Type 0 for none."),
                            new Field("lot", "The lot's name. Leave it blank if there is only one."),
                            new Field(
                                    "tested", "The units on test from this lot. Leave it blank if there is only one."),
                            NOTE),
                    "Give each inspection a row, with the failures that are new at it. They are due "
                            + PlanPhrases.schedule(solved)
                            + ". If the units are from several lots, give each lot its own row, with its name and the number tested."
                            + clock,
                    Example.readOuts(solved));
        } else if (plan.isInspected()
                || (plan.sampling().lotSize() != null && plan.stops() == DecisionTable.Stops.AT_LIMIT)) {
            return new LogTemplate(
                    List.of(
                            new Field("lot", "The name of the lot that this sample is from."),
                            new Field("tested", "The size of this sample alone."),
                            new Field("failed", "The failures in this sample alone. Type 0 for none."),
                            NOTE),
                    "Give each sample a row, with its own size and failures."
                            + (plan.isInspected()
                                    ? " The samples of a lot end " + PlanPhrases.schedule(solved) + "."
                                    : ""),
                    Example.samples(solved));
        } else if (plan.isPassFail()) {
            return new LogTemplate(
                    List.of(
                            UNIT,
                            new Field("result", "Whether this trial passed or failed.", List.of("pass", "fail")),
                            RELEVANT,
                            NOTE),
                    "Give each trial a row, in the order of testing.",
                    Example.trials(solved));
        } else if (plan.units().policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            return new LogTemplate(
                    List.of(
                            UNIT,
                            new Field("time" + unit, "This unit's time on test so far, or at its failure." + clock),
                            new Field(
                                    "status",
                                    "Choose suspended for a unit that left the test with no failure.",
                                    List.of("running", "failed", "suspended")),
                            RELEVANT,
                            NOTE),
                    "Give each unit one row, with its time on test so far or at its failure." + clock,
                    Example.lives(solved));
        } else if (plan.units().equals(UnitsOnTest.ONE_REPLACED)
                && plan.lives().isExponential()
                && plan.rig().duty() == 1) {
            return new LogTemplate(
                    List.of(
                            new Field("exposure" + unit, "The total running time since the test began."),
                            new Field(
                                    "event",
                                    "Choose end for the time reached with no failure.",
                                    List.of("failure", "end")),
                            RELEVANT,
                            NOTE),
                    "Give each failure a row with the total running time, and add `end` for the time reached with none.",
                    Example.exposure(solved));
        }
        return new LogTemplate(
                List.of(
                        new Field("time" + unit, "The time of this event, since the test began." + clock),
                        new Field(
                                "unit",
                                "The unit's name, which its replacement keeps. Leave it blank in an end for all units."),
                        new Field(
                                "event",
                                "A unit runs from its start. After a failure, choose replace for a new unit, or start for the repaired one.",
                                List.of("start", "stop", "failure", "replace", "end")),
                        RELEVANT,
                        NOTE),
                "Give each event a row, in order of time since the test began. An `end` with no unit ends them all."
                        + clock,
                Example.events(solved));
    }

    /** A heading that a spreadsheet would take for a formula gets the apostrophe that marks text. */
    public String csv() {
        return fields.stream()
                .map(field -> field.heading().replaceFirst("^(?=\\s*[=+@-])", "'"))
                .map(cell -> cell.matches("(?s).*[\",;|\t].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(Collectors.joining(String.valueOf(delimiter), "", "\n"));
    }

    /** The instructions, the example in words, and its rows under their headings. The rows are indented and aligned. */
    public List<String> guide() {
        if (example == null) {
            return instructions.lines().toList();
        }
        List<List<String>> table = new ArrayList<>(example.rows());
        int columns = table.get(0).size();
        table.add(0, fields.stream().limit(columns).map(Field::heading).toList());
        List<String> lines = new ArrayList<>(List.of(instructions, "", "For example, " + example.story(), ""));
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < columns; column++) {
                String cell = row.get(column);
                line.append("  ").append(cell).append(" ".repeat(width(table, column) - cell.length()));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
    }
}
