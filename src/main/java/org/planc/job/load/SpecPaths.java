package org.planc.job.load;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.text.SourceFiles;

/**
 * The spec files that some paths name.
 *
 * @param hasFolder whether any of the paths is a folder
 */
public record SpecPaths(List<Path> files, boolean hasFolder) {
    /** A folder stands for every {@code *.plan} in and below it, but for hidden ones, in order of name. */
    public static SpecPaths find(List<Path> paths, SourceFiles source, Diagnostics diagnostics) {
        List<Path> files = new ArrayList<>();
        Set<Path> searched = new HashSet<>();
        boolean hasFolder = false;
        for (Path path : paths) {
            if (source.isFolder(path)) {
                hasFolder = true;
                int before = files.size();
                int errorsBefore = diagnostics.errors();
                collect(path, source, new HashSet<>(), files, diagnostics);
                if (files.size() == before && diagnostics.errors() == errorsBefore) {
                    diagnostics.error(
                            Code.NO_PLANS,
                            Span.startOf(path.toString()),
                            "this folder holds no `*.plan` file",
                            "check the path; `planc init FILE` writes a spec to start from");
                }
            } else {
                files.add(path);
                if (source.readsDisk()
                        && Files.isRegularFile(path)
                        && !source.exists(SpecLock.beside(path, source))
                        && searched.add(path.resolveSibling(""))) {
                    reportLoneLocks(path.resolveSibling(""), diagnostics);
                }
            }
        }
        return new SpecPaths(files, hasFolder);
    }

    private static void collect(
            Path folder, SourceFiles source, Set<Path> visited, List<Path> files, Diagnostics diagnostics) {
        Map<String, Path> entries = new TreeMap<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            if (visited.add(folder.toRealPath())) {
                source.unsavedIn(folder).forEach(entry -> entries.put(String.valueOf(entry.getFileName()), entry));
                for (Path entry : listing) {
                    entries.put(String.valueOf(entry.getFileName()), entry);
                }
            }
        } catch (IOException failure) {
            diagnostics.error(
                    Code.UNREADABLE_FILE,
                    Span.startOf(folder.toString()),
                    "cannot read this folder: " + Wording.reason(failure),
                    "check its permissions");
        }
        reportLoneLocks(folder, diagnostics);
        for (Map.Entry<String, Path> entry : entries.entrySet()) {
            if (entry.getKey().startsWith(".")) {
                continue;
            }
            if (Files.isDirectory(entry.getValue())) {
                collect(entry.getValue(), source, visited, files, diagnostics);
            } else if (entry.getKey().toLowerCase(Locale.ROOT).endsWith(".plan")) {
                files.add(entry.getValue());
            }
        }
    }

    /** A spec that was renamed without its lock would otherwise be solved afresh with no word said. */
    private static void reportLoneLocks(Path folder, Diagnostics diagnostics) {
        try (DirectoryStream<Path> locks = Files.newDirectoryStream(folder, "*.plan.lock")) {
            for (Path lock : locks) {
                if (!Files.exists(
                        lock.resolveSibling(String.valueOf(lock.getFileName()).replaceFirst("\\.lock$", "")))) {
                    diagnostics.add(new Diagnostic(
                            Diagnostic.Severity.WARNING,
                            Code.NOT_LOCKED,
                            Span.startOf(lock.toString()),
                            "this lock file has no spec beside it, so it locks nothing",
                            "if its spec was renamed or moved, do the same with it; otherwise delete it",
                            null));
                }
            }
        } catch (IOException unlisted) {
            // A spec can be read in a folder that cannot be listed.
        }
    }
}
