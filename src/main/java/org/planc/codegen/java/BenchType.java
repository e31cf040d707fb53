package org.planc.codegen.java;

import static org.planc.codegen.java.JavaText.when;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import org.planc.codegen.BenchSpec;

/** The {@code Bench} class: its calls, and how they change the places. {@link BenchSums} adds the arithmetic. */
record BenchType(Members type, BenchSpec bench, String name) {
    static TypeSpec of(BenchSpec bench, String name) {
        String comment = """
            Takes what happens to each of {@link #UNITS} places, numbered from 0, and does the sums in integers. The clock
            never goes back. What the plan forbids throws {@link IllegalArgumentException}, and changes nothing. After a
            verdict, no call changes anything. Use it from one thread at a time.
            """;
        return new BenchType(new Members(name, comment, Modifier.PUBLIC, Modifier.STATIC), bench, name).build();
    }

    private TypeSpec build() {
        places();
        events();
        poll();
        queries();
        take();
        new BenchSums(type, bench).add();
        save();
        restore();
        return type.build();
    }

    private void places() {
        int number = 0;
        for (BenchSpec.Place place : BenchSpec.Place.values()) {
            String meaning = switch (place) {
                case HALTING -> "Stopped at this very reading, so its failure may be yet to be reported.";
                case RENEWING ->
                    "Replaced at this very reading, so a failure that is yet to be reported is the old unit's.";
                case BARRED -> "The outcome of an event that is refused.";
                default -> "";
            };
            type.constant("byte " + place, number++, meaning);
        }
        List<String> rows = new ArrayList<>();
        for (BenchSpec.Event event : BenchSpec.Event.values()) {
            type.constant("int " + event, rows.size(), "");
            rows.add("    {" + String.join(", ", bench.outcomes(event, "")) + "}, // " + event.spelling() + "\n");
        }
        String meaning = "What each event makes of a place that is new, running, stopped, failed, halting or renewing.";
        type.constant("byte[][] OUTCOMES", "{\n" + String.join("", rows) + "}", meaning);
        type.field("private final long counts", "Of the clock, to one {@link #UNIT}.");
        type.field("private final byte[] places", "new byte[UNITS]", "");
        if (bench.marked()) {
            type.field("private final long[] marks", "new long[UNITS]", "Holds " + bench.markMeaning() + ".");
        }
        type.field("private Monitor monitor", "new Monitor()", "");
        type.field("private long clock", "");
    }

    private void events() {
        type.method("public " + name + "(long counts)", """
                Starts a test. No unit runs yet.

                @param counts how many the clock counts to one {@link #UNIT}
                """).addCode("""
                require(counts > 0, "the clock must count at least 1 to a unit");
                this.counts = counts;
                """);
        for (BenchSpec.Event event : BenchSpec.Event.values()) {
            String meaning = switch (event) {
                case START -> "The unit runs: for the first time, after a stop, or after a repair.";
                case STOP -> "The unit pauses, or leaves the test.";
                case FAIL -> "The unit fails, and stands until it is started or replaced.";
                case EXCUSE -> "The same as {@link #fail}, for a failure that is not counted.";
                case REPLACE -> "A new unit runs in this place.";
            };
            type.method("public Decision " + event.spelling() + "(int unit, long clock)", meaning)
                    .addJavadoc("\n@param unit its place\n@param clock when\n@return the decision\n")
                    .addStatement("return take($L, unit, clock)", event);
        }
    }

    private void poll() {
        String sum = when(!bench.aged(), "    sum += elapsed * pace();\n");
        String ages = when(bench.aged(), "        marks[unit] += isRunning(unit) ? elapsed : 0;\n");
        type.method("public Decision poll(long clock)", """
                The clock has reached this reading. Events at it may still come, so an acceptance waits for a later one.

                @param clock the reading
                @return the decision
                """).addCode("""
                require(clock >= this.clock, "the clock cannot be negative or go back");
                if (clock > this.clock && monitor.decision == Decision.CONTINUE) {
                    long elapsed = clock - this.clock;
                    Monitor moved = monitorAfter(elapsed);
                    require(moved != null, $S);
                    monitor = moved;
                    this.clock = clock;
                $L    for (int unit = 0; unit < UNITS; unit++) {
                $L        places[unit] = settled(places[unit]);
                    }
                }
                return monitor.decision;
                """, bench.stuckMessage(), sum, ages);
    }

    private void queries() {
        type.getter("Decision decision", "monitor.decision", "The decision so far.", "the first verdict, or CONTINUE");
        type.getter("int failures", "monitor.failures", "The failures that count.", MonitorType.FAILURES);
        String restarted = "A clock that has restarted must go on from here.";
        type.getter("long clock", "clock", restarted, "the latest reading, up to the verdict");
        type.method("public boolean isRunning(int unit)", "Tells a rig that has restarted what was going on.")
                .addJavadoc("\n@param unit its place\n@return whether it is running\n")
                .addStatement("require(unit >= 0 && unit < UNITS, $S)", "there is no such unit")
                .addStatement("return settled(places[unit]) == RUNNING");
        type.method("public long remaining()", """
                How long the test must go on, if the running units go on and none fails.

                @return the counts from the latest reading to the first that accepts; -1 if never
                """).addCode("""
                if (monitor.decision != Decision.CONTINUE) {
                    return monitor.decision == Decision.ACCEPT ? 0 : -1;
                }
                long elapsed = countsUntil(NEVER);
                Monitor moved = monitorAfter(elapsed);
                return moved != null && moved.decision == Decision.ACCEPT ? elapsed : -1;
                """);
        if (bench.inspected()) {
            type.method("public long inspectionDue()", """
                    When the next inspection is due. Report its failures at that reading.

                    @return the reading; -1 if the test is over or at rest
                    """).addCode("""
                    return monitor.decision != Decision.CONTINUE || pace() == 0 ? -1 : clock + countsUntil(monitor.nextInspection()) - 1;
                    """);
        }
    }

    private void take() {
        MethodSpec.Builder take = type.method("private Decision take(int event, int unit, long clock)", "");
        take.addCode("""
                require(unit >= 0 && unit < UNITS, "there is no such unit");
                require(clock >= this.clock, "the clock cannot be negative or go back");
                if (monitor.decision != Decision.CONTINUE) {
                    return monitor.decision;
                }
                byte outcome = OUTCOMES[event][clock > this.clock ? settled(places[unit]) : places[unit]];
                require(outcome != BARRED, "this plan does not allow that event for the unit as it stands");
                """);
        take.addCode(when(bench.waits(), """
                require(places[unit] != FAILED || outcome != RUNNING || ticksAfter(clock - this.clock, true) >= marks[unit],
                        "a failed unit stays in its place until an inspection finds it");
                """));
        take.beginControlFlow("if (poll(clock) == Decision.CONTINUE)").addStatement("places[unit] = outcome");
        take.addCode(when(bench.aged(), """
                if (event == REPLACE) {
                    sum = sum.add(wear(marks[unit])).min(MOST_WEAR);
                    marks[unit] = 0;
                }
                """));
        take.addCode(when(bench.waits(), """
                if (event == FAIL || event == EXCUSE) {
                    marks[unit] = monitor.nextInspection();
                }
                """));
        take.addCode("""
                if (event == FAIL) {
                    monitor.failure(Math.max(ticksAfter(0, true), monitor.ended + 1));
                }
                """);
        take.endControlFlow().addStatement("return monitor.decision");
        type.method("private static byte settled(byte place)", "What a place holds once the clock has moved on.")
                .addStatement("return place == HALTING ? STOPPED : place == RENEWING ? RUNNING : place");
        type.method("private static void require(boolean holds, String otherwise)", "")
                .addCode("if (!holds) {\n$>throw new IllegalArgumentException(otherwise);\n$<}\n");
    }

    private void save() {
        type.constant("int FORMAT", 1, "The version of a saved state's layout, which follows the monitor's own words.");
        type.constant("int AT_COUNTS", 7, "");
        type.constant("int AT_CLOCK", 9, "");
        type.constant("int AT_SUM", 11, "");
        type.constant("int AT_PLACES", BenchSpec.HEAD_WORDS, "");
        type.constant("int PLACE_WORDS", bench.placeWords(), "");
        type.constant("int WORDS", "AT_PLACES + UNITS * PLACE_WORDS + 1", "");
        String sum = bench.aged()
                ? "put(state, AT_SUM, sum.longValue());\nput(state, AT_SUM + 2, sum.shiftRight(64).longValue());"
                : "put(state, AT_SUM, sum);";
        String marks = when(bench.marked(), "    put(state, AT_PLACES + unit * PLACE_WORDS + 1, marks[unit]);\n");
        type.method("public int[] save()", """
                All of this test, to keep where it outlasts a loss of power.

                @return integers for {@link #restore}, the same as those of the generated C and Python
                """).addCode("""
                int[] state = java.util.Arrays.copyOf(monitor.save(), WORDS);
                state[STATE_WORDS] = FORMAT;
                put(state, AT_COUNTS, counts);
                put(state, AT_CLOCK, clock);
                $L
                for (int unit = 0; unit < UNITS; unit++) {
                    state[AT_PLACES + unit * PLACE_WORDS] = places[unit];
                $L}
                state[WORDS - 1] = seal(state);
                return state;
                """, sum, marks);
    }

    private void restore() {
        String sum = bench.aged() ? """
                for (int word = AT_PLACES - 1; word >= AT_SUM; word--) {
                    bench.sum = bench.sum.shiftLeft(32).add(big(state[word] & 0xffffffffL));
                }""" : "bench.sum = get(state, AT_SUM);";
        type.method("public static " + name + " restore(int[] state)", """
                Takes up a test where it was saved.

                @param state what {@link #save} gave
                @return a new bench
                @throws IllegalArgumentException if the state is damaged, or is that of another plan
                """)
                .addCode("""
                require(state != null && state.length == WORDS && state[0] == PLAN_KEY, "this is not a saved bench of this plan");
                require(state[WORDS - 1] == seal(state) && state[STATE_WORDS] == FORMAT
                        && (state[AT_CLOCK + 1] | state[AT_SUM + 3]) >= 0, "this saved state is damaged");
                $1L bench = new $1L(get(state, AT_COUNTS));
                bench.monitor = Monitor.restore(java.util.Arrays.copyOf(state, STATE_WORDS));
                bench.clock = get(state, AT_CLOCK);
                $2L
                for (int unit = 0; unit < UNITS; unit++) {
                    int at = AT_PLACES + unit * PLACE_WORDS;
                    require(state[at] >= NEW && state[at] < BARRED, "this saved state is damaged");
                    bench.places[unit] = (byte) state[at];
                $3L}
                return bench;
                """, name, sum, when(bench.marked(), "    bench.marks[unit] = get(state, at + 1);\n"));
        type.method("private static void put(int[] state, int at, long value)", "")
                .addCode("state[at] = (int) value;\nstate[at + 1] = (int) (value >>> 32);\n");
        type.method("private static long get(int[] state, int at)", "")
                .addStatement("return (long) state[at + 1] << 32 | (state[at] & 0xffffffffL)");
    }
}
