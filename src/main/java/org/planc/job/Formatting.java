package org.planc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.planc.check.Checker;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.model.result.Change;
import org.planc.output.OwnFiles;
import org.planc.output.Staging;
import org.planc.syntax.Formatter;
import org.planc.text.SourceFiles;
import org.planc.text.SpecText;

/** Lays specs out. */
public final class Formatting {
    private Formatting() {}

    /** Gives what it did, or would have done. Each spec is judged alone, so that a fault in one does not hold up the others. */
    public static List<Change> run(List<Path> paths, boolean write, Diagnostics diagnostics) {
        OwnFiles files = new OwnFiles();
        List<Change> changes = new ArrayList<>();
        for (Path file : SpecPaths.find(paths, SourceFiles.DISK, diagnostics)) {
            Diagnostics own = new Diagnostics();
            Checker.check(List.of(file), SourceFiles.DISK, own);
            Source spec = own.errors() > 0
                    ? null
                    : SpecText.read(file, SourceFiles.DISK, own.at(file)).orElse(null);
            own.sorted().stream().filter(Diagnostic::isError).forEach(diagnostics::add);
            String text = spec == null ? "" : Formatter.format(spec);
            if (text.getBytes(UTF_8).length > SpecText.MAX_BYTES) {
                String message = "once laid out, this spec would pass the 10 MB limit";
                diagnostics.at(file).error(Code.TOO_LARGE, message).help("split it into several files");
            } else if (spec != null && SpecText.canRewrite(file, diagnostics)) {
                if (write) {
                    files.put(file, text);
                } else {
                    changes.add(new Change(file, check(file, spec, text, diagnostics)));
                }
            }
        }
        return write ? files.write(diagnostics) : changes;
    }

    private static Change.Kind check(Path file, Source spec, String text, Diagnostics diagnostics) {
        try {
            if (Staging.compare(file, text.getBytes(UTF_8)) == Change.Kind.UNCHANGED) {
                return Change.Kind.UNCHANGED;
            }
        } catch (IOException goneSinceItWasRead) {
            // Then it is not known to be in the layout.
        }
        int at = Arrays.mismatch(spec.text().toCharArray(), text.toCharArray());
        int line = spec.text().substring(0, Math.max(0, at)).split("\n", -1).length;
        String fault = at < 0 ? "is not in plain UTF-8 with line feeds" : "leaves the standard layout here";
        Place place = diagnostics.at(new Span(spec, line, 1, spec.line(line).length()));
        place.error(Code.UNFORMATTED, "this spec %s", fault).help("run `planc fmt` to lay it out");
        return Change.Kind.OUTDATED;
    }
}
