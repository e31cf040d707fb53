package org.planc.codegen.c;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.codegen.BenchRules;
import org.planc.codegen.Literals;
import org.planc.codegen.Seals;
import org.planc.codegen.Switches;
import org.planc.codegen.Template;
import org.planc.model.plan.Continuation;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;

/** Fills in the C templates: the table, the monitor, the bench and the curves. */
final class Logic {
    private Logic() {}

    static void addTo(Header header, Plan plan, Seals seals) {
        Set<String> switches = Switches.of(plan);
        header.code(Template.named("c/table.h.in").fill(switches, table(plan.table(), seals)));
        header.code(Template.named("c/monitor.h.in")
                .fill(switches, Map.of("planKey", Literals.word(seals.plan()), "salt", Literals.word(seals.salt()))));
        BenchRules rules = BenchRules.of(plan);
        if (rules != null) {
            header.code(Template.named("c/bench.h.in").fill(rules.switches(), bench(plan, rules)));
        }
        header.code(Template.named("c/curves.h.in")
                .fill(
                        switches,
                        Switches.curves(
                                plan,
                                figures -> Literals.indented(
                                        Literals.filled(figures.size(), i -> CText.real(figures.get(i))), 8))));
    }

    private static Map<String, Object> table(DecisionTable table, Seals seals) {
        int rows = table.rows();
        Continuation lines = table.continuation();
        List<Inspection> stages = table.inspections();
        IntToLongFunction reject = k -> Math.max(0, table.rejectBy(k));
        Map<String, Object> values = new HashMap<>();
        values.put("rows", rows);
        values.put("stages", stages.size());
        values.put("tableCrc", Literals.word(seals.table()));
        values.put("acceptType", narrowest(table.lastAcceptAt()));
        values.put(
                "rejectType",
                narrowest(IntStream.range(0, rows).mapToLong(reject).max().orElseThrow()));
        values.put("acceptColumn", column(rows, 4, k -> table.acceptAt(k) + "u"));
        values.put("rejectColumn", column(rows, 4, k -> reject.applyAsLong(k) + "u"));
        values.put(
                "inspectAt",
                column(stages.size(), 8, i -> CText.signed(stages.get(i).at())));
        values.put(
                "acceptUpTo",
                column(stages.size(), 8, i -> Integer.toString(stages.get(i).acceptUpTo())));
        values.put(
                "rejectFrom",
                column(stages.size(), 8, i -> Objects.toString(stages.get(i).rejectNumber(), "INT32_MAX")));
        values.put("pastTheLimit", lines == null ? "; INT64_MAX from the failure limit on" : "");
        values.put("acceptBeyond", lines == null ? "INT64_MAX" : beyond(lines.accept()));
        values.put("rejectBeyond", lines == null ? "INT64_MAX" : beyond(lines.reject()));
        if (lines != null) {
            values.put("mostSteps", lines.maxSteps());
            values.put("slopeWhole", CText.signed(lines.slope().whole()));
            values.put("slopeFraction", "UINT64_C(" + lines.slope().fraction() + ")");
        }
        return values;
    }

    private static Map<String, Object> bench(Plan plan, BenchRules rules) {
        int words = BenchRules.HEAD_WORDS + plan.requirement().units().count() * rules.placeWords() + 1;
        Map<String, Object> values = new HashMap<>(rules.words());
        values.putAll(rules.numbers(plan));
        values.put("words", words);
        values.put("bytes", Integer.BYTES * words);
        values.put(
                "outcomes",
                Stream.of(BenchRules.Event.values())
                        .map(event -> outcomes(rules, event))
                        .collect(Collectors.joining("\n")));
        return values;
    }

    private static String outcomes(BenchRules rules, BenchRules.Event event) {
        List<String> places =
                rules.outcomes(event).stream().map(place -> "@_PLACE_" + place).toList();
        return Literals.indented(
                "/* " + event.name().toLowerCase(Locale.ROOT) + " */\n{" + String.join(", ", places.subList(0, 3))
                        + ",\n " + String.join(", ", places.subList(3, places.size())) + "},",
                8);
    }

    private static String column(int rows, int margin, IntFunction<String> cell) {
        return Literals.indented(Literals.labelled(0, rows, cell), margin);
    }

    private static String narrowest(long greatest) {
        return "uint" + (greatest <= 0xFF ? 8 : greatest <= 0xFFFF ? 16 : greatest <= 0xFFFFFFFFL ? 32 : 64) + "_t";
    }

    private static String beyond(Continuation.Fixed start) {
        return "$_on_line(failures, " + CText.signed(start.whole()) + ", UINT64_C(" + start.fraction() + "))";
    }
}
