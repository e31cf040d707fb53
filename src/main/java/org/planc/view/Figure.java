package org.planc.view;

import static org.planc.model.quantity.Decimals.significant;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Outlook;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Measure;

/**
 * A figure by which the cases of an exploration are told apart.
 *
 * @param unit empty if it has none
 * @param value null for a plan that has none
 */
record Figure(String name, String unit, Function<Plan, @Nullable Double> value, DoubleFunction<String> format) {
    /** All that plans like this one may have, from the most wanted. */
    static List<Figure> like(Plan first) {
        Measure measure = first.requirement().measure();
        ExperimentView words = ExperimentView.of(first.requirement());
        List<Figure> all = new ArrayList<>();
        all.add(new Figure(
                "first part" + (words.scale.power() == 1 ? "" : ", as an equivalent age"),
                words.unit,
                words::firstPart,
                value -> significant(value, ExperimentView.DIGITS, RoundingMode.CEILING)));
        all.addAll(words.lengths());
        all.add(count("failures allowed", Figure::failuresAllowed, allowed -> allowed));
        all.add(percent("confidence shown", plan -> plan.lineage().get(0).consumerRisk(), risk -> 1 - risk));
        all.add(percent("chance of passing at the acceptable level", Plan::producerRisk, risk -> 1 - risk));
        String likely = measure.name() + " that passes nine times in ten";
        all.add(new Figure(likely, measure.symbol(), plan -> likelyToPass(plan, measure), Decimals::compact));
        all.add(percent("assurance", Plan::outlook, Outlook::assurance));
        all.add(percent("AOQL", Plan::aoql, Plan.Aoql::quality));
        return all;
    }

    /** Before any second chance. */
    private static @Nullable Integer failuresAllowed(Plan plan) {
        Integer limit = RuleView.of(plan).failureLimit();
        return limit == null ? null : Integer.valueOf(limit - (plan.secondChance() == null ? 1 : 2));
    }

    static <T> Figure count(String name, Function<Plan, @Nullable T> part, ToDoubleFunction<T> count) {
        return new Figure(name, "", plan -> ifPresent(part.apply(plan), count), value -> significant(value, 1));
    }

    private static <T> Figure percent(String name, Function<Plan, @Nullable T> part, ToDoubleFunction<T> chance) {
        DoubleFunction<String> format = value -> significant(value, value > 99.99 ? 8 : 4);
        ToDoubleFunction<T> percent = each -> 100 * chance.applyAsDouble(each);
        return new Figure(name, "%", plan -> ifPresent(part.apply(plan), percent), format);
    }

    private static <T> @Nullable Double ifPresent(@Nullable T part, ToDoubleFunction<T> figure) {
        return part == null ? null : Double.valueOf(figure.applyAsDouble(part));
    }

    private static @Nullable Double likelyToPass(Plan plan, Measure wanted) {
        Measure own = plan.requirement().measure();
        boolean comparable = own.name().equals(wanted.name()) && own.unit() == wanted.unit();
        return comparable
                ? ifPresent(plan.likelyToPass(), level -> Double.parseDouble(own.number(level, 5, true)))
                : null;
    }

    String heading() {
        return name + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    String text(Plan plan) {
        return Formats.orNone(value.apply(plan), format::apply);
    }
}
