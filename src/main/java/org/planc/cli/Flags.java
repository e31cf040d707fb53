package org.planc.cli;

import static org.planc.cli.Flags.Form.LIST;
import static org.planc.cli.Flags.Form.TEXT;
import static org.planc.cli.Flags.Form.TEXTS;
import static org.planc.cli.Flags.Form.WORD;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flag for each setting of the API, so that a message can say what to type. */
final class Flags {
    /**
     * An option that gives a setting of a log.
     *
     * @param method that of {@link org.planc.Log}
     * @param value its label; empty if it takes none
     */
    record Flag(String name, String method, String value, Form form, String description) {}

    enum Form {
        /** One word, in any letter case. */
        WORD,
        TEXT,
        /** It may be repeated. */
        TEXTS,
        /** It may also be a list, with commas. */
        LIST
    }

    /** In the order of the help. */
    static final List<Flag> OF_LOGS = List.of(
            new Flag(
                    "--as",
                    "kind",
                    "KIND",
                    WORD,
                    "The kind of log: gaps, cumulative, lives, meters, groups, events, trials or readouts."),
            new Flag(
                    "--column",
                    "column",
                    "ROLE=HEADER",
                    TEXTS,
                    "Read a column, by heading or number, in a role such as time, status, unit, count, entry, result, tested, failed, lot or date."),
            new Flag("--ignore", "ignore", "HEADER", TEXTS, "A column that has no bearing."),
            new Flag("--survived", "survived", "VALUE", TEXTS, "A value that means no failure; \"\" is an empty cell."),
            new Flag("--failed", "failed", "VALUE", TEXTS, "A value that means a failure."),
            new Flag("--others", "othersFailed", "FATE", WORD, "What any other value means: failed or survived."),
            new Flag("--pending", "pendingCounted", "HOW", WORD, "A failure not yet classed is counted or excused."),
            new Flag("--skip-label", "skipLabel", "TEXT", TEXTS, "Rows with this label are not data."),
            new Flag("--skip", "skip", "ROWS", LIST, "Rows that are not data, such as 7 or 20-24."),
            new Flag("--keep", "keep", "ROWS", LIST, "Rows that are data, whatever they look like."),
            new Flag("--in-order", "inOrder", "", WORD, "The rows of trials are in the order of testing."),
            new Flag("--newest-first", "newestFirst", "", WORD, "The log runs from the bottom up."),
            new Flag("--any-order", "anyOrder", "", WORD, "The order of trials is unknown, so every failure counts."),
            new Flag("--unit", "unit", "UNIT", TEXT, "The unit of times whose header gives none."),
            new Flag("--times", "runningTime", "WHICH", WORD, "Under a duty cycle, the times are running or clock."),
            new Flag("--decimal", "decimalComma", "MARK", WORD, "The decimal mark: point or comma."),
            new Flag("--dates", "dayFirst", "ORDER", WORD, "The order of day and month: dmy or mdy."),
            new Flag("--zone", "zone", "ZONE", TEXT, "The time zone of local times, such as Europe/Paris."),
            new Flag(
                    "--repeated",
                    "repeatedTimeIsSecond",
                    "WHICH",
                    WORD,
                    "Which of a local time that a clock change repeats: first or second."),
            new Flag("--sheet", "sheet", "NAME", TEXT, "The sheet of a workbook."),
            new Flag("--side-by-side", "sideBySide", "", WORD, "Each inspection has a column of its own."),
            new Flag("--lot", "lot", "NAME", TEXT, "Only the rows with this in their `lot` column."));

    private Flags() {}

    static String spell(String setting, @Nullable String value) {
        String method = setting.substring(setting.indexOf('.') + 1);
        String flag = OF_LOGS.stream()
                .filter(each -> each.method.equals(method))
                .map(Flag::name)
                .findFirst()
                .orElse("--" + Map.of("only", "plan", "evaluateEach", "each").getOrDefault(method, method));
        return value == null ? flag : flag + " " + forAShell(value);
    }

    private static String forAShell(String text) {
        if (text.matches("[\\p{L}\\d_=./+-]+")) {
            return text;
        }
        return text.matches("(?s).*[\"$`\\\\!].*") ? "'" + text.replace("'", "'\\''") + "'" : '"' + text + '"';
    }
}
