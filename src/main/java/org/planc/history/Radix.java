package org.planc.history;

/** A stable sort of indexes by their times. The JDK has none that leaves a million of them unboxed. */
final class Radix {
    private static final int BITS = 11;
    private static final int MASK = (1 << BITS) - 1;

    private Radix() {}

    /** It overwrites the indexes that it is given. */
    static int[] sort(int[] indexes, double[] times) {
        long[] keys = new long[indexes.length];
        for (int i = 0; i < keys.length; i++) {
            long bits = Double.doubleToLongBits(times[indexes[i]]);
            // As unsigned numbers, these are in the order of the doubles.
            keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
        }
        int[][] order = {indexes, new int[keys.length]};
        long[][] moved = {keys, new long[keys.length]};
        int from = 0;
        for (int shift = 0; shift < Long.SIZE; shift += BITS, from ^= 1) {
            byDigit(shift, moved[from], order[from], moved[from ^ 1], order[from ^ 1]);
        }
        return order[from];
    }

    private static void byDigit(int shift, long[] keys, int[] indexes, long[] newKeys, int[] newIndexes) {
        int[] places = new int[MASK + 2];
        for (long key : keys) {
            places[1 + ((int) (key >>> shift) & MASK)]++;
        }
        for (int digit = 1; digit <= MASK; digit++) {
            places[digit] += places[digit - 1];
        }
        for (int i = 0; i < keys.length; i++) {
            int place = places[(int) (keys[i] >>> shift) & MASK]++;
            newKeys[place] = keys[i];
            newIndexes[place] = indexes[i];
        }
    }
}
