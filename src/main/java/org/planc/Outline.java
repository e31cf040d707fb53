package org.planc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.check.SpecFile;
import org.planc.diagnostic.Span;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;

/**
 * The parts of a spec, as far as it can be read. Lines and columns count from 1, columns in code points.
 *
 * @param parts in the order of the text; a clause or a parent belongs to the plan before it
 * @param imports every file that it imports, directly or not, by its real path
 */
public record Outline(List<Part> parts, Set<Path> imports) {
    /** What a part is. */
    public enum Kind {
        /** The path of an import. */
        IMPORT,
        /** The name of a plan. */
        PLAN,
        /** The name of one that is only there to be extended. */
        ABSTRACT_PLAN,
        /** The name after {@code extends}. */
        PARENT,
        /** A clause, or a line of a {@code log} block. */
        CLAUSE
    }

    /**
     * A position in a file.
     *
     * @param file the file
     * @param line its line
     * @param column its column
     */
    public record Place(Path file, int line, int column) {}

    /**
     * One part.
     *
     * @param kind what it is
     * @param text as it is written on its first line
     * @param line that line
     * @param column where the text starts
     * @param lastLine that of its closing brace, if it has a block
     * @param meaning of a clause, in a sentence or two; otherwise empty
     * @param target what an import or a parent leads to, if that was found
     */
    public record Part(
            Kind kind, String text, int line, int column, int lastLine, String meaning, Optional<Place> target) {}

    private static Part part(Kind kind, Span span, Span end, String meaning, @Nullable Place target) {
        int lastLine = Math.max(span.line(), end.line());
        return new Part(kind, span.text(), span.line(), span.column(), lastLine, meaning, Optional.ofNullable(target));
    }

    private static Part of(Clause.LogLine line) {
        List<String> values = line.values().stream().map(Tree.Text::value).toList();
        return part(Kind.CLAUSE, line.span(), line.span(), line.kind().sentence(values), null);
    }

    static Outline of(SpecFile spec) {
        Map<String, List<SpecFile.Declared>> parents = spec.visiblePlans();
        List<Part> parts = new ArrayList<>();
        for (Tree.Text path : spec.tree().imports()) {
            SpecFile imported = spec.imports().get(path.value());
            Path file = imported == null ? null : imported.identity();
            parts.add(part(Kind.IMPORT, path.span(), path.span(), "", file == null ? null : new Place(file, 1, 1)));
        }
        for (Tree.PlanNode plan : spec.tree().plans()) {
            Span name = plan.name().span();
            parts.add(part(plan.isAbstract() ? Kind.ABSTRACT_PLAN : Kind.PLAN, name, plan.end(), "", null));
            Tree.Text parent = plan.parent();
            if (parent != null) {
                List<SpecFile.Declared> found = parents.get(parent.value());
                Span at = found == null ? null : found.get(0).name();
                Place target = at == null ? null : new Place(Path.of(at.source().name()), at.line(), at.column());
                parts.add(part(Kind.PARENT, parent.span(), parent.span(), "", target));
            }
            for (Clause clause : plan.clauses()) {
                parts.add(part(
                        Kind.CLAUSE, clause.span(), clause.end(), clause.kind().meaning(), null));
                if (clause.content() instanceof Clause.Log log) {
                    log.lines().stream().skip(1).map(Outline::of).forEach(parts::add);
                }
            }
        }
        parts.sort(Comparator.comparingInt(Part::line));
        Stream<Path> imports = spec.withImports().stream().skip(1).map(SpecFile::identity);
        return new Outline(List.copyOf(parts), Set.copyOf(imports.toList()));
    }
}
