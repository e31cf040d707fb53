package org.planc.view;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Printable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Exploration;

/** The figures by which the cases of an exploration are told apart. */
public final class TradeOffs {
    /**
     * One figure.
     *
     * @param unit empty if it has none
     * @param value null for a plan that has none
     */
    public record Figure(
            String name, String unit, Function<Plan, @Nullable Double> value, DoubleFunction<String> format) {
        public String heading() {
            return name + (unit.isEmpty() ? "" : " (" + unit + ")");
        }

        public String text(Plan plan) {
            Double number = value.apply(plan);
            return number == null ? "none" : format.apply(number);
        }
    }

    private TradeOffs() {}

    /** Those that these cases have, from the most wanted, but for any that only repeats the values that were varied. */
    public static List<Figure> of(Exploration exploration) {
        List<Plan> plans = plans(exploration);
        if (plans.isEmpty()) {
            return List.of();
        }
        Requirement first = plans.get(0).requirement();
        Unit unit = first.scale().unit();
        DoubleFunction<String> whole = value -> Decimals.significant(value, 1);
        DoubleFunction<String> percent = value -> Decimals.significant(value, value > 99.99 ? 8 : 4);
        List<Figure> all = new ArrayList<>();
        all.add(
                first.isPassFail()
                        ? new Figure(
                                "most trials",
                                "",
                                plan -> plan.maxExposure() == null
                                        ? null
                                        : Double.valueOf(plan.maxExposure().doubleValue()),
                                whole)
                        : new Figure(
                                "longest duration of each unit",
                                unit.symbol(),
                                plan -> duration(plan, unit),
                                value -> Decimals.significant(value, 6, RoundingMode.CEILING)));
        all.add(new Figure(
                first.isPassFail() ? "expected trials" : "expected duration",
                first.isPassFail() ? "" : unit.symbol(),
                plan -> plan.optimality() == null
                                || !plan.requirement().isInspected()
                                || plan.requirement().scale().unit() != unit
                        ? null
                        : Double.valueOf(plan.optimality().achieved()),
                PlanPhrases::figure));
        all.add(new Figure(
                "units",
                "",
                plan -> first.isPassFail()
                        ? null
                        : Double.valueOf(plan.requirement().units().count()),
                whole));
        all.add(new Figure(
                "failures allowed",
                "",
                plan -> plan.table().continuation() != null
                        ? null
                        : Double.valueOf(plan.table().rows() - 1),
                whole));
        all.add(new Figure("confidence shown", "%", plan -> 100 * (1 - plan.consumerRisk()), percent));
        all.add(new Figure(
                "chance of passing at the acceptable level",
                "%",
                plan -> plan.producerRisk() == null ? null : Double.valueOf(100 * (1 - plan.producerRisk())),
                percent));
        all.add(new Figure(
                first.measure().name() + " that passes nine times in ten",
                first.measure().symbol(),
                plan -> plan.likelyToPass() == null
                                || !plan.requirement()
                                        .measure()
                                        .name()
                                        .equals(first.measure().name())
                                || plan.requirement().scale().unit() != unit
                        ? null
                        : Double.valueOf(plan.requirement().measure().number(plan.likelyToPass(), 5, true)),
                Decimals::compact));
        all.add(new Figure(
                "assurance",
                "%",
                plan -> plan.outlook() == null
                        ? null
                        : Double.valueOf(100 * plan.outlook().assurance()),
                percent));
        all.add(new Figure(
                "AOQL",
                "%",
                plan -> plan.aoql() == null
                        ? null
                        : Double.valueOf(100 * plan.aoql().quality()),
                percent));
        all.removeIf(figure ->
                plans.stream().allMatch(plan -> figure.value.apply(plan) == null) || isAKey(figure, exploration));
        return all;
    }

    /** Those that differ between the cases. There is at least one, if any case has a plan. */
    public static List<Figure> varying(Exploration exploration) {
        List<Figure> all = of(exploration);
        List<Figure> varying =
                all.stream().filter(figure -> !isConstant(figure, exploration)).toList();
        return varying.isEmpty() ? all.subList(0, Math.min(1, all.size())) : varying;
    }

    public static boolean isConstant(Figure figure, Exploration exploration) {
        return plans(exploration).stream().map(figure::text).distinct().count() == 1;
    }

    private static boolean isAKey(Figure figure, Exploration exploration) {
        String clause = figure.name().equals("failures allowed") ? "allow" : figure.name();
        return IntStream.range(0, exploration.keys().size())
                .filter(key -> exploration.keys().get(key).key().equalsIgnoreCase(clause))
                .anyMatch(key -> exploration.cases().stream()
                        .allMatch(each -> each.plan() == null
                                || figure.text(each.plan())
                                        .equals(exploration
                                                .keys()
                                                .get(key)
                                                .values()
                                                .get(each.picks().get(key)))));
    }

    private static @Nullable Double duration(Plan plan, Unit unit) {
        Unit own = plan.requirement().scale().unit();
        return plan.maxDuration() == null || own.dimension() != unit.dimension()
                ? null
                : Double.valueOf(new Quantity(Decimals.shortest(plan.maxDuration()), own)
                        .in(unit)
                        .doubleValue());
    }

    private static List<Plan> plans(Exploration exploration) {
        return exploration.cases().stream()
                .map(Exploration.Case::plan)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Every case as a row of text under its headings, with the reason last where it has no plan. */
    public static List<List<String>> table(Exploration exploration) {
        List<Figure> figures = of(exploration);
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(
                        exploration.keys().stream().map(Exploration.Varied::key),
                        figures.stream().map(Figure::heading),
                        Stream.of("why there is no plan"))
                .flatMap(Function.identity())
                .toList());
        for (Exploration.Case each : exploration.cases()) {
            List<String> row = new ArrayList<>(labels(exploration, each));
            Plan plan = each.plan();
            figures.forEach(figure -> row.add(plan == null ? "" : figure.text(plan)));
            row.add(requireNonNullElse(each.error(), ""));
            rows.add(row.stream().map(Printable::of).toList());
        }
        return rows;
    }

    /** The value of each key in a case. */
    public static List<String> labels(Exploration exploration, Exploration.Case each) {
        return IntStream.range(0, each.picks().size())
                .mapToObj(key ->
                        exploration.keys().get(key).labels().get(each.picks().get(key)))
                .toList();
    }
}
