package org.planc.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Sheet;

/** A log on disk. One that comes through a pipe is kept in a temporary file, so that it too can be read twice. */
record LogFile(Path file, boolean temporary) implements AutoCloseable {
    /** A log that is hashed is copied too, since a rig may be adding to it. */
    static LogFile open(LogSource source) throws IOException {
        Path file = source.file();
        if (file == null) {
            return spool(source.input(), source.digest());
        } else if (Files.isRegularFile(file) && source.digest() == null) {
            if (Files.size(file) > Sheet.MAX_BYTES) {
                throw Sheet.Unreadable.tooLarge("1 GB");
            }
            return new LogFile(file, false);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return spool(pipe, source.digest());
        }
    }

    private static LogFile spool(InputStream input, @Nullable MessageDigest digest) throws IOException {
        LogFile log = new LogFile(Files.createTempFile("planc", ".log"), true);
        try (OutputStream out = Files.newOutputStream(log.file)) {
            byte[] block = new byte[1 << 16];
            long size = 0;
            for (int length = input.read(block); length >= 0; length = input.read(block)) {
                size += length;
                if (size > Sheet.MAX_BYTES) {
                    throw Sheet.Unreadable.tooLarge("1 GB");
                }
                out.write(block, 0, length);
                if (digest != null) {
                    digest.update(block, 0, length);
                }
            }
            return log;
        } catch (IOException failure) {
            log.close();
            throw failure;
        }
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
