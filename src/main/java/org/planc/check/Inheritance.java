package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.check.SpecFile.Declared;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Wording;
import org.planc.language.ClauseKind;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;
import org.planc.syntax.Tree.PlanNode;
import org.planc.syntax.TreeBuilder;

/** Finds each plan's parent, and lays its own clauses over the inherited ones. */
final class Inheritance {
    /**
     * All the clauses that hold for a plan.
     *
     * @param complete whether every ancestor was found, so that a clause which is absent really is missing
     * @param faulty whether a mistake was reported in it or in an ancestor
     */
    record Merged(Map<ClauseKind, Clause> clauses, int depth, boolean complete, boolean faulty) {}

    private static final Merged ROOT = new Merged(Map.of(), -1, true, false);
    private static final Merged LOST = new Merged(Map.of(), -1, false, true);

    private final Diagnostics diagnostics;
    private final IdentityHashMap<PlanNode, Merged> merged = new IdentityHashMap<>();
    private final IdentityHashMap<SpecFile, Map<String, List<Declared>>> scopes = new IdentityHashMap<>();

    private final IdentityHashMap<PlanNode, Declared> parents = new IdentityHashMap<>();

    Inheritance(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    Merged of(SpecFile file, PlanNode node) {
        // Climb to the first ancestor that is already merged, and then merge on the way back down.
        List<PlanNode> chain = new ArrayList<>();
        IdentityHashMap<PlanNode, Integer> positions = new IdentityHashMap<>();
        Declared at = new Declared(file, node);
        Tree.Text parent = null;
        while (at != null && !merged.containsKey(at.node()) && positions.putIfAbsent(at.node(), chain.size()) == null) {
            chain.add(at.node());
            parent = at.node().parent();
            at = parent == null ? null : find(at.file(), parent);
            parents.put(chain.get(chain.size() - 1), at);
        }
        if (at != null && positions.containsKey(at.node())) {
            reportCycle(chain.subList(positions.get(at.node()), chain.size()), requireNonNull(parent));
        }
        Merged result = at != null ? merged.getOrDefault(at.node(), LOST) : parent == null ? ROOT : LOST;
        for (int i = chain.size() - 1; i >= 0; i--) {
            result = merge(result, chain.get(i));
            merged.put(chain.get(i), result);
        }
        return result;
    }

    /** The parent of the nearest plan that states a {@code continue} clause, for a plan that is merged with no fault. */
    @Nullable
    Declared continuedBy(PlanNode node) {
        Declared parent = parents.get(node);
        boolean states = node.clauses().stream().anyMatch(clause -> clause.kind() == ClauseKind.CONTINUE);
        return states || parent == null ? parent : continuedBy(parent.node());
    }

    private Merged merge(Merged parent, PlanNode node) {
        int errorsBefore = diagnostics.errors();
        if (parent.depth() == SpecLoader.MAX_DEPTH) {
            Place place = diagnostics.at(requireNonNull(node.parent()).span());
            place.error(Code.TOO_LARGE, "inheritance goes more than %s plans deep", SpecLoader.MAX_DEPTH)
                    .help("shorten the chain");
        }
        Map<ClauseKind, Clause> clauses = ownClauses(node, diagnostics);
        parent.clauses().forEach(clauses::putIfAbsent);
        boolean faulty = parent.faulty() || node.faulty() || diagnostics.errors() > errorsBefore;
        return new Merged(clauses, parent.depth() + 1, parent.complete() && node.complete(), faulty);
    }

    private void reportCycle(List<PlanNode> circle, Tree.Text closing) {
        Stream<Tree.Text> plans = circle.stream().limit(SpecLoader.MAX_DEPTH).map(PlanNode::name);
        String names =
                plans.map(Tree.Text::value).collect(Collectors.joining(" extends ", "", " extends " + closing.value()));
        String why = "a plan cannot inherit from itself: " + names;
        diagnostics.at(closing.span()).error(Code.INHERITANCE_CYCLE, why).help("remove one `extends`");
    }

    private @Nullable Declared find(SpecFile file, Tree.Text name) {
        Map<String, List<Declared>> scope = scopes.computeIfAbsent(file, SpecFile::visiblePlans);
        List<Declared> found = scope.getOrDefault(name.value(), List.of());
        Place place = diagnostics.at(name.span());
        if (found.size() > 1) {
            String one = found.get(0).name().position();
            String other = found.get(1).name().position();
            place.error(Code.DUPLICATE_PLAN, "`%s` could be the plan at %s or the one at %s", name.value(), one, other)
                    .help("rename one of them");
        } else if (found.isEmpty() && file.complete()) {
            place.error(Code.UNKNOWN_PARENT, "there is no plan named `%s` in this file or its imports", name.value())
                    .help(Wording.nearest(name.value(), scope.keySet())
                            .map(near -> "did you mean `" + near + "`?")
                            .orElse("define it, or `import` the file that does"));
        }
        return found.size() == 1 ? found.get(0) : null;
    }

    /** The clauses that one plan states itself: one of each kind, and each sound when read alone. */
    private static Map<ClauseKind, Clause> ownClauses(Tree.PlanNode plan, Diagnostics diagnostics) {
        Map<ClauseKind, Clause> own = new EnumMap<>(ClauseKind.class);
        for (Clause clause : plan.clauses()) {
            ClauseKind kind = clause.kind();
            int errorsBefore = diagnostics.errors();
            if (clause.content() instanceof Clause.Broken broken) {
                broken.faults().forEach(diagnostics::add);
            } else if (clause.content() instanceof Clause.Log log) {
                LogRule.apply(log, diagnostics);
            } else if (kind == ClauseKind.ACCELERATION) {
                AccelerationRule.apply(clause, diagnostics);
            }
            Clause earlier = own.get(kind);
            if (earlier != null) {
                String why = "line " + earlier.span().line() + " already gives this plan's `" + kind.spelling() + "`";
                diagnostics
                        .at(clause.span())
                        .error(Code.REPEATED_CLAUSE, why)
                        .help("keep one of them" + otherWays(kind));
            }
            own.put(kind, diagnostics.errors() == errorsBefore ? clause : clause.saying(Clause.Broken.REPORTED));
        }
        return own;
    }

    /** Those in some lines that come from an option or a form, and not from a file. */
    static Map<ClauseKind, Clause> parseClauses(String sourceName, List<String> lines, Diagnostics diagnostics) {
        StringJoiner text = new StringJoiner("\n", "plan A {\n", "\n}\n");
        lines.forEach(line -> text.add(line.replaceAll("[{}\\n\\r]", "?")));
        List<Tree.PlanNode> plans = TreeBuilder.parse(new Source(sourceName, text.toString()), diagnostics)
                .plans();
        return plans.isEmpty() ? Map.of() : ownClauses(plans.get(0), diagnostics);
    }

    private static String otherWays(ClauseKind kind) {
        return switch (kind) {
            case CONSUMER_RISK ->
                "; `confidence` is another way to give the consumer risk, and `posterior confidence` stands in its place";
            case ACCELERATION -> "; laws that multiply go between the braces of `acceleration { }`";
            case TRUNCATE ->
                "; `allow 2 failures` means `truncate at 3 failures`, and `truncate at 5000 h or 3 failures` gives both limits";
            default -> "";
        };
    }
}
