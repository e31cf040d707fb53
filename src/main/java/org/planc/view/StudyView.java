package org.planc.view;

import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.section;
import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.orNone;
import static org.planc.view.Formats.probability;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.planc.document.Block;
import org.planc.document.Document;
import org.planc.document.Table;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.result.Family;
import org.planc.model.result.Robustness;

/** What {@code simulate} and {@code catalog} print. */
public final class StudyView {
    private StudyView() {}

    public static Document simulation(Robustness study) {
        ExperimentView words = ExperimentView.of(study.plan().requirement());
        // The simulated lives share only their mean with the planned ones.
        boolean plain = words.measure.isPlain();
        String levels = "mean life (" + words.symbol + words.fieldTime + ")"
                + (plain ? "" : " and planned " + words.measure.name());
        DoubleFunction<String> planned = level -> plain ? "" : " (" + words.measure.describe(level, 6) + ")";
        Block table = Table.of(study.points())
                .figures(levels, point -> significant(point.level(), 6) + planned.apply(point.level()))
                .figures("P(accept)", point -> probability(point.acceptProbability()))
                .figures("standard error", point -> probability(point.standardError()))
                .figures("exact if " + words.experiment.describeModel(), point -> probability(point.planned()));
        String heading = study.plan().label().name() + " with `units " + words.experiment.units()
                + "`, if lives are really Weibull with shape " + significant(study.shape(), 6) + " ("
                + count(study.runs(), "run") + ", seed " + study.seed() + ")";
        return Document.of(section(heading, table));
    }

    /** Each plan is solved at an unacceptable mean life of 1, and has its source as its note. */
    public static Document catalog(List<Plan> plans, Family family) {
        Function<Plan, String> sourceOf = plan -> String.valueOf(plan.label().note());
        List<String> sources = plans.stream().map(sourceOf).distinct().toList();
        UnaryOperator<String> number = source -> "[" + (sources.indexOf(source) + 1) + "]";
        Block table = Table.of(plans)
                .words("plan", plan -> plan.requirement().catalogued())
                .figures("ratio", plan -> significant(Risk.of(plan).get(0).level(), 3))
                .figures(
                        "declared risks\n(producer, consumer)",
                        plan -> Risk.of(plan).stream().map(Risk::declared).collect(Collectors.joining(", ")))
                .figures("true producer\nrisk", plan -> Risk.of(plan).get(0).percent())
                .figures("true consumer\nrisk", plan -> Risk.of(plan).get(1).percent())
                .figures("limit\n(mean lives)", StudyView::limit)
                .figures("limit\n(failures)", plan -> orNone(RuleView.of(plan).failureLimit(), Object::toString))
                .figures("source", plan -> number.apply(sourceOf.apply(plan)));
        List<String> notes = sources.stream()
                .map(source -> number.apply(source) + " " + source + ".")
                .toList();
        List<String> others = List.of(
                family.name() + " is a family of plans for " + family.description() + ".",
                "Name one as in \"" + family.example() + "\". Its figures are from " + family.source() + ".");
        return Document.of(section("", table, Block.remarks(notes), Block.remarks(others)));
    }

    private static String limit(Plan plan) {
        Scale scale = plan.experiment().scale();
        return orNone(plan.rule().limit(), limit -> Decimals.plain(scale.amount(limit)));
    }
}
