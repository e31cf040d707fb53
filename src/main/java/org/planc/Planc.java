package org.planc;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.planc.check.CheckedPlan;
import org.planc.check.Checker;
import org.planc.conduct.RobustnessStudy;
import org.planc.contract.Fingerprint;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Reporter;
import org.planc.emit.Origin;
import org.planc.model.Comparison;
import org.planc.model.Estimate;
import org.planc.model.Label;
import org.planc.model.Plan;
import org.planc.model.Question;
import org.planc.model.Requirement;
import org.planc.model.Robustness;
import org.planc.model.Topic;
import org.planc.model.Verdict;
import org.planc.solve.Assessment;
import org.planc.solve.Comparer;
import org.planc.solve.Design;
import org.planc.solve.RiskCheck;
import org.planc.solve.Sizing;

/** The compiler, as the front ends see it. A user's mistake comes back as a diagnostic, never as an exception. */
public final class Planc {
    private Planc() {}

    /**
     * Reads, checks and solves specs.
     *
     * @param paths specs, or folders of them
     * @param only the name of the one plan to solve, with or without its package; null for all
     */
    public static Compilation load(List<Path> paths, @Nullable String only, Progress progress) {
        Diagnostics diagnostics = new Diagnostics();
        SpecPaths specs = SpecPaths.find(paths, diagnostics);
        List<CheckedPlan> declared = Checker.check(specs.files(), diagnostics);
        FileClashes.report(declared, Target.JAVA.emitter(), diagnostics);
        List<Plan> plans = EachPlan.run(declared, only, Planc::solve, progress, diagnostics);
        Set<String> specNames = new HashSet<>();
        specs.files().forEach(file -> specNames.add(Origin.escape(String.valueOf(file.getFileName()))));
        return new Compilation(
                plans,
                diagnostics.sorted(),
                declared,
                origin -> only == null && (specs.hasFolder() || specNames.contains(origin.specName())));
    }

    /** Like {@link #load}, but puts each plan's requirement to every applicable method. */
    public static Comparisons compare(List<Path> paths, @Nullable String only, Progress progress) {
        Diagnostics diagnostics = new Diagnostics();
        List<CheckedPlan> declared =
                Checker.check(SpecPaths.find(paths, diagnostics).files(), diagnostics);
        List<Comparison> results = EachPlan.run(declared, only, Comparer::compare, progress, diagnostics);
        return new Comparisons(
                results, declared.stream().map(CheckedPlan::label).toList(), diagnostics.sorted());
    }

    private static Optional<Plan> solve(Label label, Requirement requirement, Reporter<Topic> reporter) {
        Optional<Plan> plan =
                Sizing.solve(requirement, reporter).map(sized -> assess(label, sized.requirement(), sized.design()));
        plan.ifPresent(solved -> RiskCheck.apply(solved, reporter));
        return plan;
    }

    private static Plan assess(Label label, Requirement requirement, Design design) {
        Assessment figures = new Assessment(requirement, design);
        return new Plan(
                label,
                requirement,
                design.table(),
                design.lines(),
                Fingerprint.of(requirement, design.table()),
                figures.producerRisk(),
                figures.consumerRisk(),
                figures.maxExposure(),
                figures.maxDuration(),
                figures.curve());
    }

    /** The plan with its curve at these levels, in this order: positive mean lives, or fractions from 0 to 1. */
    public static Plan at(Plan plan, List<Double> levels) {
        Assessment figures = new Assessment(plan.requirement(), new Design(plan.table(), plan.lines()));
        return plan.withCurve(levels.stream().map(figures::at).toList());
    }

    /**
     * Replays a log against a plan.
     *
     * @param confidence of each bound
     * @param threshold the level that the product may be better than
     */
    public static Finding<Verdict> evaluate(Plan plan, Log log, double confidence, double threshold) {
        return Judging.evaluate(plan, log, confidence, threshold);
    }

    public static Finding<Estimate> estimate(Log log, Question question) {
        return Judging.estimate(log, question);
    }

    /** From totals, which count as stopped on time unless the question says otherwise. */
    public static Finding<Estimate> estimate(long failures, Question.Amount exposure, Question question) {
        return Judging.estimate(failures, exposure, question);
    }

    /** Simulates a life plan at these mean lives, with Weibull lives of a shape that it may not expect. */
    public static Robustness simulate(Plan plan, double shape, List<Double> levels, long runs, long seed) {
        return RobustnessStudy.run(at(plan, levels), shape, runs, seed);
    }

    /** The catalogued plans, at an unacceptable mean life of 1 h, each with its source as its note. */
    public static List<Plan> catalog() {
        Diagnostics expected = new Diagnostics();
        return EachPlan.run(Checker.catalog(expected), null, Planc::solve, Progress.NONE, expected);
    }

    /** Brings a folder in step with the plans. If there is any error, it writes nothing. */
    public static Generation generate(Compilation compilation, Path folder, Set<Target> targets) {
        return Generation.run(compilation, folder, targets, true);
    }

    /** Reports as errors all that {@link #generate} would change, and writes nothing. */
    public static Generation verify(Compilation compilation, Path folder, Set<Target> targets) {
        return Generation.run(compilation, folder, targets, false);
    }

    /** Writes a commented spec to start from, unless the file exists. */
    public static List<Diagnostic> init(Path file) {
        return Starter.write(file);
    }
}
