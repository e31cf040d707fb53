package org.planc.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Writes down what an editor says, and then plays it to a server. JSON is written with single quotes. */
final class Editor {
    static final String EVERYTHING = """
            {'textDocument': {'documentSymbol': {'hierarchicalDocumentSymbolSupport': true},
              'codeAction': {'codeActionLiteralSupport': {'codeActionKind': {'valueSet': ['quickfix']}}}}}""";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final List<JsonNode> heard = new ArrayList<>();
    boolean shutDown;

    Editor start(String capabilities) {
        return ask("start", "initialize", "{'capabilities': " + capabilities + "}");
    }

    Editor ask(String id, String method, String params) {
        return send(("{'jsonrpc': '2.0', 'id': '" + id + "', 'method': '" + method + "', 'params': " + params + "}")
                .replace('\'', '"'));
    }

    /** A request about a document, whose id is its method. */
    Editor about(String uri, String method, String more) {
        return ask(method, "textDocument/" + method, "{'textDocument': {'uri': '" + uri + "'}" + more + "}");
    }

    Editor open(String uri, String text) {
        Object document = Map.of("uri", uri, "languageId", "planc", "version", 1, "text", text);
        return send(JSON.valueToTree(Map.of(
                        "jsonrpc", "2.0", "method", "textDocument/didOpen", "params", Map.of("textDocument", document)))
                .toString());
    }

    Editor send(String message) {
        said.writeBytes(("Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message).getBytes(UTF_8));
        return this;
    }

    Editor play() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        shutDown = SpecServer.serve(new ByteArrayInputStream(said.toByteArray()), out);
        for (String message : out.toString(UTF_8).split("Content-Length: \\d+\r\n\r\n", -1)) {
            heard.add(JSON.readTree(message));
        }
        return this;
    }

    JsonNode answer(String id) {
        return all(message -> message.path("id").asText().equals(id)).get(0);
    }

    /** The codes of the errors that were last published for a document. */
    List<String> errors(String uri) {
        List<JsonNode> published =
                all(message -> message.at("/params/uri").asText().equals(uri));
        return published
                .get(published.size() - 1)
                .at("/params/diagnostics")
                .valueStream()
                .filter(each -> each.get("severity").asInt() == 1)
                .map(each -> each.get("code").asText())
                .toList();
    }

    List<JsonNode> all(Predicate<JsonNode> test) {
        return heard.stream().filter(test).toList();
    }
}
