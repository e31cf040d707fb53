package org.planc.log.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.planc.diagnostic.Code;

/** A zip file whose sizes and checksums have been verified. It holds the file open only while a part is read. */
final class Archive {
    private final Path file;

    /** The true name of each part, by {@link #key}. */
    private final Map<String, String> parts = new HashMap<>();

    /** The sizes that it declares are checked first, and then that each part unpacks to what it declares. */
    Archive(Path file) throws IOException {
        this.file = file;
        ZipDirectory.check(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > Sheet.MAX_BYTES) {
                throw Sheet.Unreadable.tooLarge("1 GB once unpacked");
            }
            byte[] block = new byte[1 << 16];
            for (ZipEntry entry : entries) {
                if (parts.put(key(entry.getName()), entry.getName()) != null || !isIntact(zip, entry, block)) {
                    throw damaged();
                }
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

    /** Whether a word of ASCII is in a part. This is many times faster than parsing it. */
    boolean mentions(String part, String word) throws IOException {
        try (InputStream in = open(part)) {
            String carried = "";
            byte[] block = new byte[1 << 16];
            for (int length = in.read(block); length > 0; length = in.read(block)) {
                // UTF-16 has a zero beside each letter.
                String text = carried + new String(block, 0, length, ISO_8859_1).replace("\0", "");
                if (text.contains(word)) {
                    return true;
                }
                carried = text.substring(Math.max(0, text.length() - word.length()));
            }
            return false;
        }
    }

    /**
     * Starts at a late element without parsing what is before it. It starts at the root if the tag has a prefix, or
     * could be inside a comment.
     */
    Xml xmlFrom(String part, String element) throws IOException {
        String tag = "<" + element;
        InputStream in = open(part);
        String carried = "";
        byte[] block = new byte[1 << 16];
        for (int length = in.read(block); length > 0; length = in.read(block)) {
            String text = carried + new String(block, 0, length, ISO_8859_1);
            int at = text.indexOf(tag);
            if (text.contains("!--") || text.contains("![CDATA[")) {
                break;
            } else if (at >= 0) {
                byte[] rest = text.substring(at).getBytes(ISO_8859_1);
                return new Xml(new SequenceInputStream(new ByteArrayInputStream(rest), in));
            }
            carried = text.substring(Math.max(0, text.length() - tag.length()));
        }
        in.close();
        return xml(part);
    }

    private InputStream open(String part) throws IOException {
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

    static Sheet.Unreadable damaged() {
        return new Sheet.Unreadable(
                Code.NOT_TEXT, 1, "this is not an xlsx or ods workbook, or is damaged", "save the log as xlsx or CSV");
    }
}
