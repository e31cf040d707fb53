package org.planc.lsp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.planc.Diagnostic;
import org.planc.Editing;
import org.planc.Outline;
import org.planc.Planc;
import org.planc.Result;
import org.planc.Sources;
import org.planc.TestPlan;

/** The open specs, and what is wrong with each. An edit is checked at once, and solved once the typing pauses. */
final class Workspace {
    private static final long PAUSE_MILLIS = 150;

    /** What is known of one version of a spec, with the versions of its imports. */
    static final class Analysis {
        final Document document;
        final Sources sources;
        final Outline outline;
        volatile List<Diagnostic> diagnostics = List.of();

        /** Done once it is solved, or once a newer version has made that needless. */
        final CompletableFuture<List<TestPlan>> plans = new CompletableFuture<>();

        private Analysis(Document document, Sources sources) {
            this.document = document;
            this.sources = sources;
            this.outline = Editing.outline(sources);
        }

        private void drop() {

            plans.complete(List.of());
        }
    }

    private final Map<String, Analysis> analyses = new HashMap<>();
    private final Consumer<PublishDiagnosticsParams> client;
    private final ScheduledExecutorService solver = Executors.newScheduledThreadPool(2, job -> {
        Thread thread = new Thread(job, "solver");
        thread.setDaemon(true);
        return thread;
    });

    Workspace(Consumer<PublishDiagnosticsParams> client) {
        this.client = client;
    }

    synchronized Optional<Analysis> of(String uri) {
        return Optional.ofNullable(analyses.get(uri));
    }

    synchronized void put(Document document) {

        analyse(document);
        refreshUsersOf(document);
    }

    synchronized void close(String uri) {
        Analysis closed = analyses.remove(uri);
        if (closed != null) {
            closed.drop();
            client.accept(new PublishDiagnosticsParams(uri, List.of()));
            refreshUsersOf(closed.document);
        }
    }

    /** For when a spec or a lock has changed on the disk. */
    synchronized void refresh() {
        List.copyOf(analyses.values()).forEach(open -> analyse(open.document));
    }

    synchronized void stop() {
        analyses.values().forEach(Analysis::drop);
        solver.shutdownNow();
    }

    /** A spec whose import could not be followed may have been waiting for this one. */
    private void refreshUsersOf(Document changed) {
        Path real = realPath(changed.file());
        for (Analysis other : List.copyOf(analyses.values())) {
            boolean waits =
                    other.diagnostics.stream().anyMatch(each -> each.code().matches("unreadable-file|import-cycle"));
            if (!other.document.uri().equals(changed.uri())
                    && (waits || other.outline.imports().contains(real))) {
                analyse(other.document);
            }
        }
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException unsaved) {
            return file.getParent() == null ? file : realPath(file.getParent()).resolve(file.getFileName());
        }
    }

    private void analyse(Document document) {
        Sources sources = Sources.ofText("untitled.plan", document.text());
        if (document.isOnDisk()) {
            sources = Sources.of(document.file());
            for (Analysis other : analyses.values()) {
                Document open = other.document;
                sources = open.standsForItsFile() ? sources.withText(open.file(), open.text()) : sources;
            }
            sources = sources.withText(document.file(), document.text());
        }
        Analysis analysis = new Analysis(document, sources);
        Optional.ofNullable(analyses.put(document.uri(), analysis)).ifPresent(Analysis::drop);
        publish(analysis, Planc.check(sources).diagnostics());
        if (!solver.isShutdown()) {
            var unused = solver.schedule(() -> solve(analysis), PAUSE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void solve(Analysis analysis) {
        try {
            Result<List<TestPlan>> loaded = Planc.load(analysis.sources.cancelWhen(analysis.plans::isDone));
            publish(analysis, loaded.diagnostics());
            analysis.plans.complete(loaded.value().orElse(List.of()));
        } catch (CancellationException replaced) {
            // A newer edit has its own solve.
        } catch (RuntimeException | OutOfMemoryError bug) {
            analysis.plans.completeExceptionally(bug);
        }
    }

    private synchronized void publish(Analysis analysis, List<Diagnostic> found) {
        if (!analysis.plans.isDone()) {
            analysis.diagnostics = found;
            var shown = found.stream().map(each -> translate(analysis, each)).toList();
            client.accept(new PublishDiagnosticsParams(analysis.document.uri(), shown, analysis.document.version()));
        }
    }

    static org.eclipse.lsp4j.Diagnostic translate(Analysis analysis, Diagnostic found) {
        Document document = analysis.document;
        boolean own = found.file().equals(document.isOnDisk() ? document.file().toString() : "untitled.plan");
        Position start = document.position(found.line(), found.column());
        Range range = own
                ? new Range(start, document.position(found.endLine(), found.endColumn()))
                : standIn(analysis, found);
        String place = own ? "" : found.file().replaceFirst(".*[/\\\\]", "") + ":" + found.line() + ": ";
        String plan = found.plan().map(name -> " (in plan " + name + ")").orElse("");
        String message = Planc.printable(place + found.message() + plan) + "\n" + Planc.printable(found.help());
        DiagnosticSeverity severity = found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        return new org.eclipse.lsp4j.Diagnostic(range, message, severity, "planc", found.code());
    }

    /** A fault in another file is shown at the plan that suffers from it, or else at its import, the first import, or the first line. */
    private static Range standIn(Analysis analysis, Diagnostic found) {
        Predicate<Outline.Part> plan =
                part -> part.kind() == Outline.Kind.PLAN && found.plan().equals(Optional.of(part.text()));
        Predicate<Outline.Part> anyImport = part -> part.kind() == Outline.Kind.IMPORT;
        Predicate<Outline.Part> leadsThere = part -> part.target()
                .filter(to -> to.file().toString().equals(found.file()))
                .isPresent();
        return Stream.of(plan, anyImport.and(leadsThere), anyImport)
                .flatMap(each -> analysis.outline.parts().stream().filter(each))
                .findFirst()
                .map(analysis.document::range)
                .orElse(new Range(new Position(0, 0), analysis.document.position(1, Integer.MAX_VALUE)));
    }
}
