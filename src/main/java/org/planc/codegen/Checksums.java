package org.planc.codegen;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.CRC32;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;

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

    static Checksums of(DecisionTable table, String fingerprint) {
        int pairs = table.rows() + 3 + 2 * table.inspections().size();
        ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES * pairs).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row <= table.rows() + 1; row++) {
            int failures = row <= table.rows() ? row : FAR_ROW;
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
}
