package org.planc.codegen.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.planc.codegen.BenchSpec;
import org.planc.codegen.CodeEmitter;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.codegen.Template;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

/** Assembles one ASCII header that needs no heap and no C library, and is also C++. */
public final class CEmitter implements CodeEmitter {
    /** With the output folder on the include path, a header of one of these names would hide the system's. */
    private static final Set<String> SYSTEM_HEADERS = Set.of(("alloca assert complex ctype endian errno fcntl features"
                    + " fenv float inttypes iso646 limits locale malloc math memory newlib poll pthread sched semaphore"
                    + " setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib"
                    + " stdnoreturn string strings termios tgmath threads time uchar unistd wchar wctype windows")
            .split(" ", -1));

    private static final String OPENING = """
            #include <float.h>
            #include <stddef.h>
            #include <stdint.h>

            /* What to do next. */
            #define @_CONTINUE 0
            #define @_ACCEPT 1
            #define @_REJECT 2
            /* The call made no sense, and changed nothing. */
            #define @_REFUSED (-1)

            """;

    private static final String STAND_IN = """
            /* A figure, or its stand-in where a double has only 32 bits. */
            #if defined(DBL_MAX_10_EXP) && (DBL_MAX_10_EXP > 300)
            #define @_WIDE(figure, stand_in) (figure)
            #else
            #define @_WIDE(figure, stand_in) (stand_in)
            #endif

            """;

    @Override
    public String name() {
        return "c";
    }

    @Override
    public Optional<String> refusal(Label label) {
        return SYSTEM_HEADERS.contains(Literals.snakeCase(label))
                ? Optional.of("this plan's C header would hide the system's <" + path(label) + ">")
                : Optional.empty();
    }

    @Override
    public String path(Label label) {
        return Literals.snakeCase(label) + ".h";
    }

    @Override
    public String write(MonitorSpec spec) {
        String prefix = Literals.snakeCase(spec.label()) + "_";
        String logic = logic(spec);
        boolean needsStandIn = logic.contains(CText.WIDE);
        StringBuilder constants = new StringBuilder();
        for (MonitorSpec.Constant constant : spec.constants()) {
            needsStandIn |=
                    constant.value() instanceof Double real && CText.real(real).startsWith(CText.WIDE);
            constants.append(define(constant, prefix));
        }
        // With the fingerprint in the guard, two plans of one name collide loudly, and neither hides the other.
        String guard = "PLANC_@_"
                + HexFormat.of().withUpperCase().toHexDigits(spec.checksums().planKey()) + "_H";
        String opening = "#ifndef " + guard + "\n#define " + guard + "\n\n" + OPENING + (needsStandIn ? STAND_IN : "");
        return comment(spec, prefix) + prefixed(opening, prefix) + constants + prefixed(logic, prefix) + "\n#endif\n";
    }

    /** In code, {@code $_} stands for the prefix of functions and {@code @_} of macros. It must hold no text of the user's. */
    private static String prefixed(String code, String prefix) {
        return code.replace("$_", prefix).replace("@_", prefix.toUpperCase(Locale.ROOT));
    }

    /** As a macro, a constant takes no room unless it is used. */
    private static String define(MonitorSpec.Constant constant, String prefix) {
        // No name may end in another, or plans Probe and ProbeDeclared would share a macro.
        String name = constant.name().replaceFirst("^DECLARED_(.*)", "$1_DECLARED");
        String head = prefixed("/* " + constant.comment("@_", "", "-1") + " */\n#define @_" + name + " ", prefix);
        Object value = constant.value();
        if (value instanceof String text) {
            return head + CText.string(text) + "\n";
        } else if (value instanceof Double real) {
            return head + prefixed(CText.real(real), prefix) + "\n";
        }
        return head + CText.signed(((Number) value).longValue(), value instanceof Long ? 64 : 32) + "\n";
    }

    private static String comment(MonitorSpec spec, String prefix) {
        StringBuilder out = new StringBuilder("/* " + Origin.mark(spec.label()) + " */\n/*\n");
        for (String text : Arrays.asList(spec.label().title(), spec.label().note())) {
            out.append(text == null || text.isBlank() ? "" : CText.comment(text) + " *\n");
        }
        spec.summary().forEach((name, value) -> out.append(CText.comment(name + ": " + value)));
        String bench = spec.bench() == null ? "" : "$_bench, or count the ticks yourself for a ";
        String usage = " *\n * Run a test through a " + bench + "$_monitor.\n * " + explain(spec) + "\n */\n";
        return out + prefixed(usage, prefix);
    }

    private static String explain(MonitorSpec spec) {
        Scale scale = spec.scale();
        if (spec.trials()) {
            return "A tick is one trial, and the first is tick 1.";
        } else if (scale.power() != 1) {
            return "Exposure is the sum of every life's age to the power @_SHAPE.\n * $_failure_tick and $_completed_ticks turn ages into ticks.";
        }
        return "Ticks are " + scale.tick() + " of "
                + (scale.countsDuration() ? "duration" : "exposure, summed over all units")
                + spec.rigTime() + ". A failure at x belongs to tick max(1, ceil(x / " + scale.tick() + ")).";
    }

    /** The table, the monitor, the bench and the curves, from their templates. */
    private static String logic(MonitorSpec spec) {
        Template template = new Template(spec, CText::real, whole -> CText.signed(whole, 64));
        putTable(template, spec.table());
        String bench = spec.bench() == null ? "" : bench(template, spec.bench());
        return template.fill("c/table.h.in") + template.fill("c/monitor.h.in") + bench + template.fill("c/curves.h.in");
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

    private static String bench(Template template, BenchSpec bench) {
        List<String> outcomes = new ArrayList<>();
        for (BenchSpec.Event event : BenchSpec.Event.values()) {
            List<String> places = bench.outcomes(event, "@_PLACE_");
            outcomes.add("/* " + event.spelling() + " */");
            outcomes.add("{" + String.join(", ", places.subList(0, 3)) + ",");
            outcomes.add(" " + String.join(", ", places.subList(3, places.size())) + "},");
        }
        template.put("outcomes", Literals.indented(String.join("\n", outcomes), 8));
        template.put("words", bench.words());
        template.put("bytes", Integer.BYTES * bench.words());
        return template.fill("c/bench.h.in");
    }

    private static String column(List<Inspection> stages, Function<Inspection, String> cell) {
        return Literals.labelled(0, stages.size(), 8, i -> cell.apply(stages.get(i)));
    }

    private static String narrowest(long greatest) {
        return "uint" + (greatest <= 0xFF ? 8 : greatest <= 0xFFFF ? 16 : greatest <= 0xFFFFFFFFL ? 32 : 64) + "_t";
    }
}
