package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.document.Block.section;
import static org.planc.model.quantity.Decimals.significant;
import static org.planc.view.Formats.average;
import static org.planc.view.Formats.fixed;
import static org.planc.view.Formats.orNone;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.planc.document.Axis;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Chart.Plot;
import org.planc.document.Chart.Point;
import org.planc.document.Document;
import org.planc.document.Table;
import org.planc.document.Table.Cell;
import org.planc.model.experiment.FailureModel;
import org.planc.model.experiment.Hypothesis;
import org.planc.model.experiment.UnitsOnTest.Policy;
import org.planc.model.plan.OcPoint;
import org.planc.model.requirement.Measure;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Comparison;
import org.planc.model.result.Comparison.Solved;

/** Every applicable method on one requirement. */
public final class ComparisonView {
    private static final int HEIGHT = 260;

    private final Comparison comparison;
    private final Requirement requirement;
    private final ExperimentView words;
    private final List<Solved> solved;
    private final Function<Solved, List<String>> edits;
    private final boolean twoLevels;
    private final boolean hasCosts;

    private ComparisonView(Comparison comparison, Function<Solved, List<String>> edits) {
        this.comparison = comparison;
        this.requirement = comparison.requirement();
        this.words = ExperimentView.of(requirement);
        this.solved = comparison.solved();
        this.twoLevels = requirement.acceptable() != null;
        this.hasCosts = words.experiment.rig().costs() != null;
        this.edits = edits;
    }

    public static Document terminal(Comparison comparison) {
        ComparisonView view = new ComparisonView(comparison, each -> List.of());
        return Document.of(section(view.heading(), view.tables()));
    }

    /** With a chart of curves that are all at the same levels, and rows whose edits make the spec use their method. */
    public static Document panel(
            Comparison comparison, Function<Solved, List<OcPoint>> curve, Function<Solved, List<String>> edits) {
        ComparisonView view = new ComparisonView(comparison, edits);
        Map<Solved, List<OcPoint>> known = new HashMap<>();
        Block chart = view.solved.isEmpty() ? Block.NOTHING : view.chart(each -> known.computeIfAbsent(each, curve));
        return Document.of(chart, view.tables());
    }

    private static ExperimentView words(Comparison.Entry method) {
        return ExperimentView.of(method.requirement());
    }

    private String heading() {
        StringJoiner levels = new StringJoiner(" against ", comparison.label().name() + ": ", "");
        List<String> risks = new ArrayList<>();
        for (Hypothesis each : requirement.levels()) {
            levels.add(words.namedLevel(each.level()));
            if (each.risk() != null) {
                risks.add(each.describeDeclared());
            }
        }
        String declared = risks.size() > 1 ? ", declared risks " : ", declared risk ";
        return levels + (risks.isEmpty() ? "" : declared + String.join(" and ", risks));
    }

    private Block tables() {
        List<String> refusals = comparison.refused().stream()
                .map(each -> words(each).method() + " has no plan: " + each.reason() + ".")
                .toList();
        if (solved.isEmpty()) {
            String advice =
                    "No method has a plan. Levels further apart, higher risks, more units or more time would help.";
            return Block.all(Block.remarks(List.of(advice)), Block.remarks(refusals));
        }
        boolean onTheClock = words.showsDuration()
                || hasCosts
                || solved.stream().anyMatch(each -> words(each).showsDuration());
        List<String> notes = notes();
        notes.addAll(refusals);
        return Block.all(
                lengths(),
                onTheClock ? durations() : Block.NOTHING,
                Block.remarks(notes),
                SecondChanceCosts.of(comparison.choices()));
    }

    private Table<Solved> methods() {
        return Table.of(Table.Style.OPTIONS, solved)
                .words("method", each -> new Cell(List.of(words(each).method()), edits.apply(each)));
    }

    private Block lengths() {
        Table<Solved> table = methods();
        // The spaces keep a column for the mark of a missed risk.
        Hypothesis good = requirement.acceptable();
        if (good != null) {
            table.figures("producer \nrisk ", each -> risk(good, requireNonNull(each.producerRisk())));
        }
        table.figures("consumer \nrisk ", each -> risk(requirement.unacceptable(), each.consumerRisk()));
        table.figures("limit\n(" + words.symbol + ")", each -> orNone(each.maxExposure(), words(each)::readable));
        table.figures("limit\n(failures)", each -> Objects.toString(each.table().failureLimit(), "none"));
        atEachLevel(table, "expected", (each, point) -> words(each).average(point.expectedExposure()));
        if (requirement.knowledge().prior() != null) {
            table.figures(
                    "expected\nover prior",
                    each -> words(each).average(requireNonNull(each.outlook()).expectedExposure()));
        }
        table.figures("expected\nat worst", each -> words(each).average(each.worstExposure()));
        if (twoLevels) {
            table.figures("saving", each -> fixed(100 * each.saving(), 1) + "%");
        }
        return table;
    }

    private static String risk(Hypothesis hypothesis, double risk) {
        return hypothesis.describe(risk, 4) + (hypothesis.isKeptBy(risk) ? " " : "!");
    }

    private Block durations() {
        Table<Solved> table = methods();
        table.figures("units", each -> words(each).experiment.units().count());
        table.figures("longest\nduration (" + words.symbol + ")", each -> orNone(each.maxDuration(), Formats::average));
        atEachLevel(table, "duration", (each, point) -> average(point.expectedDuration(), point));
        if (hasCosts) {
            atEachLevel(table, "cost", (each, point) -> average(point.running().cost(), point));
        }
        return table;
    }

    private void atEachLevel(Table<Solved> table, String name, BiFunction<Solved, OcPoint, String> cell) {
        if (twoLevels) {
            table.figures(name + " at\nacceptable", each -> cell.apply(each, requireNonNull(each.atAcceptable())));
        }
        table.figures(name + " at\nunacceptable", each -> cell.apply(each, each.atUnacceptable()));
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!solved.stream().allMatch(Solved::keepsRisks)) {
            notes.add("! misses the declared risk.");
        }
        if (twoLevels) {
            notes.add("The saving is in the mean expected exposure at the two levels, against the fixed test"
                    + (words.unitsAge ? "" : "'s " + significant(comparison.fixedExposure(), 6) + " " + words.symbol)
                    + ".");
        }
        if (words.unitsAge) {
            notes.add(
                    "Limits and expected lengths are equivalent ages: those at which all the units, with no failure, would have had as much wear.");
        }
        if (solved.stream().anyMatch(each -> !each.table().inspections().isEmpty())) {
            notes.add(
                    "A method with no inspections looks only at its end if it is fixed, and otherwise needs the test watched without a break.");
        }
        if (!words.rigTime.isEmpty()) {
            notes.add("Exposures and durations are in rig time.");
        }
        if (solved.stream().anyMatch(each -> each.requirement().method() == Method.FIXED_CALENDAR)
                && words.experiment.model() != FailureModel.LOGNORMAL
                && words.experiment.units().policy() == Policy.NOT_REPLACED) {
            notes.add("`fixed calendar` runs every unit for one set duration, as textbooks do.");
            notes.add(
                    "`curtailed` counts what all the units gather, so it ends sooner if none fails early, and later if one does.");
            notes.add("With no failure allowed they are the same test.");
        }
        return notes;
    }

    private static double length(Solved method, OcPoint point) {
        return method.requirement().experiment().readable(point.expectedExposure());
    }

    private Chart chart(Function<Solved, List<OcPoint>> curves) {
        Measure measure = words.measure;
        // A test that waits for its failures has no bound, and would flatten the others.
        double highest = solved.stream()
                .filter(each -> solved.size() == 1 || Double.isFinite(each.worstExposure()))
                .flatMapToDouble(each -> curves.apply(each).stream().mapToDouble(point -> length(each, point)))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        Axis up = Axis.linear(0, 1.15 * highest, 0, words.lengthName(), words.unit);
        Plot plot = new Plot();
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Solved method : solved) {
            String name = words(method).method();
            List<Point> points = new ArrayList<>();
            for (OcPoint point : curves.apply(method)) {
                Point at = new Point(measure.figure(point.level()), length(method, point));
                range.accept(at.x());
                if (at.y() <= up.to()) {
                    points.add(at);
                    String level = measure.describe(point.level(), 6);
                    plot.probe(at, name + ": " + average(at.y()) + " " + words.symbol + " at " + level);
                }
            }
            plot.add(Chart.Style.ALTERNATIVE, name, points);
        }
        double right = Math.max(range.getMax(), range.getMin() + 1e-12);
        Axis across = Axis.linear(range.getMin(), right, 0, "True " + measure.name(), measure.symbol());
        String description = "The expected length of each method against the true " + measure.name();
        String caption = "How long each method takes on average. Choose a row to put its method in the spec.";
        return new Chart(plot, across, up, HEIGHT, description, caption);
    }
}
