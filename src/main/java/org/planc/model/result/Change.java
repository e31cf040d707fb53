package org.planc.model.result;

import java.nio.file.Path;
import java.util.Locale;

/** What one file in the output folder needs, or needed. */
public record Change(Path file, Kind kind) {
    /** How the file differs from what the specs give. */
    public enum Kind {
        MISSING,
        OUTDATED,
        STALE,
        UNCHANGED;

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
