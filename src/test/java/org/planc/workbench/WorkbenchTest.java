package org.planc.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.planc.Editing;
import org.planc.SettingNames;
import org.planc.testing.Served;
import org.planc.testing.Specs;

class WorkbenchTest {
    private static final String PLAN =
            Specs.spec("A", Specs.LIFE + Specs.RISKS + "method wald corrected; truncate standard");

    @TempDir
    Path outside;

    private Path folder;
    private Workbench workbench;
    private int number;

    @BeforeEach
    void start() throws IOException {
        folder = Files.createDirectory(outside.resolve("specs"));
        workbench = Workbench.start(folder, 0, SettingNames.API);
    }

    @AfterEach
    void stop() {
        workbench.close();
    }

    private Served.Answer ask(String action, Map<String, ?> request) throws IOException {
        return Served.ask(workbench.address() + action, request);
    }

    private JsonNode view(String text, String... more) throws IOException {
        Map<String, Object> request = Served.view(text, ++number);
        for (int i = 0; i < more.length; i += 2) {
            request.put(more[i], more[i + 1]);
        }
        Served.Answer answer = ask("view", request);
        assertThat(answer.status()).as(answer.json().toString()).isEqualTo(200);
        return answer.json();
    }

    private String get(String path, String headers) throws IOException {
        URI address = URI.create(workbench.address());
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write(("GET " + path.replace("/SECRET/", address.getPath()) + " HTTP/1.0\r\n"
                                    + headers.replace("PORT", "" + address.getPort())
                                            .replace("|", "\r\n") + "\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/SECRET/, Host: 127.0.0.1:PORT, 200",
        "/SECRET/codemirror/lib/codemirror.js, Host: localhost:PORT|Origin: http://localhost:PORT, 200",
        "/, Host: 127.0.0.1:PORT, 403",
        "/0123/workbench.js, Host: 127.0.0.1:PORT, 403",
        "/SECRET/, Host: rebound.invalid:PORT, 403",
        "/SECRET/, Accept: */*, 403",
        "/SECRET/, Host: 127.0.0.1:PORT|Origin: http://other.invalid, 403",
        "/SECRET/, Host: 127.0.0.1:PORT|Origin: null, 403",
        "/SECRET/../report/page.css, Host: 127.0.0.1:PORT, 404",
        "/SECRET/Workbench.class, Host: 127.0.0.1:PORT, 404"
    })
    void onlyItsOwnPageIsAnswered(String path, String headers, int status) throws IOException {
        assertThat(get(path, headers))
                .startsWith("HTTP/1.1 " + status)
                .containsIgnoringCase("content-security-policy: default-src 'none'");
    }

    @Test
    void nothingOutsideTheFolderIsReadOrWritten() throws IOException {
        Path secret = Files.writeString(outside.resolve("secret.plan"), "plan Hidden {\n}\n");
        Files.writeString(folder.resolve("notes.txt"), "Hidden\n");
        Files.createSymbolicLink(folder.resolve("link.plan"), secret);
        Files.createSymbolicLink(folder.resolve("notes.plan"), folder.resolve("notes.txt"));
        Files.createSymbolicLink(folder.resolve("up"), outside);
        Files.createSymbolicLink(folder.resolve("dangling.plan"), outside.resolve("new.plan"));
        for (String name : List.of(
                "../secret.plan",
                secret.toString(),
                "link.plan",
                "up/secret.plan",
                "up/new.plan",
                "dangling.plan",
                "notes.txt",
                "notes.plan")) {
            assertThat(ask("open", Map.of("spec", name)).status()).as(name).isEqualTo(403);
            assertThat(ask("save", Map.of("spec", name, "text", "x", "version", ""))
                            .status())
                    .as(name)
                    .isEqualTo(403);
            assertThat(view("import \"" + name + "\"\nplan B extends Hiden {\n}\n")
                            .toString())
                    .contains("not a spec or a lock in the open folder")
                    .doesNotContain("Hidden");
        }
        Files.createSymbolicLink(folder.resolve("a.plan.lock"), secret);
        String version = ask("save", Map.of("spec", "a.plan", "text", PLAN, "version", ""))
                .json()
                .get("version")
                .asText();
        assertThat(ask("lock", Map.of("spec", "a.plan", "plan", "A", "version", version))
                        .status())
                .isEqualTo(400);
        assertThat(secret).hasContent("plan Hidden {\n}\n");
        assertThat(outside.resolve("new.plan")).doesNotExist();
        assertThat(ask("folder", Map.of()).json().get("specs").toString()).isEqualTo("[\"a.plan\"]");
    }

    @Test
    void aRequestHasALimit() throws IOException {
        assertThat(Served.post(workbench.address() + "view", new byte[Workbench.MOST_BYTES + 1])
                        .status())
                .isEqualTo(413);
    }

    @Test
    void aSaveKeepsLineEndsAndNeverCoversAChange() throws IOException {
        Path spec = Files.writeString(folder.resolve("a.plan"), "# one\r\n");
        JsonNode opened = ask("open", Map.of("spec", "a.plan")).json();
        Map<String, String> save = Map.of(
                "spec",
                "a.plan",
                "text",
                opened.get("text").asText() + "# two\n",
                "version",
                opened.get("version").asText());
        assertThat(ask("save", save).status()).isEqualTo(200);
        assertThat(ask("save", save).status()).isEqualTo(409);
        assertThat(ask("save", Map.of("spec", "a.plan", "text", "", "version", ""))
                        .status())
                .isEqualTo(409);
        assertThat(Files.readString(spec)).isEqualTo("# one\r\n# two\r\n");
    }

    @Test
    void aNewerEditCancelsTheOlderSolve() throws Exception {
        String slow = Specs.spec(
                "A",
                Specs.RISKS
                        + "unacceptable mtbf 1 h; discrimination ratio 1.045; method optimal; truncate at 120% of standard");
        ExecutorService thread = Executors.newSingleThreadExecutor();
        var older = thread.submit(() -> ask("view", Served.view(slow, 0)));
        while (ask("progress", Map.of("page", "one")).json().get("total").asInt() == 0 && !older.isDone()) {
            Thread.sleep(5);
        }
        assertThat(view(PLAN).get("html").asText()).contains("12.7");
        assertThat(older.get().status()).isEqualTo(409);
        thread.shutdown();
    }

    /** Whatever the spec starts as, the method of a chosen row must be the plan that the row showed. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "BOTH method curtailed",
                "BOTH method optimal; minimize worst case; truncate at 120% of standard",
                "BOTH method wald; truncate standard; units 30 not replaced; model weibull shape 2",
                "BOTH method optimal; units 12 replaced; inspect every 500 h; max duration 3000 h",
                "unacceptable mtbf 1000 h; method standard \"MIL-HDBK-781A IV-D\"",
                "unacceptable reliability 90% at 100 h; confidence 90%; method fixed calendar; units 20 not replaced; allow 1 failures",
                "acceptable fraction 2%; unacceptable fraction 10%; producer risk 5%; consumer risk 10%; method fixed sample; lot size 500"
            })
    void aChosenRowGivesItsPlan(String clauses) throws IOException {
        String text = Specs.spec("A", clauses.replace("BOTH", Specs.LIFE + Specs.RISKS));
        var rows = Pattern.compile("data-clauses=\"([^\"]*)\".*?</th>(?:<td>[\\d.]+%[^<]*</td>)?<td>([\\d.]+%)")
                .matcher(view(text, "tab", "compare").get("html").asText())
                .results()
                .toList();
        assertThat(rows).isNotEmpty();
        for (var row : rows) {
            String edited = Editing.withClauses(text, "A", row.group(1).lines().toList());
            JsonNode chosen = view(edited);
            assertThat(chosen.path("html").asText())
                    .as(edited + chosen.get("problems"))
                    .contains("Consumer risk " + row.group(2));
        }
    }
}
