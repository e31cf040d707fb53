package org.planc.codegen;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.CRC32;
import org.planc.model.plan.DecisionTable;
import org.planc.model.plan.Inspection;
import org.planc.model.plan.Plan;

/**
 * The checksums by which generated code recognises its own table and its own saved states. Java and C use the same
 * ones. A saved state outlives the program that wrote it, so the two keys must never change for a fingerprint.
 *
 * @param plan the first word of a saved state
 * @param salt goes into a state's CRC, but not into the state
 * @param table the CRC-32 that the self-check must find
 */
public record Seals(int plan, int salt, int table) {
    /** The self-check also looks this far, which covers the lines of an open-ended table. */
    public static final int FAR_ROW = Integer.MAX_VALUE;

    public static Seals of(Plan plan) {
        DecisionTable table = plan.table();
        ByteBuffer bytes = ByteBuffer.allocate(2
                        * Long.BYTES
                        * (table.rows() + 3 + 2 * table.inspections().size()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row <= table.rows() + 1; row++) {
            int failures = row <= table.rows() ? row : FAR_ROW;
            bytes.putLong(table.acceptAt(failures)).putLong(table.rejectBy(failures));
        }
        for (Inspection stage : table.inspections()) {
            bytes.putLong(stage.at())
                    .putLong(stage.acceptUpTo())
                    .putLong(stage.at())
                    .putLong(stage.rejectFrom());
        }
        bytes.putLong(Objects.requireNonNullElse(table.failureLimit(), -1))
                .putLong(Objects.requireNonNullElse(table.exposureLimit(), -1L));
        CRC32 crc = new CRC32();
        crc.update(bytes.array());
        long hash = HexFormat.fromHexDigitsToLong(plan.fingerprint(), "sha256:".length(), "sha256:".length() + 16);
        return new Seals((int) (hash >>> 32), (int) hash, (int) crc.getValue());
    }
}
