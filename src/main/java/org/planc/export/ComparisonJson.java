package org.planc.export;

import java.util.List;
import java.util.Optional;
import org.planc.format.Json;
import org.planc.format.JsonText;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;

/** What {@code compare --json} prints. */
public final class ComparisonJson {
    private ComparisonJson() {}

    public static JsonText document(List<Comparison> comparisons) {
        return Json.document(json -> json.objects("plans", comparisons, ComparisonJson::comparison));
    }

    private static void comparison(Comparison comparison, Json json) {
        json.put("name", comparison.label().name())
                .put("package", comparison.label().packageName())
                .put("unit", comparison.requirement().scale().unit().symbol())
                .object("declared", comparison.requirement(), JsonEmitter::declared)
                .put("fixedExposure", comparison.fixedExposure())
                .objects("methods", comparison.solved(), ComparisonJson::solved)
                .objects(
                        "refused",
                        comparison.refused(),
                        refused -> method(refused.requirement(), json).put("reason", refused.reason()));
    }

    private static void solved(Comparison.Solved solved, Json json) {

        Optional<OcPoint> good = Optional.ofNullable(solved.atAcceptable());
        method(solved.requirement(), json)
                .put("producerRisk", solved.producerRisk())
                .put("consumerRisk", solved.consumerRisk())
                .put("keepsRisks", solved.keepsProducerRisk() && solved.keepsConsumerRisk())
                .put("maxExposure", solved.maxExposure())
                .put("rejectAtFailures", solved.table().failureLimit())
                .put("expectedAtAcceptable", good.map(OcPoint::expectedExposure).orElse(null))
                .put("expectedAtUnacceptable", solved.atUnacceptable().expectedExposure())
                .put("expectedAtWorst", solved.worstExposure())
                .put("saving", solved.saving())
                .put("units", solved.requirement().units().count())
                .put("maxDuration", solved.maxDuration())
                .put("durationAtAcceptable", good.map(OcPoint::expectedDuration).orElse(null))
                .put("durationAtUnacceptable", solved.atUnacceptable().expectedDuration())
                .put(
                        "costAtAcceptable",
                        good.map(point -> point.running().cost()).orElse(null))
                .put("costAtUnacceptable", solved.atUnacceptable().running().cost());
        JsonEmitter.prior(solved.requirement(), solved.outlook(), json);
    }

    private static Json method(Requirement requirement, Json json) {
        return JsonEmitter.method(requirement, json).put("inspected", requirement.schedule() != null);
    }
}
