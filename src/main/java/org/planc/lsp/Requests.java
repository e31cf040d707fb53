package org.planc.lsp;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import org.planc.Diagnostic;
import org.planc.Editing;
import org.planc.Outline;
import org.planc.TestPlan;
import org.planc.lsp.Workspace.Analysis;

/** Answers what an editor asks about a spec. One that is not open gets an empty answer. */
final class Requests implements TextDocumentService {
    private final Workspace workspace;

    /** What the editor has said that it can show. */
    boolean nestsSymbols;

    boolean offersEdits;

    Requests(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams opened) {
        TextDocumentItem spec = opened.getTextDocument();
        workspace.put(Document.of(spec.getUri(), spec.getVersion(), spec.getText()));
    }

    /** The server asks for whole texts, so the last change is the spec. */
    @Override
    public void didChange(DidChangeTextDocumentParams changed) {
        var spec = changed.getTextDocument();
        changed.getContentChanges().stream()
                .map(change -> change.getText())
                .reduce((earlier, later) -> later)
                .ifPresent(text ->
                        workspace.put(Document.of(spec.getUri(), requireNonNullElse(spec.getVersion(), 0), text)));
    }

    @Override
    public void didClose(DidCloseTextDocumentParams closed) {
        workspace.close(closed.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams saved) {
        workspace.refresh();
    }

    private <T> List<T> ask(TextDocumentIdentifier document, Function<Analysis, List<T>> answer) {
        return workspace.of(document.getUri()).map(answer).orElse(List.of());
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams asked) {
        return completedFuture(Either.forLeft(ask(asked.getTextDocument(), spec -> offers(spec, asked.getPosition()))));
    }

    private static List<CompletionItem> offers(Analysis spec, Position cursor) {
        List<CompletionItem> items = new ArrayList<>();
        for (var offer : Editing.complete(spec.sources, cursor.getLine() + 1, spec.document.column(cursor))) {
            CompletionItem item = new CompletionItem(offer.text());
            item.setKind(offer.text().contains(" ") ? CompletionItemKind.Snippet : CompletionItemKind.Keyword);
            item.setDocumentation(offer.meaning());
            Range typed = new Range(spec.document.position(cursor.getLine() + 1, offer.from()), cursor);
            item.setTextEdit(Either.forLeft(new TextEdit(typed, offer.text())));
            items.add(item);
        }
        return items;
    }

    private static Optional<Outline.Part> partAt(Analysis spec, Position cursor) {
        int column = cursor.getCharacter();
        for (Outline.Part part : spec.outline.parts()) {
            Range range = spec.document.range(part);
            // The word `plan` stands for its plan too.
            boolean wholeLine = part.kind() == Outline.Kind.PLAN || part.kind() == Outline.Kind.IMPORT;
            boolean reached = wholeLine || column >= range.getStart().getCharacter();
            if (part.line() == cursor.getLine() + 1
                    && reached
                    && column <= range.getEnd().getCharacter()) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams asked) {
        Analysis spec = workspace.of(asked.getTextDocument().getUri()).orElse(null);
        Outline.Part part =
                spec == null ? null : partAt(spec, asked.getPosition()).orElse(null);
        if (spec == null || part == null) {
            return completedFuture(null);
        }
        CompletableFuture<String> words = part.kind() != Outline.Kind.PLAN
                ? completedFuture(part.meaning())
                : spec.plans.thenApply(plans -> plans.stream()
                        .filter(plan -> plan.name().equals(part.text()))
                        .findFirst()
                        .map(Requests::describe)
                        .orElse("The figures come once the spec has no errors."));
        return words.thenApply(text -> text.isEmpty()
                ? null
                : new Hover(new MarkupContent(MarkupKind.PLAINTEXT, text), spec.document.range(part)));
    }

    private static String describe(TestPlan plan) {
        OptionalDouble risk = plan.producerRisk();
        String producer = risk.isPresent() ? "True producer risk: " + percent(risk.getAsDouble()) + "\n" : "";
        return plan.summary() + "\n\n" + producer + "True consumer risk: " + percent(plan.consumerRisk());
    }

    private static String percent(double share) {
        BigDecimal percent = new BigDecimal(share, new MathContext(4)).movePointRight(2);
        return percent.stripTrailingZeros().toPlainString() + "%";
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams asked) {
        return completedFuture(Either.forLeft(ask(asked.getTextDocument(), spec -> target(spec, asked.getPosition()))));
    }

    private static List<Location> target(Analysis spec, Position cursor) {
        Outline.Place place = partAt(spec, cursor).flatMap(Outline.Part::target).orElse(null);
        if (place == null) {
            return List.of();
        }
        boolean here = !spec.document.isOnDisk() || place.file().equals(spec.document.file());
        Position start = new Position(place.line() - 1, place.column() - 1);
        return List.of(
                new Location(here ? spec.document.uri() : place.file().toUri().toString(), new Range(start, start)));
    }

    @Override
    @SuppressWarnings("deprecation") // the only form of symbol that some editors know
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams asked) {
        return completedFuture(ask(asked.getTextDocument(), spec -> {
            List<Either<SymbolInformation, DocumentSymbol>> plans = new ArrayList<>();
            for (Outline.Part part : spec.outline.parts()) {
                SymbolKind kind = part.kind() == Outline.Kind.CLAUSE ? SymbolKind.Property : SymbolKind.Class;
                Range block = spec.document.block(part);
                var symbol = new DocumentSymbol(
                        part.text(), kind, block, spec.document.range(part), null, new ArrayList<>());
                if (part.kind() == Outline.Kind.PLAN || part.kind() == Outline.Kind.ABSTRACT_PLAN) {
                    var flat = new SymbolInformation(part.text(), kind, new Location(spec.document.uri(), block));
                    plans.add(nestsSymbols ? Either.forRight(symbol) : Either.forLeft(flat));
                } else if (part.kind() == Outline.Kind.CLAUSE && nestsSymbols) {
                    plans.get(plans.size() - 1).getRight().getChildren().add(symbol);
                }
            }
            return plans;
        }));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams asked) {
        return completedFuture(ask(asked.getTextDocument(), spec -> {
            Optional<String> laidOut = Editing.format(spec.sources).value();
            return laidOut.map(spec.document::editTo).orElse(List.of());
        }));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams asked) {
        int first = asked.getRange().getStart().getLine() + 1;
        int last = asked.getRange().getEnd().getLine() + 1;
        List<String> kinds = asked.getContext().getOnly();
        boolean wanted = offersEdits
                && (kinds == null || kinds.contains(CodeActionKind.QuickFix) || kinds.contains(CodeActionKind.Empty));
        Function<Analysis, List<Either<Command, CodeAction>>> fixes = spec -> spec.diagnostics.stream()
                .filter(fault -> wanted && fault.line() >= first && fault.line() <= last)
                .limit(10)
                .flatMap(fault -> Editing.fixes(spec.sources, fault).stream().map(fix -> action(spec, fault, fix)))
                .toList();
        return completedFuture(ask(asked.getTextDocument(), fixes));
    }

    private static Either<Command, CodeAction> action(Analysis spec, Diagnostic fault, Editing.Fix fix) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(Workspace.translate(spec, fault)));
        action.setEdit(new WorkspaceEdit(Map.of(spec.document.uri(), spec.document.editTo(fix.text()))));
        return Either.forRight(action);
    }
}
