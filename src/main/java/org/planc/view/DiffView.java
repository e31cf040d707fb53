package org.planc.view;

import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;
import static org.planc.document.Table.DASH;
import static org.planc.model.quantity.Decimals.significant;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.document.Block;
import org.planc.document.Document;
import org.planc.document.Table;
import org.planc.model.log.Layout;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement.Stated;
import org.planc.model.result.Difference;
import org.planc.model.result.Difference.Term;

/** How the plans of two versions of a spec differ. */
public final class DiffView {
    private static final int MOST_ROWS = 25;
    private static final int MOST_FAILURES = 20;

    private final Difference difference;
    private final Plan before;
    private final Plan after;

    /** Boundaries are given in the terms of the new plan. */
    private final ExperimentView words;

    private DiffView(Difference difference, Plan before, Plan after) {
        this.difference = difference;
        this.before = before;
        this.after = after;
        this.words = ExperimentView.of(after.requirement());
    }

    public static Document terminal(List<Difference> differences) {
        List<Block> plans = differences.stream()
                .filter(each -> each.kind() != Difference.Kind.UNCHANGED)
                .map(DiffView::plan)
                .toList();
        long changed = differences.stream().filter(Difference::changesDecisions).count();
        String outcome = changed == 0 ? "No decision changes in " : "The test changes in " + changed + " of ";
        return Document.of(Block.all(plans), paragraph(outcome + count(differences.size(), "plan") + "."));
    }

    private static Block plan(Difference difference) {
        Plan before = difference.before();
        Plan after = difference.after();
        String name = difference.label().name() + ": ";
        String change = difference.kind().spelling();
        if (before == null || after == null) {
            return section(name + change);
        }
        boolean onlyRenamed = difference.kind() == Difference.Kind.RENAMED;
        if (difference.isRenamed()) {
            Label old = before.label();
            boolean moved = !old.packageName().equals(after.label().packageName());
            change = "renamed from "
                    + (moved ? old.qualifiedName() + " to " + after.label().qualifiedName() : old.name())
                    + (onlyRenamed ? "" : ", and " + change);
        }
        DiffView view = new DiffView(difference, before, after);
        if (difference.changesDecisions()) {
            return section(name + change, view.terms(), view.boundaries(), Block.remarks(view.history()));
        }
        Block terms = onlyRenamed ? Block.NOTHING : view.terms();
        return section(name + change + "; the test and its fingerprint are the same", terms);
    }

    private Block terms() {
        List<Term> rows = new ArrayList<>();
        // A tick that is a power follows from the other terms, and means nothing to a reader unless it alone changed.
        boolean powers = before.experiment().scale().power() != 1 || words.scale.power() != 1;
        boolean showsTick = !powers || difference.terms().size() == 1;
        for (Term term : difference.terms()) {
            String clause = term.clause();
            if (clause.equals("log")) {
                rows.addAll(byLine(term));
            } else if (showsTick || !clause.equals("resolution")) {
                rows.add(new Term(
                        clause, asStated(clause, term.before(), before), asStated(clause, term.after(), after)));
            }
        }
        Map<String, String> old = figures(before);
        figures(after).forEach((name, figure) -> {
            if (!figure.equals(old.getOrDefault(name, DASH))) {
                rows.add(new Term(name, old.get(name), figure));
            }
        });
        return Table.of(Table.Style.WORDS, rows)
                .words("", Term::clause)
                .words("old", Term::before)
                .words("new", Term::after);
    }

    /** A {@code log} block has a row for each line that went or came. */
    private static List<Term> byLine(Term term) {
        Iterator<String> gone = Layout.onlyIn(term.before(), term.after()).iterator();
        Iterator<String> added = Layout.onlyIn(term.after(), term.before()).iterator();
        List<Term> rows = new ArrayList<>();
        while (gone.hasNext() || added.hasNext()) {
            rows.add(new Term(
                    term.clause(), gone.hasNext() ? gone.next() : null, added.hasNext() ? added.next() : null));
        }
        return rows;
    }

    /** A term gives every level as a mean life or a fraction, and a reader wants the spec's own measure. */
    private static @Nullable String asStated(String clause, @Nullable String term, Plan plan) {
        Stated stated = plan.requirement().stated();
        return switch (stated.measure().isPlain() ? "" : clause) {
            case "unacceptable" -> stated.unacceptable();
            case "acceptable" -> stated.acceptable();
            default -> term;
        };
    }

    private static Map<String, String> figures(Plan plan) {
        RuleView rule = RuleView.of(plan);
        ExperimentView words = rule.words;
        String unit = " " + words.symbol + (words.unitsAge ? " of equivalent age" : "");
        Map<String, String> figures = new LinkedHashMap<>(Map.of("true producer risk", DASH));
        Risk.of(plan).forEach(risk -> figures.put("true " + risk.party() + " risk", risk.besideDeclared()));
        figures.put("exposure limit", plan.maxExposure() == null ? DASH : words.readable(plan.maxExposure()) + unit);
        figures.put("failure limit", Objects.toString(rule.failureLimit(), DASH));
        String lastAccept = plan.requirement().describe(rule.lastBoundary());
        figures.put("last failure accepts after", rule.acceptsInRows() ? DASH : lastAccept);
        figures.put("stops", rule.stops());
        figures.put("units on test", Integer.toString(plan.experiment().units().count()));
        Double longest = plan.maxDuration();
        figures.put(
                "longest duration", longest == null ? DASH : words.scale.unit().describe(significant(longest, 6)));
        figures.put("expected exposure if acceptable", DASH);
        for (Risk risk : Risk.of(plan)) {
            double exposure = plan.at(risk.hypothesis()).expectedExposure();
            figures.put("expected exposure if " + risk.levelName(), words.average(exposure) + unit);
        }
        figures.put("fingerprint", plan.fingerprint().substring(0, 23) + "...");
        return figures;
    }

    private Block boundaries() {
        List<Difference.Row> moved = difference.rows();
        boolean oldAccepts = RuleView.of(before).acceptsInRows();
        boolean newAccepts = RuleView.of(after).acceptsInRows();
        if (moved.isEmpty() || (!oldAccepts && !newAccepts)) {
            return Block.NOTHING;
        }
        Table<Difference.Row> table = Table.of(moved.subList(0, Math.min(moved.size(), MOST_ROWS)))
                .figures("failures", Difference.Row::failures)
                .figures("old reject by", row -> rejectBy(row.rejectBefore(), row.acceptBefore()))
                .figures("new reject by", row -> rejectBy(row.rejectAfter(), row.acceptAfter()))
                .figures("old accept at", row -> oldAccepts ? boundary(row.acceptBefore()) : DASH)
                .figures("new accept at", row -> newAccepts ? boundary(row.acceptAfter()) : DASH);
        if (moved.size() > MOST_ROWS) {
            table.note("and " + count(moved.size() - MOST_ROWS, "more row") + ", which the JSON lists");
        }
        String unit = words.symbol + (words.scale.power() == 1 ? "" : " of the new plan's equivalent age");
        return section("Boundaries that moved, in " + unit + ":", table);
    }

    /** A failure that is past the end of a table always rejects. */
    private String rejectBy(@Nullable BigDecimal reject, @Nullable BigDecimal accept) {
        return reject == null && accept == null ? "always" : boundary(reject);
    }

    private String boundary(@Nullable BigDecimal amount) {
        return amount == null ? DASH : words.onAxis(amount, Decimals::plain);
    }

    private List<String> history() {
        Difference.Disagreement history = difference.history();
        if (history == null) {
            return List.of(
                    difference.comparable()
                            ? "The two tables decide alike, but what they promise or how the test is run has changed."
                            : "The two tables count different things, so no one history can be put to both.");
        }
        boolean trials = history.unit().equals(Unit.TRIAL.symbol());
        boolean ages = words.scale.power() != 1;
        // Two Weibull tables can be compared only if they are in one unit.
        Function<BigDecimal, String> figure = amount ->
                ages ? significant(words.experiment.readable(amount.doubleValue()), 8) : Decimals.plain(amount);
        String unit = " " + (ages ? words.symbol + " of equivalent age" : history.unit());
        int count = history.failures().size();
        String each =
                history.failures().stream().limit(MOST_FAILURES).map(figure).collect(Collectors.joining(", "))
                        + (count > MOST_FAILURES ? " and so on (the JSON lists them)" : "");
        String places = trials ? (count == 1 ? ", in trial " : ", in trials ") + each : ", at " + each + unit;
        String end = trials ? "After trial " + figure.apply(history.end()) : "At " + figure.apply(history.end()) + unit;
        String failures = count == 0 ? "no failure" : count(count, "failure") + places;
        String verdicts = " the old plan says " + history.before().spelling() + ", and the new one says "
                + history.after().spelling();
        return List.of("They disagree on this history: " + failures + ".", end + verdicts + ".");
    }
}
