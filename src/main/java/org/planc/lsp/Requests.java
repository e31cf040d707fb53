package org.planc.lsp;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        workspace.put(Document.of(
                opened.getTextDocument().getUri(),
                opened.getTextDocument().getVersion(),
                opened.getTextDocument().getText()));
    }

    /** The server asks for whole texts, so the last change is the spec. */
    @Override
    public void didChange(DidChangeTextDocumentParams changed) {
        changed.getContentChanges().stream()
                .reduce((earlier, later) -> later)
                .ifPresent(change -> workspace.put(Document.of(
                        changed.getTextDocument().getUri(),
                        requireNonNullElse(changed.getTextDocument().getVersion(), 0),
                        change.getText())));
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
        Position cursor = asked.getPosition();
        return CompletableFuture.completedFuture(Either.forLeft(ask(
                asked.getTextDocument(),
                spec -> Editing.complete(spec.sources, cursor.getLine() + 1, spec.document.column(cursor)).stream()
                        .map(suggestion -> {
                            CompletionItem item = new CompletionItem(suggestion.text());
                            item.setKind(
                                    suggestion.text().contains(" ")
                                            ? CompletionItemKind.Snippet
                                            : CompletionItemKind.Keyword);
                            item.setDocumentation(suggestion.meaning());
                            item.setTextEdit(Either.forLeft(new TextEdit(
                                    new Range(spec.document.position(cursor.getLine() + 1, suggestion.from()), cursor),
                                    suggestion.text())));
                            return item;
                        })
                        .toList())));
    }

    private static Optional<Outline.Part> partAt(Analysis spec, Position cursor) {
        return spec.outline.parts().stream()
                .filter(part -> {
                    Range range = spec.document.range(part);
                    // The word `plan` stands for its plan too.
                    return range.getStart().getLine() == cursor.getLine()
                            && cursor.getCharacter() <= range.getEnd().getCharacter()
                            && (part.kind() == Outline.Kind.PLAN
                                    || part.kind() == Outline.Kind.IMPORT
                                    || cursor.getCharacter() >= range.getStart().getCharacter());
                })
                .findFirst();
    }

    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams asked) {
        Analysis spec = workspace.of(asked.getTextDocument().getUri()).orElse(null);
        Outline.Part part =
                spec == null ? null : partAt(spec, asked.getPosition()).orElse(null);
        if (spec == null || part == null) {
            return CompletableFuture.completedFuture(null);
        }
        CompletableFuture<String> words = part.kind() != Outline.Kind.PLAN
                ? CompletableFuture.completedFuture(part.meaning())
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
        return plan.summary() + "\n\n"
                + (plan.producerRisk().isPresent()
                        ? "True producer risk: " + percent(plan.producerRisk().getAsDouble()) + "\n"
                        : "")
                + "True consumer risk: " + percent(plan.consumerRisk());
    }

    private static String percent(double share) {
        return new BigDecimal(share)
                        .movePointRight(2)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams asked) {
        return CompletableFuture.completedFuture(Either.forLeft(ask(
                asked.getTextDocument(),
                spec -> partAt(spec, asked.getPosition())
                        .flatMap(Outline.Part::target)
                        .map(place -> {
                            Position start = new Position(place.line() - 1, place.column() - 1);
                            return new Location(
                                    !spec.document.isOnDisk() || place.file().equals(spec.document.file())
                                            ? spec.document.uri()
                                            : place.file().toUri().toString(),
                                    new Range(start, start));
                        })
                        .stream()
                        .toList())));
    }

    @Override
    @SuppressWarnings("deprecation") // the only form of symbol that some editors know
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams asked) {
        return CompletableFuture.completedFuture(ask(asked.getTextDocument(), spec -> {
            List<Either<SymbolInformation, DocumentSymbol>> plans = new ArrayList<>();
            for (Outline.Part part : spec.outline.parts()) {
                DocumentSymbol symbol = new DocumentSymbol(
                        part.text(),
                        part.kind() == Outline.Kind.CLAUSE ? SymbolKind.Property : SymbolKind.Class,
                        spec.document.block(part),
                        spec.document.range(part),
                        null,
                        new ArrayList<>());
                if (part.kind() == Outline.Kind.PLAN || part.kind() == Outline.Kind.ABSTRACT_PLAN) {
                    Location place = new Location(spec.document.uri(), symbol.getRange());
                    plans.add(
                            nestsSymbols
                                    ? Either.forRight(symbol)
                                    : Either.forLeft(new SymbolInformation(part.text(), symbol.getKind(), place)));
                } else if (part.kind() == Outline.Kind.CLAUSE && nestsSymbols) {
                    plans.get(plans.size() - 1).getRight().getChildren().add(symbol);
                }
            }
            return plans;
        }));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams asked) {
        return CompletableFuture.completedFuture(ask(
                asked.getTextDocument(),
                spec -> Editing.format(spec.sources)
                        .value()
                        .map(spec.document::editTo)
                        .orElse(List.of())));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams asked) {
        int first = asked.getRange().getStart().getLine() + 1;
        int last = asked.getRange().getEnd().getLine() + 1;
        List<String> kinds = asked.getContext().getOnly();
        boolean wanted = offersEdits
                && (kinds == null || kinds.contains(CodeActionKind.QuickFix) || kinds.contains(CodeActionKind.Empty));
        return CompletableFuture.completedFuture(ask(
                asked.getTextDocument(),
                spec -> spec.diagnostics.stream()
                        .filter(fault -> wanted && fault.line() >= first && fault.line() <= last)
                        .limit(10)
                        .flatMap(fault -> Editing.fixes(spec.sources, fault).stream()
                                .map(fix -> Either.<Command, CodeAction>forRight(action(spec, fault, fix))))
                        .toList()));
    }

    private static CodeAction action(Analysis spec, Diagnostic fault, Editing.Fix fix) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(Workspace.translate(spec, fault)));
        action.setEdit(new WorkspaceEdit(Map.of(spec.document.uri(), spec.document.editTo(fix.text()))));
        return action;
    }
}
