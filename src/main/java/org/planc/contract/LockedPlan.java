package org.planc.contract;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.language.ClauseKind;
import org.planc.language.Terms;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Digest;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.requirement.Truncation;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.model.rule.Lines;

/**
 * One plan of a lock file. It stands without its spec, so boundaries are amounts and not ticks.
 *
 * @param units their number, which the solver may have chosen
 * @param lines in ticks
 */
public record LockedPlan(
        String name,
        Map<ClauseKind, String> terms,
        String fingerprint,
        @Nullable Double producerRisk,
        double consumerRisk,
        int units,
        String stops,
        @Nullable Lines lines,
        List<Row> rows,
        List<Stage> inspections) {
    /** An inspection, in the plan's unit. */
    public record Stage(
            BigDecimal at,
            @Nullable Integer acceptUpTo,
            @Nullable Integer rejectFrom) {}

    /** A row of the table, in the plan's unit. */
    public record Row(BigDecimal acceptAt, @Nullable BigDecimal rejectBy) {}

    public static LockedPlan of(Plan plan) {
        Scale scale = plan.requirement().scale();
        DecisionTable table = plan.failureTable();
        IntFunction<Row> row = k -> new Row(
                scale.amount(table.acceptAt(k)),
                table.rejectBy(k) == DecisionTable.NONE ? null : scale.amount(table.rejectBy(k)));
        return new LockedPlan(
                plan.label().name(),
                Terms.of(plan.requirement(), plan.label()),
                plan.fingerprint(),
                plan.producerRisk(),
                plan.consumerRisk(),
                plan.requirement().units().count(),
                table.stops().spelling(),
                plan.rule().match(CountingRule::lines),
                IntStream.range(0, table.rows()).mapToObj(row).toList(),
                table.inspections().stream()
                        .map(stage -> new Stage(scale.amount(stage.at()), stage.acceptNumber(), stage.rejectNumber()))
                        .toList());
    }

    /** Over the values, so that line ends, indentation and the encoding do not matter. It must never change. */
    String checksum() {
        StringJoiner text = new StringJoiner("\n").add(name);
        terms.entrySet().stream()
                .map(term -> term.getKey().spelling() + "=" + term.getValue())
                .sorted()
                .forEach(text::add);
        text.add(fingerprint).add(number(producerRisk)).add(number(consumerRisk));
        text.add(Integer.toString(units)).add(stops);
        if (lines != null) {
            text.add(number(lines.slope())).add(number(lines.acceptIntercept())).add(number(lines.rejectIntercept()));
        }
        rows.forEach(row -> text.add(Decimals.compact(row.acceptAt) + " "
                + (row.rejectBy == null ? "null" : Decimals.compact(row.rejectBy))));
        inspections.forEach(
                stage -> text.add(Decimals.compact(stage.at) + " " + stage.acceptUpTo + " " + stage.rejectFrom));
        return Digest.of(text.toString());
    }

    /** Of the whole file, which shows a plan that was taken out or pasted in. */
    static String checksum(List<String> ofEach) {
        return Digest.of(String.join("\n", ofEach));
    }

    private static String number(@Nullable Double value) {
        return value == null ? "null" : Decimals.compact(value);
    }

    /** The table, if it is one that this requirement can have and its fingerprint is the one recorded. */
    public Optional<DecisionTable> table(Requirement sized) {
        return (sized.schedule() != null ? byStage(sized) : byFailures(sized))
                .filter(table -> table.rows() == rows.size()
                        && table.inspections().size() == inspections.size()
                        && table.stops().spelling().equals(stops)
                        && (sized.units().policy() != UnitsOnTest.Policy.NOT_REPLACED || units >= table.rows())
                        && table.lastAcceptAt()
                                <= requireNonNullElse(sized.experiment().lotSize(), Long.MAX_VALUE)
                        && Fingerprint.of(sized, table).equals(fingerprint));
    }

    private Optional<DecisionTable> byStage(Requirement sized) {
        List<Inspection> stages = new ArrayList<>();
        Inspection highest = new Inspection(0, Inspection.NO_ACCEPTANCE, 1);
        for (Stage each : inspections) {
            int accepts = requireNonNullElse(each.acceptUpTo, Inspection.NO_ACCEPTANCE);
            int rejects = requireNonNullElse(each.rejectFrom, Inspection.NO_REJECTION);
            Inspection stage = new Inspection(ticks(each.at, sized.scale()), accepts, rejects);
            boolean rises = stage.at() > highest.at() && rejects >= highest.rejectFrom();
            boolean early =
                    each.acceptUpTo != null && (accepts < highest.acceptUpTo() || stage.at() < sized.minimumTicks());
            if (!rises || early || stage.at() > DecisionTable.MAX_TICKS || accepts >= rejects) {
                return Optional.empty();
            }
            stages.add(stage);
            int mostRejected = requireNonNullElse(each.rejectFrom, highest.rejectFrom());
            highest = new Inspection(stage.at(), Math.max(highest.acceptUpTo(), accepts), mostRejected);
        }
        return stages.stream().anyMatch(Inspection::isFinal)
                ? Optional.of(DecisionTable.byStage(stages))
                : Optional.empty();
    }

    private Optional<DecisionTable> byFailures(Requirement sized) {
        Scale scale = sized.scale();
        long[] accept =
                rows.stream().mapToLong(row -> ticks(row.acceptAt, scale)).toArray();
        long[] reject = rows.stream()
                .mapToLong(row -> row.rejectBy == null ? DecisionTable.NONE : ticks(row.rejectBy, scale))
                .toArray();
        boolean open = sized.truncation() instanceof Truncation.Never;
        boolean flat = sized.method().isFixed() || scale.countsDuration();
        // A second chance has a later accept point in its last row.
        int alike = accept.length - (sized.hasSecondChance() ? 1 : 0);
        long highestReject = DecisionTable.NONE;
        for (int k = 0; k < accept.length; k++) {
            if (accept[k] < (k == 0 ? Math.max(1, sized.minimumTicks()) : accept[k - 1])
                    || accept[k] > DecisionTable.MAX_TICKS
                    || (reject[k] != DecisionTable.NONE && reject[k] < highestReject)
                    || (flat && ((k < alike && accept[k] != accept[0]) || reject[k] != DecisionTable.NONE))) {
                return Optional.empty();
            }
            highestReject = Math.max(highestReject, reject[k]);
        }
        DecisionTable table = DecisionTable.of(sized.process(), accept.length, k -> accept[k], k -> reject[k])
                .stopping(sized.stops());
        // Even under `truncate never` a table has a limit if its lines meet. The fingerprint tells whether this one
        // has.
        if (open
                && lines != null
                && endsOn(lines, table)
                && !Fingerprint.of(sized, table).equals(fingerprint)) {
            table = table.continuedBy(lines);
        }
        return Optional.of(table);
    }

    /** Whether the last row lies on the lines. The fingerprint does not cover the lines, yet they decide past that row. */
    private static boolean endsOn(Lines lines, DecisionTable table) {
        int last = table.rows() - 1;
        return lines.slope() > 0
                && lines.slope() < DecisionTable.MAX_TICKS
                && lines.acceptIntercept() > 0
                && lines.rejectIntercept() > 0
                && lines.acceptAt(last) <= table.acceptAt(last)
                && (table.rejectBy(last) == DecisionTable.NONE || lines.rejectBy(last) == table.rejectBy(last));
    }

    private static long ticks(BigDecimal amount, Scale scale) {
        return scale.ticks(new Quantity(amount, scale.unit()), RoundingMode.HALF_EVEN);
    }
}
