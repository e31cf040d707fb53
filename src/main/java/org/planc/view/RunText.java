package org.planc.view;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.result.Change;
import org.planc.model.result.LockChange;

/** What the commands that write files print. */
public final class RunText {
    private RunText() {}

    public static String generated(int plans, Path folder, List<Change> changes) {
        StringBuilder text = new StringBuilder();
        int written = 0;
        int unchanged = 0;
        for (Change change : changes) {
            switch (change.kind()) {
                case STALE -> text.append(line("removed " + change.file()));
                case UNCHANGED -> unchanged++;
                case MISSING, OUTDATED -> written++;
            }
        }
        return text
                + line(Wording.count(plans, "plan") + " in " + folder + ": " + Wording.count(written, "file")
                        + " written, " + unchanged + " up to date");
    }

    public static String locked(List<LockChange> plans, List<Change> changes) {
        Columns rows = new Columns("<<<");
        plans.forEach(plan -> rows.row(plan.name(), Objects.requireNonNullElse(plan.after(), "-"), fate(plan)));
        StringBuilder text = new StringBuilder();
        changes.forEach(change -> text.append(line(
                change.kind() == Change.Kind.UNCHANGED ? change.file() + " is up to date" : "wrote " + change.file())));
        rows.appendTo(text);
        return changes.isEmpty()
                ? line("nothing to lock: an abstract or imported plan has no table here")
                : text.toString();
    }

    private static String fate(LockChange plan) {
        if (plan.before() == null || plan.after() == null) {
            return plan.before() == null ? "new" : "dropped";
        }
        return plan.before().equals(plan.after()) ? "kept" : "CHANGED from " + Printable.of(plan.before());
    }

    public static String formatted(List<Change> changes) {
        List<Change> written = changes.stream()
                .filter(change -> change.kind() != Change.Kind.UNCHANGED)
                .toList();
        return written.stream()
                        .map(change -> line("formatted " + change.file()))
                        .collect(Collectors.joining())
                + line(Wording.count(changes.size(), "spec") + ": " + written.size() + " formatted, "
                        + (changes.size() - written.size()) + " unchanged");
    }

    public static String reported(Path page, boolean locked) {
        return line(
                "wrote " + page + (locked ? "" : "; the plan is not locked, so run `planc lock` before it is signed"));
    }

    public static String template(Path file, List<String> guide) {
        return line("wrote " + file) + guide.stream().map(RunText::line).collect(Collectors.joining());
    }

    public static String started(Path spec) {
        return line("wrote " + spec + "; edit it, then run `planc show " + spec + "`");
    }

    private static String line(String text) {
        return Printable.of(text) + "\n";
    }
}
