package org.planc.workbench;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.Choice;
import org.planc.Diagnostic;
import org.planc.Log;
import org.planc.Result;
import org.planc.SettingNames;
import org.planc.UsageException;

/** A log that the user has dropped in, with what they have said about it. Each setting is a method of the API, a space and a value. */
final class Upload {

    private static final int MOST_QUESTIONS = 5;

    /** A button that answers one of planc's questions. */
    record Answer(String label, List<String> settings) {}

    private final String name;
    private final byte[] bytes;
    private final List<String> settings;
    private final SettingNames flags;

    Upload(Request request, SettingNames flags) {
        this.name = request.text("logName");
        this.settings = request.texts("settings");
        this.flags = flags;
        try {
            this.bytes = Base64.getDecoder().decode(request.text("log"));
        } catch (IllegalArgumentException notBase64) {
            throw new Refusal(Refusal.BAD_REQUEST, "the log did not arrive whole");
        }
    }

    Log log() {
        Log log = Log.of(new ByteArrayInputStream(bytes)).named(name);
        for (String setting : settings) {
            try {
                log = log.with(parse(setting));
            } catch (UsageException unsound) {
                throw new Refusal(
                        Refusal.BAD_REQUEST, "planc cannot use " + spelt(setting) + ": " + unsound.getMessage());
            }
        }
        return log;
    }

    private static Log.Setting parse(String setting) {
        String[] parts = setting.split(" ", 2);
        return new Log.Setting(parts[0], parts.length > 1 ? parts[1] : null);
    }

    private String spelt(String setting) {
        return flags.spell(parse(setting).name(), parse(setting).value());
    }

    static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The command line that gives the same verdict, once the settings are known to be sound. */
    String command(String spec, String plan) {
        return Stream.concat(
                        Stream.of("planc evaluate", word(spec), word(name), flags.spell("Sources.only", plan)),
                        settings.stream().map(this::spelt))
                .collect(Collectors.joining(" "));
    }

    private static String word(String path) {
        String plain = path.startsWith("-") ? "./" + path : path;
        if (plain.matches("[\\w./-]+")) {
            return plain;
        }
        // cmd.exe knows only double quotes, so single ones are kept for a name that a Unix shell would expand.
        return plain.matches("(?s).*[\"$`\\\\!].*") ? "'" + plain.replace("'", "'\\''") + "'" : '"' + plain + '"';
    }

    /** The choices of the errors, and for each assumption its other reading and its confirmation. */
    static List<Answer> answers(Result<?> result) {
        return Stream.concat(
                        result.diagnostics().stream()
                                .filter(Diagnostic::isError)
                                .limit(MOST_QUESTIONS)
                                .flatMap(fault -> fault.choices().stream()),
                        result.assumptions().stream()
                                .limit(MOST_QUESTIONS)
                                .flatMap(each -> Stream.of(
                                        each.other(),
                                        new Choice(
                                                "confirm that " + each.about(),
                                                each.same().settings()))))
                // The page shows one verdict, so it picks a lot and does not judge each.
                .filter(choice -> choice.settings().stream()
                        .allMatch(setting -> setting.name().startsWith("Log.")))
                .map(choice -> new Answer(
                        choice.label(),
                        choice.settings().stream()
                                .map(setting -> setting.name() + (setting.value() == null ? "" : " " + setting.value()))
                                .toList()))
                .distinct()
                .toList();
    }
}
