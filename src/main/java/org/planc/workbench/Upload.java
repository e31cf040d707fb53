package org.planc.workbench;

import java.io.ByteArrayInputStream;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.Diagnostic;
import org.planc.Log;
import org.planc.Outcome;
import org.planc.SettingNames;

/** A log that the user has dropped in, with what they have said about it. Each setting is a method of the API, a space and a value. */
final class Upload {
    private static final Pattern OFFER = Pattern.compile("`([^`]+)`((?: if (?:(?!, or `).)*+)?)");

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
            String[] parts = (setting + (setting.contains(" ") ? "" : " ")).split(" ", 2);
            try {
                log = apply(log, parts[0], parts[1]);
            } catch (IllegalArgumentException | DateTimeException unknown) {
                throw new Refusal(Refusal.BAD_REQUEST, "planc cannot use " + flags.spell(parts[0], parts[1]));
            }
        }
        return log;
    }

    private static Log apply(Log log, String setting, String value) {
        return switch (setting) {
            case "Log.kind" -> log.kind(Log.Kind.valueOf(constant(value)));
            case "Log.column" ->
                log.column(Log.Role.valueOf(constant(value.split("=", 2)[0])), value.substring(value.indexOf('=') + 1));
            case "Log.ignore" -> log.ignore(value);
            case "Log.failed" -> log.failed(value);
            case "Log.skip" ->
                log.skip(
                        Long.parseLong(value.split("-", 2)[0]),
                        Long.parseLong(value.substring(value.indexOf('-') + 1)));
            case "Log.keep" ->
                log.keep(
                        Long.parseLong(value.split("-", 2)[0]),
                        Long.parseLong(value.substring(value.indexOf('-') + 1)));
            case "Log.unit" -> log.unit(value);
            case "Log.sheet" -> log.sheet(value);
            case "Log.lot" -> log.lot(value);
            case "Log.zone" -> log.zone(ZoneId.of(value));
            case "Log.decimalComma" -> log.decimalComma(value.equals("comma"));
            case "Log.dayFirst" -> log.dayFirst(value.equals("dmy"));
            case "Log.repeatedTimeIsSecond" -> log.repeatedTimeIsSecond(value.equals("second"));
            default -> throw new IllegalArgumentException(setting);
        };
    }

    private static String constant(String spelling) {
        return spelling.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The command line that gives the same verdict, once the settings are known to be sound. */
    String command(String spec, String plan) {
        return Stream.concat(
                        Stream.of("planc evaluate", word(spec), word(name), flags.spell("Sources.only", plan)),
                        settings.stream()
                                .map(setting -> flags.spell(
                                        setting.split(" ", 2)[0], setting.substring(setting.indexOf(' ') + 1))))
                .collect(Collectors.joining(" "));
    }

    private static String word(String path) {
        String plain = path.startsWith("-") ? "./" + path : path;
        return plain.matches("[\\w./-]+") ? plain : "'" + plain.replace("'", "'\\''") + "'";
    }

    /** The options that the diagnostics offer, with the reading that each stands for. */
    List<Answer> answers(Outcome outcome) {
        Map<String, String> offered = new LinkedHashMap<>();
        List<Diagnostic> spelt = outcome.naming((setting, value) -> {
                    if (value != null && setting.startsWith("Log.") && !value.endsWith("HEADER")) {
                        offered.put(flags.spell(setting, value), setting + " " + value);
                    }
                    return flags.spell(setting, value);
                })
                .diagnostics();
        return spelt.stream()
                .filter(Diagnostic::isError)
                .flatMap(fault -> OFFER.matcher(fault.help()).results())
                .map(offer -> new Answer(
                        offer.group(2).isEmpty()
                                ? offer.group(1)
                                : offer.group(2).substring(" if ".length()),
                        offered.entrySet().stream()
                                .filter(each -> (" " + offer.group(1) + " ").contains(" " + each.getKey() + " "))
                                .map(Map.Entry::getValue)
                                .toList()))
                .filter(answer -> !answer.settings().isEmpty())
                .distinct()
                .toList();
    }
}
