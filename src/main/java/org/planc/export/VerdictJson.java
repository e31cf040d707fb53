package org.planc.export;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Diagnostic;
import org.planc.format.Json;
import org.planc.model.log.LogFacts;
import org.planc.model.log.LogFacts.Assumption;
import org.planc.model.log.Standing;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.result.AsRun;
import org.planc.model.result.Estimate;
import org.planc.model.result.Fit;
import org.planc.model.result.GapTests;
import org.planc.model.result.Question;
import org.planc.model.result.Status;
import org.planc.model.result.Verdict;
import org.planc.view.AmendmentView;
import org.planc.view.LogView;

/** What {@code evaluate}, {@code estimate} and {@code fit}, under {@code --json}, print. */
public final class VerdictJson {
    private VerdictJson() {}

    public static Json.Text document(Verdict verdict, LogFacts log, List<Diagnostic> diagnostics) {
        return Json.document(json -> {
            verdict(verdict, aboutPlan(verdict.plan(), json));
            aboutLog(log, verdict.gapTests(), diagnostics, json);
        });
    }

    /** By the names of the lots, of which there is at least one. */
    public static Json.Text ofEach(Map<String, Verdict> lots, LogFacts log, List<Diagnostic> diagnostics) {
        return Json.document(json -> {
            aboutPlan(lots.values().iterator().next().plan(), json)
                    .put("verdict", Verdict.Decision.worstOf(lots.values()).spelling())
                    .objects("lots", lots.entrySet(), lot -> verdict(lot.getValue(), json.put("lot", lot.getKey())));
            aboutLog(log, null, diagnostics, json);
        });
    }

    private static Json aboutPlan(Plan plan, Json json) {
        json.put("plan", plan.label().name())
                .put("fingerprint", plan.fingerprint())
                .put("unit", plan.requirement().scale().unit().symbol())
                .put("axis", plan.requirement().scale().axis());
        return plan.parent() == null
                ? json
                : JsonEmitter.continues(plan, json).put("whyNoBounds", AmendmentView.NO_BOUNDS);
    }

    private static void verdict(Verdict verdict, Json json) {
        Verdict.Remaining remaining = verdict.remaining();
        Measure measure = verdict.plan().requirement().measure();
        json.put("verdict", verdict.decision().spelling())
                .put("failures", verdict.failures())
                .put("exposure", verdict.exposure())
                .put("reason", verdict.reason())
                .put("row", verdict.row())
                .put("rowsLeftOut", verdict.rowsLeftOut())
                .put("laterFailures", verdict.laterFailures())
                .put("remainingToAccept", verdict.remainingToAccept())
                .put("remainingEach", remaining, Verdict.Remaining::each)
                .put("runningUnits", remaining, Verdict.Remaining::units)
                .put("earliestFinish", remaining == null ? null : Objects.toString(remaining.finish(), null))
                .put("confidence", verdict.confidence());
        interval(verdict.level(), json).object("confidenceAbove", verdict.confidenceAbove(), level -> {
            json.put("threshold", verdict.threshold()).put("level", level);
        });
        json.object("stated", verdict.stated(), stated -> {
            json.put("measure", measure.key());
            interval(stated.level().map(measure::value), json).put("confidence", stated.confidence());
        });
        json.object("ifExtended", verdict.extension(), longer -> {
            json.put("allowedFailures", longer.failures())
                    .put("exposure", verdict.plan().requirement().scale().amount(longer.ticks()))
                    .put("consumerRisk", longer.consumerRisk());
        });
        json.putIfAny("posteriorConfidence", verdict.posteriorConfidence());
        AsRun asRun = verdict.asRun();
        json.objects("deviations", asRun == null ? List.of() : asRun.deviations(), each -> {
            json.put("kind", each.kind().spelling()).put("row", each.row()).put("about", each.about());
        });
        json.object(
                "asRun",
                asRun,
                risks -> json.put("producerRisk", risks.producerRisk()).put("consumerRisk", risks.consumerRisk()));
        status(verdict.status(), json);
    }

    private static void status(@Nullable Status status, Json json) {
        Status.Prospect good = status == null ? null : status.atAcceptable();
        json.object("fromHere", status == null ? null : status.atUnacceptable(), bad -> {
            json.put("consumerRisk", bad.acceptProbability())
                    .put("producerRisk", good, Status.Prospect::rejectProbability)
                    .put("expectedIfUnacceptable", bad.expectedLeft())
                    .put("expectedIfAcceptable", good, Status.Prospect::expectedLeft);
        });
        json.put(
                        "certain",
                        status == null || status.certain() == null
                                ? null
                                : status.certain().spelling())
                .put("asOf", status == null ? null : Objects.toString(status.date(), null));
    }

    public static Json.Text document(Estimate estimate, @Nullable LogFacts log, List<Diagnostic> diagnostics) {
        Question question = estimate.question();
        return Json.document(json -> {
            json.put("failures", estimate.failures())
                    .put("exposure", estimate.exposure())
                    .put("unit", symbol(estimate.unit()))
                    .put("stopped", estimate.stoppedAtFailure() ? "failure" : "time")
                    .put("confidence", question.confidence())
                    .put("shape", question.lives().shape())
                    .put("acceleration", question.lives().acceleration())
                    .put("twoSided", question.twoSided());
            interval(estimate.level(), json)
                    .object("failureRate", estimate.failureRate(), VerdictJson::interval)
                    .object("fit", estimate.fit(), VerdictJson::interval)
                    .object("fraction", estimate.fraction(), VerdictJson::interval);
            json.object("survivalLife", estimate.survivalLife(), life -> {
                interval(life, json.put("survival", question.survival()));
            });
            json.object("missionReliability", estimate.missionReliability(), reliability -> {
                interval(reliability, json.put("mission", question.mission(), time -> time.in(estimate.unit())));
            });
            json.put("exposureNeeded", estimate.exposureNeeded());
            aboutLog(log, estimate.gapTests(), diagnostics, json);
        });
    }

    public static Json.Text document(Fit fit, LogFacts log, List<Diagnostic> diagnostics) {
        return Json.document(json -> {
            json.put("model", fit.model())
                    .put("unit", symbol(fit.unit()))
                    .put("failures", fit.failures())
                    .put("failuresBetween", fit.failuresBetween())
                    .put("survivors", fit.survivors())
                    .put("confidence", fit.confidence())
                    .object(fit.shapeName(), fit.shape(), VerdictJson::interval)
                    .object(fit.scaleName(), fit.scale(), VerdictJson::interval)
                    .object("b10", fit.b10(), VerdictJson::interval)
                    .put("logLikelihood", fit.logLikelihood())
                    .put("constantRatePlausible", fit.allowsConstantRate())
                    .put("constantRateP", fit.constantRateP())
                    .put("modelLine", fit.modelLine());
            aboutLog(log, null, diagnostics, json);
        });
    }

    /** In place of a result, how its log was read. */
    public static Json.Text layout(LogFacts log) {
        return Json.document(json ->
                assumptions(log.assumptions(), json.put("layout", log.layout().block())));
    }

    private static Json assumptions(List<Assumption> assumptions, Json json) {
        return json.put("provisional", !assumptions.isEmpty()).objects("assumptions", assumptions, each -> {
            Standing other = each.standing();
            json.put("about", each.about() + "; " + LogView.otherwise(each, false))
                    .strings("options", each.other().arguments())
                    .strings("confirm", each.same().arguments())
                    .put("verdict", other == null || Standing.OPEN.equals(other.verdict()) ? null : other.verdict())
                    .put("failures", other, Standing::failures)
                    .put("exposure", other, Standing::exposure);
        });
    }

    private static @Nullable String symbol(@Nullable Unit unit) {
        return unit == null ? null : unit.symbol();
    }

    private static Json interval(Interval interval, Json json) {
        return json.put("estimate", interval.estimate())
                .put("lowerBound", interval.lower())
                .put("upperBound", interval.upper());
    }

    private static void aboutLog(
            @Nullable LogFacts log, @Nullable GapTests gaps, List<Diagnostic> diagnostics, Json json) {
        assumptions(log == null ? List.of() : log.assumptions(), json).object("log", log, VerdictJson::log);
        json.object("gapTests", gaps, tests -> {
            json.put("bartlett", tests.bartlett()).put("bartlettP", tests.bartlettP());
            json.put("laplace", tests.laplace()).put("laplaceP", tests.laplaceP());
        });
        json.objects("warnings", diagnostics, each -> {
            json.put("code", each.code().spelling()).put("message", each.message());
        });
    }

    private static void log(LogFacts log, Json json) {
        json.put("kind", log.kind().spelling())
                .put("rows", log.rows())
                .put("irrelevantFailures", log.failures().irrelevant())
                .numbers("pendingRows", log.failures().pendingRows(), BigDecimal::valueOf);
        json.object("columns", log.columns(), columns -> {
            columns.forEach((role, heading) -> json.put(role.spelling(), heading));
        });
        json.strings("unread", log.unread())
                .numbers("skippedRows", log.skippedRows(), each -> BigDecimal.valueOf(each.row()))
                .put("skippedCount", log.skipped())
                .strings("failureCodes", log.failures().codes())
                .strings("otherCodes", log.failures().otherCodes())
                .strings("notes", log.notes())
                .put("layout", log.layout().block());
    }
}
