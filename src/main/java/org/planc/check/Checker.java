package org.planc.check;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.planc.diagnostic.Diagnostics;
import org.planc.model.DecisionTable;
import org.planc.model.FailureModel;
import org.planc.model.Hypothesis;
import org.planc.model.Label;
import org.planc.model.Objective;
import org.planc.model.Requirement;
import org.planc.model.Scale;
import org.planc.model.Topic;
import org.planc.syntax.Tree;

/** Reads specs and applies every rule to them. */
public final class Checker {
    private Checker() {}

    /** The plans that these files declare, in order. Abstract plans and those of imported files are left out. */
    public static List<CheckedPlan> check(List<Path> files, Diagnostics diagnostics) {
        SpecLoader loader = new SpecLoader(diagnostics);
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

    private static CheckedPlan check(
            SpecFile spec, Tree.PlanNode node, Inheritance.Merged merged, Diagnostics diagnostics) {
        int errorsBefore = diagnostics.errors();
        Draft draft = new Draft(node, merged, diagnostics);
        ClauseRule.apply(draft);
        RiskRule.apply(draft);
        LevelRule.Levels levels = LevelRule.apply(draft);
        Requirement requirement = null;
        if (levels != null && DimensionRule.apply(draft, levels.unacceptable().unit())) {
            FailureModel model = levels.unacceptable().model();
            Scale scale = LimitRule.scale(draft, levels.unacceptable());
            Objective objective = ObjectiveRule.apply(draft, scale.unit());
            DecisionTable table = TableRule.apply(draft, model, scale);
            long minimum = LimitRule.apply(draft, scale, table == null ? null : scale.quantity(table.lastAcceptAt()));
            if (!merged.faulty() && diagnostics.errors() == errorsBefore) {
                LevelValue good = levels.acceptable();
                requirement = new Requirement(
                        model,
                        scale,
                        good == null
                                ? null
                                : new Hypothesis(good.in(scale.unit()), RiskRule.risk(draft, Topic.PRODUCER_RISK)),
                        new Hypothesis(
                                levels.unacceptable().in(scale.unit()), RiskRule.risk(draft, Topic.CONSUMER_RISK)),
                        requireNonNull(draft.method()),
                        LimitRule.truncation(draft),
                        objective,
                        minimum,
                        LimitRule.units(draft),
                        draft.has(Topic.REQUIRE_TRUE_RISKS),
                        table);
            }
        }
        Label label = new Label(
                spec.packageName(),
                node.name().value(),
                draft.words(Topic.TITLE),
                draft.words(Topic.NOTE),
                spec.fileName());
        return new CheckedPlan(label, node.name().span(), requirement, draft);
    }
}
