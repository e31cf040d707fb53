package org.planc.log.schema;

import java.util.Arrays;

/** Tells whether a name has come before. It keeps a hash of 64 bits for each, so that a million take 16 MB. */
public final class NameSet {
    private long[] slots = new long[64];
    private int size;

    /** Whether it is new. */
    public boolean add(String name) {
        long hash = 0;
        for (int at = 0; at < name.length(); at++) {
            hash = (hash ^ name.charAt(at)) * 0x9E3779B97F4A7C15L + 1;
            hash ^= hash >>> 32;
        }
        if (2 * ++size > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            Arrays.stream(old).filter(each -> each != 0).forEach(this::put);
        }
        return put(hash == 0 ? 1 : hash);
    }

    private boolean put(long hash) {
        int at = (int) hash & (slots.length - 1);
        while (slots[at] != 0 && slots[at] != hash) {
            at = (at + 1) & (slots.length - 1);
        }
        boolean isNew = slots[at] == 0;
        slots[at] = hash;
        return isNew;
    }
}
