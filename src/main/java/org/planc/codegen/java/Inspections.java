package org.planc.codegen.java;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.Objects;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import org.planc.codegen.Literals;
import org.planc.model.plan.Inspection;

/** For a plan with inspections: their table, and the parts of the monitor that wait for them. */
final class Inspections {
    static final String ADVANCE = """
            long due = nextInspection();
            while (due >= 0 && due <= ticks) {
                decision = decide(failures, due);
                ended = due;
                due = nextInspection();
            }
            latest = ticks;
            ended = ticks;
            return decision;
            """;

    static final String LIFE_FAILURE = """
            if (tick - 1 > ended) {
                advance(tick - 1);
            }
            latest = tick;
            if (decision == Decision.CONTINUE) {
                failures += failures < MOST_FAILURES ? 1 : 0;
            }
            return decision;
            """;

    private static final String COUNT = """
            int low = 0;
            int high = INSPECTIONS;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (INSPECT_AT[middle] <= ticks) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
            """;

    private static final String INSPECT_COMMENT = """
            Reports the inspection that is due, and advances to it. After a verdict it changes nothing.

            @param found the failures that it finds, apart from any that were given to {@link #failure}
            @return the decision
            @throws IllegalArgumentException if there cannot be so many
            """;

    private static final String INSPECT = """
            if (due < 0) {
                return decision;
            }
            failures += Math.min(found, MOST_FAILURES - failures);
            return advance(due);
            """;

    private Inspections() {}

    static void addTo(TypeSpec.Builder type, Skeleton.Slots slots) {
        addColumn(type, long[].class, "INSPECT_AT", slots, stage -> JavaText.whole(stage.at()));
        addColumn(type, int[].class, "ACCEPT_UP_TO", slots, stage -> Integer.toString(stage.acceptUpTo()));
        addColumn(
                type,
                int[].class,
                "REJECT_FROM",
                slots,
                stage -> Objects.toString(stage.rejectNumber(), "MOST_FAILURES"));
        type.addMethod(MethodSpec.methodBuilder("inspectionsBy")
                .addModifiers(JavaText.PRIVATE_STATIC)
                .addJavadoc("How many inspections lie at or before a tick.\n")
                .returns(int.class)
                .addParameter(long.class, "ticks")
                .addCode(COUNT)
                .build());
        type.addMethod(MethodSpec.methodBuilder("inspectionAfter")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc(
                        "The first inspection after a tick.\n\n@param ticks 0 for the first of all\n@return its tick, or -1 if there is none\n")
                .returns(long.class)
                .addParameter(long.class, "ticks")
                .addStatement("int stage = inspectionsBy(ticks)")
                .addStatement("return stage < INSPECTIONS ? INSPECT_AT[stage] : -1")
                .build());
    }

    private static void addColumn(
            TypeSpec.Builder type,
            Class<?> kind,
            String name,
            Skeleton.Slots slots,
            Function<Inspection, String> cell) {
        type.addField(JavaText.privateConstant(
                kind,
                name,
                JavaText.array(slots.of(each -> Literals.labelled(
                        0,
                        each.table().inspections().size(),
                        i -> cell.apply(each.table().inspections().get(i)))))));
    }

    static void addToMonitor(TypeSpec.Builder monitor, boolean trials) {
        monitor.addMethod(MethodSpec.methodBuilder("nextInspection")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc("When the next inspection is due.\n\n@return its tick, or -1 once there is a verdict\n")
                .returns(long.class)
                .addStatement("return decision == Decision.CONTINUE ? inspectionAfter(ended) : -1")
                .build());
        monitor.addMethod(MethodSpec.methodBuilder("inspect")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc("$L", INSPECT_COMMENT)
                .returns(Deciding.DECISION)
                .addParameter(int.class, "found")
                .addStatement("long due = nextInspection()")
                .addCode(JavaText.refuse(
                        "found < 0 || (due >= 0 && found > " + (trials ? "due - ended" : "UNITS") + ")",
                        "an inspection cannot find so many failures"))
                .addCode(INSPECT)
                .build());
    }
}
