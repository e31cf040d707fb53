package org.planc.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.planc.catalog.LifeTestStandard;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.language.ClauseKind;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Requirement;
import org.planc.syntax.Clause;
import org.planc.syntax.Tree;
import org.planc.text.SourceFiles;

/** Reads specs and applies every rule to them. */
public final class Checker {
    private final Inheritance inheritance;
    private final Parents parents;
    private final Diagnostics diagnostics;
    private final IdentityHashMap<Tree.PlanNode, CheckedPlan> checked = new IdentityHashMap<>();

    private Checker(Inheritance inheritance, Parents parents, Diagnostics diagnostics) {
        this.inheritance = inheritance;
        this.parents = parents;
        this.diagnostics = diagnostics;
    }

    /** The plans that these files declare, in order. Abstract plans and those of imported files are left out. */
    public static List<CheckedPlan> check(List<Path> files, SourceFiles source, Diagnostics diagnostics) {
        return check(files, source, Parents.UNSOLVED, diagnostics);
    }

    /** The same, where a plan that continues another gets its requirement too. */
    public static List<CheckedPlan> check(
            List<Path> files, SourceFiles source, Parents parents, Diagnostics diagnostics) {
        SpecLoader loader = new SpecLoader(source, diagnostics);
        Map<Path, SpecFile> named = new LinkedHashMap<>();
        files.stream()
                .map(loader::load)
                .filter(Objects::nonNull)
                .forEach(spec -> named.putIfAbsent(spec.identity(), spec));
        Inheritance inheritance = new Inheritance(diagnostics);
        for (SpecFile spec : loader.loaded.values()) {
            NameRule.apply(spec.tree(), diagnostics);
            spec.tree().plans().forEach(node -> inheritance.of(spec, node));
        }
        Checker checker = new Checker(inheritance, parents, diagnostics);
        List<CheckedPlan> plans = new ArrayList<>();
        for (SpecFile spec : named.values()) {
            for (Tree.PlanNode node : spec.tree().plans()) {
                if (!node.isAbstract() && node.complete()) {
                    plans.add(checker.plan(spec, node));
                }
            }
        }
        return plans;
    }

    /** Each is checked once, and after any that it continues. */
    private CheckedPlan plan(SpecFile spec, Tree.PlanNode node) {
        CheckedPlan plan = checked.get(node);
        if (plan == null) {
            Inheritance.Merged merged = inheritance.of(spec, node);
            SpecFile.Declared other = merged.faulty() ? null : inheritance.continuedBy(node);
            ContinueRule.Parent parent = other == null
                    ? null
                    : new ContinueRule.Parent(
                            other.node().name().value(),
                            other.node().isAbstract() ? null : plan(other.file(), other.node()),
                            parents);
            plan = new CheckedPlan(spec, node, merged, parent, diagnostics);
            checked.put(node, plan);
        }
        return plan;
    }

    /** A level as a spec would write it, in the terms of a plan. Any fault in it goes to the diagnostics. */
    public static OptionalDouble level(String text, Requirement plan, Diagnostics diagnostics) {
        Clause clause = Inheritance.parseClauses("level", List.of("unacceptable " + text), diagnostics)
                .get(ClauseKind.UNACCEPTABLE);
        if (diagnostics.errors() > 0 || clause == null || !(clause.content() instanceof Clause.Level stated)) {
            return OptionalDouble.empty();
        }
        Lives lives = plan.measure().lives();
        LevelValue value = LevelValue.of(stated, lives);
        Unit unit = plan.scale().unit();
        Place place = diagnostics.at(clause.span());
        String help = "state it in the plan's terms";
        if (value.unit().dimension() != unit.dimension()) {
            String why = "it counts " + value.unit().dimension().noun() + ", and the plan counts %s";
            place.error(Code.MIXED_DIMENSIONS, why, unit.dimension().noun()).help(help);
        } else if (stated.kind() == Measure.Kind.FAILURE_RATE && !lives.isExponential()) {
            place.error(Code.WRONG_MODEL, "a %s life has no one failure rate", lives.name())
                    .help(help);
        }
        return diagnostics.errors() > 0 ? OptionalDouble.empty() : OptionalDouble.of(value.in(unit));
    }

    /** Every catalogued plan at an unacceptable mean life of 1 h, with its source as its note. */
    public static List<CheckedPlan> catalog(Diagnostics diagnostics) {
        StringBuilder text = new StringBuilder();
        for (LifeTestStandard entry : LifeTestStandard.ALL) {
            text.append("plan " + NameRule.suggestion(entry.name()) + " {\nunacceptable mtbf 1 h\nmethod standard \""
                    + entry.name() + "\"\nnote \"" + entry.source() + "\"\n}\n");
        }
        Path file = Path.of("catalog");
        return check(List.of(file), SourceFiles.NONE.with(file, text.toString()), diagnostics);
    }
}
