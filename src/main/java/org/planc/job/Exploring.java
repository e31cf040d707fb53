package org.planc.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.planc.cancel.Parallel;
import org.planc.check.CheckedPlan;
import org.planc.check.Variation;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Exploration;
import org.planc.model.result.Exploration.Varied;
import org.planc.solve.RiskCheck;

/** Solves a plan for every combination of some values, in parallel. A lock is passed over, since no case is the locked one. */
public final class Exploring {
    private Exploring() {}

    public static Exploration run(CheckedPlan base, List<Varied> keys, BiConsumer<Integer, Integer> progress) {
        int total = keys.stream().mapToInt(key -> key.values().size()).reduce(1, Math::multiplyExact);
        AtomicInteger done = new AtomicInteger();
        progress.accept(0, total);
        return new Exploration(base.label(), keys, Parallel.range(total, index -> {
            Exploration.Case solved = solve(base, keys, index);
            progress.accept(done.incrementAndGet(), total);
            return solved;
        }));
    }

    public static Varied varied(Variation variation, List<String> values) {
        Stream<String> labels = values.stream().map(value -> label(value, variation.with(value)));
        List<String> clauses = values.stream().map(variation::with).toList();
        return new Varied(variation.key(), values, labels.toList(), clauses);
    }

    /** A bare number, with the unit that follows it in its clause. */
    private static String label(String value, String clause) {
        Matcher found =
                Pattern.compile(" " + Pattern.quote(value) + "(%| \\p{L}+)").matcher(clause);
        String unit = value.matches("[\\d._e+-]+") && found.find() ? found.group(1) : "";
        return unit.matches("(?i)%| FIT| eV") || Unit.spelt(unit.strip()).isPresent() ? value + unit : value;
    }

    /** The cases are numbered with the last key changing fastest. */
    private static Exploration.Case solve(CheckedPlan base, List<Varied> keys, int index) {
        Integer[] picks = new Integer[keys.size()];
        List<String> picked = new ArrayList<>();
        for (int key = keys.size() - 1, rest = index; key >= 0; key--) {
            List<String> clauses = keys.get(key).clauses();
            picks[key] = rest % clauses.size();
            picked.add(0, clauses.get(picks[key]));
            rest /= clauses.size();
        }
        Diagnostics diagnostics = new Diagnostics();
        CheckedPlan varied = base.varied(picked, diagnostics);
        Optional<Plan> plan =
                varied.requirement().flatMap(sound -> new Solving(varied, figures -> List.of(), diagnostics).design());
        plan.filter(solved -> solved.requirement().requireTrueRisks())
                .ifPresent(solved -> RiskCheck.apply(solved, false, varied.reportingTo(diagnostics)));
        Optional<Diagnostic> error =
                diagnostics.sorted().stream().filter(Diagnostic::isError).findFirst();
        String reason = error.map(each -> each.message() + "; " + each.help()).orElse(null);
        return new Exploration.Case(List.of(picks), error.isPresent() ? null : plan.orElseThrow(), reason);
    }
}
