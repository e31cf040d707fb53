package org.planc.log.sheet;

/** A limit on work or memory. A small file can ask for a great deal of either, by repeating or by pointing far away. */
final class Budget {
    /** What it costs to make a cell, where a character costs 1. */
    static final int CELL = 8;

    private final String limit;
    private long left;

    private Budget(long size, String limit) {
        this.left = size;
        this.limit = limit;
    }

    /** For one pass over a sheet: twice the characters of the largest text file. */
    static Budget work() {
        return new Budget(2 * Sheet.MAX_BYTES, "1 GB once its cells are written out");
    }

    /** One part in so many of the heap, in bytes. */
    static Budget memory(int parts) {
        return new Budget(Runtime.getRuntime().maxMemory() / parts, "the memory that Java was given");
    }

    /** The characters of one row, which is held whole. */
    static Budget row() {
        return new Budget(1 << 20, "1 MB in a row");
    }

    void spend(long amount) throws Sheet.Unreadable {
        left -= amount;
        if (left < 0) {
            throw Sheet.Unreadable.tooLarge(limit);
        }
    }
}
