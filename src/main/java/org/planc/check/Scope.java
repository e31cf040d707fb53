package org.planc.check;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.syntax.Tree;
import org.planc.text.SourceFiles;

/**
 * A spec with what its names lead to, as far as it can be read.
 *
 * @param imports the file that each of its imports names, by the text of the import
 * @param plans where each plan that it can extend is named
 * @param files the identity of every file that it imports, directly or not
 */
public record Scope(Tree tree, Map<String, Path> imports, Map<String, Span> plans, Set<Path> files) {
    /** Nothing if the file cannot be read. */
    public static Optional<Scope> of(Path file, SourceFiles source) {
        SpecLoader loader = new SpecLoader(source, new Diagnostics());
        SpecFile spec = loader.load(file);
        if (spec == null) {
            return Optional.empty();
        }
        Set<Path> files = new HashSet<>(loader.loaded.keySet());
        files.remove(spec.identity());
        Map<String, Path> imports = new HashMap<>();
        spec.imports().forEach((path, imported) -> imports.put(path, imported.identity()));
        Map<String, Span> plans = new LinkedHashMap<>();
        Inheritance.visibleFrom(spec)
                .forEach((name, found) -> plans.put(name, found.get(0).name()));
        return Optional.of(new Scope(spec.tree(), imports, plans, Set.copyOf(files)));
    }
}
