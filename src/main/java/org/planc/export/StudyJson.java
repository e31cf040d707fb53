package org.planc.export;

import java.util.List;
import org.planc.format.Json;
import org.planc.format.JsonText;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Family;
import org.planc.model.result.Robustness;

/** What {@code simulate --json} and {@code catalog --json} print. */
public final class StudyJson {
    private StudyJson() {}

    public static JsonText document(Robustness study) {
        Requirement requirement = study.plan().requirement();
        return Json.document(json -> json.put("plan", study.plan().label().name())
                .put("unit", requirement.scale().unit().symbol())
                .put("shape", study.shape())
                .put("runs", study.runs())
                .put("seed", study.seed())
                .objects("oc", study.points(), point -> point(point, requirement.measure(), json)));
    }

    private static void point(Robustness.Point point, Measure measure, Json json) {
        json.put("at", point.level())
                .put("atStated", measure.value(point.level()))
                .put("pAccept", point.acceptProbability())
                .put("standardError", point.standardError())
                .put("plannedPAccept", point.planned());
    }

    /** Each plan is solved at an unacceptable mean life of 1, and has its source as its note. */
    public static JsonText catalog(List<Plan> plans, Family family) {
        return Json.document(json ->
                json.objects("plans", plans, StudyJson::plan).objects("families", List.of(family), StudyJson::family));
    }

    private static void plan(Plan plan, Json json) {
        Requirement requirement = plan.requirement();
        Long limit = plan.rule().limit();
        json.put("name", requirement.catalogued())
                .put("ratio", requirement.declaredAcceptable().level());
        JsonEmitter.risks(plan, json)
                .put("maxExposure", limit == null ? null : requirement.scale().amount(limit))
                .put("rejectAtFailures", JsonEmitter.table(plan).failureLimit())
                .put("source", plan.label().note());
    }

    private static void family(Family family, Json json) {
        json.put("name", family.name())
                .put("description", family.description())
                .put("example", family.example())
                .put("source", family.source());
    }
}
