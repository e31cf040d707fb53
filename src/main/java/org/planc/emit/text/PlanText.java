package org.planc.emit.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.planc.diagnostic.Printable;
import org.planc.emit.Sentences;
import org.planc.model.Decimals;
import org.planc.model.DecisionTable;
import org.planc.model.Hypothesis;
import org.planc.model.Label;
import org.planc.model.OcPoint;
import org.planc.model.Plan;
import org.planc.model.Requirement;
import org.planc.model.Scale;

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
        this.unit = " (" + requirement.scale().unit().symbol() + ")";
    }

    public static String of(Plan plan) {
        PlanText text = new PlanText(plan);
        text.summary();
        text.table();
        text.curve();
        return text.out.toString();
    }

    private void summary() {
        Label label = plan.label();
        out.append(label.name())
                .append(label.title() == null ? "" : ": " + Printable.of(label.title()))
                .append('\n');
        Columns facts = new Columns("<<");
        if (label.note() != null) {
            facts.row("note", Printable.of(label.note()));
        }
        facts.row(
                "method",
                Sentences.method(requirement) + ", " + requirement.model().spelling() + " model");
        Hypothesis good = requirement.acceptable();
        Hypothesis bad = requirement.unacceptable();
        if (good != null) {
            facts.row("acceptable", Sentences.level(requirement, good.level()));
        }
        facts.row("unacceptable", Sentences.level(requirement, bad.level()));
        if (good != null) {
            facts.row("true producer risk", Sentences.risk(requireNonNull(plan.producerRisk()), good));
        }
        facts.row("true consumer risk", Sentences.risk(plan.consumerRisk(), bad));
        facts.row("limits", Sentences.limits(plan));
        if (requirement.minimumTicks() > 0) {
            facts.row("minimum exposure", requirement.scale().describe(requirement.minimumTicks()));
        }
        facts.row("units", requirement.units().toString());
        if (plan.maxDuration() != null) {
            facts.row("longest duration", Sentences.amount(requirement, plan.maxDuration()));
        }
        if (!requirement.model().countsTrials()) {
            facts.row("resolution", requirement.scale().tick().toString());
        }
        facts.row("fingerprint", plan.fingerprint()).appendTo(out);
    }

    private void table() {
        DecisionTable table = plan.table();
        Scale scale = requirement.scale();
        int decimals = Math.max(
                0,
                scale.amount(1)
                        .round(MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .scale());
        boolean open = table.continuation() != null;
        Columns rows = new Columns("").row("failures", "reject by" + unit, "accept at" + unit);
        for (int k = 0; k < (open ? Math.min(table.rows(), OPEN_ENDED_ROWS) : table.rows()); k++) {
            rows.row(
                    Integer.toString(k),
                    table.rejectBy(k) == DecisionTable.NONE ? "-" : fixed(scale.amount(table.rejectBy(k)), decimals),
                    fixed(scale.amount(table.acceptAt(k)), decimals));
        }
        if (!open) {
            boolean waits = table.stops() == DecisionTable.Stops.AT_FAILURE;
            String limit = fixed(scale.amount(table.lastAcceptAt()), decimals);
            rows.row(Integer.toString(table.rows()), waits ? limit : "always", waits ? "later" : "-");
        }
        rows.appendTo(out.append('\n'));
        if (open) {
            out.append("  Both columns go on rising by ")
                    .append(Sentences.amount(
                            requirement, requireNonNull(plan.lines()).slope() * scale.resolution()))
                    .append(" a failure; --json lists ")
                    .append(table.rows())
                    .append(" rows.\n");
        }
    }

    private void curve() {
        boolean trials = requirement.model().countsTrials();
        boolean approximated = plan.curve().stream().anyMatch(point -> point.wald() != null);
        boolean timed = requirement.units().count() > 1
                && plan.curve().stream().allMatch(point -> point.expectedDuration() != null);
        List<String> heading = new ArrayList<>(List.of(
                trials ? "fraction" : "mean life" + unit,
                "P(accept)",
                trials ? "E[trials]" : "E[exposure]" + unit,
                "E[failures]"));
        if (timed) {
            heading.add("E[duration]" + unit);
        }
        if (approximated) {
            heading.addAll(List.of("Wald's P(accept)", "Wald's E[failures]"));
        }
        Columns rows = new Columns("").row(heading);
        for (OcPoint point : plan.curve()) {
            List<String> cells = new ArrayList<>(List.of(
                    trials ? Decimals.percent(point.level(), 7) : Decimals.significant(point.level(), 6),
                    probability(point.acceptProbability()),
                    figure(point.expectedExposure()),
                    fixed(Decimals.shortest(point.expectedFailures()), 3)));
            if (timed) {
                cells.add(figure(requireNonNull(point.expectedDuration())));
            }
            OcPoint.Approximation wald = point.wald();
            if (wald != null) {
                cells.add(probability(wald.acceptProbability()));
                cells.add(fixed(Decimals.shortest(wald.expectedFailures()), 3));
            }
            rows.row(cells);
        }
        rows.appendTo(out.append('\n'));
        if (approximated) {
            out.append(
                    "  Wald's figures approximate the bare lines, with no minimum; the others are exact for this table.\n");
        }
    }

    static String figure(double value) {
        if (!Double.isFinite(value)) {
            return "endless";
        }
        return value >= 100 && value < 1e15 ? fixed(Decimals.shortest(value), 1) : Decimals.significant(value, 4);
    }

    private static String probability(double value) {
        return fixed(Decimals.shortest(value), 5);
    }

    static String fixed(BigDecimal value, int decimals) {
        return value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
}
