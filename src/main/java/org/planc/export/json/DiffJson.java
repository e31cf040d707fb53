package org.planc.export.json;

import java.util.List;
import org.planc.format.Json;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Difference;
import org.planc.model.rule.CountingRule;

/** What {@code diff --json} prints. */
public final class DiffJson {
    private DiffJson() {}

    public static String document(List<Difference> differences) {
        return Json.document(json -> json.put(
                        "changesDecisions", differences.stream().anyMatch(Difference::changesDecisions))
                .objects(
                        "plans",
                        differences,
                        each -> json.put("name", each.label().name())
                                .put("change", each.kind().spelling())
                                .put("changesDecisions", each.changesDecisions())
                                .object("old", each.before(), plan -> figures(plan, json))
                                .object("new", each.after(), plan -> figures(plan, json))
                                .objects(
                                        "terms",
                                        each.terms(),
                                        term -> json.put("clause", term.clause())
                                                .put("old", term.before())
                                                .put("new", term.after()))
                                .objects(
                                        "rows",
                                        each.rows(),
                                        row -> json.put("failures", row.failures())
                                                .put("oldAcceptAt", row.acceptBefore())
                                                .put("newAcceptAt", row.acceptAfter())
                                                .put("oldRejectBy", row.rejectBefore())
                                                .put("newRejectBy", row.rejectAfter()))
                                .object(
                                        "history",
                                        each.history(),
                                        history -> json.put("unit", history.unit())
                                                .numbers("failures", history.failures())
                                                .put("end", history.end())
                                                .put("old", history.before().spelling())
                                                .put("new", history.after().spelling()))));
    }

    private static void figures(Plan plan, Json json) {
        Requirement requirement = plan.requirement();
        Hypothesis good = requirement.acceptable();
        json.put("name", plan.label().name())
                .put("package", plan.label().packageName())
                .put("fingerprint", plan.fingerprint())
                .put("unit", requirement.scale().unit().symbol())
                .object("declared", requirement, each -> JsonEmitter.declared(each, json))
                .put("producerRisk", plan.producerRisk())
                .put("consumerRisk", plan.consumerRisk())
                .put("maxExposure", plan.maxExposure())
                .put("rejectAtFailures", plan.rule().match(CountingRule::table).failureLimit())
                .put("units", requirement.units().count())
                .put("maxDuration", plan.maxDuration())
                .put(
                        "expectedAtAcceptable",
                        good == null ? null : Double.valueOf(plan.at(good).expectedExposure()))
                .put(
                        "expectedAtUnacceptable",
                        plan.at(requirement.unacceptable()).expectedExposure());
    }
}
