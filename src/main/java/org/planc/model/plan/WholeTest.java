package org.planc.model.plan;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.planc.model.process.Schedule;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Amendment;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** An amended plan as the reader of its log needs it: with the units of the first day, and with boundaries that count from then. */
public final class WholeTest {
    private WholeTest() {}

    /** It serves only to read a log. Its risks are not worked out, and it gives no verdict. */
    public static Plan of(Plan plan) {
        if (plan.parent() == null) {
            return plan;
        }
        List<Plan> lineage = plan.lineage();
        Requirement first = lineage.get(0).requirement();
        Scale scale = lineage.stream()
                .map(each -> each.requirement().scale())
                .min(Comparator.comparingDouble(Scale::resolution))
                .orElseThrow();
        DecisionTable table =
                plan.failureTable().inspections().isEmpty() ? byFailures(plan, scale) : byStage(lineage, scale);
        List<Long> points = table.inspections().stream().map(Inspection::at).toList();
        Requirement whole = first.on(scale, first.units())
                .amended(plan.requirement().amendment(), points.isEmpty() ? null : new Schedule.At(points));
        return new Plan(
                plan.label(),
                whole,
                CountingRule.of(table, null, null),
                plan.fingerprint(),
                null,
                Double.NaN,
                null,
                null,
                null,
                null,
                null,
                List.of(),
                plan.parent());
    }

    private static DecisionTable byFailures(Plan plan, Scale scale) {
        DecisionTable rest = plan.failureTable();
        int before = Amendment.failuresBefore(plan.requirement());
        IntToLongFunction accept = k -> tick(plan, rest.acceptAt(Math.max(0, k - before)), scale);
        IntToLongFunction reject = k -> k <= before || rest.rejectBy(k - before) == DecisionTable.NONE
                ? DecisionTable.NONE
                : tick(plan, rest.rejectBy(k - before), scale);
        return DecisionTable.of(plan.requirement().process(), before + rest.rows(), accept, reject)
                .stopping(rest.stops());
    }

    /** An inspection that came before an amendment is known to have given no verdict. */
    private static DecisionTable byStage(List<Plan> lineage, Scale scale) {
        List<Inspection> stages = new ArrayList<>();
        for (Plan plan : lineage) {
            long start = tick(plan, 0, scale);
            int before = Amendment.failuresBefore(plan.requirement());
            stages.removeIf(stage -> stage.at() > start);
            stages.replaceAll(stage -> new Inspection(stage.at(), Inspection.NO_ACCEPTANCE, Inspection.NO_REJECTION));
            for (Inspection stage : plan.failureTable().inspections()) {
                stages.add(new Inspection(
                        tick(plan, stage.at(), scale),
                        stage.acceptNumber() == null ? Inspection.NO_ACCEPTANCE : stage.acceptUpTo() + before,
                        stage.rejectNumber() == null ? Inspection.NO_REJECTION : stage.rejectFrom() + before));
            }
        }
        return DecisionTable.byStage(stages);
    }

    private static long tick(Plan plan, long own, Scale scale) {
        Requirement requirement = plan.requirement();
        return scale.ticks(Amendment.start(requirement).plus(requirement.scale().quantity(own)), RoundingMode.CEILING);
    }
}
