package org.planc.testing;

import java.util.stream.Stream;

/** How much of a sweep to run: a small sample every day, and all of it under {@code -Dplanc.ci}. */
public final class Sample {
    public static final boolean IN_FULL = Boolean.getBoolean("planc.ci");

    private Sample() {}

    public static int size(int everyday, int inFull) {
        return IN_FULL ? inFull : everyday;
    }

    /** For a sweep whose size {@code -Dplanc.cases} can also set. */
    public static int cases(int everyday, int inFull) {
        return Integer.getInteger("planc.cases", size(everyday, inFull));
    }

    /** Every day only so many of these, from the first. */
    public static Stream<String> first(int everyday, String... all) {
        return Stream.of(all).limit(size(everyday, all.length));
    }
}
