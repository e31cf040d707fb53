package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.planc.model.plan.OcPoint;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Method;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.UnitsOnTest;
import org.planc.model.result.Comparison;
import org.planc.model.result.Comparison.Solved;

/** What {@code compare} prints. */
public final class ComparisonText {
    /** A column, with the two lines of its heading. */
    private record Column(String upper, String lower, Function<Solved, String> cell) {}

    private final Requirement requirement;
    private final List<Solved> solved;
    private final boolean twoLevels;
    private final String unit;

    private ComparisonText(Comparison comparison) {
        this.requirement = comparison.requirement();
        this.solved = comparison.solved();
        this.twoLevels = requirement.acceptable() != null;
        this.unit = requirement.scale().unit().symbol();
    }

    public static String of(Comparison comparison) {
        ComparisonText text = new ComparisonText(comparison);
        StringBuilder out = new StringBuilder(comparison.label().name() + ": " + text.heading() + "\n\n");
        if (text.solved.isEmpty()) {
            out.append(
                    "  No method has a plan. Levels further apart, higher risks, more units or more time would help.\n\n");
        } else {
            text.append(text.lengths(), out);
            if (text.solved.stream().anyMatch(each -> PlanPhrases.isOnTheClock(each.requirement()))
                    || PlanPhrases.isOnTheClock(text.requirement)
                    || text.requirement.rig().costs() != null) {
                text.append(text.running(), out);
            }
            text.notes(comparison).forEach(note -> out.append("  ").append(note).append('\n'));
        }
        for (Comparison.Refused refused : comparison.refused()) {
            out.append("  " + PlanPhrases.method(refused.requirement()) + " has no plan: " + refused.reason() + ".\n");
        }
        return out.toString();
    }

    private String heading() {
        List<Hypothesis> levels = requirement.levels();
        List<String> risks = levels.stream()
                .filter(each -> each.risk() != null)
                .map(each -> Decimals.percent(each.declaredRisk()))
                .toList();
        return levels.stream()
                        .map(each -> PlanPhrases.level(requirement, each.level()))
                        .collect(Collectors.joining(" against "))
                + (risks.isEmpty()
                        ? ""
                        : ", declared risk" + (risks.size() > 1 ? "s " : " ") + String.join(" and ", risks));
    }

    private List<Column> lengths() {
        List<Column> columns = new ArrayList<>();
        if (twoLevels) {
            columns.add(new Column(
                    "producer ",
                    "risk ",
                    each -> requirement.declaredAcceptable().describe(requireNonNull(each.producerRisk()), 4)
                            + (each.keepsProducerRisk() ? " " : "!")));
        }
        columns.add(new Column(
                "consumer ",
                "risk ",
                each -> requirement.unacceptable().describe(each.consumerRisk(), 4)
                        + (each.keepsConsumerRisk() ? " " : "!")));
        columns.add(new Column(
                "limit",
                "(" + unit + ")",
                each -> each.maxExposure() == null
                        ? "none"
                        : PlanPhrases.readable(each.requirement(), each.maxExposure())));
        columns.add(new Column(
                "limit", "(failures)", each -> Objects.toString(each.table().failureLimit(), "none")));
        atEachLevel("expected at", (each, point) -> exposure(each, point.expectedExposure()), columns);
        if (requirement.knowledge().prior() != null) {
            columns.add(new Column(
                    "expected",
                    "over prior",
                    each -> exposure(each, requireNonNull(each.outlook()).expectedExposure())));
        }
        columns.add(new Column("expected", "at worst", each -> exposure(each, each.worstExposure())));
        if (twoLevels) {
            columns.add(new Column(
                    "", "saving", each -> Decimals.fixed(Decimals.shortest(100 * each.saving()), 1) + "%"));
        }
        return columns;
    }

    private static String exposure(Solved method, double exposure) {
        return PlanPhrases.figure(PlanPhrases.readable(method.requirement(), exposure));
    }

    /** Units, durations and costs, where they say more than the exposures do. */
    private List<Column> running() {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(
                "", "units", each -> Integer.toString(each.requirement().units().count())));
        columns.add(new Column(
                "longest",
                "duration (" + unit + ")",
                each -> each.maxDuration() == null ? "none" : PlanPhrases.figure(each.maxDuration())));
        atEachLevel(
                "duration at",
                (each, point) -> PlanPhrases.figure(point.running().duration(), point.running()),
                columns);
        if (requirement.rig().costs() != null) {
            atEachLevel(
                    "cost at",
                    (each, point) -> PlanPhrases.figure(point.running().cost(), point.running()),
                    columns);
        }
        return columns;
    }

    private void atEachLevel(String heading, BiFunction<Solved, OcPoint, String> cell, List<Column> columns) {
        if (twoLevels) {
            columns.add(
                    new Column(heading, "acceptable", each -> cell.apply(each, requireNonNull(each.atAcceptable()))));
        }
        columns.add(new Column(heading, "unacceptable", each -> cell.apply(each, each.atUnacceptable())));
    }

    private void append(List<Column> columns, StringBuilder out) {
        Columns rows = new Columns("<").row(row("", columns, Column::upper)).row(row("method", columns, Column::lower));
        solved.forEach(each ->
                rows.row(row(PlanPhrases.method(each.requirement()), columns, column -> column.cell.apply(each))));
        rows.appendTo(out);
        out.append('\n');
    }

    private static List<String> row(String first, List<Column> columns, Function<Column, String> cell) {
        return Stream.concat(Stream.of(first), columns.stream().map(cell)).toList();
    }

    private List<String> notes(Comparison comparison) {
        List<String> notes = new ArrayList<>();
        if (solved.stream().anyMatch(each -> !each.keepsProducerRisk() || !each.keepsConsumerRisk())) {
            notes.add("! misses the declared risk.");
        }
        if (twoLevels) {
            notes.add("The saving is in the mean expected exposure at the two levels, against the fixed test"
                    + (requirement.lives().isExponential()
                            ? "'s " + Decimals.significant(comparison.fixedExposure(), 6) + " " + unit
                            : "")
                    + ".");
        }
        if (!requirement.lives().isExponential()) {
            notes.add(
                    "Limits and expected lengths are equivalent ages: those at which all the units, with no failure, would have had as much wear.");
        }
        if (solved.stream().anyMatch(each -> each.requirement().isInspected())) {
            notes.add(
                    "A method with no inspections looks only at its end if it is fixed, and otherwise needs the test watched without a break.");
        }
        if (!PlanPhrases.rigTime(requirement).isEmpty()) {
            notes.add("Exposures and durations are in rig time.");
        }
        if (solved.stream().anyMatch(each -> each.requirement().method() == Method.FIXED_CALENDAR)
                && !requirement.lives().isLognormal()
                && requirement.units().policy() == UnitsOnTest.Policy.NOT_REPLACED) {
            notes.add(
                    "`fixed calendar` runs every unit for one set duration, as textbooks do. `curtailed` counts what all the units gather, so it");
            notes.add(
                    "ends sooner if none fails early, and later if one does. With no failure allowed they are the same test.");
        }
        return notes;
    }
}
