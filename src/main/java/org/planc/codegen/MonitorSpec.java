package org.planc.codegen;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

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
        int pairs = table.rows() + 3 + 2 * table.inspections().size();
        ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES * pairs).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row <= table.rows() + 1; row++) {
            int failures = row <= table.rows() ? row : Checksums.FAR_ROW;
            bytes.putLong(table.acceptAt(failures)).putLong(table.rejectBy(failures));
        }
        for (Inspection stage : table.inspections()) {
            bytes.putLong(stage.at()).putLong(stage.acceptUpTo());
            bytes.putLong(stage.at()).putLong(stage.rejectFrom());
        }
        bytes.putLong(Objects.requireNonNullElse(table.failureLimit(), -1))
                .putLong(Objects.requireNonNullElse(table.exposureLimit(), -1L));
        CRC32 crc = new CRC32();
        crc.update(bytes.array());
        long hash = HexFormat.fromHexDigitsToLong(fingerprint, "sha256:".length(), "sha256:".length() + 16);
        return new Checksums((int) (hash >>> 32), (int) hash, (int) crc.getValue());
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

    /**
     * The checksums by which generated code recognises its own table and its own saved states. Every target uses the same
     * ones. A saved state outlives the program that wrote it, so the two keys must never change for a fingerprint.
     *
     * @param planKey the first word of a saved state
     * @param salt goes into a state's CRC, but not into the state
     * @param table the CRC-32 that the self-check must find
     */
    public record Checksums(int planKey, int salt, int table) {
        /** The self-check also looks this far, which covers the lines of an open-ended table. */
        public static final int FAR_ROW = Integer.MAX_VALUE;
    }
}
