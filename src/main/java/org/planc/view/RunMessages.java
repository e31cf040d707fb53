package org.planc.view;

import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.planc.document.Block;
import org.planc.document.Document;
import org.planc.document.Table;
import org.planc.model.result.Change;
import org.planc.model.result.LockChange;

/** What the commands that write files print. */
public final class RunMessages {
    private RunMessages() {}

    public static Document generated(int plans, Path folder, List<Change> changes) {
        List<String> lines = new ArrayList<>();
        changes.stream()
                .filter(change -> change.kind() == Change.Kind.STALE)
                .forEach(change -> lines.add("removed " + change.file()));
        long unchanged = changes.stream().filter(RunMessages::isUnchanged).count();
        long written = changes.size() - lines.size() - unchanged;
        lines.add(count(plans, "plan") + " in " + folder + ": " + count(written, "file") + " written, " + unchanged
                + " up to date");
        return Document.of(Block.remarks(lines));
    }

    private static boolean isUnchanged(Change change) {
        return change.kind() == Change.Kind.UNCHANGED;
    }

    public static Document locked(List<LockChange> plans, List<Change> changes) {
        if (changes.isEmpty()) {
            return Document.of(paragraph("nothing to lock: an abstract or imported plan has no table here"));
        }
        List<String> files = changes.stream()
                .map(change -> isUnchanged(change) ? change.file() + " is up to date" : "wrote " + change.file())
                .toList();
        Block table = Table.of(Table.Style.WORDS, plans)
                .words("", LockChange::name)
                .words("", LockChange::after)
                .words("", RunMessages::fate);
        return Document.of(Block.remarks(files), table);
    }

    private static String fate(LockChange plan) {
        if (plan.before() == null || plan.after() == null) {
            return plan.before() == null ? "new" : "dropped";
        }
        return plan.before().equals(plan.after()) ? "kept" : "CHANGED from " + plan.before();
    }

    public static Document formatted(List<Change> changes) {
        List<String> lines = new ArrayList<>();
        changes.stream()
                .filter(change -> !isUnchanged(change))
                .forEach(change -> lines.add("formatted " + change.file()));
        lines.add(count(changes.size(), "spec") + ": " + lines.size() + " formatted, " + (changes.size() - lines.size())
                + " unchanged");
        return Document.of(Block.remarks(lines));
    }

    public static Document reported(Path page, boolean locked) {
        return Document.of(paragraph(
                "wrote " + page + (locked ? "" : "; the plan is not locked, so run `planc lock` before it is signed")));
    }

    public static Document template(Path file, List<String> guide) {
        return Document.of(Block.remarks(
                Stream.concat(Stream.of("wrote " + file), guide.stream()).toList()));
    }

    public static Document started(Path spec) {
        return Document.of(paragraph("wrote " + spec + "; edit it, then run `planc show " + spec + "`"));
    }
}
