package org.planc.check;

import java.util.List;
import org.planc.syntax.Tree;

/**
 * A parsed spec with its imports.
 *
 * @param depth the length of the longest chain of imports from it
 * @param complete whether all of its imports, and theirs, could be read
 */
record SpecFile(String fileName, Tree tree, List<SpecFile> imports, int depth, boolean complete) {
    private static final String DEFAULT_PACKAGE = "plans";

    String packageName() {
        Tree.Text stated = tree.packageName();
        return stated == null ? DEFAULT_PACKAGE : stated.value();
    }
}
