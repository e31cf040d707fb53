package org.planc.codegen;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.planc.text.Resources;

/**
 * The fixed logic of a target, written in its own language. The lines between {@code %if a}, any {@code %else} and {@code %end}
 * depend on a switch; {@code !a} is its opposite, and {@code a|b} either of two. A name in double braces stands for a value.
 */
public final class Template {
    private static final Map<String, Template> RESOURCES = new ConcurrentHashMap<>();

    private final List<String> lines;

    public Template(String text) {
        this.lines = text.lines().toList();
    }

    /** By its path below this package. */
    public static Template named(String resource) {
        return RESOURCES.computeIfAbsent(resource, name -> new Template(Resources.text("codegen/" + name)));
    }

    /** With the switches that are on. A value is never searched for names. */
    public String fill(Set<String> switches, Map<String, ?> values) {
        StringBuilder out = new StringBuilder();
        Deque<Boolean> conditions = new ArrayDeque<>();
        for (String line : lines) {
            if (line.startsWith("%if ")) {
                conditions.push(holds(line.substring("%if ".length()), switches));
            } else if (line.equals("%else")) {
                conditions.push(!conditions.pop());
            } else if (line.equals("%end")) {
                conditions.pop();
            } else if (!conditions.contains(false)) {
                append(line, values, out);
            }
        }
        return out.toString();
    }

    private static boolean holds(String condition, Set<String> switches) {
        int bar = condition.indexOf('|');
        return bar >= 0
                ? switches.contains(condition.substring(0, bar)) || switches.contains(condition.substring(bar + 1))
                : condition.startsWith("!") ? !switches.contains(condition.substring(1)) : switches.contains(condition);
    }

    private static void append(String line, Map<String, ?> values, StringBuilder out) {
        int done = 0;
        for (int open = line.indexOf("{{"); open >= 0; open = line.indexOf("{{", done)) {
            int close = line.indexOf("}}", open);
            out.append(line, done, open).append(requireNonNull(values.get(line.substring(open + 2, close)), line));
            done = close + 2;
        }
        out.append(line, done, line.length()).append('\n');
    }
}
