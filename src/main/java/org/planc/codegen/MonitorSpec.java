package org.planc.codegen;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;

/**
 * All that a target needs in order to write a plan's monitor, in no particular language.
 *
 * @param summary the facts that head a file, by name
 * @param constants the public constants that describe the plan
 * @param trials whether a tick is one trial, so that it holds at most one failure and a level is a fraction that fail
 * @param sumsAges whether ticks come from the ages of Weibull units, each raised to the shape
 * @param rigTime words that tell rig time from field time; empty if the test is not accelerated
 * @param curves the OC curve and the expected length of a test, at the same rising levels; NaN where a figure does not exist
 * @param bench null if the plan has none
 */
public record MonitorSpec(
        Label label,
        String fingerprint,
        Map<String, String> summary,
        List<Constant> constants,
        boolean trials,
        boolean sumsAges,
        Scale scale,
        String rigTime,
        DecisionTable table,
        Map<Curve, List<Double>> curves,
        @Nullable BenchSpec bench) {

    public static MonitorSpec of(Plan plan) {
        return new MonitorSpecBuilder(plan).build();
    }

    public boolean inspected() {
        return table.stops() == DecisionTable.Stops.AT_INSPECTION;
    }

    public Checksums checksums() {
        return Checksums.of(table, fingerprint);
    }

    public enum Curve {
        LEVELS,
        ACCEPT,
        EXPOSURE,
        DURATION
    }

    /**
     * A constant of the generated code.
     *
     * @param value a String, an Integer, a Long, or a Double, which is NaN if the figure does not exist
     * @param meaning in which a name in backticks is another constant, and NONE stands for a figure that does not exist
     */
    public record Constant(String name, Object value, String meaning) {
        /** The meaning, with what a language puts before and after a constant's name, and its spelling of NONE. */
        public String comment(String before, String after, String none) {
            String[] parts = meaning.replace("NONE", none).split("`", -1);
            StringBuilder text = new StringBuilder(parts[0]);
            for (int i = 1; i < parts.length; i++) {
                text.append(i % 2 == 1 ? before : after).append(parts[i]);
            }
            return text.toString();
        }
    }
}
