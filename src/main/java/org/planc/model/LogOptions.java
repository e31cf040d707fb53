package org.planc.model;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a log where the file itself cannot tell. Each may be absent.
 *
 * @param unit of times whose header gives none
 * @param dayFirst whether 01/02/2024 is in February
 * @param laterOffset whether a local time that a clock change repeats is the second of the two
 */
public record LogOptions(
        @Nullable LogKind kind,
        @Nullable Unit unit,
        @Nullable Character decimalMark,
        @Nullable Boolean dayFirst,
        @Nullable ZoneId zone,
        @Nullable Boolean laterOffset,
        @Nullable String sheet,
        @Nullable String lot) {
    public static final LogOptions NONE = new LogOptions(null, null, null, null, null, null, null, null);

    /** These settings, and the others' where these have none. */
    public LogOptions over(LogOptions others) {
        return new LogOptions(
                kind != null ? kind : others.kind,
                unit != null ? unit : others.unit,
                decimalMark != null ? decimalMark : others.decimalMark,
                dayFirst != null ? dayFirst : others.dayFirst,
                zone != null ? zone : others.zone,
                laterOffset != null ? laterOffset : others.laterOffset,
                sheet != null ? sheet : others.sheet,
                lot != null ? lot : others.lot);
    }
}
