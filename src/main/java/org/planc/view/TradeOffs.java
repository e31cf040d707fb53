package org.planc.view;

import static org.planc.model.quantity.Decimals.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Measure;

/** The figures by which the cases of an exploration are told apart. */
final class TradeOffs {

    /**
     * One figure.
     *
     * @param unit empty if it has none
     * @param value null for a plan that has none
     */
    record Figure(String name, String unit, Function<Plan, @Nullable Double> value, DoubleFunction<String> format) {
        String heading() {
            return name + (unit.isEmpty() ? "" : " (" + unit + ")");
        }

        String text(Plan plan) {
            Double number = value.apply(plan);
            return number == null ? "none" : format.apply(number);
        }
    }

    private TradeOffs() {}

    /** All that plans like this one may have, from the most wanted. */
    static List<Figure> like(Plan first) {
        ExperimentView words = ExperimentView.of(first.requirement());
        List<Figure> all = new ArrayList<>(words.lengths());
        all.add(count("failures allowed", TradeOffs::failuresAllowed));
        all.add(percent("confidence shown", plan -> 1 - plan.consumerRisk()));
        all.add(percent(
                "chance of passing at the acceptable level",
                plan -> plan.producerRisk() == null ? null : Double.valueOf(1 - plan.producerRisk())));
        all.add(new Figure(
                words.measure.name() + " that passes nine times in ten",
                words.measure.symbol(),
                plan -> likelyToPass(plan, words.measure),
                Decimals::compact));
        all.add(percent(
                "assurance",
                plan -> plan.outlook() == null
                        ? null
                        : Double.valueOf(plan.outlook().assurance())));
        all.add(percent(
                "AOQL",
                plan -> plan.aoql() == null ? null : Double.valueOf(plan.aoql().quality())));
        return all;
    }

    static Figure count(String name, Function<Plan, @Nullable Double> value) {
        return new Figure(name, "", value, count -> significant(count, 1));
    }

    private static Figure percent(String name, Function<Plan, @Nullable Double> chance) {
        Function<Plan, @Nullable Double> percent = plan -> {
            Double value = chance.apply(plan);
            return value == null ? null : Double.valueOf(100 * value);
        };
        return new Figure(name, "%", percent, value -> significant(value, value > 99.99 ? 8 : 4));
    }

    static @Nullable Double expectedLength(Plan plan, Unit unit) {
        return plan.experiment().scale().unit() == unit ? RuleView.of(plan).expectedLength() : null;
    }

    private static @Nullable Double failuresAllowed(Plan plan) {
        Integer limit = RuleView.of(plan).failureLimit();
        return limit == null ? null : Double.valueOf(limit - 1);
    }

    private static @Nullable Double likelyToPass(Plan plan, Measure wanted) {
        Measure own = plan.requirement().measure();
        boolean comparable = own.name().equals(wanted.name()) && own.unit() == wanted.unit();
        return plan.likelyToPass() == null || !comparable
                ? null
                : Double.valueOf(own.number(plan.likelyToPass(), 5, true));
    }
}
