package org.planc.check;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.planc.diagnostic.Source;
import org.planc.syntax.Tree;

/**
 * A parsed spec with its imports.
 *
 * @param identity its one name, by whatever path it is reached
 * @param imports those that could be read, by the text of the import
 * @param depth the length of the longest chain of imports from it
 * @param complete whether all of its imports, and theirs, could be read
 */
record SpecFile(Path file, Path identity, Tree tree, Map<String, SpecFile> imports, int depth, boolean complete) {
    private static final String DEFAULT_PACKAGE = "plans";

    String packageName() {
        Tree.Text stated = tree.packageName();
        return stated == null ? DEFAULT_PACKAGE : stated.value();
    }

    /** This spec and all that it imports, each once, under paths that start from this one's folder. */
    List<Source> sources() {
        Map<Path, Source> found = new LinkedHashMap<>();
        collect(Path.of(String.valueOf(file.getFileName())), found);
        return List.copyOf(found.values());
    }

    private void collect(Path name, Map<Path, Source> found) {
        if (!found.containsKey(file)) {
            String path = name.toString().replace(File.separatorChar, '/');
            found.put(file, new Source(path, tree.source().text()));
            imports.forEach((text, spec) ->
                    spec.collect(name.resolveSibling(text.replace('\\', '/')).normalize(), found));
        }
    }
}
