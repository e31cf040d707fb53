package org.planc.model.rule;

import org.jspecify.annotations.Nullable;

/**
 * One look at a test, and the rule there. Both figures count all the failures since the start.
 *
 * @param at its tick
 * @param acceptUpTo {@link #NO_ACCEPTANCE} if it cannot accept
 * @param rejectFrom {@link #NO_REJECTION} if it cannot reject
 */
public record Inspection(long at, int acceptUpTo, int rejectFrom) {
    public static final int NO_ACCEPTANCE = -1;
    public static final int NO_REJECTION = Integer.MAX_VALUE;

    public boolean decides(int failures) {
        return failures <= acceptUpTo || failures >= rejectFrom;
    }

    /** Whether every test that comes to it ends there. */
    public boolean isFinal() {
        return rejectFrom - 1 <= acceptUpTo;
    }

    public @Nullable Integer acceptNumber() {
        return acceptUpTo == NO_ACCEPTANCE ? null : Integer.valueOf(acceptUpTo);
    }

    public @Nullable Integer rejectNumber() {
        return rejectFrom == NO_REJECTION ? null : Integer.valueOf(rejectFrom);
    }
}
