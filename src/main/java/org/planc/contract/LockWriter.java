package org.planc.contract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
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
        Consumer<Json> body = json -> {
            json.put("about", "Written by planc lock. Keep it with its spec, and do not edit it.");
            json.objects("plans", sorted, plan -> {
                checksums.add(plan.checksum());
                write(plan, json);
                json.put("checksum", checksums.get(checksums.size() - 1));
            });
            json.put("checksum", LockedPlan.checksum(checksums));
        };
        return Json.document(FORMAT, body).text();
    }

    private static void write(LockedPlan plan, Json json) {
        json.put("name", plan.name());
        json.object("requirement", plan.terms(), all -> all.forEach((kind, term) -> json.put(kind.spelling(), term)));
        json.put("fingerprint", plan.fingerprint());
        json.put("producerRisk", plan.producerRisk()).put("consumerRisk", plan.consumerRisk());
        json.put("units", plan.units()).put("stops", plan.stops());
        json.object("linesInTicks", plan.lines(), lines -> {
            json.put("slope", lines.slope());
            json.put("acceptAbove", lines.acceptIntercept()).put("rejectBelow", lines.rejectIntercept());
        });
        json.objects("table", IntStream.range(0, plan.rows().size())::iterator, (Integer k) -> {
            LockedPlan.Row row = plan.rows().get(k);
            json.put("failures", k).put("acceptAt", row.acceptAt()).put("rejectBy", row.rejectBy());
        });
        if (!plan.inspections().isEmpty()) {
            json.objects("inspections", plan.inspections(), stage -> {
                json.put("at", stage.at()).put("acceptUpTo", stage.acceptUpTo()).put("rejectFrom", stage.rejectFrom());
            });
        }
    }
}
