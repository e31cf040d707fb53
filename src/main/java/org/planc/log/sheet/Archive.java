package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.planc.diagnostic.Code;

/** A zip file whose sizes and checksums have been verified. It holds the file open only while a part is read. */
final class Archive {
    /** The library reads the whole list of parts into memory. This is room for some 100,000 parts. */
    private static final int LARGEST_DIRECTORY = 1 << 23;

    /** The closing record may be followed by a comment of 64 KB. */
    private static final int TAIL = 1 << 17;

    private static final int END_MARK = 0x06054b50;
    private static final int END_SIZE = 22;
    private static final int END64_MARK = 0x06064b50;
    private static final int END64_SIZE = 76;
    private static final int ENTRY_SIZE = 46;
    private static final int HEADER_SIZE = 30;
    private static final int OVERLAP = 100;

    private final Path file;

    /** The true name of each part, by {@link #key}. */
    private final Map<String, String> parts = new HashMap<>();

    /** The sizes that it declares are checked first, and then that each part unpacks to what it declares. */
    Archive(Path file) throws IOException {
        this.file = file;
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
            checkDirectory(bytes);
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > Sheet.MAX_BYTES) {
                throw Sheet.Unreadable.tooLarge("1 GB once unpacked");
            }
            byte[] block = new byte[1 << 16];
            for (ZipEntry entry : entries) {
                expect(parts.put(key(entry.getName()), entry.getName()) == null && isIntact(zip, entry, block));
            }
        } catch (ZipException | EOFException | IllegalArgumentException malformed) {
            throw damaged();
        }
    }

    private static boolean isIntact(ZipFile zip, ZipEntry entry, byte[] block) throws IOException {
        CRC32 checksum = new CRC32();
        long size = 0;
        try (InputStream in = zip.getInputStream(entry)) {
            for (int length = in.read(block); length > 0 && size <= entry.getSize(); length = in.read(block)) {
                checksum.update(block, 0, length);
                size += length;
            }
        }
        return size == entry.getSize() && checksum.getValue() == entry.getCrc();
    }

    /** Checks what the zip library takes on trust in the list of parts that ends the file. */
    private static void checkDirectory(RandomAccessFile file) throws IOException {
        long start = Math.max(0, file.length() - TAIL);
        ByteBuffer tail = read(file, start, (int) (file.length() - start));
        int end = tail.limit() - END_SIZE;
        while (end >= 0 && tail.getInt(end) != END_MARK) {
            end--;
        }
        expect(end >= 0);
        boolean zip64 = end >= END64_SIZE && tail.getInt(end - END64_SIZE) == END64_MARK;
        end -= zip64 ? END64_SIZE : 0;
        long size = zip64 ? tail.getLong(end + 40) : tail.getInt(end + 12);
        long count = zip64 ? tail.getLong(end + 32) : 0;
        expect(count >= 0 && count <= size && size <= LARGEST_DIRECTORY);
        ByteBuffer list = read(file, start + end - size, (int) size);
        // No checksum covers a name. If that of the styles were damaged, days would be read as plain numbers.
        for (int at = 0, next; at + ENTRY_SIZE <= list.limit(); at = next) {
            int length = list.getChar(at + 28);
            long header = list.getInt(at + 42);
            next = at + ENTRY_SIZE + length + list.getChar(at + 30) + list.getChar(at + 32);
            expect(next <= list.limit());
            ByteBuffer name = list.slice(at + ENTRY_SIZE, length);
            // Zip64 may keep the header's place elsewhere, and put -1 here.
            expect(header == -1 || read(file, header + HEADER_SIZE, length).equals(name));
        }
    }

    private static ByteBuffer read(RandomAccessFile file, long from, int length) throws IOException {
        expect(from >= 0 && from + length <= file.length());
        byte[] bytes = new byte[length];
        file.seek(from);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Writers disagree on the case of a name, and on its slashes. */
    private static String key(String part) {
        String key = part.toLowerCase(Locale.ROOT).replace('\\', '/');
        return key.startsWith("/") ? key.substring(1) : key;
    }

    boolean has(String part) {
        return parts.containsKey(key(part));
    }

    Xml xml(String part) throws IOException {
        return new Xml(open(part));
    }

    /** Whether a word of ASCII is in a part, if there is that part. This is many times faster than parsing it. */
    boolean mentions(String part, String word) throws IOException {
        try (InputStream in = has(part) ? open(part) : InputStream.nullInputStream()) {
            // UTF-16 has a zero beside each letter.
            Predicate<String> hasWord = text -> text.replace("\0", "").contains(word);
            return !firstBlock(in, hasWord).isEmpty();
        }
    }

    /**
     * Starts at a late element without parsing what is before it. It starts at the root if the tag has a prefix, or
     * could be inside a comment.
     */
    Xml xmlFrom(String part, String element) throws IOException {
        String tag = "<" + element;
        Predicate<String> hasComment = text -> text.contains("!--") || text.contains("![CDATA[");
        InputStream in = open(part);
        String block = firstBlock(in, hasComment.or(text -> text.contains(tag)));
        if (block.isEmpty() || hasComment.test(block)) {
            in.close();
            return xml(part);
        }
        byte[] rest = block.substring(block.indexOf(tag)).getBytes(ISO_8859_1);
        return new Xml(new SequenceInputStream(new ByteArrayInputStream(rest), in));
    }

    /** Reads as far as a block that is wanted; empty if none is. The blocks overlap, so that no word is cut in two. */
    private static String firstBlock(InputStream in, Predicate<String> wanted) throws IOException {
        String text = "";
        byte[] block = new byte[1 << 16];
        for (int length = in.read(block); length > 0; length = in.read(block)) {
            text = text.substring(Math.max(0, text.length() - OVERLAP)) + new String(block, 0, length, ISO_8859_1);
            if (wanted.test(text)) {
                return text;
            }
        }
        return "";
    }

    InputStream open(String part) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        String name = parts.get(key(part));
        ZipEntry entry = name == null ? null : zip.getEntry(name);
        if (entry == null) {
            zip.close();
            throw damaged();
        }
        return new BufferedInputStream(zip.getInputStream(entry)) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    /** Refuses a workbook as damaged, unless it is as every sound one is. */
    static void expect(boolean sound) throws Sheet.Unreadable {
        if (!sound) {
            throw damaged();
        }
    }

    static Sheet.Unreadable damaged() {
        return new Sheet.Unreadable(
                Code.NOT_TEXT, 1, "this is not an xlsx or ods workbook, or is damaged", "save the log as xlsx or CSV");
    }
}
