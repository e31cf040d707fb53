package org.planc.model.log;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Unit;

/**
 * What a user says about a log where the file itself cannot tell. Each may be absent. A column is named by its heading
 * or its number.
 *
 * @param unit of times whose header gives none
 * @param dayFirst whether 01/02/2024 is in February
 * @param laterOffset whether a local time that a clock change repeats is the second of the two
 * @param name what to call a log that comes as a stream
 * @param eachLot whether each lot is a test of its own
 * @param ignored columns that have no bearing
 * @param failureCodes the values that mean a failure
 * @param rows those that are said to be data, or not to be; a later range overrules an earlier one
 */
public record LogOptions(
        @Nullable LogKind kind,
        @Nullable Unit unit,
        @Nullable Character decimalMark,
        @Nullable Boolean dayFirst,
        @Nullable ZoneId zone,
        @Nullable Boolean laterOffset,
        @Nullable String sheet,
        @Nullable String lot,
        @Nullable String name,
        boolean eachLot,
        Map<LogRole, String> columns,
        List<String> ignored,
        List<String> failureCodes,
        List<Rows> rows) {
    public static final LogOptions NONE = new LogOptions(
            null, null, null, null, null, null, null, null, null, false, Map.of(), List.of(), List.of(), List.of());

    /** A range of rows, with both its ends. */
    public record Rows(long first, long last, boolean areData) {}

    /** The settings while they are being changed. */
    public static final class Edit {
        public @Nullable LogKind kind;
        public @Nullable Unit unit;
        public @Nullable Character decimalMark;
        public @Nullable Boolean dayFirst;
        public @Nullable ZoneId zone;
        public @Nullable Boolean laterOffset;
        public @Nullable String sheet;
        public @Nullable String lot;
        public @Nullable String name;
        public boolean eachLot;
        public final Map<LogRole, String> columns = new EnumMap<>(LogRole.class);
        public final List<String> ignored = new ArrayList<>();
        public final List<String> failureCodes = new ArrayList<>();
        public final List<Rows> rows = new ArrayList<>();

        private Edit() {}
    }

    /** A changed copy. */
    public LogOptions with(Consumer<Edit> change) {
        Edit edit = new Edit();
        edit.kind = kind;
        edit.unit = unit;
        edit.decimalMark = decimalMark;
        edit.dayFirst = dayFirst;
        edit.zone = zone;
        edit.laterOffset = laterOffset;
        edit.sheet = sheet;
        edit.lot = lot;
        edit.name = name;
        edit.eachLot = eachLot;
        edit.columns.putAll(columns);
        edit.ignored.addAll(ignored);
        edit.failureCodes.addAll(failureCodes);
        edit.rows.addAll(rows);
        change.accept(edit);
        return new LogOptions(
                edit.kind,
                edit.unit,
                edit.decimalMark,
                edit.dayFirst,
                edit.zone,
                edit.laterOffset,
                edit.sheet,
                edit.lot,
                edit.name,
                edit.eachLot,
                Collections.unmodifiableMap(new EnumMap<>(edit.columns)),
                List.copyOf(edit.ignored),
                List.copyOf(edit.failureCodes),
                List.copyOf(edit.rows));
    }

    /** Whether a row is said to be data; null if nothing is said of it. */
    public @Nullable Boolean isData(long row) {
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (rows.get(i).first() <= row && row <= rows.get(i).last()) {
                return rows.get(i).areData();
            }
        }
        return null;
    }
}
