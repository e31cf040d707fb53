package org.planc.view;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.planc.diagnostic.Printable;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Label;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Hypothesis;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Rig;
import org.planc.model.requirement.UnitsOnTest;

/** What {@code show} prints: a summary, the table and the OC curve. */
public final class PlanText {
    /** An open-ended table is shown this far; the lines say how it goes on. */
    private static final int OPEN_ENDED_ROWS = 40;

    private final Plan plan;
    private final Requirement requirement;
    private final String unit;
    private final StringBuilder out = new StringBuilder();

    private PlanText(Plan plan) {
        this.plan = plan;
        this.requirement = plan.requirement();
        this.unit = " (" + (requirement.scale().power() == 1 ? "" : "equivalent age, ")
                + requirement.scale().unit().symbol() + PlanPhrases.axisTime(requirement) + ")";
    }

    public static String of(Plan plan) {
        PlanText text = new PlanText(plan);
        text.summary();
        if (plan.requirement().isInspected()) {
            text.inspections();
        } else {
            text.table();
        }
        text.curve();
        return text.out.toString();
    }

    private void summary() {
        Label label = plan.label();
        out.append(label.name())
                .append(label.title() == null ? "" : ": " + Printable.of(label.title()))
                .append('\n');
        out.append("  ").append(PlanSummary.of(plan)).append("\n\n");
        Columns facts = new Columns("<<");
        if (label.note() != null) {
            facts.row("note", Printable.of(label.note()));
        }
        facts.row("method", PlanPhrases.method(requirement) + ", " + PlanPhrases.model(requirement) + " model");
        Hypothesis good = requirement.acceptable();
        Hypothesis bad = requirement.unacceptable();
        if (good != null) {
            facts.row("acceptable", PlanPhrases.level(requirement, good.level()));
        }
        facts.row("unacceptable", PlanPhrases.level(requirement, bad.level()));
        PriorKnowledge.trueRisks(plan).forEach((name, value) -> facts.row(name, value));
        PriorKnowledge.outlook(plan).forEach((name, value) -> facts.row(name, value));
        facts.row("limits", PlanPhrases.limits(plan));
        if (plan.optimality() != null) {
            facts.row("expected length", PlanPhrases.optimality(plan.optimality()));
        }
        if (plan.aoql() != null) {
            facts.row("lot", PlanPhrases.lot(requirement)).row("AOQL", PlanPhrases.aoql(plan.aoql()));
        }
        Scale scale = requirement.scale();
        if (requirement.minimumTicks() > 0) {
            facts.row(
                    "minimum " + scale.axis(),
                    requirement.describe(requirement.minimumTicks()) + PlanPhrases.axisTime(requirement));
        }
        if (scale.power() != 1) {
            facts.row("equivalent age", PlanPhrases.equivalentAge(requirement));
        }
        running(facts);
        if (!requirement.isPassFail() && scale.power() == 1) {
            facts.row("resolution", scale.tick().toString());
        }
        facts.row("fingerprint", plan.fingerprint()).appendTo(out);
    }

    private void running(Columns facts) {
        Rig rig = requirement.rig();
        if (!requirement.isPassFail() || !requirement.units().equals(UnitsOnTest.ONE_REPLACED)) {
            facts.row(
                    "units",
                    requirement.units()
                            + (!rig.autoUnits()
                                    ? ""
                                    : rig.costs() == null ? " (the fewest that fit)" : " (chosen for cost)"));
        }
        if (requirement.lives().acceleration() != 1) {
            facts.row(
                    "acceleration",
                    Decimals.significant(requirement.lives().acceleration(), 7) + " "
                            + PlanPhrases.accelerationUnit(requirement));
        }
        requirement
                .knowledge()
                .laws()
                .forEach(law ->
                        facts.row("", Printable.of(law.clause()) + " gives " + Decimals.significant(law.factor(), 7)));
        if (rig.duty() != 1) {
            facts.row("duty cycle", Decimals.percent(rig.duty()));
        }
        if (plan.maxDuration() != null) {
            facts.row(
                    "longest duration",
                    PlanPhrases.amount(requirement, plan.maxDuration()) + PlanPhrases.clock(requirement, true));
        }
        Hypothesis good = requirement.acceptable();
        for (OcPoint point : plan.curve()) {
            boolean acceptable = good != null && point.level() == good.level();
            if (rig.costs() != null
                    && (acceptable
                            || point.level() == requirement.unacceptable().level())) {
                facts.row(
                        "expected cost",
                        PlanPhrases.figure(point.running().cost(), point.running()) + " at the "
                                + (acceptable ? "" : "un") + "acceptable level");
            }
        }
    }

    private void inspections() {
        Columns rows = new Columns("");
        PlanPhrases.inspections(plan, "-").forEach(rows::row);
        rows.appendTo(out.append('\n'));
        out.append("  The numbers count all the failures since the start.\n");
    }

    private void table() {
        DecisionTable table = plan.table();
        Scale scale = requirement.scale();
        boolean open = table.continuation() != null;
        Columns rows = new Columns("").row("failures", "reject by" + unit, "accept at" + unit);
        PlanPhrases.rows(
                        table,
                        open ? Math.min(table.rows(), OPEN_ENDED_ROWS) : table.rows(),
                        ticks -> PlanPhrases.boundary(requirement, ticks),
                        "-")
                .forEach(rows::row);
        rows.appendTo(out.append('\n'));
        if (open && scale.power() != 1) {
            out.append("  The table goes on; the JSON lists ")
                    .append(table.rows())
                    .append(" rows.\n");
        } else if (open) {
            out.append("  Both columns go on rising by ")
                    .append(Decimals.significant(requireNonNull(plan.lines()).slope() * scale.resolution(), 6) + " "
                            + scale.symbol())
                    .append(" a failure; the JSON lists ")
                    .append(table.rows())
                    .append(" rows.\n");
        }
    }

    private void curve() {
        boolean trials = requirement.isPassFail();
        String time = " (" + requirement.scale().unit().symbol();
        String rig = PlanPhrases.rigTime(requirement) + ")";
        Map<String, Function<OcPoint, String>> columns = new LinkedHashMap<>();
        columns.put(PlanPhrases.levelHeading(requirement), point -> PlanPhrases.levelCell(requirement, point.level()));
        columns.put("P(accept)", point -> probability(point.acceptProbability()));
        if (requirement.lives().isExponential()) {
            columns.put(
                    trials ? "E[trials]" : "E[exposure]" + time + rig,
                    point -> PlanPhrases.figure(point.expectedExposure()));
        }
        columns.put("E[failures]", point -> failures(point.expectedFailures()));
        if (PlanPhrases.isOnTheClock(requirement)) {
            columns.put(
                    "E[duration]" + time + rig, point -> PlanPhrases.figure(point.expectedDuration(), point.running()));
        }
        if (plan.aoql() != null) {
            columns.put(
                    "AOQ",
                    point -> Decimals.fixed(
                                    Decimals.shortest(100
                                            * requireNonNull(point.outgoing()).aoq()),
                                    4) + "%");
            columns.put(
                    "ATI",
                    point -> PlanPhrases.figure(requireNonNull(point.outgoing()).ati()));
        }
        if (requirement.rig().costs() != null) {
            columns.put("E[cost]", point -> PlanPhrases.figure(point.running().cost(), point.running()));
        }
        if (plan.curve().stream().anyMatch(point -> point.running().unitsLast() != null)) {
            columns.put(
                    "P(units last)",
                    point -> probability(requireNonNull(point.running().unitsLast())));
        }
        boolean approximated = plan.curve().stream().anyMatch(point -> point.wald() != null);
        if (approximated) {
            columns.put(
                    "Wald's P(accept)",
                    point -> probability(requireNonNull(point.wald()).acceptProbability()));
            columns.put(
                    "Wald's E[failures]",
                    point -> failures(requireNonNull(point.wald()).expectedFailures()));
        }
        Columns rows = new Columns("").row(List.copyOf(columns.keySet()));
        for (OcPoint point : plan.curve()) {
            rows.row(columns.values().stream().map(cell -> cell.apply(point)).toList());
        }
        rows.appendTo(out.append('\n'));
        if (plan.aoql() != null) {
            out.append(
                    "  AOQ is the fraction defective that is shipped, and ATI the items inspected in a lot, if rejected lots are sorted in full.\n");
        }
        if (approximated) {
            out.append("  Wald's figures approximate the bare lines, with no minimum.\n");
        }
        if (plan.curve().stream().anyMatch(point -> point.running().durationError() > 0)) {
            out.append(
                    "  ~ marks a figure that has no closed form, and was simulated; the JSON gives its standard error.\n");
        }
    }

    private static String failures(double value) {
        return value < 1e9 ? Decimals.fixed(Decimals.shortest(value), 3) : PlanPhrases.figure(value);
    }

    static String probability(double value) {
        return Decimals.fixed(Decimals.shortest(value), 5);
    }
}
