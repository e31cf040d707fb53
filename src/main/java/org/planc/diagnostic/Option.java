package org.planc.diagnostic;

import org.jspecify.annotations.Nullable;

/**
 * A setting that is given.
 *
 * @param value as the manual writes it; absent for a setting that takes none
 */
public record Option(Setting setting, @Nullable String value) {
    /** For a message, in backticks. */
    public String quoted() {
        return value == null ? setting.named() : setting.to(value);
    }

    /** Its value, or nothing. */
    public String text() {
        return value == null ? "" : value;
    }
}
