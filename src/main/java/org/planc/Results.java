package org.planc;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import org.planc.diagnostic.Diagnostic;
import org.planc.emit.json.ComparisonJson;
import org.planc.emit.json.Json;
import org.planc.emit.json.JsonEmitter;
import org.planc.emit.json.StudyJson;
import org.planc.emit.json.VerdictJson;
import org.planc.emit.text.ComparisonText;
import org.planc.emit.text.PlanText;
import org.planc.emit.text.StudyText;
import org.planc.emit.text.VerdictText;
import org.planc.model.Change;
import org.planc.model.Estimate;
import org.planc.model.Plan;
import org.planc.model.Robustness;
import org.planc.model.Verdict;

/** Results as text for people, and as JSON for programs. */
public final class Results {
    private Results() {}

    public static String text(List<Plan> plans) {
        return plans.stream().map(PlanText::of).collect(Collectors.joining("\n"));
    }

    public static String text(Robustness study) {
        return StudyText.of(study);
    }

    public static String json(Robustness study) {
        return StudyJson.document(study);
    }

    public static String json(List<Plan> plans) {
        return JsonEmitter.document(plans);
    }

    public static String text(Comparisons comparisons) {
        return comparisons.results().stream().map(ComparisonText::of).collect(Collectors.joining("\n"));
    }

    public static String json(Comparisons comparisons) {
        return ComparisonJson.document(comparisons.results());
    }

    public static String verdictText(Finding<Verdict> finding) {
        return VerdictText.of(requireNonNull(finding.result()), requireNonNull(finding.log()));
    }

    public static String verdictJson(Finding<Verdict> finding) {
        return VerdictJson.document(
                requireNonNull(finding.result()), requireNonNull(finding.log()), finding.diagnostics());
    }

    public static String estimateText(Finding<Estimate> finding) {
        return VerdictText.of(requireNonNull(finding.result()), finding.log());
    }

    public static String estimateJson(Finding<Estimate> finding) {
        return VerdictJson.document(requireNonNull(finding.result()), finding.log(), finding.diagnostics());
    }

    public static String catalogText(List<Plan> plans) {
        return StudyText.catalog(plans);
    }

    public static String catalogJson(List<Plan> plans) {
        return StudyJson.catalog(plans);
    }

    /** The outcome of a run as JSON. */
    public static String json(List<Diagnostic> diagnostics, List<Change> changes) {
        return Json.document(json -> json.objects(
                        "diagnostics",
                        diagnostics,
                        each -> json.put("severity", each.severity().spelling())
                                .put("code", each.code().spelling())
                                .put("file", each.span().source().name())
                                .put("line", each.span().line())
                                .put("column", each.span().column())
                                .put("plan", each.plan())
                                .put("message", each.message())
                                .put("help", each.help()))
                .objects(
                        "files",
                        changes,
                        change -> json.put("file", change.file().toString())
                                .put("was", change.kind().spelling())));
    }
}
