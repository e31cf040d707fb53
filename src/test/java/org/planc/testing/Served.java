package org.planc.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;

/** Asks a workbench as its page would. */
public final class Served {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final ObjectMapper JSON = new ObjectMapper();

    private Served() {}

    public record Answer(int status, JsonNode json) {}

    public static Answer post(String address, byte[] body) throws IOException {
        try {
            HttpResponse<String> response = CLIENT.send(
                    HttpRequest.newBuilder(URI.create(address))
                            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), JSON.readTree(response.body()));
        } catch (InterruptedException stopped) {
            throw new IOException(stopped);
        }
    }

    public static Answer ask(String address, Map<String, ?> request) throws IOException {
        return post(address, JSON.writeValueAsBytes(request));
    }

    public static Map<String, Object> view(String text, int number) {
        return new HashMap<>(Map.of("spec", "a.plan", "text", text, "page", "one", "number", number, "tab", "plan"));
    }
}
