package org.planc.lsp;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;

/** The life of one connection to an editor. */
public final class SpecServer implements LanguageServer, WorkspaceService {
    private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.lsp4j");

    private volatile @Nullable LanguageClient client;
    private final Workspace workspace =
            new Workspace(found -> requireNonNull(client).publishDiagnostics(found));
    private final Requests requests = new Requests(workspace);
    private boolean started;
    private boolean watches;
    private boolean shutDown;
    private boolean ended;

    private SpecServer() {}

    /** Serves until the editor says to exit or goes away, and says whether it asked for a shutdown first. */
    public static boolean serve(InputStream in, OutputStream out) {
        // The library answers a faulty message with an error, and would also print its stack.
        LIBRARY_LOG.setLevel(Level.OFF);
        SpecServer server = new SpecServer();
        Connection connection = new Connection(server, in, out);
        server.client = connection.client();
        while (!server.ended && connection.takeOne()) {
            // Each message has been acted on.
        }
        server.workspace.stop();
        return server.shutDown;
    }

    /** Why the protocol does not allow a message now; null if it does. */
    @Nullable
    ResponseError refusal(String method) {
        if (method.equals("exit") || (!shutDown && started != method.equals("initialize"))) {
            return null;
        }
        String fault = shutDown ? "the server has shut down" : "the server has started already";
        return started
                ? new ResponseError(ResponseErrorCode.InvalidRequest, fault, null)
                : new ResponseError(ResponseErrorCode.ServerNotInitialized, "`initialize` must come first", null);
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams editor) {
        watches = Optional.ofNullable(editor.getCapabilities())
                .map(all -> all.getWorkspace())
                .map(all -> all.getDidChangeWatchedFiles())
                .map(files -> files.getDynamicRegistration())
                .orElse(false);
        Optional<TextDocumentClientCapabilities> texts =
                Optional.ofNullable(editor.getCapabilities()).map(all -> all.getTextDocument());
        requests.nestsSymbols = texts.map(all -> all.getDocumentSymbol())
                .map(all -> all.getHierarchicalDocumentSymbolSupport())
                .orElse(false);
        requests.offersEdits = texts.map(all -> all.getCodeAction())
                .map(all -> all.getCodeActionLiteralSupport())
                .isPresent();
        started = true;
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities can = new ServerCapabilities();
        can.setTextDocumentSync(sync);
        can.setCompletionProvider(new CompletionOptions(false, List.of(" ")));
        can.setHoverProvider(true);
        can.setDefinitionProvider(true);
        can.setDocumentSymbolProvider(true);
        can.setDocumentFormattingProvider(true);
        can.setCodeActionProvider(requests.offersEdits);
        return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("planc", Planc.version())));
    }

    @Override
    public void initialized(InitializedParams nothing) {
        if (watches) {
            var files = new DidChangeWatchedFilesRegistrationOptions(
                    List.of(new FileSystemWatcher(Either.forLeft("**/*.{plan,plan.lock}"))));
            Registration watch = new Registration("specs", "workspace/didChangeWatchedFiles", files);
            var unused = requireNonNull(client).registerCapability(new RegistrationParams(List.of(watch)));
        }
    }

    @Override
    public CompletableFuture<@Nullable Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended = true;
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return requests;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams changes) {
        workspace.refresh();
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams settings) {
        // The server has no settings.
    }

    @Override
    public void setTrace(SetTraceParams level) {
        // Nor does it trace.
    }
}
