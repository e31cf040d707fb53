package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.diagnostic.Wording;
import org.planc.model.log.LayoutBlock;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Stated;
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
            rows(difference, before, after, out);
            out.append("\n  ").append(history(difference)).append('\n');
        }
        out.append('\n');
    }

    private static Columns figures(List<Difference.Term> terms, Plan before, Plan after) {
        Columns rows = new Columns("<<<").row("", "old", "new");
        boolean aged = before.requirement().scale().power() != 1
                || after.requirement().scale().power() != 1;
        // A tick that is a power follows from the other terms, and means nothing to a reader unless it alone has
        // changed.
        terms.stream()
                .filter(term -> !aged || terms.size() == 1 || !term.clause().equals("resolution"))
                .flatMap(DiffText::byLine)
                .forEach(term -> rows.row(
                        term.clause(),
                        cell(asStated(term.clause(), term.before(), before)),
                        cell(asStated(term.clause(), term.after(), after))));
        Map<String, Function<Plan, String>> figures = new LinkedHashMap<>();
        figures.put(
                "true producer risk",
                plan -> plan.producerRisk() == null
                        ? "-"
                        : PlanPhrases.risk(
                                plan.producerRisk(), plan.requirement().declaredAcceptable()));
        figures.put(
                "true consumer risk",
                plan -> PlanPhrases.risk(plan.consumerRisk(), plan.requirement().unacceptable()));
        figures.put(
                "exposure limit",
                plan -> exposure(
                        plan,
                        plan.maxExposure() == null
                                ? null
                                : PlanPhrases.readable(plan.requirement(), plan.maxExposure())));
        figures.put("failure limit", plan -> Objects.toString(plan.table().failureLimit(), "-"));
        figures.put(
                "last failure accepts after",
                plan -> waits(plan) ? plan.requirement().describe(plan.table().lastAcceptAt()) : "-");
        figures.put("stops", plan -> plan.table().stops().spelling());
        figures.put(
                "units on test",
                plan -> Integer.toString(plan.requirement().units().count()));
        figures.put(
                "longest duration",
                plan -> plan.maxDuration() == null ? "-" : PlanPhrases.amount(plan.requirement(), plan.maxDuration()));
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

    /** A {@code log} block has a row for each line that went or came. */
    private static Stream<Difference.Term> byLine(Difference.Term term) {
        if (!term.clause().equals("log")) {
            return Stream.of(term);
        }
        List<String> gone = LayoutBlock.onlyIn(term.before(), term.after());
        List<String> added = LayoutBlock.onlyIn(term.after(), term.before());
        return IntStream.range(0, Math.max(gone.size(), added.size()))
                .mapToObj(i -> new Difference.Term(
                        term.clause(), i < gone.size() ? gone.get(i) : null, i < added.size() ? added.get(i) : null));
    }

    /** A term gives every level as a mean life or a fraction. */
    private static @Nullable String asStated(String clause, @Nullable String term, Plan plan) {
        Stated stated = plan.requirement().stated();
        return stated.measure().isPlain()
                ? term
                : clause.equals("unacceptable")
                        ? stated.unacceptable()
                        : clause.equals("acceptable") ? stated.acceptable() : term;
    }

    private static String expected(Plan plan, @Nullable Hypothesis level) {
        return exposure(
                plan,
                level == null
                        ? null
                        : PlanPhrases.figure(PlanPhrases.readable(
                                plan.requirement(), plan.at(level).expectedExposure())));
    }

    private static String exposure(Plan plan, @Nullable String amount) {
        return amount == null
                ? "-"
                : amount + " " + plan.requirement().scale().unit().symbol()
                        + (plan.requirement().lives().isExponential() ? "" : " of equivalent age");
    }

    private static String cell(@Nullable String term) {
        return term == null ? "-" : Printable.of(term);
    }

    private static void rows(Difference difference, Plan before, Plan after, StringBuilder out) {
        Requirement later = after.requirement();
        List<Difference.Row> moved = difference.rows();
        if (moved.isEmpty() || (waits(before) && waits(after))) {
            return;
        }
        out.append("\n  Boundaries that moved, in ")
                .append(later.scale().unit().symbol())
                .append(later.scale().power() == 1 ? ":\n" : " of the new plan's equivalent age:\n");
        Columns rows =
                new Columns("").row("failures", "old reject by", "new reject by", "old accept at", "new accept at");
        for (Difference.Row row : moved.subList(0, Math.min(moved.size(), MOST_ROWS))) {
            rows.row(
                    Integer.toString(row.failures()),
                    boundary(later, row.rejectBefore(), row.acceptBefore() == null ? "always" : "-"),
                    boundary(later, row.rejectAfter(), row.acceptAfter() == null ? "always" : "-"),
                    waits(before) ? "-" : boundary(later, row.acceptBefore(), "-"),
                    waits(after) ? "-" : boundary(later, row.acceptAfter(), "-"));
        }
        rows.appendTo(out);
        if (moved.size() > MOST_ROWS) {
            out.append("  and ")
                    .append(Wording.count(moved.size() - MOST_ROWS, "more row"))
                    .append(", which the JSON lists\n");
        }
    }

    /** Such a test accepts in no row, but only at its last failure. */
    private static boolean waits(Plan plan) {
        return plan.table().stops() == DecisionTable.Stops.AT_FAILURE;
    }

    private static String boundary(Requirement later, @Nullable BigDecimal amount, String none) {
        return amount == null
                ? none
                : later.scale().power() == 1 ? Decimals.plain(amount) : PlanPhrases.readable(later, amount);
    }

    private static String history(Difference difference) {
        Difference.Disagreement history = difference.history();
        if (history == null) {
            return difference.comparable()
                    ? "The two tables decide alike, but what they promise or how the test is run has changed."
                    : "The two tables count different things, so no one history can be put to both.";
        }
        boolean trials = history.unit().equals(Unit.TRIAL.symbol());
        Requirement later = requireNonNull(difference.after()).requirement();
        boolean aged = later.scale().power() != 1;
        // Two Weibull tables can be compared only if they are in one unit.
        Function<BigDecimal, String> figure = amount ->
                aged ? Decimals.significant(later.equivalentAge(amount.doubleValue()), 8) : Decimals.plain(amount);
        String unit = aged ? later.scale().unit().symbol() + " of equivalent age" : history.unit();
        List<BigDecimal> failures = history.failures();
        String each = failures.stream().limit(MOST_FAILURES).map(figure).collect(Collectors.joining(", "))
                + (failures.size() > MOST_FAILURES ? " and so on (the JSON lists them)" : "");
        String end = figure.apply(history.end());
        return "They disagree on this history: "
                + (failures.isEmpty()
                        ? "no failure"
                        : Wording.count(failures.size(), "failure")
                                + (trials
                                        ? (failures.size() == 1 ? ", in trial " : ", in trials ") + each
                                        : ", at " + each + " " + unit))
                + ".\n  " + (trials ? "After trial " + end : "At " + end + " " + unit)
                + " the old plan says " + history.before().spelling() + ", and the new one says "
                + history.after().spelling() + ".";
    }
}
