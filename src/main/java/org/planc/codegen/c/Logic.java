package org.planc.codegen.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.planc.codegen.BenchSpec;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.codegen.Template;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Fills in the C templates: the table, the monitor, the bench and the curves. */
final class Logic {
    private Logic() {}

    static String of(MonitorSpec spec) {
        Template template = new Template(spec, CText::real, whole -> CText.signed(whole, 64));
        putTable(template, spec.table());

        template.put("points", spec.curves().levels().size());
        return template.fill("c/table.h.in")
                + template.fill("c/monitor.h.in")
                + bench(template, spec)
                + template.fill("c/curves.h.in");
    }

    private static void putTable(Template template, DecisionTable table) {
        int rows = table.rows();
        IntToLongFunction reject = k -> Math.max(0, table.rejectBy(k));
        long lastReject = IntStream.range(0, rows).mapToLong(reject).max().orElseThrow();
        template.put("rows", rows);
        template.put("acceptType", narrowest(table.lastAcceptAt()));
        template.put("rejectType", narrowest(lastReject));
        template.put("acceptColumn", Literals.labelled(0, rows, 4, k -> table.acceptAt(k) + "u"));
        template.put("rejectColumn", Literals.labelled(0, rows, 4, k -> reject.applyAsLong(k) + "u"));
        List<Inspection> stages = table.inspections();
        template.put("stages", stages.size());
        template.put("inspectAt", column(stages, stage -> CText.signed(stage.at(), 64)));
        template.put("acceptUpTo", column(stages, stage -> Integer.toString(stage.acceptUpTo())));
        template.put("rejectFrom", column(stages, stage -> Objects.toString(stage.rejectNumber(), "INT32_MAX")));
    }

    private static String bench(Template template, MonitorSpec spec) {
        BenchSpec bench = spec.bench();
        if (bench == null) {
            return "";
        }
        List<String> outcomes = new ArrayList<>();
        for (BenchSpec.Event event : BenchSpec.Event.values()) {
            List<String> places = bench.outcomes(event, "@_PLACE_");
            outcomes.add("/* " + event.spelling() + " */");
            outcomes.add("{" + String.join(", ", places.subList(0, 3)) + ",");
            outcomes.add(" " + String.join(", ", places.subList(3, places.size())) + "},");
        }
        template.put("outcomes", Literals.indented(String.join("\n", outcomes), 8));
        int words = BenchSpec.HEAD_WORDS + spec.units() * bench.placeWords() + 1;
        template.put("words", words);
        template.put("bytes", Integer.BYTES * words);
        return template.fill("c/bench.h.in");
    }

    private static String column(List<Inspection> stages, Function<Inspection, String> cell) {
        return Literals.labelled(0, stages.size(), 8, i -> cell.apply(stages.get(i)));
    }

    private static String narrowest(long greatest) {
        return "uint" + (greatest <= 0xFF ? 8 : greatest <= 0xFFFF ? 16 : greatest <= 0xFFFFFFFFL ? 32 : 64) + "_t";
    }
}
