package org.planc.model.rule;

/**
 * The lines of an open-ended test past its last row, in integers alone, so that a rig needs no floating point. A
 * boundary n rows on is {@code start.whole + n * slope.whole + (start.fraction + n * slope.fraction) / 2^32}, rounded
 * down, with n held at {@code maxSteps} so that nothing overflows.
 */
public record Continuation(Fixed accept, Fixed reject, Fixed slope, int maxSteps) {
    private static final long ONE = 1L << 32;

    /** {@code whole + fraction / 2^32} ticks. */
    public record Fixed(long whole, long fraction) {
        private static Fixed of(double ticks, long extraFraction) {
            long whole = (long) Math.floor(ticks);
            long fraction = Math.round((ticks - Math.floor(ticks)) * ONE) + extraFraction;
            return new Fixed(whole + fraction / ONE, fraction % ONE);
        }
    }

    static Continuation of(Lines lines, int firstRow) {
        double along = firstRow * lines.slope();
        Fixed accept = Fixed.of(along + lines.acceptIntercept(), ONE - 1);
        Fixed slope = Fixed.of(lines.slope(), 0);
        long room = (Long.MAX_VALUE - 1 - accept.whole()) / (slope.whole() + 1);
        return new Continuation(
                accept, Fixed.of(along - lines.rejectIntercept(), 0), slope, (int) Math.min(room, Integer.MAX_VALUE));
    }

    long along(Fixed start, int rowsOn) {
        long steps = Math.min(rowsOn, maxSteps);
        return start.whole + steps * slope.whole + (start.fraction + steps * slope.fraction) / ONE;
    }
}
