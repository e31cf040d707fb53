package org.planc.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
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
record Actions(Folder folder, String first, SettingNames flags, Jobs jobs) {
    private static final int MOST_PROBLEMS = 50;
    private static final int MOST_MENDED = 5;

    Object take(String action, Request request) throws IOException {
        return switch (action) {
            case "folder" ->
                new Reply()
                        .with("name", String.valueOf(folder.root.getFileName()))
                        .with("key", Folder.hash(folder.root.toString().getBytes(UTF_8)))
                        .with("specs", folder.names())
                        .with("first", first)
                        .with("keywords", Editing.keywords());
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
        String text = version.isEmpty() ? "" : Refusal.unless(Editing.read(folder.saved(spec)));
        return Map.of("version", version, "text", text);
    }

    private Sources edited(Request request) {
        return folder.saved(request.text("spec")).withText(folder.file(request.text("spec")), request.text("text"));
    }

    /** A plan, with its first and last line in the spec. */
    record PlanLines(String name, int from, int to) {}

    private Reply view(Request request) {
        Sources spec = edited(request);
        Sources governed = jobs.govern(spec, request);
        List<PlanLines> plans = Editing.outline(spec).parts().stream()
                .filter(part -> part.kind() == Outline.Kind.PLAN)
                .map(part -> new PlanLines(part.text(), part.line(), part.lastLine()))
                .toList();
        Reply reply = new Reply().with("plans", plans);
        Outcome outcome;
        if (plans.isEmpty()) {
            outcome = Planc.check(governed);
        } else {
            List<String> names = plans.stream().map(PlanLines::name).toList();
            String plan =
                    request.has("plan") && names.contains(request.text("plan")) ? request.text("plan") : names.get(0);
            Sources one = governed.only(plan);
            reply.with("plan", plan).with("locked", folder.mayHaveLock(request.text("spec")) && Editing.isLocked(one));
            outcome = panel(request, one, plan, reply);
            String outdated = outcome.diagnostics().stream()
                    .filter(each -> each.code().equals("lock-outdated"))
                    .map(each -> each.message() + "\n")
                    .collect(Collectors.joining());
            if (!outdated.isEmpty()) {
                reply.put("diff", diff(request, one, outdated));
            }
        }
        return reply.with("problems", problems(outcome, spec, folder.file(request.text("spec"))));
    }

    /** Puts the panel into the reply, and gives what was found in the spec. */
    private Outcome panel(Request request, Sources sources, String plan, Reply reply) {
        String tab = request.text("tab");
        if (tab.equals("log")) {
            Result<TestPlan> loaded = Planc.loadOne(sources);
            if (request.has("log")) {
                loaded.value().ifPresent(solved -> new Upload(request, flags).judge(solved, plan, reply));
            }
            return loaded;
        }
        Result<String> panel = switch (tab) {
            case "compare" -> Views.comparison(sources);
            case "explore" -> {
                Grid rows = Grid.of(request.text("rowKey"), request.text("rows"));
                yield Views.exploration(sources, rows.and(request.text("columnKey"), request.text("columns")));
            }
            default -> Views.plan(sources);
        };
        panel.value().ifPresent(html -> reply.put("html", html));
        return panel;
    }

    /** Against the saved spec, if that is as it was locked. Otherwise the lock can only name the clauses that have changed. */
    private String diff(Request request, Sources edited, String changedClauses) {
        Sources saved = jobs.govern(folder.saved(request.text("spec")), request);
        String text =
                Planc.check(saved).hasErrors() ? "" : Planc.diff(saved, edited).text();
        return text.isEmpty() ? changedClauses : text;
    }

    private List<Reply> problems(Outcome outcome, Sources spec, Path file) {
        List<Diagnostic> all = outcome.naming(flags).diagnostics();
        List<Reply> problems = new ArrayList<>();
        for (Diagnostic found : all.subList(0, Math.min(all.size(), MOST_PROBLEMS))) {
            problems.add(new Reply()
                    .with("error", found.isError())
                    .with("file", found.file().equals(file.toString()) ? "" : folder.shorten(found.file()))
                    .with("line", found.line())
                    .with("column", found.column())
                    .with("endColumn", found.endColumn())
                    .with("message", Planc.printable(folder.shorten(found.message())))
                    .with("help", Planc.printable(found.help()))
                    .with("fixes", problems.size() < MOST_MENDED ? Editing.fixes(spec, found) : List.of()));
        }
        return problems;
    }

    private Object download(Request request) {
        TestPlan plan = Refusal.unless(Planc.loadOne(edited(request).only(request.text("plan"))));
        String what = request.text("what");
        return switch (what) {
            case "annex" -> file(plan.name() + "-annex.html", Refusal.unless(Planc.report(Report.of(plan))));
            case "report" -> {
                Log log = new Upload(request, flags).log();
                Report report = Report.of(plan).judging(log, OptionalDouble.empty(), plan.unacceptable());
                yield file(plan.name() + "-report.html", Refusal.unless(Planc.report(report)));
            }
            case "template" -> file(plan.name() + "-log.xlsx", plan.template(true));
            case "vectors" -> file(plan.name() + "-vectors.csv", plan.generate(Target.VECTORS));
            default -> file(plan.path(Target.named(what)).replaceFirst(".*/", ""), plan.generate(Target.named(what)));
        };
    }

    private static Object file(String name, String text) {
        return file(name, text.getBytes(UTF_8));
    }

    private static Object file(String name, byte[] content) {
        return Map.of("name", name, "content", Base64.getEncoder().encodeToString(content));
    }

    /** The solve that each open page is waiting for. A page numbers its requests, and a later one cancels an earlier. */
    static final class Jobs {
        private static final int MOST_PAGES = 64;

        /** What one page has asked for last, and how far that has come. */
        static final class Job {
            private final AtomicInteger latest = new AtomicInteger();
            volatile int done;
            volatile int total;
        }

        private final Map<String, Job> pages = new LinkedHashMap<>();

        synchronized Job of(Request request) {
            if (pages.size() > MOST_PAGES) {
                pages.remove(pages.keySet().iterator().next());
            }
            return pages.computeIfAbsent(Folder.hash(request.text("page").getBytes(UTF_8)), page -> new Job());
        }

        /** The same sources, to be solved only for as long as this request is its page's latest. */
        Sources govern(Sources sources, Request request) {
            Job job = of(request);
            int number = request.number("number");
            job.latest.accumulateAndGet(number, Math::max);
            job.total = 0;
            return sources.cancelWhen(() -> job.latest.get() != number).progress((done, total) -> {
                job.done = done;
                job.total = total;
            });
        }
    }
}
