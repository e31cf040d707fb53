package org.planc.codegen.java;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.planc.model.plan.DecisionTable;

/** The {@code Monitor} class, which asks {@code decide} at the right moments and keeps the first verdict. */
final class MonitorType {
    private static final String COMMENT = """
            Follows one test and keeps its first verdict. Ticks are cumulative. Each call takes constant time,
            with no allocation and no floating point. Use it from one thread at a time.
            """;

    private static final String INSPECTED_COMMENT = """
            Follows one test and keeps its first verdict, which comes only at an inspection. Ticks are cumulative. No call
            allocates or uses floating point. Use it from one thread at a time.
            """;

    private static final String ADVANCE_COMMENT = """
            Says that a tick is over, and that every failure up to its end has been reported.

            @param ticks the ticks completed since the test began
            @return the decision
            @throws IllegalArgumentException if this is negative, or earlier than a tick already given
            """;

    private static final String ADVANCE = """
            latest = ticks;
            ended = ticks;
            if (decision == Decision.CONTINUE) {
                decision = decide(failures, ticks);
            }
            return decision;
            """;

    private static final String LIFE_FAILURE_COMMENT = """
            Reports a failure, after first advancing to the tick before it. The tick stays open, so more
            failures may follow in it.

            @param ticks the tick that the failure belongs to; 0 counts as 1
            @return the decision
            @throws IllegalArgumentException if this is negative, or a tick that is already over
            """;

    private static final String LIFE_FAILURE = """
            if (decision == Decision.CONTINUE && tick - 1 > ended) {
                decision = decide(failures, tick - 1);
            }
            latest = tick;
            ended = tick - 1;
            if (decision == Decision.CONTINUE) {
                failures += failures < MOST_FAILURES ? 1 : 0;
            %s}
            return decision;
            """;

    private static final String UNLESS_ACCEPTING = """
                // An acceptance waits for the end of the tick, since another failure may come first.
                if (decide(failures, tick) == Decision.REJECT) {
                    decision = Decision.REJECT;
                }
            """;

    private static final String TRIAL_FAILURE_COMMENT = """
            Reports a failed trial. Those since the last call count as passed, and this one is then over.

            @param ticks the number of the trial, from 1
            @return the decision
            @throws IllegalArgumentException if this trial is already over
            """;

    private static final String TRIAL_FAILURE = """
            if (advance(ticks - 1) == Decision.CONTINUE) {
                failures += failures < MOST_FAILURES ? 1 : 0;
            }
            return advance(ticks);
            """;

    private MonitorType() {}

    static TypeSpec of(Shape shape) {
        boolean trials = shape.trials();
        String advance = shape.inspected() ? Inspections.ADVANCE : ADVANCE;
        TypeSpec.Builder type = TypeSpec.classBuilder("Monitor")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addJavadoc(shape.inspected() ? INSPECTED_COMMENT : COMMENT)
                .addField(FieldSpec.builder(Deciding.DECISION, "decision", Modifier.PRIVATE)
                        .initializer("Decision.CONTINUE")
                        .build())
                .addField(int.class, "failures", Modifier.PRIVATE)
                .addField(long.class, "ended", Modifier.PRIVATE);
        if (!trials) {
            type.addField(long.class, "latest", Modifier.PRIVATE);
        }
        type.addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PUBLIC)
                        .addJavadoc("Starts a test.\n")
                        .build())
                .addMethod(trials ? trialFailure() : lifeFailure(shape.stops()))
                .addMethod(event("advance", ADVANCE_COMMENT)
                        .addCode(JavaText.refuse(
                                trials ? "ticks < ended" : "ticks < latest", "ticks cannot be negative or go back"))
                        .addCode("$L", trials ? advance.replace("latest = ticks;\n", "") : advance)
                        .build())
                .addMethod(
                        getter("decision", Deciding.DECISION, "The decision so far.", "the first verdict, or CONTINUE"))
                .addMethod(getter(
                        "failures",
                        TypeName.INT,
                        "The failures so far.",
                        "their number, leaving out any after the verdict"))
                .addMethod(MethodSpec.methodBuilder("ticks")
                        .addModifiers(Modifier.PUBLIC)
                        .addJavadoc("How far the test has come.\n\n@return the latest tick given\n")
                        .returns(long.class)
                        .addStatement("return $L", trials ? "ended" : "latest")
                        .build());
        if (shape.inspected()) {
            Inspections.addToMonitor(type, trials);
        }
        Integrity.addToMonitor(type, shape);
        return type.build();
    }

    private static MethodSpec lifeFailure(DecisionTable.Stops stops) {
        String atFailure =
                stops == DecisionTable.Stops.AT_FAILURE ? "    decision = decide(failures, tick);\n" : UNLESS_ACCEPTING;
        return event("failure", LIFE_FAILURE_COMMENT)
                .addStatement("long tick = ticks == 0 ? 1 : ticks")
                .addCode(JavaText.refuse("tick <= ended", "a failure cannot come in a tick that is negative or over"))
                .addCode(
                        "$L",
                        stops == DecisionTable.Stops.AT_INSPECTION
                                ? Inspections.LIFE_FAILURE
                                : LIFE_FAILURE.replace("%s", atFailure))
                .build();
    }

    private static MethodSpec trialFailure() {
        return event("failure", TRIAL_FAILURE_COMMENT)
                .addCode(JavaText.refuse("ticks <= ended", "trials count from 1, and each ends once"))
                .addCode("$L", TRIAL_FAILURE)
                .build();
    }

    private static MethodSpec.Builder event(String name, String comment) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc("$L", comment)
                .returns(Deciding.DECISION)
                .addParameter(long.class, "ticks");
    }

    private static MethodSpec getter(String name, TypeName type, String meaning, String result) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc("$L\n\n@return $L\n", meaning, result)
                .returns(type)
                .addStatement("return $L", name)
                .build();
    }
}
