package org.planc;

import static java.util.Objects.requireNonNullElse;
import static org.planc.render.TextRenderer.render;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.catalog.Catalog;
import org.planc.conduct.RobustnessStudy;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Printable;
import org.planc.document.Document;
import org.planc.export.JsonEmitter;
import org.planc.export.StudyJson;
import org.planc.export.VerdictJson;
import org.planc.export.template.LogTemplate;
import org.planc.job.Amending;
import org.planc.job.CheckedSpecs;
import org.planc.job.Finding;
import org.planc.job.Formatting;
import org.planc.job.Generation;
import org.planc.job.Judging;
import org.planc.job.Solving;
import org.planc.job.SpecLock.OnEdit;
import org.planc.job.Writing;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.result.Difference;
import org.planc.model.result.Estimate;
import org.planc.model.result.Exploration;
import org.planc.model.result.Fit;
import org.planc.model.result.LockChange;
import org.planc.model.result.Robustness;
import org.planc.render.HtmlRenderer;
import org.planc.render.TextRenderer;
import org.planc.view.ComparisonView;
import org.planc.view.DiffView;
import org.planc.view.EstimateView;
import org.planc.view.ExplorationView;
import org.planc.view.PlanView;
import org.planc.view.RunMessages;
import org.planc.view.StudyView;
import org.planc.view.VerdictView;

/**
 * The compiler. The command line and the Maven plugin do all their work through this class.
 *
 * <pre>{@code
 * Result<TestPlan> loaded = Planc.loadOne(Sources.of(Path.of("radar.plan")));
 * loaded.diagnostics().forEach(System.err::println);
 * TestPlan plan = loaded.value().orElseThrow();
 * Verdict verdict = Planc.evaluate(plan, Log.of(Path.of("log.csv"))).value().orElseThrow();
 * }</pre>
 *
 * <p>A fault in a file, or in reading or writing one, comes back as a {@link Diagnostic}. An argument that makes no
 * sense throws {@link UsageException}. Every method may be called from any number of threads, and all that they return
 * is immutable. Nothing is printed. Independent plans are solved in the common fork-join pool.
 */
public final class Planc {

    private static final long MOST_FAILURES = 100_000_000;
    private static final long MOST_RUNS = 1_000_000_000;

    private Planc() {}

    /**
     * Reads specs and applies every rule, but solves nothing, so it is quick enough to follow a user's typing. It does not
     * find what only solving can, such as a true risk above the declared one. Only a plan that another continues is solved.
     *
     * @param sources the specs
     * @return the names of their plans with their packages, but for abstract and imported ones
     */
    public static Result<List<String>> check(Sources sources) {
        CheckedSpecs specs = sources.check(OnEdit.REFUSE);
        List<String> names = specs.picked().stream()
                .map(plan -> plan.label().qualifiedName())
                .toList();
        return Result.ofRun(sources.judged(Finding.of(names, specs.found())));
    }

    /**
     * Reads, checks and solves specs.
     *
     * @param sources the specs
     * @return their plans in order, but for abstract and imported ones; the JSON is that of {@code check}
     */
    public static Result<List<TestPlan>> load(Sources sources) {
        return Result.ofRun(loaded(sources, sources.check(OnEdit.REFUSE)));
    }

    /**
     * Finds all that {@link #load} would report, in less time and memory, and keeps no plan.
     *
     * @param sources the specs
     * @return the number of plans
     */
    public static Result<Integer> verify(Sources sources) {
        return Result.ofRun(sources.judged(sources.run(sources.check(OnEdit.REFUSE)::verify)));
    }

    /**
     * {@return one plan, as {@link #load} gives it}
     *
     * @param sources specs that have only one plan, or that pick one
     */
    public static Result<TestPlan> loadOne(Sources sources) {
        return Result.ofRun(loaded(sources, sources.checkOne(OnEdit.REFUSE)).map(plans -> plans.get(0)));
    }

    private static Finding<List<TestPlan>> loaded(Sources sources, CheckedSpecs specs) {
        Finding<List<Plan>> solved = sources.solve(specs);
        return solved.map(
                plans -> plans.stream().map(plan -> new TestPlan(plan, specs)).toList());
    }

    /**
     * Sets out plans with their tables, true risks and OC curves.
     *
     * @param plans the plans
     * @param levels where to give each curve; empty for a grid that includes the plan's own levels
     * @return the text and JSON
     */
    public static Outcome show(List<TestPlan> plans, List<Double> levels) {
        return showEach(plans, plan -> levels);
    }

    /**
     * Like {@link #show}, where a level means something else to each plan.
     *
     * @param plans the plans
     * @param levels gives those of a plan
     * @return the text and JSON
     */
    public static Outcome showEach(List<TestPlan> plans, Function<TestPlan, List<Double>> levels) {
        List<Plan> shown = new ArrayList<>();
        for (TestPlan plan : plans) {
            List<Double> own = levels.apply(plan);
            shown.add(own.isEmpty() ? plan.plan : plan.at(own));
        }
        return Outcome.of(() -> each(shown, PlanView::terminal), () -> JsonEmitter.document(shown));
    }

    /**
     * Brings a folder in step with specs: it writes each file that is missing or out of date, and removes generated
     * files whose plans are gone. If there is any error, it changes nothing.
     *
     * @param sources the specs
     * @param folder gets a folder for each target
     * @param targets the forms to write
     * @return the files written or removed
     */
    public static Result<List<Path>> generate(Sources sources, Path folder, Set<Target> targets) {
        return generation(sources, folder, targets, true);
    }

    /**
     * Reports as an error each file that {@link #generate} would change, and changes nothing.
     *
     * @param sources the specs
     * @param folder has a folder for each target
     * @param targets the forms to check
     * @return no error if the folder is up to date
     */
    public static Outcome verify(Sources sources, Path folder, Set<Target> targets) {
        return generation(sources, folder, targets, false);
    }

    /**
     * Removes every file that {@link #generate} wrote into a folder, and no other.
     *
     * @param folder has a folder for each target; it need not exist
     * @param targets the forms to remove
     * @return the files removed
     */
    public static Result<List<Path>> clean(Path folder, Set<Target> targets) {
        Generation job = new Generation(folder, Target.emitters(targets), true);
        return Result.ofFiles(
                job::clean, changes -> changes.isEmpty() ? Document.of() : RunMessages.generated(0, folder, changes));
    }

    private static Result<List<Path>> generation(Sources sources, Path folder, Set<Target> targets, boolean write) {
        CheckedSpecs specs = sources.check(OnEdit.REFUSE);
        Generation job = new Generation(folder, Target.emitters(targets), write);
        return Result.ofFiles(
                sources.solve(specs),
                (plans, diagnostics) -> sources.cancellation.govern(() -> job.run(specs, plans, diagnostics)),
                changes -> RunMessages.generated(specs.picked().size(), folder, changes));
    }

    /**
     * {@return the verdict on a log, with 90% bounds and the confidence of being better than the unacceptable level}
     *
     * @param plan the plan
     * @param log the test's record
     */
    public static Result<Verdict> evaluate(TestPlan plan, Log log) {
        return evaluate(plan, log, OptionalDouble.empty(), plan.unacceptable());
    }

    /**
     * {@return the verdict on a log}
     *
     * @param plan the plan
     * @param log the test's record
     * @param confidence of each bound
     * @param threshold the level that the product may be better than
     */
    public static Result<Verdict> evaluate(TestPlan plan, Log log, double confidence, double threshold) {
        return evaluate(plan, log, OptionalDouble.of(confidence), threshold);
    }

    /**
     * {@return the verdict on a log}
     *
     * @param plan the plan
     * @param log the test's record
     * @param confidence of each bound; if absent, 90% for {@link Verdict#level} and the plan's own for {@link Verdict#stated}
     * @param threshold the level that the product may be better than
     */
    public static Result<Verdict> evaluate(TestPlan plan, Log log, OptionalDouble confidence, double threshold) {
        return Result.of(
                Judging.evaluate(plan.judging(confidence, threshold), log.source(), false),
                Verdict::new,
                (verdict, rest) -> render(VerdictView.terminal(verdict, rest.read())),
                (verdict, rest) -> VerdictJson.document(verdict, rest.read(), rest.diagnostics()));
    }

    /**
     * Judges each lot of a log as a test of its own.
     *
     * @param plan the plan
     * @param log a record with a {@code lot} column
     * @param confidence as for one verdict
     * @param threshold the level that a lot may be better than
     * @return the verdicts by the names of their lots, in the order of the log
     */
    public static Result<Map<String, Verdict>> evaluateEach(
            TestPlan plan, Log log, OptionalDouble confidence, double threshold) {
        return Result.of(
                Judging.evaluateEach(plan.judging(confidence, threshold), log.source()),
                Verdict::ofEach,
                (verdicts, rest) -> render(VerdictView.terminal(verdicts, rest.read())),
                (verdicts, rest) -> VerdictJson.ofEach(verdicts, rest.read(), rest.diagnostics()));
    }

    /**
     * Writes the rest of a test that must change, as a plan that continues this one from where its log ends. That plan cannot raise
     * the consumer risk that remains.
     *
     * @param plan the plan under which the test is running, of exponential lives or of trials
     * @param log the test's record so far
     * @param clauses what is to change, such as {@code allow 2 failures}; limits count from where the log ends
     * @return the amended plan; the text is that plan, to be added to the spec or to one that imports it
     */
    public static Result<TestPlan> amend(TestPlan plan, Log log, List<String> clauses) {
        Judging.Case asked = plan.judging(OptionalDouble.empty(), plan.unacceptable());
        return Result.printing(
                Amending.run(asked, plan.specs, log.source(), List.copyOf(clauses)),
                amended -> new TestPlan(amended.plan(), amended.specs()),
                Amending.Amended::text,
                amended -> JsonEmitter.amendment(amended.text(), amended.plan()));
    }

    /**
     * Estimates from a log, with no plan.
     *
     * @param log the test's record
     * @param question what to estimate
     * @return the mean life, or for trials of no stated length the fraction that fail; the JSON has the rest
     */
    public static Result<Bounds> estimate(Log log, Question question) {
        return estimated(Judging.estimate(log.source(), question.asked));
    }

    /**
     * Estimates from totals, which count as stopped on time unless the question says otherwise.
     *
     * @param failures their number
     * @param exposure the total, or the number of trials
     * @param unit as a spec spells it, {@code trials} included; null if it has no name
     * @param question what to estimate
     * @return as from a log
     */
    public static Result<Bounds> estimate(
            long failures, BigDecimal exposure, @Nullable String unit, Question question) {
        Arguments.require(failures >= 0 && failures <= MOST_FAILURES, "failures must be from 0 to " + MOST_FAILURES);
        Finding<Estimate> finding =
                Judging.estimate(failures, Arguments.amount("an exposure", exposure, unit), question.asked);
        if (finding.result() == null) {
            throw new UsageException(finding.diagnostics().get(0).message());
        }
        return estimated(finding);
    }

    private static Result<Bounds> estimated(Finding<Estimate> finding) {
        return Result.of(
                finding,
                estimate -> Bounds.of(estimate.level()),
                (estimate, rest) -> render(EstimateView.terminal(estimate, rest.log())),
                (estimate, rest) -> VerdictJson.document(estimate, rest.log(), rest.diagnostics()));
    }

    /**
     * {@return a life distribution fitted to a log that gives ages}
     *
     * @param log the lives, with their survivors
     * @param model the distribution
     * @param confidence of each pair of bounds
     * @param plot where to write the probability plot as a page of HTML; null for none
     */
    public static Result<LifeFit> fit(Log log, LifeFit.Model model, double confidence, @Nullable Path plot) {
        Arguments.require(
                plot == null || plot.toString().matches("(?is).*\\.html?"), "the name of the plot must end in .html");
        double level = Arguments.probability("a confidence", confidence);
        Finding<Fit> found = Judging.fit(log.source(), model == LifeFit.Model.LOGNORMAL, level, plot != null);
        Finding<Fit> plotted = plot == null
                ? found
                : found.then((fit, faults) ->
                        Writing.page(HtmlRenderer.render(EstimateView.page(fit, found.read())), plot, faults));
        return Result.of(
                plotted,
                LifeFit::new,
                (fit, rest) -> render(EstimateView.terminal(fit, rest.read())) + wrote(plot),
                (fit, rest) -> VerdictJson.document(fit, rest.read(), rest.diagnostics()));
    }

    /**
     * Puts each plan's requirement to every applicable method.
     *
     * @param sources the specs
     * @return the text and JSON
     */
    public static Outcome compare(Sources sources) {
        return Result.printing(
                sources.run(sources.check(OnEdit.REFUSE)::compare),
                List::size,
                comparisons -> each(comparisons, ComparisonView::terminal),
                StudyJson::comparisons);
    }

    /**
     * Solves one plan for every combination of some values. A case that has no plan gives its reason, and is no error.
     *
     * @param sources specs that have only one plan, or that pick one; it may lack the clauses that are varied
     * @param grid the values
     * @return the text and JSON
     */
    public static Outcome explore(Sources sources, Grid grid) {
        return explored(sources.explore(grid), "");
    }

    /**
     * Like {@link #explore(Sources, Grid)}, and writes the cases to a file.
     *
     * @param sources as there
     * @param grid as there
     * @param file its name ends in {@code .csv}, or in {@code .html} for a page with charts
     * @return the text and JSON
     */
    public static Outcome explore(Sources sources, Grid grid, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        Arguments.require(name.matches("(?s).*\\.(csv|html?)"), "the name of the file must end in .html or .csv");
        BiConsumer<Exploration, Diagnostics> writing = name.endsWith(".csv")
                ? (cases, found) -> Writing.cases(cases, file, found)
                : (cases, found) -> Writing.page(HtmlRenderer.render(ExplorationView.page(cases)), file, found);
        return explored(sources.explore(grid).then(writing), wrote(file));
    }

    private static Outcome explored(Finding<Exploration> found, String more) {
        return Result.printing(
                found, all -> all, all -> render(ExplorationView.terminal(all)) + more, StudyJson::exploration);
    }

    private static String wrote(@Nullable Path file) {
        return file == null ? "" : "\nwrote " + Printable.of(file.toString()) + "\n";
    }

    /**
     * Finds how often a life plan accepts when lives are really Weibull.
     *
     * @param plan the plan
     * @param shape the true shape, from 0.1 to 20
     * @param levels true mean lives; empty for the plan's own
     * @param runs the tests to simulate at each
     * @param seed the same seed gives the same figures
     * @return the text and JSON
     */
    public static Outcome simulate(TestPlan plan, double shape, List<Double> levels, long runs, long seed) {
        Arguments.require(runs >= 1 && runs <= MOST_RUNS, "runs must be from 1 to " + MOST_RUNS);
        Arguments.require(
                !plan.countsTrials(),
                "plan " + plan.name() + " counts pass/fail trials, which have no lives to give a shape");
        List<Double> own = DoubleStream.concat(DoubleStream.of(plan.unacceptable()), plan.acceptable().stream())
                .boxed()
                .toList();
        Robustness study =
                RobustnessStudy.run(plan.at(levels.isEmpty() ? own : levels), Arguments.shape(shape), runs, seed);
        return Outcome.of(() -> render(StudyView.simulation(study)), () -> StudyJson.simulation(study));
    }

    /** {@return the plans that {@code method standard} can name, as text and JSON} */
    public static Outcome catalog() {
        List<Plan> plans = Solving.catalog();
        return Outcome.of(
                () -> render(StudyView.catalog(plans, Catalog.SAMPLING)),
                () -> StudyJson.catalog(plans, Catalog.SAMPLING));
    }

    /**
     * Writes a plan as a contract annex, in one self-contained page of HTML.
     *
     * @param plan the plan
     * @param file where to write it; if it exists, its name must end in {@code .html} or {@code .htm}
     * @return no error if it was written
     */
    public static Outcome report(TestPlan plan, Path file) {
        return report(Report.of(plan), file);
    }

    /**
     * Writes the report of a test: the annex, with the verdict on a log.
     *
     * @param plan the plan
     * @param log the test's record
     * @param confidence of each bound
     * @param threshold the level that the product may be better than
     * @param file as for an annex
     * @return no error if it was written, whatever the verdict
     */
    public static Outcome report(TestPlan plan, Log log, double confidence, double threshold, Path file) {
        return report(plan, log, OptionalDouble.of(confidence), threshold, file);
    }

    /**
     * Writes the report of a test.
     *
     * @param plan the plan
     * @param log the test's record
     * @param confidence of each bound; the plan's own if absent
     * @param threshold the level that the product may be better than
     * @param file as for an annex
     * @return no error if it was written, whatever the verdict
     */
    public static Outcome report(TestPlan plan, Log log, OptionalDouble confidence, double threshold, Path file) {
        return report(Report.of(plan).judging(log, confidence, threshold), file);
    }

    /**
     * Makes an annex or a report in memory.
     *
     * @param report what to put in it
     * @return one self-contained page of HTML, which is also the text
     */
    public static Result<String> report(Report report) {
        return Result.ofPage(report.page());
    }

    /**
     * Writes an annex or a report.
     *
     * @param report what to put in it
     * @param file where to write it; if it exists, its name must end in {@code .html} or {@code .htm}
     * @return no error if it was written, whatever the verdict
     */
    public static Outcome report(Report report, Path file) {
        Arguments.require(
                !file.toString().matches("(?is).*\\.(pdf|docx?|odt|rtf|xlsx?|ods|pptx?|png|jpe?g)"),
                "planc writes a web page, so give it a name that ends in .html; for a PDF, open that in a browser and print it to PDF");
        boolean locked = report.plan.specs.lockName(report.plan.plan) != null;
        return Result.ofFiles(
                report.page(),
                (page, found) -> Writing.page(page, file, found),
                changes -> RunMessages.reported(file, locked));
    }

    /**
     * Pins each plan's table in a lock file beside its spec. From then on, loading the spec uses that table, and an edit
     * to the requirement is an error until it is locked again. If there is any error, it changes nothing.
     *
     * @param sources the specs
     * @return the lock files written
     */
    public static Result<List<Path>> lock(Sources sources) {
        Arguments.require(
                sources.files.texts().isEmpty(), "a lock stands beside its spec, so save the text before it is locked");
        CheckedSpecs specs = sources.check(OnEdit.RELOCK);
        List<LockChange> fates = new ArrayList<>();
        return Result.ofFiles(
                sources.solve(specs),
                (plans, diagnostics) -> specs.lock(plans, fates, diagnostics),
                changes -> RunMessages.locked(fates, changes));
    }

    /**
     * Says how plans changed, in terms of the contract. A locked plan whose requirement was edited is solved afresh.
     *
     * @param before the earlier specs
     * @param after the later ones
     * @return whether a plan was added or removed, or changed in anything that its fingerprint covers
     */
    public static Result<Boolean> diff(Sources before, Sources after) {
        // A picked plan may have had another name, so all are paired first.
        CheckedSpecs earlier = before.checkAll(OnEdit.PREVIEW);
        CheckedSpecs later = after.checkAll(OnEdit.PREVIEW);
        String only = after.only != null ? after.only : before.only;
        List<Label> labels = Stream.concat(later.labels().stream(), earlier.labels().stream())
                .toList();
        if (!earlier.hasErrors() && !later.hasErrors()) {
            Arguments.require(
                    !labels.isEmpty(),
                    "these specs have only abstract or imported plans; compare the specs that use them, or their folders");
            if (only != null && labels.stream().noneMatch(label -> label.isNamed(only))) {
                Arguments.requireOne(only, later.labels());
            }
        }
        return Result.printing(
                Solving.diff(before.solve(earlier), after.solve(later), only),
                differences -> differences.stream().anyMatch(Difference::changesDecisions),
                differences -> render(DiffView.terminal(differences)),
                StudyJson::differences);
    }

    /**
     * Rewrites specs in the standard layout. One that has an error is left untouched, and the others are still written.
     *
     * @param paths specs, or folders of them
     * @return the specs rewritten
     */
    public static Result<List<Path>> format(List<Path> paths) {
        return Result.ofFiles(diagnostics -> Formatting.run(paths, true, diagnostics), RunMessages::formatted);
    }

    /**
     * Reports as an error each spec that {@link #format} would change, and changes nothing.
     *
     * @param paths specs, or folders of them
     * @return no error if all are in the standard layout
     */
    public static Outcome verifyFormat(List<Path> paths) {
        return Result.ofFiles(diagnostics -> Formatting.run(paths, false, diagnostics), RunMessages::formatted);
    }

    /**
     * Writes a commented spec to start from.
     *
     * @param file must not exist
     * @return no error if it was written
     */
    public static Outcome init(Path file) {
        return init(file, Starting.MTBF);
    }

    /**
     * Writes a commented spec of one kind to start from.
     *
     * @param file must not exist
     * @param kind what the test is to show
     * @return no error if it was written
     */
    public static Outcome init(Path file, Starting kind) {
        String name = kind.name().toLowerCase(Locale.ROOT);
        return Result.ofFiles(found -> Writing.starter(name, file, found), changes -> RunMessages.started(file));
    }

    /**
     * Writes an empty log for a plan, with its columns and units.
     *
     * @param plan the plan
     * @param file must not exist; its name ends in {@code .csv}, or in {@code .xlsx} for a workbook with drop-down lists
     * @return no error if it was written
     */
    public static Outcome template(TestPlan plan, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        Arguments.require(
                name.endsWith(".csv") || name.endsWith(".xlsx"), "the name of a template must end in .xlsx or .csv");
        return Result.ofFiles(
                diagnostics -> Writing.fresh(plan.template(name.endsWith(".xlsx")), file, diagnostics),
                changes -> RunMessages.template(file, LogTemplate.of(plan.plan).guide()));
    }

    /** {@return the version of this planc} */
    public static String version() {
        return requireNonNullElse(Planc.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    /**
     * Makes users' text safe for a terminal or a log.
     *
     * @param text any text
     * @return the same, with each control or hidden character shown as its number
     */
    public static String printable(String text) {
        return Printable.of(text);
    }

    private static <T> String each(List<T> items, Function<T, Document> view) {
        return items.stream().map(view).map(TextRenderer::render).collect(Collectors.joining("\n"));
    }
}
