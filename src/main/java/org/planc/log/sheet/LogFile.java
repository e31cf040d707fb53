package org.planc.log.sheet;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.planc.text.Encoding.Bytes;

/**
 * The bytes of a log, and the reader's only way to the disk. A log that comes through a pipe is kept, so that it too can be read
 * twice: in memory if it is small, and otherwise in a temporary file.
 */
public final class LogFile implements Bytes, Closeable {
    private static final int MOST_IN_MEMORY = 1 << 22;

    private final byte[] start;

    /** Null while {@code start} has it all. */
    private @Nullable Path file;

    private boolean temporary;

    private LogFile(byte[] start, @Nullable Path file) {
        this.start = start;
        this.file = file;
    }

    /** A log that is hashed is copied too, since a rig may be adding to it. */
    public static LogFile of(Path file, @Nullable MessageDigest digest) throws IOException {
        if (Files.isRegularFile(file) && digest == null) {
            requireWithinLimit(Files.size(file));
            return new LogFile(new byte[0], file);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return of(pipe, digest);
        }
    }

    public static LogFile of(InputStream given, @Nullable MessageDigest digest) throws IOException {
        InputStream input = digest == null ? given : new DigestInputStream(given, digest);
        LogFile log = new LogFile(input.readNBytes(MOST_IN_MEMORY), null);
        if (log.start.length == MOST_IN_MEMORY) {
            try (OutputStream out = Files.newOutputStream(log.path(), StandardOpenOption.APPEND)) {
                byte[] block = new byte[1 << 16];
                long size = MOST_IN_MEMORY;
                for (int length = input.read(block); length >= 0; length = input.read(block)) {
                    size += length;
                    requireWithinLimit(size);
                    out.write(block, 0, length);
                }
            } catch (IOException failure) {
                log.close();
                throw failure;
            }
        }
        return log;
    }

    private static void requireWithinLimit(long size) throws Sheet.Unreadable {
        if (size > Sheet.MAX_BYTES) {
            throw Sheet.Unreadable.tooLarge("1 GB");
        }
    }

    @Override
    public InputStream open() throws IOException {
        return file == null ? new ByteArrayInputStream(start) : Files.newInputStream(file);
    }

    long size() throws IOException {
        return file == null ? start.length : Files.size(file);
    }

    /** The JDK opens a zip archive only as a file. */
    Path path() throws IOException {
        if (file == null) {
            file = Files.createTempFile("planc", ".log");
            temporary = true;
            Files.write(file, start);
        }
        return file;
    }

    @Override
    public void close() throws IOException {
        if (temporary && file != null) {
            Files.deleteIfExists(file);
        }
    }
}
