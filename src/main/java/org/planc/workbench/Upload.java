package org.planc.workbench;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.planc.Choice;
import org.planc.Diagnostic;
import org.planc.Log;
import org.planc.Result;
import org.planc.SettingNames;
import org.planc.TestPlan;
import org.planc.UsageException;
import org.planc.Views;

/** A log that the user has dropped in, with what they have said about it. Each setting is a method of the API, a space and a value. */
final class Upload {
    private static final int MOST_QUESTIONS = 5;

    /** A button that answers one of planc's questions. */
    record Answer(String label, List<String> settings) {}

    private final Request request;
    private final String name;
    private final byte[] bytes;
    private final List<Log.Setting> settings;
    private final SettingNames flags;

    Upload(Request request, SettingNames flags) {
        this.request = request;
        this.name = request.text("logName");
        this.settings = request.texts("settings").stream()
                .map(setting -> setting.split(" ", 2))
                .map(parts -> new Log.Setting(parts[0], parts.length > 1 ? parts[1] : null))
                .toList();
        this.flags = flags;
        try {
            this.bytes = Base64.getDecoder().decode(request.text("log"));
        } catch (IllegalArgumentException notBase64) {
            throw new Refusal("the log did not arrive whole");
        }
    }

    Log log() {
        Log log = Log.of(new ByteArrayInputStream(bytes)).named(name);
        for (Log.Setting setting : settings) {
            try {
                log = log.with(setting);
            } catch (UsageException unsound) {
                throw new Refusal("planc cannot use " + spelt(setting) + ": " + unsound.getMessage());
            }
        }
        return log;
    }

    /** Puts the verdict into the reply, with how the log was read and the command line that gives the same verdict. */
    void judge(TestPlan solved, String plan, Reply reply) {
        Result<String> verdict = Views.verdict(solved, log());
        verdict.value().ifPresent(html -> reply.put("html", html));
        Reply roles = new Reply();
        verdict.reading().ifPresent(read -> read.columns().forEach((role, head) -> roles.put(head, spelling(role))));
        StringJoiner command = new StringJoiner(" ", "planc evaluate ", "");
        command.add(word(request.text("spec"))).add(word(name)).add(flags.spell("Sources.only", plan));
        settings.forEach(setting -> command.add(spelt(setting)));
        List<Diagnostic> errors = verdict.naming(flags).diagnostics().stream()
                .filter(Diagnostic::isError)
                .limit(MOST_QUESTIONS)
                .toList();
        Stream<?> shown =
                errors.stream().map(each -> Map.of("row", each.line(), "message", each.message(), "help", each.help()));
        Stream<String> allRoles = Stream.of(Log.Role.values()).map(Upload::spelling);
        Reply log = new Reply()
                .with("headings", log().headings())
                .with("read", roles)
                .with("roles", allRoles.toList())
                .with("answers", answers(errors, verdict))
                .with("layout", verdict.layout().text())
                .with("command", command.toString())
                .with("errors", shown.toList());
        reply.put("log", log);
    }

    private String spelt(Log.Setting setting) {
        return flags.spell(setting.name(), setting.value());
    }

    private static String spelling(Log.Role role) {
        return role.name().toLowerCase(Locale.ROOT).replace('_', '-');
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
    private static List<Answer> answers(List<Diagnostic> errors, Result<?> result) {
        List<Choice> choices = new ArrayList<>();
        errors.forEach(fault -> choices.addAll(fault.choices()));
        result.assumptions().stream().limit(MOST_QUESTIONS).forEach(each -> {
            choices.add(each.other());
            choices.add(new Choice("confirm that " + each.about(), each.same().settings()));
        });
        // The page shows one verdict, so it picks a lot and does not judge each.
        choices.removeIf(choice ->
                choice.settings().stream().anyMatch(each -> !each.name().startsWith("Log.")));
        return choices.stream().map(Upload::answer).distinct().toList();
    }

    private static Answer answer(Choice choice) {
        Stream<String> settings =
                choice.settings().stream().map(each -> each.name() + (each.value() == null ? "" : " " + each.value()));
        return new Answer(choice.label(), settings.toList());
    }
}
