package org.planc.check;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.planc.diagnostic.Source;
import org.planc.syntax.Tree;

/**
 * A parsed spec with its imports.
 *
 * @param identity its one name, by whatever path it is reached
 * @param depth the length of the longest chain of imports from it
 * @param complete whether all of its imports, and theirs, could be read
 */
record SpecFile(Path file, Path identity, Tree tree, List<SpecFile> imports, int depth, boolean complete) {
    private static final String DEFAULT_PACKAGE = "plans";

    String packageName() {
        Tree.Text stated = tree.packageName();
        return stated == null ? DEFAULT_PACKAGE : stated.value();
    }

    /** This spec and all that it imports, each once, under paths that start from this one's folder. */
    List<Source> sources() {
        Set<Path> found = new HashSet<>();
        List<Source> ordered = new ArrayList<>();
        collect(Path.of(String.valueOf(file.getFileName())), found, ordered);
        return ordered;
    }

    private void collect(Path name, Set<Path> found, List<Source> ordered) {
        if (found.add(file)) {
            ordered.add(new Source(
                    name.toString().replace(File.separatorChar, '/'),
                    tree.source().text()));
            for (int i = 0; complete && i < imports.size(); i++) {
                imports.get(i)
                        .collect(
                                name.resolveSibling(
                                                tree.imports().get(i).value().replace('\\', '/'))
                                        .normalize(),
                                found,
                                ordered);
            }
        }
    }
}
