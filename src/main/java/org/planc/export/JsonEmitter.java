package org.planc.export;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.format.Json;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.process.Lives;
import org.planc.model.process.Prior;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.view.PlanSummary;

/** Plans as JSON, for {@code show --json} and the {@code json} target alike. */
public final class JsonEmitter implements Emitter {
    private static final Pattern OWN = Pattern.compile(
            "\\{\\s*\"format\": \\d+,\\s*\"generator\": \"planc\",\\s*\"plans\": \\[\\s*\\{\\s*\"name\": \"(\\w+)\"");

    public static Json.Text document(List<Plan> plans) {
        return Json.document(json -> json.objects("plans", plans, JsonEmitter::write));
    }

    /** What {@code amend} prints: the plan's text, and the plan as {@code show} gives it. */
    public static Json.Text amendment(String text, Plan plan) {
        return Json.document(json -> {
            continues(plan, json.put("plan", plan.label().name()).put("fingerprint", plan.fingerprint()))
                    .put("producerRisk", plan.producerRisk())
                    .put("consumerRisk", plan.consumerRisk())
                    .put("spec", text)
                    .objects("plans", List.of(plan), JsonEmitter::write);
        });
    }

    /** Nothing unless the plan is an amendment. */
    static Json continues(Plan plan, Json json) {
        Plan parent = plan.parent();
        return parent == null
                ? json
                : json.object("continues", plan.requirement().amendment(), from -> {
                    json.put("plan", parent.label().name())
                            .put("fingerprint", from.fingerprint())
                            .put(
                                    "exposure",
                                    from.exposure()
                                            .printedIn(
                                                    plan.requirement().scale().unit()))
                            .put("failures", from.failures())
                            .put("producerRisk", from.producerRisk())
                            .put("consumerRisk", from.consumerRisk());
                });
    }

    @Override
    public String name() {
        return "json";
    }

    @Override
    public String path(Label label) {
        return label.name() + ".json";
    }

    @Override
    public String content(Plan plan) {
        return document(List.of(plan)).text();
    }

    @Override
    public Optional<Origin> origin(String path, String head) {
        Matcher own = OWN.matcher(head);
        return own.lookingAt() && path.equalsIgnoreCase(own.group(1) + ".json")
                ? Optional.of(new Origin(null))
                : Optional.empty();
    }

    private static void write(Plan plan, Json json) {
        DecisionTable table = plan.failureTable();
        Scale scale = plan.requirement().scale();
        outline(plan, json).objects("table", IntStream.range(0, table.rows())::iterator, (Integer k) -> {
            long rejectBy = table.rejectBy(k);
            json.put("failures", k)
                    .put("acceptAt", scale.amount(table.acceptAt(k)))
                    .put("rejectBy", rejectBy == DecisionTable.NONE ? null : scale.amount(rejectBy));
        });
        json.objects("oc", plan.curve(), point -> point(point, plan.requirement(), json));
    }

    /** The declared risks and the true ones. */
    static Json risks(Plan plan, Json json) {
        return json.object("declared", plan.requirement(), JsonEmitter::declared)
                .put("producerRisk", plan.producerRisk())
                .put("consumerRisk", plan.consumerRisk());
    }

    private static void terms(ContractTerms terms, Json json) {
        json.put("contract", terms.contract())
                .put("revision", terms.revision())
                .put("buyer", terms.buyer())
                .put("supplier", terms.supplier())
                .put("failureDefinition", terms.failureDefinition());
        if (terms.log() != null) {
            json.put("log", terms.log().block());
        }
    }

    static Json name(Label label, Json json) {
        return json.put("name", label.name()).put("package", label.packageName());
    }

    /** All but the table and the curve. */
    static Json outline(Plan plan, Json json) {
        Requirement requirement = plan.requirement();
        Scale scale = requirement.scale();
        DecisionTable table = plan.failureTable();
        Lives lives = plan.experiment().lives();
        Double shape = lives.isLognormal() || scale.unit() == Unit.TRIAL ? null : Double.valueOf(lives.shape());
        long minimum = scale.countsDuration() ? 0 : requirement.minimumTicks();
        Quantity repair = requirement.units().repairTime();
        Label label = plan.label();
        name(label, json)
                .put("title", label.title())
                .put("note", label.note())
                .object("document", label.terms().equals(ContractTerms.NONE) ? null : label.terms(), JsonEmitter::terms)
                .put("fingerprint", plan.fingerprint())
                .put("model", plan.experiment().model().spelling());
        method(requirement, json)
                .put("unit", scale.unit().symbol())
                .put("resolution", scale.resolution())
                .put("axis", scale.axis())
                .put("standard", requirement.catalogued())
                .put("shape", shape)
                .put("acceleration", plan.experiment().acceleration())
                .put("dutyCycle", requirement.rig().dutyCycle())
                .put("stops", table.stops().spelling())
                .put("units", requirement.units().count())
                .put("replacement", requirement.units().policy().spelling())
                .put("repairTime", repair, time -> time.in(scale.unit()).doubleValue());
        risks(plan, json)
                .put("minExposure", minimum == 0 ? null : scale.amount(minimum))
                .put("maxExposure", plan.maxExposure())
                .put("rejectAtFailures", table.failureLimit())
                .put("maxDuration", plan.maxDuration());
        json.object("lines", plan.rule().match(counting -> counting).lines(), lines -> {
            json.put("slope", lines.slope() * scale.resolution())
                    .put("acceptIntercept", lines.acceptIntercept() * scale.resolution())
                    .put("rejectIntercept", -lines.rejectIntercept() * scale.resolution());
        });
        json.object("optimality", plan.rule().optimality(), proof -> {
            json.put("achieved", proof.achieved()).put("lowerBound", proof.lowerBound());
        });
        json.put("summary", PlanSummary.of(plan)).object("stated", requirement.stated(), stated -> {
            json.put("measure", stated.measure().key())
                    .put("acceptable", stated.acceptable())
                    .put("unacceptable", stated.unacceptable());
        });
        whereUsed(plan, json.putIfAny("sigma", lives.isLognormal() ? lives.sigma() : null));
        return json;
    }

    /** The keys of clauses that most plans lack. */
    private static void whereUsed(Plan plan, Json json) {
        Requirement requirement = plan.requirement();
        Plan.Aoql aoql = plan.aoql();
        if (aoql != null) {
            json.put("lotSize", plan.experiment().lotSize());
            json.put("aoql", aoql.quality()).put("aoqlAt", aoql.level());
        }
        if (requirement.truncation() instanceof Truncation.Extensible limit) {
            json.object("secondChance", plan.failureTable(), table -> {
                json.put("share", limit.share())
                        .put("allowedFailures", limit.failures() - 1)
                        .put("firstPart", requirement.scale().amount(table.acceptAt(0)))
                        .put("total", requirement.scale().amount(table.lastAcceptAt()));
            });
        }
        List<Inspection> stages = plan.failureTable().inspections();
        if (!stages.isEmpty()) {
            json.objects("inspections", stages, stage -> {
                json.put("at", requirement.scale().amount(stage.at()));
                json.put("acceptUpTo", stage.acceptNumber()).put("rejectFrom", stage.rejectNumber());
            });
        }
        if (!requirement.knowledge().laws().isEmpty()) {
            json.objects("accelerationLaws", requirement.knowledge().laws(), law -> {
                json.put("law", law.clause()).put("formula", law.formula()).put("factor", law.factor());
            });
        }
        prior(requirement, plan.outlook(), continues(plan, json));
    }

    static void prior(Requirement requirement, @Nullable Outlook outlook, Json json) {
        Prior stated = requirement.knowledge().prior();
        if (stated != null && outlook != null) {
            json.object("prior", stated, prior -> {
                json.put("failures", prior.failures())
                        .put("exposure", prior.exposure())
                        .put("decidesTable", requirement.restsOnPrior())
                        .put("declaredPosteriorRisk", requirement.knowledge().posteriorRisk())
                        .put("assurance", outlook.assurance())
                        .put("expectedExposure", outlook.expectedExposure())
                        .put("posteriorConsumerRisk", outlook.posteriorConsumerRisk())
                        .put("posteriorProducerRisk", outlook.posteriorProducerRisk());
            });
        }
    }

    static Json method(Requirement requirement, Json json) {
        Objective objective = requirement.objective();
        return json.put("method", requirement.method().spelling())
                .put("minimize", requirement.method() == Method.OPTIMAL ? objective.spelling() : null)
                .put("minimizeAt", objective instanceof Objective.At at ? at.level() : null);
    }

    static void declared(Requirement requirement, Json json) {
        json.put("acceptable", requirement.acceptable(), Hypothesis::level)
                .put("unacceptable", requirement.unacceptable().level())
                .put("producerRisk", requirement.acceptable(), Hypothesis::risk)
                .put("consumerRisk", requirement.unacceptable().risk());
    }

    private static void point(OcPoint point, Requirement requirement, Json json) {
        OcPoint.Running running = point.running();
        json.put("at", point.level())
                .put("atStated", requirement.measure().value(point.level()))
                .put("pAccept", point.acceptProbability())
                .put("expectedExposure", point.expectedExposure())
                .put("expectedFailures", point.expectedFailures())
                .put("expectedDuration", point.expectedDuration())
                .put("expectedCost", running.cost())
                .putIfAny("expectedDurationError", running.durationError() > 0 ? running.durationError() : null)
                .putIfAny("pUnitsLast", running.unitsLast());
        OcPoint.Outgoing outgoing = point.outgoing();
        if (outgoing != null) {
            json.put("aoq", outgoing.aoq()).put("ati", outgoing.ati());
        }
        OcPoint.Approximation wald = point.wald();
        if (wald != null) {
            json.put("waldPAccept", wald.acceptProbability())
                    .put("waldExpectedExposure", wald.expectedExposure())
                    .put("waldExpectedFailures", wald.expectedFailures());
        }
    }
}
