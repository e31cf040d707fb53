package org.planc.contract;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.language.ClauseKind;
import org.planc.language.Terms;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Difference;
import org.planc.model.rule.CountingRule;

/** Pairs the plans of two versions of some specs, and finds what changed in each. */
public final class Differ {
    private Differ() {}

    /** In the order of the later plans, and then those that are gone. */
    public static List<Difference> between(List<Plan> before, List<Plan> after) {
        List<Plan> unpaired = new ArrayList<>(before);
        Plan[] partners = new Plan[after.size()];
        List<Function<Plan, String>> keys = List.of(
                plan -> plan.label().qualifiedName(),
                plan -> plan.label().name(),
                Plan::fingerprint,
                // Two lone plans are there to be compared, whatever they are called.
                plan -> before.size() == 1 && after.size() == 1
                        ? ""
                        : plan.label().qualifiedName());
        for (Function<Plan, String> key : keys) {
            Map<String, Deque<Plan>> waiting = new HashMap<>();
            unpaired.forEach(plan -> waiting.computeIfAbsent(key.apply(plan), each -> new ArrayDeque<>())
                    .add(plan));
            Set<Plan> taken = Collections.newSetFromMap(new IdentityHashMap<>());
            for (int i = 0; i < partners.length; i++) {
                Deque<Plan> alike = waiting.get(key.apply(after.get(i)));
                if (partners[i] == null && alike != null && !alike.isEmpty()) {
                    partners[i] = alike.remove();
                    taken.add(partners[i]);
                }
            }
            unpaired.removeIf(taken::contains);
        }
        List<Difference> all = new ArrayList<>();
        for (int i = 0; i < partners.length; i++) {
            all.add(
                    partners[i] == null
                            ? new Difference(null, after.get(i), List.of(), false, List.of(), null)
                            : of(partners[i], after.get(i)));
        }
        unpaired.forEach(gone -> all.add(new Difference(gone, null, List.of(), false, List.of(), null)));
        return all;
    }

    private static Difference of(Plan before, Plan after) {
        Scale one = before.requirement().scale();
        Scale other = after.requirement().scale();
        boolean comparable = one.unit().dimension() == other.unit().dimension()
                && one.countsDuration() == other.countsDuration()
                && one.power() == other.power()
                && (one.power() == 1 || one.unit() == other.unit());
        boolean search = comparable && !before.fingerprint().equals(after.fingerprint());
        return new Difference(
                before,
                after,
                changes(terms(before), terms(after)),
                comparable,
                search ? rows(before, after) : List.of(),
                search ? Counterexample.find(before, after).orElse(null) : null);
    }

    private static List<Difference.Term> changes(Map<ClauseKind, String> before, Map<ClauseKind, String> after) {
        return Terms.changes(before, after).stream()
                .map(kind -> new Difference.Term(kind.spelling(), before.get(kind), after.get(kind)))
                .toList();
    }

    private static Map<ClauseKind, String> terms(Plan plan) {
        Map<ClauseKind, String> terms = Terms.of(plan.requirement(), plan.label());
        Optional.ofNullable(plan.label().title()).ifPresent(title -> terms.put(ClauseKind.TITLE, title));
        Optional.ofNullable(plan.label().note()).ifPresent(note -> terms.put(ClauseKind.NOTE, note));
        return terms;
    }

    /** In the later plan's unit. */
    private static List<Difference.Row> rows(Plan before, Plan after) {
        Unit unit = after.requirement().scale().unit();
        DecisionTable earlier = before.rule().match(CountingRule::table);
        DecisionTable later = after.rule().match(CountingRule::table);
        List<Difference.Row> moved = new ArrayList<>();
        for (int k = 0; k < Math.max(earlier.rows(), later.rows()); k++) {
            Difference.Row row = new Difference.Row(
                    k,
                    amount(before, earlier.acceptAt(k), unit),
                    amount(after, later.acceptAt(k), unit),
                    amount(before, earlier.rejectBy(k), unit),
                    amount(after, later.rejectBy(k), unit));
            if (differ(row.acceptBefore(), row.acceptAfter()) || differ(row.rejectBefore(), row.rejectAfter())) {
                moved.add(row);
            }
        }
        return moved;
    }

    private static @Nullable BigDecimal amount(Plan plan, long ticks, Unit unit) {
        return ticks < 0 || ticks == Long.MAX_VALUE
                ? null
                : plan.requirement()
                        .scale()
                        .quantity(ticks)
                        .in(unit)
                        .round(new MathContext(20))
                        .stripTrailingZeros();
    }

    private static boolean differ(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return (one == null || other == null) ? (one == null) != (other == null) : one.compareTo(other) != 0;
    }
}
