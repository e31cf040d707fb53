package org.planc.check;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.process.Schedule;
import org.planc.syntax.Clause;

/** The rows of a table by stage never go back or cross, and the last leaves nothing undecided. */
final class StageRule {
    private StageRule() {}

    /** The table, if it is sound. */
    static @Nullable DecisionTable apply(
            Draft draft, Clause.Design method, @Nullable Schedule schedule, boolean trials) {
        List<Clause.Stage> rows = method.stages();
        if (!method.rows().isEmpty() || method.tableIn() != null) {
            return fault(
                    draft,
                    rows.get(0).span(),
                    "a table by stage has only rows that start with `after`, each with its unit",
                    "write `method table {`, and give the rows in one of the two ways");
        }
        if (!(schedule instanceof Schedule.At points)) {
            return null;
        }
        List<Inspection> stages = new ArrayList<>();
        int accepted = Inspection.NO_ACCEPTANCE;
        int rejected = 0;
        for (Clause.Stage row : rows) {
            if (!stages.isEmpty() && stages.get(stages.size() - 1).isFinal()) {
                draft.warn(
                        Code.UNREACHABLE_ROW,
                        row.span(),
                        "the row above decides every test, so the table ends before this one",
                        "check its numbers, or remove the rows from here on");
                break;
            }
            Inspection stage = new Inspection(points.ticks().get(stages.size()), row.accept(), row.reject());
            if (stage.acceptUpTo() >= stage.rejectFrom()) {
                return fault(
                        draft,
                        row.span(),
                        "this row both accepts and rejects " + Wording.count(stage.rejectFrom(), "failure"),
                        "check whether the two numbers are swapped");
            } else if (trials && stage.rejectNumber() != null && stage.rejectFrom() > stage.at()) {
                return fault(
                        draft,
                        row.span(),
                        "there cannot be " + Wording.count(stage.rejectFrom(), "failure") + " in "
                                + Wording.count(stage.at(), "trial"),
                        "give all the trials since the start, or leave out `reject`");
            } else if ((stage.acceptNumber() != null && stage.acceptUpTo() < accepted)
                    || stage.rejectFrom() < rejected) {
                return fault(
                        draft,
                        row.span(),
                        "this row has a lower number than one above it",
                        "count all the failures since the start; neither column may decrease");
            }
            accepted = Math.max(accepted, stage.acceptUpTo());
            rejected = requireNonNullElse(stage.rejectNumber(), rejected);
            stages.add(stage);
        }
        Clause.Stage last = rows.get(stages.size() - 1);
        if (!stages.get(stages.size() - 1).isFinal()) {
            int reject =
                    last.reject() == Inspection.NO_REJECTION ? Math.max(Math.max(1, rejected), accepted + 1) : rejected;
            return fault(
                    draft,
                    last.span(),
                    "the last row leaves some tests with no verdict",
                    "its two numbers must be one apart, as in `accept " + (reject - 1) + " reject " + reject + "`");
        }
        return DecisionTable.byStage(stages);
    }

    private static @Nullable DecisionTable fault(Draft draft, Span span, String message, String help) {
        draft.error(Code.BAD_TABLE, span, message, help);
        return null;
    }
}
