package org.planc.diagnostic;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A setting that is given.
 *
 * @param value as the manual writes it; absent for a setting that takes none
 */
public record Option(Setting setting, @Nullable String value) {
    /** Its value, or nothing. */
    public String text() {
        return value == null ? "" : value;
    }

    /** Written out, since a record's own takes as long to link as a short log takes to read. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Option it && it.setting == setting && Objects.equals(it.value, value);
    }

    @Override
    public int hashCode() {
        return 31 * setting.hashCode() + Objects.hashCode(value);
    }
}
