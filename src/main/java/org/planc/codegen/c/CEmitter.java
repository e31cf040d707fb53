package org.planc.codegen.c;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.planc.codegen.BenchRules;
import org.planc.codegen.Literals;
import org.planc.codegen.Metadata;
import org.planc.codegen.Seals;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.view.PlanPhrases;

/** Assembles one ASCII header that needs no heap and no C library, and is also C++. */
public final class CEmitter implements Emitter {
    /** With the output folder on the include path, a header of one of these names would hide the system's. */
    private static final Set<String> SYSTEM_HEADERS = Set.of(("alloca assert complex ctype endian errno fcntl features"
                    + " fenv float inttypes iso646 limits locale malloc math memory newlib poll pthread sched semaphore"
                    + " setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib"
                    + " stdnoreturn string strings termios tgmath threads time uchar unistd wchar wctype windows")
            .split(" ", -1));

    private static final String OPENING = """
            #ifndef %1$s
            #define %1$s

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
    public String content(Plan plan) {
        Header header = new Header(Literals.snakeCase(plan.label()));
        Seals seals = Seals.of(plan);
        comment(header, plan);
        // With the fingerprint in the guard, two plans of one name collide loudly, and neither hides the other.
        header.code(OPENING, "PLANC_@_" + HexFormat.of().withUpperCase().toHexDigits(seals.plan()) + "_H");
        Header body = new Header(Literals.snakeCase(plan.label()));
        Metadata.describe(plan, new Macros(body));
        Logic.addTo(body, plan, seals);
        header.code(body.needsStandIn() ? STAND_IN : "").verbatim(body.toString());
        return header.verbatim("\n#endif\n").toString();
    }

    private static void comment(Header header, Plan plan) {
        Label label = plan.label();
        header.verbatim("/* " + Origin.mark(label) + " */\n/*\n");
        for (String text : Arrays.asList(label.title(), label.note())) {
            if (text != null && !text.isBlank()) {
                header.verbatim(CText.comment(text) + " *\n");
            }
        }
        PlanPhrases.summary(plan).forEach((name, value) -> header.verbatim(CText.comment(name + ": " + value)));
        header.code(
                " *\n * Run a test through a %s.\n * %s\n */\n",
                BenchRules.of(plan) == null ? "$_monitor" : "$_bench, or count the ticks yourself for a $_monitor",
                ticks(plan.requirement()));
    }

    private static String ticks(Requirement requirement) {
        Scale scale = requirement.scale();
        if (requirement.process().isTrialByTrial()) {
            return "A tick is one trial, and the first is tick 1.";
        } else if (scale.power() != 1) {
            return "Exposure is the sum of every life's age to the power @_SHAPE.\n * $_failure_tick and $_completed_ticks turn ages into ticks.";
        }
        return "Ticks are " + scale.tick() + " of "
                + (scale.countsDuration() ? "duration" : "exposure, summed over all units")
                + PlanPhrases.rigTime(requirement) + ". A failure at x belongs to tick max(1, ceil(x / " + scale.tick()
                + ")).";
    }
}
