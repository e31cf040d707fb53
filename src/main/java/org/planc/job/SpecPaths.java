package org.planc.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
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
                    diagnostics
                            .at(path)
                            .error(Code.NO_PLANS, "this folder holds no `*.plan` file")
                            .help("check the path; `planc init FILE` writes a spec to start from");
                }
            } else {
                files.add(path);
                if (source.isSaved(path)
                        && !source.exists(SpecLock.beside(path, source))
                        && searched.add(path.resolveSibling(""))) {
                    try {
                        reportLoneLocks(source.list(path.resolveSibling("")), source, diagnostics);
                    } catch (IOException unlisted) {
                        // A spec can be read in a folder that cannot be listed.
                    }
                }
            }
        }
        return new SpecPaths(files, hasFolder);
    }

    private static void collect(
            Path folder, SourceFiles source, Set<Path> visited, List<Path> files, Diagnostics diagnostics) {
        List<Path> entries = List.of();
        try {
            entries = visited.add(source.identity(folder)) ? source.list(folder) : entries;
        } catch (IOException failure) {
            diagnostics
                    .at(folder)
                    .error(Code.UNREADABLE_FILE, "cannot read this folder: " + Wording.reason(failure))
                    .help("check its permissions");
        }
        reportLoneLocks(entries, source, diagnostics);
        for (Path entry : entries) {
            String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
            if (!name.startsWith(".") && source.isFolder(entry)) {
                collect(entry, source, visited, files, diagnostics);
            } else if (!name.startsWith(".") && name.endsWith(".plan")) {
                files.add(entry);
            }
        }
    }

    /** A spec that was renamed without its lock would otherwise be solved afresh with no word said. */
    private static void reportLoneLocks(List<Path> entries, SourceFiles source, Diagnostics diagnostics) {
        for (Path lock : entries) {
            String name = String.valueOf(lock.getFileName());
            if (name.endsWith(".plan.lock") && !source.exists(lock.resolveSibling(name.replaceFirst("\\.lock$", "")))) {
                String message = "this lock file has no spec beside it, so it locks nothing";
                diagnostics
                        .at(lock)
                        .warning(Code.NOT_LOCKED, message)
                        .help("if its spec was renamed or moved, do the same with it; otherwise delete it");
            }
        }
    }
}
