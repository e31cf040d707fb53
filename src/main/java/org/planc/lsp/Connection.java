package org.planc.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** Joins LSP4J to the streams. Its own reader stops part-way through a long malformed message, and then never finds the next. */
final class Connection {
    private static final int LONGEST_HEADER = 1000;

    /** Twice the largest spec, which leaves room for its escapes. */
    private static final int MOST_BYTES = 20 * 1024 * 1024;

    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: *(\\d{1,15})\\r\\n");

    private final SpecServer server;
    private final InputStream in;
    private final MessageJsonHandler json;
    private final MessageConsumer writer;
    private final RemoteEndpoint endpoint;

    Connection(SpecServer server, InputStream in, OutputStream out) {
        Map<String, JsonRpcMethod> methods = new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
        this.server = server;
        this.in = in;
        this.json = new MessageJsonHandler(methods);
        this.writer = new StreamMessageConsumer(out, json);
        this.endpoint = new RemoteEndpoint(writer, ServiceEndpoints.toEndpoint(server), Connection::explain);
        json.setMethodProvider(endpoint);
    }

    /** The library throws for each request of the protocol that a server leaves out. */
    private static ResponseError explain(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof ResponseErrorException stated) {
            return stated.getResponseError();
        }
        return cause instanceof UnsupportedOperationException
                ? new ResponseError(ResponseErrorCode.MethodNotFound, "planc does not answer this request", null)
                : new ResponseError(ResponseErrorCode.InternalError, "this is a bug in planc: " + cause, null);
    }

    LanguageClient client() {
        return ServiceEndpoints.toServiceObject(endpoint, LanguageClient.class);
    }

    /** Acts on the next message, or says that the input has ended. */
    boolean takeOne() {
        try {
            StringBuilder header = new StringBuilder();
            while (header.length() < LONGEST_HEADER && header.indexOf("\r\n\r\n") < 0) {
                int next = in.read();
                if (next < 0) {
                    return false;
                }
                header.append((char) next);
            }
            Matcher stated = LENGTH.matcher(header);
            long length = stated.find() ? Long.parseLong(stated.group(1)) : 0;
            if (length == 0 || length > MOST_BYTES) {
                in.skipNBytes(length);
                refuse("a message needs a Content-Length of up to 20 MB");
            } else {
                act(new String(in.readNBytes((int) length), UTF_8));
            }
            return true;
        } catch (IOException editorGone) {
            return false;
        }
    }

    private void act(String message) {
        try {
            try {
                Message parsed = json.parseMessage(message);
                if (parsed instanceof RequestMessage request) {
                    ResponseError refusal = server.refusal(String.valueOf(request.getMethod()));
                    if (refusal == null && request.getParams() == null && takesParameters(request.getMethod())) {
                        refusal = new ResponseError(
                                ResponseErrorCode.InvalidParams, "this request needs its params", null);
                    }
                    if (refusal != null) {
                        refuse(request.getRawId(), refusal);
                        return;
                    }
                } else if (parsed instanceof NotificationMessage note
                        && server.refusal(String.valueOf(note.getMethod())) != null) {
                    return;
                }
                new ReflectiveMessageValidator(endpoint).consume(parsed);
            } catch (MessageIssueException faulty) {
                endpoint.handle(faulty.getRpcMessage(), faulty.getIssues());
            }
        } catch (RuntimeException | StackOverflowError malformed) {
            refuse("this is not a message of the protocol");
        }
    }

    private boolean takesParameters(String method) {
        JsonRpcMethod known = json.getJsonRpcMethod(method);
        return known != null && known.getParameterTypes().length > 0;
    }

    private void refuse(String reason) {
        refuse(null, new ResponseError(ResponseErrorCode.ParseError, reason, null));
    }

    private void refuse(@Nullable Either<String, Number> id, ResponseError error) {
        ResponseMessage answer = new ResponseMessage();
        answer.setJsonrpc("2.0");
        answer.setRawId(id);
        answer.setError(error);
        writer.consume(answer);
    }
}
