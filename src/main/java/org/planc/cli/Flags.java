package org.planc.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flag for each setting of the API, so that a message can say what to type. */
final class Flags {
    private static final Map<String, String> NOT_AS_IN_THE_API = Map.of(
            "kind",
            "as",
            "decimalComma",
            "decimal",
            "dayFirst",
            "dates",
            "repeatedTimeIsSecond",
            "repeated",
            "only",
            "plan",
            "evaluateEach",
            "each");

    private Flags() {}

    static String spell(String setting, @Nullable String value) {
        String method = setting.substring(setting.indexOf('.') + 1);
        String flag = "--" + NOT_AS_IN_THE_API.getOrDefault(method, method);
        return value == null ? flag : flag + " " + forAShell(value);
    }

    private static String forAShell(String text) {
        if (text.matches("[\\p{L}\\d_=./+-]+")) {
            return text;
        }
        return text.matches("(?s).*[\"$`\\\\!].*") ? "'" + text.replace("'", "'\\''") + "'" : '"' + text + '"';
    }
}
