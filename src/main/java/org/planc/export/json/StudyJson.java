package org.planc.export.json;

import java.util.List;
import org.planc.format.Json;
import org.planc.model.plan.Plan;
import org.planc.model.result.Family;
import org.planc.model.result.Robustness;
import org.planc.model.rule.CountingRule;

/** What {@code simulate --json} and {@code catalog --json} print. */
public final class StudyJson {
    private StudyJson() {}

    public static String document(Robustness study) {
        return Json.document(json -> json.put("plan", study.plan().label().name())
                .put("unit", study.plan().requirement().scale().unit().symbol())
                .put("shape", study.shape())
                .put("runs", study.runs())
                .put("seed", study.seed())
                .objects(
                        "oc",
                        study.points(),
                        point -> json.put("at", point.level())
                                .put(
                                        "atStated",
                                        study.plan().requirement().measure().value(point.level()))
                                .put("pAccept", point.acceptProbability())
                                .put("standardError", point.standardError())
                                .put("plannedPAccept", point.planned())));
    }

    /** Each plan is solved at an unacceptable mean life of 1, and has its source as its note. */
    public static String catalog(List<Plan> plans, Family family) {
        return Json.document(json -> json.objects("plans", plans, plan -> {
                    Long limit = plan.rule().limit();
                    json.put("name", plan.requirement().catalogued())
                            .put(
                                    "ratio",
                                    plan.requirement().declaredAcceptable().level())
                            .object(
                                    "declared",
                                    plan.requirement(),
                                    requirement -> JsonEmitter.declared(requirement, json))
                            .put("producerRisk", plan.producerRisk())
                            .put("consumerRisk", plan.consumerRisk())
                            .put(
                                    "maxExposure",
                                    limit == null
                                            ? null
                                            : plan.requirement().scale().amount(limit))
                            .put(
                                    "rejectAtFailures",
                                    plan.rule().match(CountingRule::table).failureLimit())
                            .put("source", plan.label().note());
                })
                .objects(
                        "families",
                        List.of(family),
                        each -> json.put("name", each.name())
                                .put("description", each.description())
                                .put("example", each.example())
                                .put("source", each.source())));
    }
}
