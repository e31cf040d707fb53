package org.planc.export.template;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.planc.export.template.Example.Look;
import org.planc.export.template.LogTemplate.Field;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.view.PlanSummary;

/** The usual logs of a pass/fail test. */
final class TrialTemplates {
    private TrialTemplates() {}

    static LogTemplate of(Plan plan, PassFailTest test) {
        return plan.rule()
                .match(
                        sequential -> {
                            DecisionTable table = sequential.table();
                            boolean oneSample = test.lotSize() != null && table.stops() == DecisionTable.Stops.AT_LIMIT;
                            return oneSample ? samples("", List.of(new Look(table.lastAcceptAt(), 1))) : trials(table);
                        },
                        staged -> samples(
                                " The samples of a lot end " + PlanSummary.schedule(plan) + ".",
                                Example.looks(staged.inspections())));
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
                Field.NOTE);
    }

    private static LogTemplate trials(DecisionTable table) {
        Example example = table.acceptAt(0) < 2
                ? new Example("unit 1 passes:", List.of(List.of("1", "pass")))
                : new Example(
                        "unit 1 passes, and then unit 2 fails:", List.of(List.of("1", "pass"), List.of("2", "fail")));
        Field result = new Field("result", "Whether this trial passed or failed.", List.of("pass", "fail"));
        return new LogTemplate(
                "Give each trial a row, in the order of testing.",
                example,
                Field.UNIT,
                result,
                Field.RELEVANT,
                Field.NOTE);
    }
}
