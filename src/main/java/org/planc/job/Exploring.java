package org.planc.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.planc.cancel.Parallel;
import org.planc.check.CheckedPlan;
import org.planc.check.Variation;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.export.CsvEmitter;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Change;
import org.planc.model.result.Exploration;
import org.planc.output.OwnFiles;
import org.planc.render.HtmlRenderer;
import org.planc.solve.RiskCheck;
import org.planc.solve.Sizing;
import org.planc.text.SourceFiles;
import org.planc.view.ExplorationView;

/** Solves a plan for every combination of some values, in parallel. A lock is passed over, since no case is the locked one. */
public final class Exploring {
    private Exploring() {}

    /** The values are those of each variation in turn. */
    public static Exploration run(
            CheckedPlan base,
            List<Variation> variations,
            List<List<String>> values,
            BiConsumer<Integer, Integer> progress) {
        List<Exploration.Varied> keys = new ArrayList<>();
        List<List<String>> clauses = new ArrayList<>();
        int count = 1;
        for (int key = 0; key < variations.size(); key++) {
            Variation variation = variations.get(key);
            List<String> tried = values.get(key);
            List<String> labels = tried.stream()
                    .map(value -> label(value, variation.with(value)))
                    .toList();
            clauses.add(tried.stream().map(variation::with).toList());
            keys.add(new Exploration.Varied(variation.key(), tried, labels, clauses.get(key)));
            count *= tried.size();
        }
        int total = count;
        AtomicInteger done = new AtomicInteger();

        progress.accept(0, total);
        return new Exploration(base.label(), keys, Parallel.range(total, index -> {
            Exploration.Case solved = solve(base, clauses, index);
            progress.accept(done.incrementAndGet(), total);
            return solved;
        }));
    }

    /** A bare number, with the unit that follows it in its clause. */
    private static String label(String value, String clause) {
        Matcher found =
                Pattern.compile(" " + Pattern.quote(value) + "(%| \\p{L}+)").matcher(clause);
        String unit = value.matches("[\\d._e+-]+") && found.find() ? found.group(1) : "";
        return unit.matches("(?i)%| FIT| eV") || Unit.spelt(unit.strip()).isPresent() ? value + unit : value;
    }

    private static Exploration.Case solve(CheckedPlan base, List<List<String>> clauses, int index) {
        Integer[] picks = new Integer[clauses.size()];
        List<String> picked = new ArrayList<>();
        for (int key = clauses.size() - 1, rest = index;
                key >= 0;
                rest /= clauses.get(key--).size()) {
            picks[key] = rest % clauses.get(key).size();
            picked.add(0, clauses.get(key).get(picks[key]));
        }
        Diagnostics diagnostics = new Diagnostics();
        CheckedPlan varied = base.varied(picked, diagnostics);
        Optional<Plan> plan = varied.requirement()
                .flatMap(requirement -> Sizing.solve(requirement, varied.reportingTo(diagnostics)))
                .map(sized ->
                        Solving.assess(varied.label(), sized.requirement(), sized.design(), figures -> List.of()));
        plan.filter(solved -> solved.requirement().requireTrueRisks())
                .ifPresent(solved -> RiskCheck.apply(solved, false, varied.reportingTo(diagnostics)));
        Optional<Diagnostic> error =
                diagnostics.sorted().stream().filter(Diagnostic::isError).findFirst();
        String reason = error.map(each -> each.message() + "; " + each.help()).orElse(null);
        return new Exploration.Case(List.of(picks), error.isPresent() ? null : plan.orElseThrow(), reason);
    }

    /** Writes a page or a CSV file. A slip in the name must not cost a log, so a CSV file is replaced only if it is planc's. */
    public static List<Change> write(Exploration exploration, Path file, boolean csv, Diagnostics diagnostics) {
        if (!csv) {
            return Reporting.write(HtmlRenderer.render(ExplorationView.page(exploration)), file, diagnostics);
        } else if (SourceFiles.DISK.exists(file) && !isOwn(file)) {
            String message = "this already exists and is not a table of cases, so planc will not replace it";
            diagnostics.at(file).error(Code.FOREIGN_FILE, message).help("choose another name");
            return List.of();
        }
        return new OwnFiles().put(file, CsvEmitter.document(exploration)).write(diagnostics);
    }

    private static boolean isOwn(Path file) {
        try {
            String start = new String(SourceFiles.start(file, 4096), UTF_8);
            return start.lines().findFirst().orElse("").endsWith(CsvEmitter.EXPLORATION_MARK);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
