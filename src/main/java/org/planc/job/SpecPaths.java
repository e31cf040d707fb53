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

/** Finds the spec files that some paths name. */
final class SpecPaths {
    private SpecPaths() {}

    /** A folder stands for every {@code *.plan} in and below it, but for hidden ones, in order of name. */
    static List<Path> find(List<Path> paths, SourceFiles source, Diagnostics diagnostics) {
        List<Path> files = new ArrayList<>();
        Set<Path> searched = new HashSet<>();

        for (Path path : paths) {
            if (source.isFolder(path)) {

                int before = files.size();
                int errorsBefore = diagnostics.errors();
                collect(path, source, new HashSet<>(), files, diagnostics);
                if (files.size() == before && diagnostics.errors() == errorsBefore) {
                    String help = "check the path; `planc init FILE` writes a spec to start from";
                    diagnostics
                            .at(path)
                            .error(Code.NO_PLANS, "this folder holds no `*.plan` file")
                            .help(help);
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
        return files;
    }

    private static void collect(
            Path folder, SourceFiles source, Set<Path> visited, List<Path> files, Diagnostics diagnostics) {
        List<Path> entries = List.of();
        try {
            entries = visited.add(source.identity(folder)) ? source.list(folder) : entries;
        } catch (IOException failure) {
            String message = "cannot read this folder: " + Wording.reason(failure);
            diagnostics.at(folder).error(Code.UNREADABLE_FILE, message).help("check its permissions");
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
                String help = "if its spec was renamed or moved, do the same with it; otherwise delete it";
                diagnostics.at(lock).warning(Code.NOT_LOCKED, message).help(help);
            }
        }
    }
}
