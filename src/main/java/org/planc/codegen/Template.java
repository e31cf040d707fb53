package org.planc.codegen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.Continuation;
import org.planc.model.rule.DecisionTable;
import org.planc.text.Resources;

/**
 * Fills in the logic of C and Python, which is written in its own language under {@code src/main/resources}. The lines between
 * {@code %if a}, any {@code %else} and {@code %end} depend on a condition; {@code !a} is its opposite, and {@code a|b} either of
 * two. A name in double braces stands for a value.
 */
public final class Template {
    private static final Map<String, List<String>> RESOURCES = new ConcurrentHashMap<>();

    private final MonitorSpec spec;
    private final Map<String, Object> values = new HashMap<>();

    /** Starts with the values that every language spells alike, and with those that need only its spelling of a number. */
    public Template(MonitorSpec spec, Function<Double, String> real, LongFunction<String> whole) {
        this.spec = spec;
        MonitorSpec.Checksums sums = spec.checksums();
        put("planKey", Literals.word(sums.planKey()));
        put("salt", Literals.word(sums.salt()));
        put("tableCrc", Literals.word(sums.table()));
        put("wholeShape", (int) spec.scale().power());
        put("level", spec.trials() ? "a fraction that fail" : "a mean life");
        put("axis", spec.trials() ? "log_odds" : "ln");
        spec.curves().forEach((curve, figures) -> {
            put(curve.name(), Literals.filled(figures, 8, real));
            put("points", figures.size());
        });
        Continuation lines = spec.table().continuation();
        if (lines != null) {
            var numbers = Map.of("accept", lines.accept(), "reject", lines.reject(), "slope", lines.slope());
            numbers.forEach((name, number) -> put(name + "Whole", whole.apply(number.whole())));
            numbers.forEach((name, number) -> put(name + "Fraction", number.fraction()));
            put("mostSteps", lines.maxSteps());
        }
        BenchSpec bench = spec.bench();
        if (bench != null) {
            values.putAll(bench.numbers());
            put("placeWords", bench.placeWords());
            put("sumMeaning", bench.sumMeaning());
            put("markMeaning", bench.markMeaning());
            put("tickMeaning", bench.tickMeaning());
            put("stuck", bench.stuckMessage());
        }
    }

    public void put(String name, Object value) {
        values.put(name, value);
    }

    /** A template, by its path below this package. A value is never searched for names. */
    public String fill(String resource) {
        StringBuilder out = new StringBuilder();
        Deque<Boolean> conditions = new ArrayDeque<>();
        for (String line : RESOURCES.computeIfAbsent(resource, Template::lines)) {
            if (line.startsWith("%if ")) {
                conditions.push(holds(line.substring("%if ".length())));
            } else if (line.equals("%else")) {
                conditions.push(!conditions.pop());
            } else if (line.equals("%end")) {
                conditions.pop();
            } else if (!conditions.contains(false)) {
                append(line, out);
            }
        }
        return out.toString();
    }

    private static List<String> lines(String resource) {
        return Resources.text("codegen/" + resource).lines().toList();
    }

    private boolean holds(String condition) {
        int bar = condition.indexOf('|');
        if (bar >= 0) {
            return holds(condition.substring(0, bar)) || holds(condition.substring(bar + 1));
        } else if (condition.startsWith("!")) {
            return !holds(condition.substring(1));
        }
        DecisionTable.Stops stops = spec.table().stops();
        Scale scale = spec.scale();
        return switch (condition) {
            case "early" -> stops == DecisionTable.Stops.EARLY;
            case "atLimit" -> stops == DecisionTable.Stops.AT_LIMIT;
            case "atFailure" -> stops == DecisionTable.Stops.AT_FAILURE;
            case "inspected" -> spec.inspected();
            case "open" -> spec.table().continuation() != null;
            case "trials" -> spec.trials();
            case "sumsAges" -> spec.sumsAges();
            case "fractional" -> scale.power() != Math.rint(scale.power());
            case "calendar" -> scale.countsDuration();
            case "aged" -> requireNonNull(spec.bench()).aged();
            case "waits" -> requireNonNull(spec.bench()).waits();
            case "marked" -> requireNonNull(spec.bench()).marked();
            default -> throw new IllegalArgumentException("no condition is called " + condition);
        };
    }

    private void append(String line, StringBuilder out) {
        int done = 0;
        for (int open = line.indexOf("{{"); open >= 0; open = line.indexOf("{{", done)) {
            int close = line.indexOf("}}", open);
            out.append(line, done, open).append(requireNonNull(values.get(line.substring(open + 2, close)), line));
            done = close + 2;
        }
        out.append(line, done, line.length()).append('\n');
    }
}
