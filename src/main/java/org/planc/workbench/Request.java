package org.planc.workbench;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON object that the page sends. A value that is missing or of the wrong kind is refused. */
record Request(JsonObject json) {
    static Request parse(String body) {
        try {
            if (JsonParser.parseString(body) instanceof JsonObject json) {
                return new Request(json);
            }
        } catch (JsonParseException malformed) {
            // Refused below.
        }
        throw new Refusal("the request is not a JSON object");
    }

    boolean has(String key) {
        return json.has(key) && !json.get(key).isJsonNull();
    }

    String text(String key) {
        return text(key, json.get(key));
    }

    int number(String key) {
        if (!text(key).matches("\\d{1,9}")) {
            throw wrong(key);
        }
        return Integer.parseInt(text(key));
    }

    /** None if the key is absent. */
    List<String> texts(String key) {
        if (!has(key)) {
            return List.of();
        }
        if (json.get(key) instanceof JsonArray items && items.size() <= 500) {
            return items.asList().stream().map(item -> text(key, item)).toList();
        }
        throw wrong(key);
    }

    private static String text(String key, @Nullable JsonElement value) {
        if (value == null || !value.isJsonPrimitive()) {
            throw wrong(key);
        }
        return value.getAsString();
    }

    private static Refusal wrong(String key) {
        return new Refusal("the request has no sound `" + key + "`");
    }
}
