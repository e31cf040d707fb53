package org.planc.check;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.syntax.Tree;
import org.planc.text.SourceFiles;

/**
 * A parsed spec with its imports, as far as they can be read.
 *
 * @param identity its one name, by whatever path it is reached
 * @param imports those that could be read, by the text of the import
 * @param depth the length of the longest chain of imports from it
 * @param complete whether all of its imports, and theirs, could be read
 */
public record SpecFile(
        Path file, Path identity, Tree tree, Map<String, SpecFile> imports, int depth, boolean complete) {
    private static final String DEFAULT_PACKAGE = "plans";

    /** Nothing if the file cannot be read. Its faults are not reported. */
    public static Optional<SpecFile> read(Path file, SourceFiles source) {
        return Optional.ofNullable(new SpecLoader(source, new Diagnostics()).load(file));
    }

    /** This spec and all that it imports, directly or not, each once and the nearest first. */
    public List<SpecFile> withImports() {
        List<SpecFile> found = new ArrayList<>(List.of(this));
        Set<Path> seen = new HashSet<>();
        for (int i = 0; i < found.size(); i++) {
            found.get(i).imports.values().stream()
                    .filter(spec -> seen.add(spec.identity))
                    .forEach(found::add);
        }
        return found;
    }

    /** A plan, with the file that declares it. */
    public record Declared(SpecFile file, Tree.PlanNode node) {
        public Span name() {
            return node.name().span();
        }
    }

    /** By name, the plans that it can extend. */
    public Map<String, List<Declared>> visiblePlans() {
        return withImports().stream()
                .flatMap(spec -> spec.tree.plans().stream().map(plan -> new Declared(spec, plan)))
                .collect(Collectors.groupingBy(
                        plan -> plan.node.name().value(), LinkedHashMap::new, Collectors.toList()));
    }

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
