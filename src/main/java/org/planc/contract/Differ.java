package org.planc.contract;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.language.ClauseKind;
import org.planc.language.Terms;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Difference;
import org.planc.model.rule.DecisionTable;

/** Pairs the plans of two versions of some specs, and finds what changed in each. */
public final class Differ {
    private Differ() {}

    /** In the order of the later plans, and then those that are gone. */
    public static List<Difference> between(List<Plan> before, List<Plan> after) {
        // Two lone plans are there to be compared, whatever they are called.
        boolean lone = before.size() == 1 && after.size() == 1;
        List<Function<Plan, String>> keys = List.of(
                plan -> lone ? "" : plan.label().qualifiedName(),
                plan -> plan.label().name(),
                Plan::fingerprint);
        List<Plan> unpaired = new ArrayList<>(before);
        Plan[] partners = new Plan[after.size()];
        for (Function<Plan, String> key : keys) {
            Map<String, List<Plan>> waiting = unpaired.stream().collect(groupingBy(key, toCollection(ArrayList::new)));
            Set<Plan> taken = Collections.newSetFromMap(new IdentityHashMap<>());
            for (int i = 0; i < partners.length; i++) {
                List<Plan> alike = waiting.getOrDefault(key.apply(after.get(i)), List.of());
                if (partners[i] == null && !alike.isEmpty()) {
                    partners[i] = alike.remove(0);
                    taken.add(partners[i]);
                }
            }
            unpaired.removeIf(taken::contains);
        }
        List<Difference> all = new ArrayList<>();
        for (int i = 0; i < partners.length; i++) {
            all.add(of(partners[i], after.get(i)));
        }
        unpaired.forEach(gone -> all.add(of(gone, null)));
        return all;
    }

    private static Difference of(@Nullable Plan before, @Nullable Plan after) {
        if (before == null || after == null) {
            return new Difference(before, after, List.of(), false, List.of(), null);
        }
        Scale one = before.requirement().scale();
        Scale other = after.requirement().scale();
        boolean comparable = one.unit().dimension() == other.unit().dimension()
                && one.countsDuration() == other.countsDuration()
                && one.power() == other.power()
                && (one.power() == 1 || one.unit() == other.unit());
        boolean search = comparable && !before.fingerprint().equals(after.fingerprint());
        List<Difference.Row> rows = search ? rows(before, after) : List.of();
        Difference.Disagreement example =
                search ? Counterexample.find(before, after).orElse(null) : null;
        return new Difference(before, after, changes(terms(before), terms(after)), comparable, rows, example);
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
        DecisionTable earlier = before.failureTable();
        DecisionTable later = after.failureTable();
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

    /** With no trailing zeros, so that equal amounts are equal objects. */
    private static @Nullable BigDecimal amount(Plan plan, long ticks, Unit unit) {
        Scale scale = plan.requirement().scale();
        return ticks < 0 || ticks == Long.MAX_VALUE
                ? null
                : scale.quantity(ticks).in(unit).round(new MathContext(20)).stripTrailingZeros();
    }

    private static boolean differ(@Nullable BigDecimal one, @Nullable BigDecimal other) {
        return (one == null || other == null) ? (one != null || other != null) : one.compareTo(other) != 0;
    }
}
