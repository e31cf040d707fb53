package org.planc.log.sheet;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Checks what the zip library takes on trust in the list of parts that ends a zip file. */
final class ZipDirectory {
    /** The library reads the whole list into memory. This is room for some 100,000 parts. */
    private static final int LARGEST = 1 << 23;

    /** The closing record may be followed by a comment of 64 KB. */
    private static final int TAIL = 1 << 17;

    private static final int END_MARK = 0x06054b50;
    private static final int END_SIZE = 22;
    private static final int END64_MARK = 0x06064b50;
    private static final int END64_SIZE = 76;
    private static final int ENTRY_SIZE = 46;
    private static final int HEADER_SIZE = 30;

    private ZipDirectory() {}

    static void check(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            long start = Math.max(0, file.length() - TAIL);
            ByteBuffer tail = read(file, start, (int) (file.length() - start));
            int end = tail.limit() - END_SIZE;
            while (end >= 0 && tail.getInt(end) != END_MARK) {
                end--;
            }
            if (end < 0) {
                throw Archive.damaged();
            }
            boolean zip64 = end >= END64_SIZE && tail.getInt(end - END64_SIZE) == END64_MARK;
            end -= zip64 ? END64_SIZE : 0;
            long size = zip64 ? tail.getLong(end + 40) : tail.getInt(end + 12);
            long count = zip64 ? tail.getLong(end + 32) : 0;
            if (size < 0 || size > LARGEST || count < 0 || count > size) {
                throw Archive.damaged();
            }
            checkNames(file, read(file, start + end - size, (int) size));
        }
    }

    /** No checksum covers a name. If that of the styles were damaged, days would be read as plain numbers. */
    private static void checkNames(RandomAccessFile file, ByteBuffer list) throws IOException {
        int next;
        for (int at = 0; at + ENTRY_SIZE <= list.limit(); at = next) {
            int length = list.getChar(at + 28);
            int header = list.getInt(at + 42);
            next = at + ENTRY_SIZE + length + list.getChar(at + 30) + list.getChar(at + 32);
            // Zip64 may keep the header's place elsewhere, and put -1 here.
            if (next > list.limit()
                    || (header != -1
                            && !read(file, (long) header + HEADER_SIZE, length)
                                    .equals(list.slice(at + ENTRY_SIZE, length)))) {
                throw Archive.damaged();
            }
        }
    }

    private static ByteBuffer read(RandomAccessFile file, long from, int length) throws IOException {
        if (from < 0 || from + length > file.length()) {
            throw Archive.damaged();
        }
        byte[] bytes = new byte[length];
        file.seek(from);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
