package org.planc.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The codes of errors, and what a client must declare, are those of the Language Server Protocol 3.17. */
class ProtocolTest {
    private static final String URI = "untitled:1";
    private static final String COMMON = """
            abstract plan Common {
              unacceptable mtbf 1000 h
              consumer risk 10%
              allow 0 failures
            }
            """;
    private static final String RADAR = "plan Radar extends Common {\n  method curtailed\n}\n";
    private static final String IMPORTING = "import \"common.plan\"\n" + RADAR;
    private static final String MISSPELT = COMMON + RADAR.replace("method", "methd");
    private static final String LINE_7 =
            ", 'range': {'start': {'line': 6, 'character': 0}, 'end': {'line': 6, 'character': 0}}";

    @TempDir
    Path folder;

    private static String at(int line, int character) {
        return ", 'position': {'line': " + line + ", 'character': " + character + "}";
    }

    @Test
    void nothingIsAnsweredBeforeTheStartOrAfterTheEnd() throws IOException {
        Editor editor = new Editor()
                .open("untitled:early", MISSPELT)
                .about(URI, "hover", at(0, 0))
                .start("{}")
                .ask("again", "initialize", "{'capabilities': {}}")
                .ask("end", "shutdown", "null")
                .open("untitled:late", MISSPELT)
                .about(URI, "documentSymbol", "")
                .play();

        assertThat(editor.answer("hover").at("/error/code").asInt()).isEqualTo(-32002);
        assertThat(editor.answer("start").at("/result/serverInfo/name").asText())
                .isEqualTo("planc");
        assertThat(editor.answer("again").at("/error/code").asInt()).isEqualTo(-32600);
        assertThat(editor.answer("documentSymbol").at("/error/code").asInt()).isEqualTo(-32600);
        assertThat(editor.all(message -> message.has("method"))).isEmpty();
        assertThat(editor.shutDown).isTrue();
    }

    @Test
    void aFaultyRequestGetsItsOwnCodeAndNoStack() throws IOException {
        Editor editor = new Editor()
                .start("{}")
                .ask("unknown", "planc/unheardOf", "{}")
                .about(URI, "rename", at(0, 0) + ", 'newName': 'x'")
                .ask("bare", "textDocument/hover", "null")
                .send("{not json")
                .about(URI, "documentSymbol", "")
                .play();

        assertThat(editor.answer("unknown").at("/error/code").asInt()).isEqualTo(-32601);
        assertThat(editor.answer("rename").at("/error/code").asInt()).isEqualTo(-32601);
        assertThat(editor.answer("bare").at("/error/code").asInt()).isEqualTo(-32602);
        assertThat(editor.answer("documentSymbol").get("result")).isEmpty();
        assertThat(editor.all(message -> message.toString().contains(".java:"))).isEmpty();
        assertThat(editor.shutDown).isFalse();
    }

    @Test
    void anEditorGetsEachFeature() throws IOException {
        Editor editor = new Editor()
                .start(Editor.EVERYTHING)
                .open(URI, COMMON + RADAR.replace("  method", "      method"))
                .about(URI, "hover", at(2, 4))
                .about(URI, "definition", at(5, 21))
                .about(URI, "completion", at(6, 16))
                .about(URI, "documentSymbol", "")
                .about(URI, "formatting", ", 'options': {'tabSize': 2, 'insertSpaces': true}")
                .play();

        assertThat(editor.errors(URI)).isEmpty();
        assertThat(editor.answer("hover").at("/result/contents/value").asText()).contains("accept");
        assertThat(editor.answer("definition").at("/result/0/range/start").toString())
                .isEqualTo("{\"line\":0,\"character\":14}");
        assertThat(editor.answer("completion").findValuesAsText("label")).containsExactly("curtailed");
        assertThat(editor.answer("documentSymbol")
                        .at("/result/1/children/0/name")
                        .asText())
                .isEqualTo("method curtailed");
        assertThat(editor.answer("formatting").at("/result/0/newText").asText()).contains("\n  method curtailed");
    }

    @Test
    void aPlainEditorGetsNeitherNestedSymbolsNorEdits() throws IOException {
        Editor editor = new Editor()
                .start("{}")
                .open(URI, MISSPELT)
                .about(URI, "documentSymbol", "")
                .about(URI, "codeAction", LINE_7 + ", 'context': {'diagnostics': []}")
                .play();

        JsonNode symbols = editor.answer("documentSymbol");
        assertThat(symbols.findValuesAsText("name")).containsExactly("Common", "Radar");
        assertThat(symbols.findValuesAsText("uri")).containsExactly(URI, URI);
        assertThat(editor.answer("start")
                        .at("/result/capabilities/codeActionProvider")
                        .asBoolean())
                .isFalse();
        assertThat(editor.answer("codeAction").get("result")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"quickfix, 1", "refactor, 0", "source.organizeImports, 0"})
    void onlyTheKindOfActionThatIsAskedForIsOffered(String kind, int actions) throws IOException {
        Editor editor = new Editor()
                .start(Editor.EVERYTHING)
                .open(URI, MISSPELT)
                .about(URI, "codeAction", LINE_7 + ", 'context': {'diagnostics': [], 'only': ['" + kind + "']}")
                .play();

        assertThat(editor.errors(URI)).containsExactly("misspelt-word");
        assertThat(editor.answer("codeAction").findValuesAsText("newText"))
                .hasSize(actions)
                .allMatch("  method curtailed"::equals);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file://FOLDER/a%20b%5B1%5D+5%25/radar.plan",
                "file://localhostFOLDER/a%20b[1]+5%25/radar.plan",
                "file:FOLDER/a b[1]+5%/Pr\u00FCfung.plan",
                "git:FOLDER/a%20b[1]+5%25/radar.plan?%7B%22ref%22%3A%22HEAD%22%7D"
            })
    void aSpecFindsItsImportHoweverItsAddressIsWritten(String address) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("a b[1]+5%")).resolve("common.plan"), COMMON);
        String uri = address.replace("FOLDER/", folder.toUri().getRawPath());

        assertThat(new Editor().start("{}").open(uri, IMPORTING).play().errors(uri))
                .isEmpty();
    }

    @Test
    void anUnsavedImportReachesItsUserButAnOldVersionDoesNot() throws IOException {
        String common =
                Files.writeString(folder.resolve("common.plan"), COMMON).toUri().toString();
        String radar = folder.resolve("radar.plan").toUri().toString();
        String faulty = COMMON.replace("1000 h", "1000 hz");

        assertThat(new Editor()
                        .start("{}")
                        .open(radar, IMPORTING)
                        .open(common, faulty)
                        .play()
                        .errors(radar))
                .contains("unknown-unit");
        assertThat(new Editor()
                        .start("{}")
                        .open(radar, IMPORTING)
                        .open(common.replace("file://", "git:"), faulty)
                        .play()
                        .errors(radar))
                .isEmpty();
    }
}
