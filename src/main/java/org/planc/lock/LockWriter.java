package org.planc.lock;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.planc.format.Json;

/** A lock file's text: JSON with a clause or a row on each line, so that a change reads well in review. */
public final class LockWriter {
    static final int FORMAT = 1;

    private LockWriter() {}

    public static String text(List<LockedPlan> plans) {
        List<LockedPlan> sorted =
                plans.stream().sorted(Comparator.comparing(LockedPlan::name)).toList();
        List<String> checksums = new ArrayList<>();
        return Json.document(
                        FORMAT,
                        json -> json.put("about", "Written by planc lock. Keep it with its spec, and do not edit it.")
                                .objects("plans", sorted, plan -> {
                                    checksums.add(plan.checksum());
                                    write(plan, json).put("checksum", checksums.get(checksums.size() - 1));
                                })
                                .put("checksum", LockedPlan.checksum(checksums)))
                .text();
    }

    private static Json write(LockedPlan plan, Json json) {
        json.put("name", plan.name())
                .object(
                        "requirement",
                        plan.terms(),
                        terms -> terms.forEach((kind, term) -> json.put(kind.spelling(), term)))
                .put("fingerprint", plan.fingerprint())
                .put("producerRisk", plan.producerRisk())
                .put("consumerRisk", plan.consumerRisk())
                .put("units", plan.units())
                .put("stops", plan.stops())
                .object(
                        "linesInTicks",
                        plan.lines(),
                        lines -> json.put("slope", lines.slope())
                                .put("acceptAbove", lines.acceptIntercept())
                                .put("rejectBelow", lines.rejectIntercept()))
                .objects(
                        "table",
                        IntStream.range(0, plan.rows().size())::iterator,
                        (Integer k) -> json.put("failures", k)
                                .put("acceptAt", plan.rows().get(k).acceptAt())
                                .put("rejectBy", plan.rows().get(k).rejectBy()));
        return plan.inspections().isEmpty()
                ? json
                : json.objects(
                        "inspections",
                        plan.inspections(),
                        stage -> json.put("at", stage.at())
                                .put("acceptUpTo", stage.acceptUpTo())
                                .put("rejectFrom", stage.rejectFrom()));
    }
}
