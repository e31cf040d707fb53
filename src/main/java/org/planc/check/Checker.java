package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.planc.cancel.Cancellation;
import org.planc.catalog.Catalog;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.language.ClauseKind;
import org.planc.model.experiment.LifeTest;
import org.planc.model.experiment.PassFailTest;
import org.planc.model.log.Layout;
import org.planc.model.plan.ContractTerms;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Knowledge;
import org.planc.model.requirement.Objective;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.syntax.Clause;
import org.planc.syntax.Level;
import org.planc.syntax.Tree;
import org.planc.syntax.TreeBuilder;
import org.planc.text.SourceFiles;

/** Reads specs and applies every rule to them. */
public final class Checker {
    private Checker() {}

    /** The plans that these files declare, in order. Abstract plans and those of imported files are left out. */
    public static List<CheckedPlan> check(List<Path> files, SourceFiles source, Diagnostics diagnostics) {
        SpecLoader loader = new SpecLoader(source, diagnostics);
        List<SpecFile> named = new ArrayList<>();
        Set<SpecFile> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Path file : files) {
            SpecFile spec = loader.load(file);
            if (spec != null && seen.add(spec)) {
                named.add(spec);
            }
        }
        Inheritance inheritance = new Inheritance(diagnostics);
        for (SpecFile spec : loader.all()) {
            NameRule.apply(spec.tree(), diagnostics);
            for (Tree.PlanNode node : spec.tree().plans()) {
                inheritance.of(spec, node);
            }
        }
        List<CheckedPlan> plans = new ArrayList<>();
        for (SpecFile spec : named) {
            for (Tree.PlanNode node : spec.tree().plans()) {
                if (!node.isAbstract() && node.complete()) {
                    plans.add(check(spec, node, inheritance.of(spec, node), diagnostics));
                }
            }
        }
        return plans;
    }

    /**
     * A level as a spec would write it, in the terms of a plan.
     *
     * @param diagnostics gets any fault in it
     */
    public static OptionalDouble level(String text, Requirement plan, Diagnostics diagnostics) {
        Tree tree = TreeBuilder.parse(
                new Source("level", "plan A {\nunacceptable " + text.replaceAll("[{}\\n\\r]", "?") + "\n}\n"),
                diagnostics);
        if (diagnostics.errors() > 0
                || !(OwnClauses.of(tree.plans().get(0), diagnostics).get(ClauseKind.UNACCEPTABLE)
                        instanceof Clause.Hypothesis clause)) {
            return OptionalDouble.empty();
        }
        LevelValue value = LevelValue.of(clause.level(), plan.lives());
        Unit unit = plan.scale().unit();
        if (value.unit().dimension() != unit.dimension()) {
            diagnostics.error(
                    Code.MIXED_DIMENSIONS,
                    clause.head().span(),
                    "it counts " + value.unit().dimension().noun() + ", and the plan counts "
                            + unit.dimension().noun(),
                    "state it in the plan's terms");
        } else if (clause.level() instanceof Level.Rate && !plan.lives().isExponential()) {
            diagnostics.error(
                    Code.WRONG_MODEL,
                    clause.head().span(),
                    "a " + RigRule.kind(plan.lives()) + " life has no one failure rate",
                    "state it in the plan's terms");
        }
        return diagnostics.errors() > 0 ? OptionalDouble.empty() : OptionalDouble.of(value.in(unit));
    }

    /** Every catalogued plan at an unacceptable mean life of 1 h, with its source as its note. */
    public static List<CheckedPlan> catalog(Diagnostics diagnostics) {
        StringBuilder text = new StringBuilder();
        for (Catalog.Entry entry : Catalog.entries()) {
            text.append("plan " + NameRule.suggestion(entry.name()) + " {\nunacceptable mtbf 1 h\nmethod standard \""
                    + entry.name() + "\"\nnote \"" + entry.source() + "\"\n}\n");
        }
        SpecFile spec = new SpecFile(
                Path.of("catalog"),
                Path.of("catalog"),
                TreeBuilder.parse(new Source("catalog", text.toString()), diagnostics),
                List.of(),
                0,
                true);
        Inheritance inheritance = new Inheritance(diagnostics);
        return spec.tree().plans().stream()
                .map(node -> check(spec, node, inheritance.of(spec, node), diagnostics))
                .toList();
    }

    static CheckedPlan check(SpecFile spec, Tree.PlanNode node, Inheritance.Merged merged, Diagnostics diagnostics) {
        Cancellation.current().check();
        int errorsBefore = diagnostics.errors();
        Draft draft = new Draft(node, merged, diagnostics).expanded();
        ClauseRule.apply(draft);
        RiskRule.apply(draft);
        LevelRule.Levels levels = LevelRule.apply(draft);
        Requirement requirement = null;
        if (levels != null && DimensionRule.apply(draft, levels.unacceptable().unit())) {
            Scale scale = LimitRule.scale(draft, levels.unacceptable());
            Objective objective = ObjectiveRule.apply(draft, scale.unit());
            Rig rig = RigRule.apply(draft, scale.unit());
            LotRule.apply(draft, levels);
            Knowledge knowledge = PriorRule.apply(draft, levels.unacceptable());
            Schedule schedule = InspectRule.apply(draft, scale);
            DecisionTable table = TableRule.apply(draft, levels, scale, schedule);
            long minimum =
                    LimitRule.apply(draft, scale, rig, table == null ? null : scale.quantity(table.lastAcceptAt()));
            if (!merged.faulty() && diagnostics.errors() == errorsBefore) {
                LevelValue good = levels.acceptable();

                UnitsOnTest units = LimitRule.units(draft);
                requirement = new Requirement(
                                levels.unacceptable().isFraction()
                                        ? new PassFailTest(
                                                LotRule.model(draft, levels.unacceptable()),
                                                LotRule.size(draft),
                                                units,
                                                rig)
                                        : new LifeTest(
                                                LotRule.model(draft, levels.unacceptable()),
                                                RigRule.lives(draft),
                                                scale,
                                                units,
                                                rig),
                                good == null
                                        ? null
                                        : new Hypothesis(
                                                good.in(scale.unit()), RiskRule.risk(draft, ClauseKind.PRODUCER_RISK)),
                                new Hypothesis(
                                        levels.unacceptable().in(scale.unit()),
                                        RiskRule.risk(draft, ClauseKind.CONSUMER_RISK)),
                                StatedRule.apply(draft, levels),
                                requireNonNull(draft.method()),
                                LimitRule.truncation(draft),
                                objective,
                                minimum,
                                minimum,
                                schedule,
                                knowledge,
                                draft.has(ClauseKind.REQUIRE_TRUE_RISKS),
                                table,
                                requireNonNull(draft.get(ClauseKind.METHOD, Clause.Method.class))
                                        .catalogued())
                        .withUnits(units.count());
            }
        }
        Layout log = LogRule.layout(draft);
        if (requirement != null && log != null && !LogRule.suits(draft, log, requirement)) {
            requirement = null;
        }
        Label label = new Label(
                spec.packageName(),
                node.name().value(),
                draft.words(ClauseKind.TITLE),
                draft.words(ClauseKind.NOTE),
                String.valueOf(spec.file().getFileName()),
                new ContractTerms(
                        draft.words(ClauseKind.CONTRACT),
                        draft.words(ClauseKind.REVISION),
                        draft.words(ClauseKind.BUYER),
                        draft.words(ClauseKind.SUPPLIER),
                        draft.words(ClauseKind.FAILURE_DEFINITION),
                        log));
        return new CheckedPlan(label, node.name().span(), requirement, draft, spec);
    }
}
