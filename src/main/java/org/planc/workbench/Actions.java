package org.planc.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.Diagnostic;
import org.planc.Editing;
import org.planc.Grid;
import org.planc.Log;
import org.planc.Outcome;
import org.planc.Outline;
import org.planc.Planc;
import org.planc.Report;
import org.planc.Result;
import org.planc.SettingNames;
import org.planc.Sources;
import org.planc.Target;
import org.planc.TestPlan;
import org.planc.Views;

/** What the page can ask for. Each action takes a request, and gives a value to send as JSON. */
final class Actions {
    private static final int MOST_PROBLEMS = 50;
    private static final int MOST_MENDED = 5;

    private final Folder folder;
    private final String first;
    private final SettingNames flags;
    private final Jobs jobs = new Jobs();

    Actions(Folder folder, String first, SettingNames flags) {
        this.folder = folder;
        this.first = first;
        this.flags = flags;
    }

    Object take(String action, Request request) throws IOException {
        return switch (action) {
            case "folder" ->
                Map.of(
                        "name",
                        String.valueOf(folder.root.getFileName()),
                        "key",
                        Folder.hash(folder.root.toString().getBytes(UTF_8)),
                        "specs",
                        folder.names(),
                        "first",
                        first,
                        "keywords",
                        Editing.keywords());
            case "open" -> open(request.text("spec"));
            case "save" ->
                Map.of("version", folder.save(request.text("spec"), request.text("text"), request.text("version")));
            case "lock" -> {
                folder.lock(request.text("spec"), request.text("plan"), request.text("version"));
                yield Map.of();
            }
            case "complete" -> Editing.complete(edited(request), request.number("line"), request.number("column"));
            case "format" -> Map.of("text", Refusal.unless(Editing.format(edited(request))));
            case "choose" ->
                Map.of(
                        "text",
                        Editing.withClauses(request.text("text"), request.text("plan"), request.texts("clauses")));
            case "view" -> view(request);
            case "progress" -> Map.of("done", jobs.of(request).done, "total", jobs.of(request).total);
            case "download" -> download(request);
            default -> throw new Refusal(Refusal.NOT_FOUND, "there is no such action");
        };
    }

    /** The version is read first, so that a change in between is found when the user saves. */
    private Object open(String spec) throws IOException {
        String version = folder.version(spec);
        return Map.of(
                "version", version, "text", version.isEmpty() ? "" : Refusal.unless(Editing.read(folder.saved(spec))));
    }

    private Sources edited(Request request) {
        return folder.saved(request.text("spec")).withText(folder.file(request.text("spec")), request.text("text"));
    }

    private Object view(Request request) {
        Sources spec = edited(request);
        Sources governed = jobs.govern(spec, request);
        List<Outline.Part> plans = Editing.outline(spec).parts().stream()
                .filter(part -> part.kind() == Outline.Kind.PLAN)
                .toList();
        List<String> names = plans.stream().map(Outline.Part::text).toList();
        Map<String, Object> answer = new HashMap<>(Map.of(
                "plans",
                plans.stream()
                        .map(part -> Map.of("name", part.text(), "from", part.line(), "to", part.lastLine()))
                        .toList()));
        Outcome outcome;
        if (names.isEmpty()) {
            outcome = Planc.check(governed);
        } else {
            String plan =
                    request.has("plan") && names.contains(request.text("plan")) ? request.text("plan") : names.get(0);
            answer.put("plan", plan);
            answer.put("locked", folder.mayHaveLock(request.text("spec")) && Editing.isLocked(governed.only(plan)));
            outcome = panel(request, governed.only(plan), plan, answer);
            if (outcome.diagnostics().stream().anyMatch(each -> each.code().equals("lock-outdated"))) {
                answer.put("diff", diff(request, governed.only(plan), outcome));
            }
        }
        answer.put("problems", problems(outcome, spec, folder.file(request.text("spec"))));
        return answer;
    }

    /** Puts the panel into the answer, and gives what was found in the spec. */
    private Outcome panel(Request request, Sources sources, String plan, Map<String, Object> answer) {
        String tab = request.text("tab");
        if (tab.equals("log")) {
            Result<TestPlan> loaded = Planc.loadOne(sources);
            loaded.value()
                    .filter(solved -> request.has("log"))
                    .ifPresent(solved -> judge(request, solved, plan, answer));
            return loaded;
        }
        Result<String> panel = switch (tab) {
            case "compare" -> Views.comparison(sources);
            case "explore" ->
                Views.exploration(
                        sources,
                        Grid.of(request.text("rowKey"), request.text("rows"))
                                .and(request.text("columnKey"), request.text("columns")));
            default -> Views.plan(sources);
        };
        panel.value().ifPresent(html -> answer.put("html", html));
        return panel;
    }

    private void judge(Request request, TestPlan solved, String plan, Map<String, Object> answer) {
        Upload upload = new Upload(request, flags);
        Result<String> verdict = Views.verdict(solved, upload.log());
        verdict.value().ifPresent(html -> answer.put("html", html));
        Map<String, String> roles = new HashMap<>();
        verdict.reading()
                .ifPresent(reading ->
                        reading.columns().forEach((role, heading) -> roles.put(heading, Upload.spelling(role))));
        answer.put(
                "log",
                Map.of(
                        "headings",
                        upload.log().headings(),
                        "read",
                        roles,
                        "roles",
                        Stream.of(Log.Role.values()).map(Upload::spelling).toList(),
                        "answers",
                        Upload.answers(verdict),
                        "layout",
                        verdict.layout().text(),
                        "command",
                        upload.command(request.text("spec"), plan),
                        "errors",
                        verdict.naming(flags).diagnostics().stream()
                                .filter(Diagnostic::isError)
                                .limit(MOST_MENDED)
                                .map(each -> Map.of("row", each.line(), "message", each.message(), "help", each.help()))
                                .toList()));
    }

    /** Against the saved spec, if that is as it was locked. Otherwise the lock can only name the clauses that have changed. */
    private String diff(Request request, Sources edited, Outcome outcome) {
        Sources saved = jobs.govern(folder.saved(request.text("spec")), request);
        String changes = outcome.diagnostics().stream()
                .filter(each -> each.code().equals("lock-outdated"))
                .map(each -> each.message() + "\n")
                .collect(Collectors.joining());
        String text =
                Planc.check(saved).hasErrors() ? "" : Planc.diff(saved, edited).text();
        return text.isEmpty() ? changes : text;
    }

    private List<Object> problems(Outcome outcome, Sources spec, Path file) {
        List<Object> problems = new ArrayList<>();
        for (Diagnostic found : outcome.naming(flags).diagnostics().stream()
                .limit(MOST_PROBLEMS)
                .toList()) {
            problems.add(Map.of(
                    "error",
                    found.isError(),
                    "file",
                    found.file().equals(file.toString()) ? "" : folder.shorten(found.file()),
                    "line",
                    found.line(),
                    "column",
                    found.column(),
                    "endColumn",
                    found.endColumn(),
                    "message",
                    Planc.printable(folder.shorten(found.message())),
                    "help",
                    Planc.printable(found.help()),
                    "fixes",
                    problems.size() < MOST_MENDED ? Editing.fixes(spec, found) : List.of()));
        }
        return problems;
    }

    private Object download(Request request) {
        TestPlan plan = Refusal.unless(Planc.loadOne(edited(request).only(request.text("plan"))));
        String what = request.text("what");
        return switch (what) {
            case "annex" ->
                file(
                        plan.name() + "-annex.html",
                        Refusal.unless(Planc.report(Report.of(plan))).getBytes(UTF_8));
            case "report" ->
                file(
                        plan.name() + "-report.html",
                        Refusal.unless(Planc.report(Report.of(plan)
                                        .judging(
                                                new Upload(request, flags).log(),
                                                OptionalDouble.empty(),
                                                plan.unacceptable())))
                                .getBytes(UTF_8));
            case "template" -> file(plan.name() + "-log.xlsx", plan.template(true));
            case "vectors" ->
                file(plan.name() + "-vectors.csv", plan.generate(Target.VECTORS).getBytes(UTF_8));
            default ->
                file(
                        plan.path(Target.named(what)).replaceFirst(".*/", ""),
                        plan.generate(Target.named(what)).getBytes(UTF_8));
        };
    }

    private static Object file(String name, byte[] content) {
        return Map.of("name", name, "content", Base64.getEncoder().encodeToString(content));
    }
}
