package org.planc.emit.text;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.format.Sentences;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.result.Difference;

/** What {@code diff} prints. */
public final class DiffText {
    private static final int MOST_ROWS = 25;
    private static final int MOST_FAILURES = 20;

    private DiffText() {}

    public static String of(List<Difference> differences) {
        StringBuilder out = new StringBuilder();
        differences.stream()
                .filter(each -> each.kind() != Difference.Kind.UNCHANGED)
                .forEach(each -> describe(each, out));
        long changed = differences.stream().filter(Difference::changesDecisions).count();
        return out + (changed == 0 ? "No decision changes in " : "The test changes in " + changed + " of ")
                + Wording.count(differences.size(), "plan") + ".\n";
    }

    private static void describe(Difference difference, StringBuilder out) {
        Plan before = difference.before();
        Plan after = difference.after();
        out.append(difference.label().name()).append(": ");
        if (before == null || after == null) {
            out.append(difference.kind().spelling()).append("\n\n");
            return;
        }
        String renamed = "renamed from "
                + (before.label().packageName().equals(after.label().packageName())
                        ? before.label().name()
                        : before.label().qualifiedName() + " to "
                                + after.label().qualifiedName());
        out.append(
                        difference.kind() == Difference.Kind.RENAMED
                                ? renamed
                                : (difference.isRenamed() ? renamed + ", and " : "")
                                        + difference.kind().spelling())
                .append(difference.changesDecisions() ? "\n" : "; the test and its fingerprint are the same\n");
        if (difference.kind() != Difference.Kind.RENAMED) {
            figures(difference.terms(), before, after).appendTo(out);
        }
        if (difference.changesDecisions()) {
            rows(difference, after.requirement().scale(), out);
            out.append("\n  ").append(history(difference)).append('\n');
        }
        out.append('\n');
    }

    private static Columns figures(List<Difference.Term> terms, Plan before, Plan after) {
        Columns rows = new Columns("<<<").row("", "old", "new");
        terms.forEach(term -> rows.row(term.clause(), cell(term.before()), cell(term.after())));
        Map<String, Function<Plan, String>> figures = new LinkedHashMap<>();
        figures.put(
                "true producer risk",
                plan -> plan.producerRisk() == null
                        ? "-"
                        : Sentences.risk(plan.producerRisk(), plan.requirement().declaredAcceptable()));
        figures.put(
                "true consumer risk",
                plan -> Sentences.risk(plan.consumerRisk(), plan.requirement().unacceptable()));
        figures.put(
                "exposure limit",
                plan -> exposure(plan, plan.maxExposure() == null ? null : Decimals.plain(plan.maxExposure())));
        figures.put("failure limit", plan -> Objects.toString(plan.table().failureLimit(), "-"));
        figures.put("stops", plan -> plan.table().stops().spelling());
        figures.put(
                "units on test",
                plan -> Integer.toString(plan.requirement().units().count()));
        figures.put(
                "longest duration",
                plan -> plan.maxDuration() == null ? "-" : Sentences.amount(plan.requirement(), plan.maxDuration()));
        figures.put(
                "expected exposure if acceptable",
                plan -> expected(plan, plan.requirement().acceptable()));
        figures.put(
                "expected exposure if unacceptable",
                plan -> expected(plan, plan.requirement().unacceptable()));
        figures.put("fingerprint", plan -> plan.fingerprint().substring(0, 23) + "...");
        figures.forEach((name, figure) -> {
            if (!figure.apply(before).equals(figure.apply(after))) {
                rows.row(name, figure.apply(before), figure.apply(after));
            }
        });
        return rows;
    }

    private static String expected(Plan plan, @Nullable Hypothesis level) {
        return exposure(
                plan, level == null ? null : Sentences.figure(plan.at(level).expectedExposure()));
    }

    private static String exposure(Plan plan, @Nullable String amount) {
        return amount == null ? "-" : amount + " " + Sentences.exposureUnit(plan.requirement());
    }

    private static String cell(@Nullable String term) {
        return term == null ? "-" : Printable.of(term);
    }

    private static void rows(Difference difference, Scale scale, StringBuilder out) {
        List<Difference.Row> moved = difference.rows();
        if (moved.isEmpty()) {
            return;
        }
        out.append("\n  Boundaries that moved, in ").append(scale.symbol()).append(":\n");
        Columns rows =
                new Columns("").row("failures", "old reject by", "new reject by", "old accept at", "new accept at");
        for (Difference.Row row : moved.subList(0, Math.min(moved.size(), MOST_ROWS))) {
            rows.row(
                    Integer.toString(row.failures()),
                    boundary(row.rejectBefore(), row.acceptBefore() == null ? "always" : "-"),
                    boundary(row.rejectAfter(), row.acceptAfter() == null ? "always" : "-"),
                    boundary(row.acceptBefore(), "-"),
                    boundary(row.acceptAfter(), "-"));
        }
        rows.appendTo(out);
        if (moved.size() > MOST_ROWS) {
            out.append("  and ")
                    .append(Wording.count(moved.size() - MOST_ROWS, "more row"))
                    .append(", which the JSON lists\n");
        }
    }

    private static String boundary(@Nullable BigDecimal amount, String none) {
        return amount == null ? none : Decimals.plain(amount);
    }

    private static String history(Difference difference) {
        Difference.Disagreement history = difference.history();
        if (history == null) {
            return difference.comparable()
                    ? "The two tables decide alike, but what they promise or how the test is run has changed."
                    : "The two tables count different things, so no one history can be put to both.";
        }
        boolean trials = history.unit().equals(Unit.TRIAL.symbol());
        List<BigDecimal> failures = history.failures();
        String each =
                failures.stream().limit(MOST_FAILURES).map(Decimals::plain).collect(Collectors.joining(", "))
                        + (failures.size() > MOST_FAILURES ? " and so on (the JSON lists them)" : "");
        String end = Decimals.plain(history.end());
        return "They disagree on this history: "
                + (failures.isEmpty()
                        ? "no failure"
                        : Wording.count(failures.size(), "failure")
                                + (trials
                                        ? (failures.size() == 1 ? ", in trial " : ", in trials ") + each
                                        : ", at " + each + " " + history.unit()))
                + ".\n  " + (trials ? "After trial " + end : "At " + end + " " + history.unit())
                + " the old plan says " + history.before().spelling() + ", and the new one says "
                + history.after().spelling() + ".";
    }
}
