package org.planc.emit.text;

import java.nio.file.Path;
import java.util.List;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.Change;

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

    public static String started(Path spec) {
        return line("wrote " + spec + "; edit it, then run `planc show " + spec + "`");
    }

    private static String line(String text) {
        return Printable.of(text) + "\n";
    }
}
