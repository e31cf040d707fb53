package org.planc.export;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.format.Json;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Difference;

/** What {@code diff --json} prints. */
public final class DiffJson {
    private DiffJson() {}

    public static Json.Text document(List<Difference> differences) {
        boolean changed = differences.stream().anyMatch(Difference::changesDecisions);
        return Json.document(
                json -> json.put("changesDecisions", changed).objects("plans", differences, DiffJson::difference));
    }

    private static void difference(Difference each, Json json) {
        json.put("name", each.label().name())
                .put("change", each.kind().spelling())
                .put("changesDecisions", each.changesDecisions())
                .object("old", each.before(), DiffJson::figures)
                .object("new", each.after(), DiffJson::figures)
                .objects("terms", each.terms(), DiffJson::term)
                .objects("rows", each.rows(), DiffJson::row)
                .object("history", each.history(), DiffJson::history);
    }

    private static void term(Difference.Term term, Json json) {
        json.put("clause", term.clause()).put("old", term.before()).put("new", term.after());
    }

    private static void row(Difference.Row row, Json json) {
        json.put("failures", row.failures());
        json.put("oldAcceptAt", row.acceptBefore()).put("newAcceptAt", row.acceptAfter());
        json.put("oldRejectBy", row.rejectBefore()).put("newRejectBy", row.rejectAfter());
    }

    private static void history(Difference.Disagreement history, Json json) {
        json.put("unit", history.unit()).numbers("failures", history.failures(), exposure -> exposure);
        json.put("end", history.end());
        json.put("old", history.before().spelling()).put("new", history.after().spelling());
    }

    private static void figures(Plan plan, Json json) {
        Requirement requirement = plan.requirement();
        Function<Hypothesis, @Nullable Number> expected =
                level -> plan.at(level).expectedExposure();
        JsonEmitter.name(plan.label(), json)
                .put("fingerprint", plan.fingerprint())
                .put("unit", requirement.scale().unit().symbol());
        JsonEmitter.risks(plan, json)
                .put("maxExposure", plan.maxExposure())
                .put("rejectAtFailures", JsonEmitter.table(plan).failureLimit())
                .put("units", requirement.units().count())
                .put("maxDuration", plan.maxDuration())
                .put("expectedAtAcceptable", requirement.acceptable(), expected)
                .put("expectedAtUnacceptable", requirement.unacceptable(), expected);
    }
}
