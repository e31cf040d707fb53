package org.planc.lsp;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;
import org.planc.Planc;

/** The life of one connection to an editor. */
public final class SpecServer implements LanguageServer, WorkspaceService {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile @Nullable LanguageClient client;
    private final Workspace workspace =
            new Workspace(found -> requireNonNull(client).publishDiagnostics(found));
    private volatile boolean watches;
    private volatile boolean shutDown;

    private SpecServer() {}

    /** Serves until the editor says to exit or goes away, and says whether it asked for a shutdown first. */
    public static boolean serve(InputStream in, OutputStream out) {
        SpecServer server = new SpecServer();
        ExecutorService threads = Executors.newCachedThreadPool();
        Launcher<LanguageClient> launcher = new LSPLauncher.Builder<LanguageClient>()
                .setLocalService(server)
                .setRemoteInterface(LanguageClient.class)
                .setInput(in)
                .setOutput(out)
                .setExecutorService(threads)
                .validateMessages(true)
                .create();
        server.client = launcher.getRemoteProxy();
        threads.execute(() -> {
            try {
                launcher.startListening().get();
            } catch (InterruptedException | ExecutionException broken) {
                // The connection is over either way.
            }
            server.exit();
        });
        boolean orderly = server.ended.join();
        server.workspace.stop();
        threads.shutdownNow();
        return orderly;
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams editor) {
        watches = Optional.ofNullable(editor.getCapabilities())
                .map(all -> all.getWorkspace())
                .map(all -> all.getDidChangeWatchedFiles())
                .map(files -> files.getDynamicRegistration())
                .orElse(false);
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
        can.setCodeActionProvider(true);
        return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("planc", Planc.version())));
    }

    @Override
    public void initialized(InitializedParams nothing) {
        if (watches) {
            var unused = requireNonNull(client)
                    .registerCapability(new RegistrationParams(List.of(new Registration(
                            "specs",
                            "workspace/didChangeWatchedFiles",
                            new DidChangeWatchedFilesRegistrationOptions(
                                    List.of(new FileSystemWatcher(Either.forLeft("**/*.{plan,plan.lock}"))))))));
        }
    }

    @Override
    public CompletableFuture<@Nullable Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(shutDown);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return new Requests(workspace);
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
