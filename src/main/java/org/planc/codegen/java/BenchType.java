package org.planc.codegen.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import org.planc.codegen.BenchRules;
import org.planc.model.plan.Plan;

/** The {@code Bench} class: its calls, and how they change the places. {@link BenchSums} adds the arithmetic. */
final class BenchType {
    private static final String COMMENT = """
            Takes what happens to each of {@link #UNITS} places, numbered from 0, and does the sums in integers. The clock
            never goes back. What the plan forbids throws {@link IllegalArgumentException}, and changes nothing. After a
            verdict, no call changes anything. Use it from one thread at a time.
            """;

    private static final Map<BenchRules.Event, String> EVENTS = new EnumMap<>(Map.of(
            BenchRules.Event.START, "The unit runs: for the first time, after a stop, or after a repair.",
            BenchRules.Event.STOP, "The unit pauses, or leaves the test.",
            BenchRules.Event.FAIL, "The unit fails, and stands until it is started or replaced.",
            BenchRules.Event.EXCUSE, "The same as {@link #fail}, for a failure that is not counted.",
            BenchRules.Event.REPLACE, "A new unit runs in this place."));

    private static final String POLL = """
            require(clock >= this.clock, "the clock cannot be negative or go back");
            if (clock > this.clock && monitor.decision == Decision.CONTINUE) {
                long elapsed = clock - this.clock;
                Monitor moved = monitorAfter(elapsed);
                require(moved != null, "{{stuck}}");
                monitor = moved;
                this.clock = clock;
            %if !aged
                sum += elapsed * pace();
            %end
                for (int unit = 0; unit < UNITS; unit++) {
            %if aged
                    marks[unit] += isRunning(unit) ? elapsed : 0;
            %end
                    places[unit] = settled(places[unit]);
                }
            }
            return monitor.decision;
            """;

    private static final String TAKE = """
            require(unit >= 0 && unit < UNITS, "there is no such unit");
            require(clock >= this.clock, "the clock cannot be negative or go back");
            if (monitor.decision != Decision.CONTINUE) {
                return monitor.decision;
            }
            byte outcome = OUTCOMES[event][clock > this.clock ? settled(places[unit]) : places[unit]];
            require(outcome != BARRED, "this plan does not allow that event for the unit as it stands");
            %if waits
            require(places[unit] != FAILED || outcome != RUNNING || ticksAfter(clock - this.clock, true) >= marks[unit],
                    "a failed unit stays in its place until an inspection finds it");
            %end
            if (poll(clock) == Decision.CONTINUE) {
                places[unit] = outcome;
            %if aged
                if (event == REPLACE) {
                    sum = sum.add(wear(marks[unit])).min(MOST_WEAR);
                    marks[unit] = 0;
                }
            %end
            %if waits
                if (event == FAIL || event == EXCUSE) {
                    marks[unit] = monitor.nextInspection();
                }
            %end
                if (event == FAIL) {
                    monitor.failure(Math.max(ticksAfter(0, true), monitor.ended + 1));
                }
            }
            return monitor.decision;
            """;

    private static final String REMAINING = """
            if (monitor.decision != Decision.CONTINUE) {
                return monitor.decision == Decision.ACCEPT ? 0 : -1;
            }
            long elapsed = countsUntil(NEVER);
            Monitor moved = monitorAfter(elapsed);
            return moved != null && moved.decision == Decision.ACCEPT ? elapsed : -1;
            """;

    private static final String SAVE = """
            int[] state = java.util.Arrays.copyOf(monitor.save(), WORDS);
            state[STATE_WORDS] = FORMAT;
            put(state, AT_COUNTS, counts);
            put(state, AT_CLOCK, clock);
            %if aged
            put(state, AT_SUM, sum.longValue());
            put(state, AT_SUM + 2, sum.shiftRight(64).longValue());
            %else
            put(state, AT_SUM, sum);
            %end
            for (int unit = 0; unit < UNITS; unit++) {
                state[AT_PLACES + unit * PLACE_WORDS] = places[unit];
            %if marked
                put(state, AT_PLACES + unit * PLACE_WORDS + 1, marks[unit]);
            %end
            }
            state[WORDS - 1] = seal(state);
            return state;
            """;

    private static final String RESTORE = """
            require(state != null && state.length == WORDS && state[0] == PLAN_KEY, "this is not a saved bench of this plan");
            require(state[WORDS - 1] == seal(state) && state[STATE_WORDS] == FORMAT
                    && (state[AT_CLOCK + 1] | state[AT_SUM + 3]) >= 0, "this saved state is damaged");
            {{name}} bench = new {{name}}(get(state, AT_COUNTS));
            bench.monitor = Monitor.restore(java.util.Arrays.copyOf(state, STATE_WORDS));
            bench.clock = get(state, AT_CLOCK);
            %if aged
            for (int word = AT_PLACES - 1; word >= AT_SUM; word--) {
                bench.sum = bench.sum.shiftLeft(32).add(big(state[word] & 0xffffffffL));
            }
            %else
            bench.sum = get(state, AT_SUM);
            %end
            for (int unit = 0; unit < UNITS; unit++) {
                int at = AT_PLACES + unit * PLACE_WORDS;
                require(state[at] >= NEW && state[at] < BARRED, "this saved state is damaged");
                bench.places[unit] = (byte) state[at];
            %if marked
                bench.marks[unit] = get(state, at + 1);
            %end
            }
            return bench;
            """;

    private static final TypeName STATE = TypeName.get(int[].class);

    private final BenchRules rules;
    private final Skeleton.Slots slots;
    private final String name;
    private final Members members;

    BenchType(BenchRules rules, Skeleton.Slots slots) {
        this.rules = rules;
        this.slots = slots;
        this.name = slots.of(each -> name(each.plan()));
        Map<String, Object> values = new HashMap<>(rules.words());
        values.put("name", name);
        this.members = new Members(
                TypeSpec.classBuilder(name)
                        .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .addJavadoc(COMMENT),
                rules.switches(),
                values);
    }

    /** A nested class cannot share the name of the class around it. */
    static String name(Plan plan) {
        return plan.label().name().equals("Bench") ? "TestBench" : "Bench";
    }

    TypeSpec build() {
        places();
        calls();
        new BenchSums(rules, members, slots).add();
        state();
        return members.type().build();
    }

    private void places() {
        for (BenchRules.Place place : BenchRules.Place.values()) {
            members.constant(
                    byte.class,
                    place.name(),
                    List.of(BenchRules.Place.values()).indexOf(place),
                    switch (place) {
                        case HALTING -> "Stopped at this very reading, so its failure may be yet to be reported.";
                        case RENEWING ->
                            "Replaced at this very reading, so a failure that is yet to be reported is the old unit's.";
                        case BARRED -> "The outcome of an event that is refused.";
                        default -> "";
                    });
        }
        EVENTS.keySet()
                .forEach(event -> members.constant(
                        int.class,
                        event.name(),
                        List.of(BenchRules.Event.values()).indexOf(event),
                        ""));
        members.constant(
                byte[][].class,
                "OUTCOMES",
                JavaText.array(EVENTS.keySet().stream()
                        .map(event -> rules.outcomes(event).stream()
                                .map(Enum::name)
                                .collect(Collectors.joining(
                                        ", ", "{", "}, // " + event.name().toLowerCase(Locale.ROOT))))
                        .collect(Collectors.joining("\n"))),
                "What each event makes of a place that is new, running, stopped, failed, halting or renewing.");
        members.field(TypeName.LONG, "counts", null, "Of the clock, to one {@link #UNIT}.", Modifier.FINAL);
        members.field(TypeName.get(byte[].class), "places", "new byte[UNITS]", "", Modifier.FINAL);
        if (rules.marked()) {
            members.field(
                    TypeName.get(long[].class),
                    "marks",
                    "new long[UNITS]",
                    "Holds " + rules.words().get("markMeaning") + ".",
                    Modifier.FINAL);
        }
        members.field(ClassName.get("", "Monitor"), "monitor", "new Monitor()", "");
        members.field(TypeName.LONG, "clock", null, "");
    }

    private void calls() {
        members.type()
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PUBLIC)
                        .addJavadoc(
                                "Starts a test. No unit runs yet.\n\n@param counts how many the clock counts to one {@link #UNIT}\n")
                        .addParameter(long.class, "counts")
                        .addStatement("require(counts > 0, $S)", "the clock must count at least 1 to a unit")
                        .addStatement("this.counts = counts")
                        .build());
        EVENTS.forEach((event, meaning) -> members.offer(
                event.name().toLowerCase(Locale.ROOT),
                Deciding.DECISION,
                meaning + "\n\n@param unit its place\n@param clock when\n@return the decision",
                "return take(" + event + ", unit, clock);\n",
                "int unit",
                "long clock"));
        members.offer(
                "poll",
                Deciding.DECISION,
                "The clock has reached this reading. Events at it may still come, so an acceptance waits for a later one.\n\n@param clock the reading\n@return the decision",
                POLL,
                "long clock");
        members.offer(
                "decision",
                Deciding.DECISION,
                "The decision so far.\n\n@return the first verdict, or CONTINUE",
                "return monitor.decision;\n");
        members.offer(
                "failures",
                TypeName.INT,
                "The failures that count.\n\n@return their number, leaving out any after the verdict",
                "return monitor.failures;\n");
        members.offer(
                "clock",
                TypeName.LONG,
                "A clock that has restarted must go on from here.\n\n@return the latest reading, up to the verdict",
                "return clock;\n");
        members.offer(
                "isRunning",
                TypeName.BOOLEAN,
                "Tells a rig that has restarted what was going on.\n\n@param unit its place\n@return whether it is running",
                "require(unit >= 0 && unit < UNITS, \"there is no such unit\");\nreturn settled(places[unit]) == RUNNING;\n",
                "int unit");
        members.offer(
                "remaining",
                TypeName.LONG,
                "How long the test must go on, if the running units go on and none fails.\n\n@return the counts from the latest reading to the first that accepts; -1 if never",
                REMAINING);
        if (rules.inspected()) {
            members.offer(
                    "inspectionDue",
                    TypeName.LONG,
                    "When the next inspection is due. Report its failures at that reading.\n\n@return the reading; -1 if the test is over or at rest",
                    "return monitor.decision != Decision.CONTINUE || pace() == 0 ? -1 : clock + countsUntil(monitor.nextInspection()) - 1;\n");
        }
        members.keep("take", Deciding.DECISION, "", TAKE, "int event", "int unit", "long clock");
        members.share(
                "settled",
                TypeName.BYTE,
                "What a place holds once the clock has moved on.",
                "return place == HALTING ? STOPPED : place == RENEWING ? RUNNING : place;\n",
                "byte place");
        members.share(
                "require",
                TypeName.VOID,
                "",
                "if (!holds) {\n    throw new IllegalArgumentException(otherwise);\n}\n",
                "boolean holds",
                "String otherwise");
    }

    private void state() {
        members.constant(
                int.class,
                "FORMAT",
                1,
                "The version of a saved state's layout, which follows the monitor's own words.");
        members.constant(int.class, "AT_COUNTS", 7, "");
        members.constant(int.class, "AT_CLOCK", 9, "");
        members.constant(int.class, "AT_SUM", 11, "");
        members.constant(int.class, "AT_PLACES", BenchRules.HEAD_WORDS, "");
        members.constant(int.class, "PLACE_WORDS", rules.placeWords(), "");
        members.constant(int.class, "WORDS", "AT_PLACES + UNITS * PLACE_WORDS + 1", "");
        members.offer(
                "save",
                STATE,
                "All of this test, to keep where it outlasts a loss of power.\n\n@return integers for {@link #restore}, the same as those of the generated C and Python",
                SAVE);
        members.add(
                "restore",
                ClassName.get("", name),
                "Takes up a test where it was saved.\n\n@param state what {@link #save} gave\n@return a new bench\n@throws IllegalArgumentException if the state is damaged, or is that of another plan",
                RESTORE,
                List.of(JavaText.PUBLIC_STATIC),
                "int[] state");
        members.share(
                "put",
                TypeName.VOID,
                "",
                "state[at] = (int) value;\nstate[at + 1] = (int) (value >>> 32);\n",
                "int[] state",
                "int at",
                "long value");
        members.share(
                "get",
                TypeName.LONG,
                "",
                "return (long) state[at + 1] << 32 | (state[at] & 0xffffffffL);\n",
                "int[] state",
                "int at");
    }
}
