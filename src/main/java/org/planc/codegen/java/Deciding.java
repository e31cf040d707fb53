package org.planc.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.planc.model.plan.DecisionTable;

/** The {@code Decision} type and the bare look-up. */
final class Deciding {
    /** By its simple name, which no plan may have, so that the parts that use it can serve every plan. */
    static final ClassName DECISION = ClassName.get("", "Decision");

    private static final TypeSpec DECISION_TYPE = TypeSpec.enumBuilder("Decision")
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("What to do next.\n")
            .addEnumConstant("CONTINUE", meaning("Go on testing."))
            .addEnumConstant("ACCEPT", meaning("Stop: the equipment has passed."))
            .addEnumConstant("REJECT", meaning("Stop: the equipment has failed."))
            .build();

    private static final String COMMENT = """
            The bare look-up, with no memory of earlier verdicts. Prefer a {@link Monitor}.

            <p>The plan keeps its risks only if this is asked both just before every failure and at it,
            and the first verdict stands. Asked at failures alone, it misses acceptances that fell
            between them.

            @param failures the failures so far
            @param ticks the exposure so far
            @return the decision
            @throws IllegalArgumentException if an argument is negative
            """;

    private static final String INSPECTED_COMMENT = """
            The bare look-up, with no memory of earlier verdicts. Prefer a {@link Monitor}.

            <p>It gives a verdict only at the tick of an inspection. The plan keeps its risks only if it is asked at each,
            and the first verdict stands.

            @param failures the failures so far
            @param ticks how far the test has come
            @return the decision
            @throws IllegalArgumentException if an argument is negative
            """;

    private Deciding() {}

    static void addTo(TypeSpec.Builder type, Shape shape) {
        type.addType(DECISION_TYPE);
        type.addMethod(MethodSpec.methodBuilder("decide")
                .addModifiers(JavaText.PUBLIC_STATIC)
                .addJavadoc("$L", shape.inspected() ? INSPECTED_COMMENT : COMMENT)
                .returns(DECISION)
                .addParameter(int.class, "failures")
                .addParameter(long.class, "ticks")
                .addCode(JavaText.refuse("failures < 0 || ticks < 0", "failures and ticks cannot be negative"))
                .addCode("$L", rule(shape.stops()))
                .build());
    }

    private static String rule(DecisionTable.Stops stops) {
        return switch (stops) {
            case EARLY -> """
                if (ticks <= rejectBy(failures)) {
                    return Decision.REJECT;
                }
                return ticks >= acceptAt(failures) ? Decision.ACCEPT : Decision.CONTINUE;
                """;
            case AT_INSPECTION -> """
                int stage = inspectionsBy(ticks) - 1;
                if (stage < 0 || (INSPECT_AT[stage] < ticks && stage < INSPECTIONS - 1)) {
                    return Decision.CONTINUE;
                }
                if (failures >= REJECT_FROM[stage]) {
                    return Decision.REJECT;
                }
                return failures <= ACCEPT_UP_TO[stage] ? Decision.ACCEPT : Decision.CONTINUE;
                """;
            case AT_LIMIT -> """
                if (ticks < MAX_TICKS) {
                    return Decision.CONTINUE;
                }
                return failures >= REJECT_AT_FAILURES ? Decision.REJECT : Decision.ACCEPT;
                """;
            case AT_FAILURE -> """
                if (failures < REJECT_AT_FAILURES) {
                    return Decision.CONTINUE;
                }
                return ticks <= acceptAt(0) ? Decision.REJECT : Decision.ACCEPT;
                """;
        };
    }

    private static TypeSpec meaning(String sentence) {
        return TypeSpec.anonymousClassBuilder("").addJavadoc("$L\n", sentence).build();
    }
}
