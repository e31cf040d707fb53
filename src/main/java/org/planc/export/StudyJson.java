package org.planc.export;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.format.Json;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;
import org.planc.model.result.Difference;
import org.planc.model.result.Exploration;
import org.planc.model.result.Family;
import org.planc.model.result.Robustness;

/** What the commands that study plans give as JSON: {@code compare}, {@code explore}, {@code simulate}, {@code catalog} and {@code diff}. */
public final class StudyJson {
    private StudyJson() {}

    public static Json.Text comparisons(List<Comparison> comparisons) {
        return Json.document(json -> json.objects("plans", comparisons, StudyJson::comparison));
    }

    private static void comparison(Comparison comparison, Json json) {
        JsonEmitter.name(comparison.label(), json)
                .put("unit", comparison.requirement().scale().unit().symbol())
                .object("declared", comparison.requirement(), JsonEmitter::declared)
                .put("fixedExposure", comparison.fixedExposure())
                .objects("methods", comparison.solved(), StudyJson::solved);
        json.objects("refused", comparison.refused(), each -> method(each, json).put("reason", each.reason()));
        if (!comparison.choices().isEmpty()) {
            json.objects("choices", comparison.choices(), StudyJson::choice);
        }
    }

    private static void choice(Comparison.Choice choice, Json json) {
        Requirement requirement = choice.requirement();
        json.put("allowedFailures", choice.allowed())
                .put("secondChance", requirement.hasSecondChance())
                .put("firstPart", requirement.scale().amount(choice.table().acceptAt(0)))
                .put("total", requirement.scale().amount(choice.table().lastAcceptAt()))
                .put("consumerRisk", choice.consumerRisk())
                .put("likelyToPass", choice.likelyToPass());
        json.objects("oc", choice.better(), point -> {
            json.put("at", point.level()).put("atStated", requirement.measure().value(point.level()));
            json.put("pAccept", point.acceptProbability()).put("expectedExposure", point.expectedExposure());
        });
    }

    private static void solved(Comparison.Solved solved, Json json) {
        OcPoint good = solved.atAcceptable();
        OcPoint bad = solved.atUnacceptable();
        method(solved, json)
                .put("producerRisk", solved.producerRisk())
                .put("consumerRisk", solved.consumerRisk())
                .put("keepsRisks", solved.keepsRisks())
                .put("maxExposure", solved.maxExposure())
                .put("rejectAtFailures", solved.table().failureLimit())
                .put("expectedAtAcceptable", good, OcPoint::expectedExposure)
                .put("expectedAtUnacceptable", bad.expectedExposure())
                .put("expectedAtWorst", solved.worstExposure())
                .put("saving", solved.saving())
                .put("units", solved.requirement().units().count())
                .put("maxDuration", solved.maxDuration())
                .put("durationAtAcceptable", good, OcPoint::expectedDuration)
                .put("durationAtUnacceptable", bad.expectedDuration())
                .put("costAtAcceptable", good, point -> point.running().cost())
                .put("costAtUnacceptable", bad.running().cost());
        JsonEmitter.prior(solved.requirement(), solved.outlook(), json);
    }

    private static Json method(Comparison.Entry entry, Json json) {
        Requirement asked = entry.requirement();
        JsonEmitter.method(asked, json).put("inspected", asked.schedule() != null);
        return asked.hasSecondChance() ? json.put("secondChance", true) : json;
    }

    public static Json.Text exploration(Exploration exploration) {
        return Json.document(json -> json.objects("cases", exploration.cases(), each -> {
            json.object("values", each.picks(), picks -> {
                for (int key = 0; key < picks.size(); key++) {
                    Exploration.Varied varied = exploration.keys().get(key);
                    json.put(varied.key(), varied.values().get(picks.get(key)));
                }
            });
            json.object("plan", each.plan(), JsonEmitter::outline).put("error", each.error());
        }));
    }

    public static Json.Text simulation(Robustness study) {
        Requirement requirement = study.plan().requirement();
        return Json.document(json -> {
            json.put("plan", study.plan().label().name())
                    .put("unit", requirement.scale().unit().symbol());
            json.put("shape", study.shape()).put("runs", study.runs()).put("seed", study.seed());
            json.objects("oc", study.points(), point -> {
                json.put("at", point.level())
                        .put("atStated", requirement.measure().value(point.level()));
                json.put("pAccept", point.acceptProbability()).put("standardError", point.standardError());
                json.put("plannedPAccept", point.planned());
            });
        });
    }

    /** Each plan is solved at an unacceptable mean life of 1, and has its source as its note. */
    public static Json.Text catalog(List<Plan> plans, Family family) {
        return Json.document(json ->
                json.objects("plans", plans, StudyJson::plan).objects("families", List.of(family), StudyJson::family));
    }

    private static void plan(Plan plan, Json json) {
        Requirement requirement = plan.requirement();
        json.put("name", requirement.catalogued())
                .put("ratio", requirement.declaredAcceptable().level());
        JsonEmitter.risks(plan, json)
                .put("maxExposure", plan.rule().limit(), requirement.scale()::amount)
                .put("rejectAtFailures", plan.failureTable().failureLimit())
                .put("source", plan.label().note());
    }

    private static void family(Family family, Json json) {
        json.put("name", family.name())
                .put("description", family.description())
                .put("example", family.example())
                .put("source", family.source());
    }

    public static Json.Text differences(List<Difference> differences) {
        boolean changed = differences.stream().anyMatch(Difference::changesDecisions);
        return Json.document(
                json -> json.put("changesDecisions", changed).objects("plans", differences, StudyJson::difference));
    }

    private static void difference(Difference each, Json json) {
        json.put("name", each.label().name())
                .put("change", each.kind().spelling())
                .put("changesDecisions", each.changesDecisions())
                .object("old", each.before(), StudyJson::figures)
                .object("new", each.after(), StudyJson::figures)
                .objects("terms", each.terms(), StudyJson::term)
                .objects("rows", each.rows(), StudyJson::row)
                .object("history", each.history(), StudyJson::history);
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
                .put("rejectAtFailures", plan.failureTable().failureLimit())
                .put("units", requirement.units().count())
                .put("maxDuration", plan.maxDuration())
                .put("expectedAtAcceptable", requirement.acceptable(), expected)
                .put("expectedAtUnacceptable", requirement.unacceptable(), expected);
    }
}
