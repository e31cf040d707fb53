package org.planc.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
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
            "each",
            "othersFailed",
            "others",
            "pendingCounted",
            "pending",
            "runningTime",
            "times");

    private Flags() {}

    static String spell(String setting, @Nullable String value) {
        String method = setting.substring(setting.indexOf('.') + 1);
        String flag = "--"
                + NOT_AS_IN_THE_API.getOrDefault(
                        method, method.replaceAll("(?=\\p{Upper})", "-").toLowerCase(Locale.ROOT));
        return value == null ? flag : flag + " " + forAShell(value);
    }

    /** The setting of a log that a flag gives. */
    static String setting(String flag) {
        String name = flag.substring(2);
        return "Log."
                + NOT_AS_IN_THE_API.entrySet().stream()
                        .filter(each -> each.getValue().equals(name))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(Pattern.compile("-(.)")
                                .matcher(name)
                                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT)));
    }

    private static String forAShell(String text) {
        if (text.matches("[\\p{L}\\d_=./+-]+")) {
            return text;
        }
        return text.matches("(?s).*[\"$`\\\\!].*") ? "'" + text.replace("'", "'\\''") + "'" : '"' + text + '"';
    }
}
