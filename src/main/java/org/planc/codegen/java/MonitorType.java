package org.planc.codegen.java;

import static org.planc.codegen.java.JavaText.refuse;
import static org.planc.codegen.java.JavaText.when;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.planc.codegen.MonitorSpec;
import org.planc.model.rule.DecisionTable;

/** The {@code Monitor} class, which asks {@code decide} at the right moments and keeps the first verdict. */
record MonitorType(Members type, MonitorSpec spec) {
    static final String FAILURES = "their number, leaving out any after the verdict";

    private static final String COUNT_FAILURE = "failures += failures < MOST_FAILURES ? 1 : 0;\n";

    static TypeSpec of(MonitorSpec spec) {
        String comment = spec.inspected() ? """
                Follows one test and keeps its first verdict, which comes only at an inspection. Ticks are cumulative. No call
                allocates or uses floating point. Use it from one thread at a time.
                """ : """
                Follows one test and keeps its first verdict. Ticks are cumulative. Each call takes constant time,
                with no allocation and no floating point. Use it from one thread at a time.
                """;
        return new MonitorType(new Members("Monitor", comment, Modifier.PUBLIC, Modifier.STATIC), spec).build();
    }

    private TypeSpec build() {
        type.field("private Decision decision", "Decision.CONTINUE", "");
        type.field("private int failures", "");
        type.field("private long ended", "");
        type.method("public Monitor()", "Starts a test.");
        if (spec.trials()) {
            trialFailure();
        } else {
            type.field("private long latest", "");
            lifeFailure();
        }
        advance();
        type.getter("Decision decision", "decision", "The decision so far.", "the first verdict, or CONTINUE");
        type.getter("int failures", "failures", "The failures so far.", FAILURES);
        type.getter("long ticks", latest(), "How far the test has come.", "the latest tick given");
        if (spec.inspected()) {
            inspect();
        }
        saveAndRestore();
        return type.build();
    }

    /** The field with the latest tick given. A trial ends as it is reported, so trials need no field of their own for that. */
    private String latest() {
        return spec.trials() ? "ended" : "latest";
    }

    private void trialFailure() {
        type.method("public Decision failure(long ticks)", """
                Reports a failed trial. Those since the last call count as passed, and this one is then over.

                @param ticks the number of the trial, from 1
                @return the decision
                @throws IllegalArgumentException if this trial is already over
                """)
                .addCode(refuse("ticks <= ended", "trials count from 1, and each ends once"))
                .beginControlFlow("if (advance(ticks - 1) == Decision.CONTINUE)")
                .addCode(COUNT_FAILURE)
                .endControlFlow()
                .addStatement("return advance(ticks)");
    }

    private void lifeFailure() {
        MethodSpec.Builder method = type.method("public Decision failure(long ticks)", """
                Reports a failure, after first advancing to the tick before it. The tick stays open, so more
                failures may follow in it.

                @param ticks the tick that the failure belongs to; 0 counts as 1
                @return the decision
                @throws IllegalArgumentException if this is negative, or a tick that is already over
                """);
        method.addStatement("long tick = ticks == 0 ? 1 : ticks");
        method.addCode(refuse("tick <= ended", "a failure cannot come in a tick that is negative or over"));
        method.addCode(spec.inspected() ? """
                if (tick - 1 > ended) {
                    advance(tick - 1);
                }
                latest = tick;
                """ : """
                if (decision == Decision.CONTINUE && tick - 1 > ended) {
                    decision = decide(failures, tick - 1);
                }
                latest = tick;
                ended = tick - 1;
                """);
        method.beginControlFlow("if (decision == Decision.CONTINUE)").addCode(COUNT_FAILURE);
        if (spec.table().stops() == DecisionTable.Stops.AT_FAILURE) {
            method.addStatement("decision = decide(failures, tick)");
        } else if (!spec.inspected()) {
            method.addCode("""
                    // An acceptance waits for the end of the tick, since another failure may come first.
                    if (decide(failures, tick) == Decision.REJECT) {
                        decision = Decision.REJECT;
                    }
                    """);
        }
        method.endControlFlow().addStatement("return decision");
    }

    private void advance() {
        MethodSpec.Builder method = type.method("public Decision advance(long ticks)", """
                Says that a tick is over, and that every failure up to its end has been reported.

                @param ticks the ticks completed since the test began
                @return the decision
                @throws IllegalArgumentException if this is negative, or earlier than a tick already given
                """);
        method.addCode(refuse("ticks < " + latest(), "ticks cannot be negative or go back"));
        method.addCode(when(spec.inspected(), """
                long due = nextInspection();
                while (due >= 0 && due <= ticks) {
                    decision = decide(failures, due);
                    ended = due;
                    due = nextInspection();
                }
                """));
        method.addCode(when(!spec.trials(), "latest = ticks;\n")).addStatement("ended = ticks");
        method.addCode(when(!spec.inspected(), """
                if (decision == Decision.CONTINUE) {
                    decision = decide(failures, ticks);
                }
                """));
        method.addStatement("return decision");
    }

    private void inspect() {
        String next = "decision == Decision.CONTINUE ? inspectionAfter(ended) : -1";
        String meaning = "When the next inspection is due.";
        type.getter("long nextInspection", next, meaning, "its tick, or -1 once there is a verdict");
        type.method("public Decision inspect(int found)", """
                Reports the inspection that is due, and advances to it. After a verdict it changes nothing.

                @param found the failures that it finds, apart from any that were given to {@link #failure}
                @return the decision
                @throws IllegalArgumentException if there cannot be so many
                """).addCode("""
                long due = nextInspection();
                if (found < 0 || (due >= 0 && found > $L)) {
                    throw new IllegalArgumentException("an inspection cannot find so many failures");
                }
                if (due < 0) {
                    return decision;
                }
                failures += Math.min(found, MOST_FAILURES - failures);
                return advance(due);
                """, spec.trials() ? "due - ended" : "UNITS");
    }

    /** docs/porting.md defines the saved words. */
    private void saveAndRestore() {
        boolean lives = !spec.trials();
        type.method("public int[] save()", """
                The state of this test, to keep where it outlasts a loss of power.

                @return six integers for {@link #restore}, the same as those of the generated C and Python
                """).addCode("""
                int flags = decision.ordinal()$L;
                int[] state = {PLAN_KEY, (int) ended, (int) (ended >>> 32), failures, flags, 0};
                state[5] = seal(state);
                return state;
                """, when(lives, " + (latest > ended ? OPEN_FLAG : 0)"));
        String mostFlags = lives
                ? "OPEN_FLAG + Decision.REJECT.ordinal()\n        || state[4] == OPEN_FLAG - 1"
                : "Decision.REJECT.ordinal()";
        String latest = when(lives, "monitor.latest = monitor.ended + state[4] / OPEN_FLAG;\n");
        type.method("public static Monitor restore(int[] state)", """
                Takes up a test where it was saved.

                @param state what {@link #save} gave
                @return a new monitor
                @throws IllegalArgumentException if the state is damaged, or is that of another plan
                """)
                .addCode("""
                if (state == null || state.length != STATE_WORDS || state[0] != PLAN_KEY) {
                    throw new IllegalArgumentException("this is not a saved state of this plan");
                }
                if (state[5] != seal(state) || (state[2] | state[3] | state[4]) < 0 || state[4] > $L) {
                    throw new IllegalArgumentException("this saved state is damaged");
                }
                Monitor monitor = new Monitor();
                monitor.ended = (long) state[2] << 32 | (state[1] & 0xffffffffL);
                $Lmonitor.failures = state[3];
                monitor.decision = Decision.values()[state[4]$L];
                return monitor;
                """, mostFlags, latest, when(lives, " % OPEN_FLAG"));
    }
}
