package org.planc.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Sheet;
import org.planc.log.sheet.Sheets;
import org.planc.model.LogSource;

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

    /** Finds the header, and with it the delimiter or the sheet. The content tells the format, never the file's name. */
    Header header(@Nullable String sheetName) throws IOException {
        List<Header> headers = new ArrayList<>();
        Sheet.Unreadable fault = new Sheet.Unreadable(
                Code.BAD_HEADER, 1, "this log is empty", "start it with a header such as `time between failures (h)`");
        for (Sheet sheet : Sheets.of(file, sheetName)) {
            try {
                Header.find(sheet).ifPresent(headers::add);
            } catch (Sheet.Unreadable unreadable) {
                // Quotes that are wrong with one delimiter may be right with another.
                fault = unreadable;
            }
        }
        if (headers.isEmpty()) {
            throw fault;
        }
        return headers.get(0).sheet().isTyped()
                ? onlyLog(headers)
                : Collections.max(headers, Comparator.comparingInt(Header::merit));
    }

    private static Header onlyLog(List<Header> sheets) throws Sheet.Unreadable {
        List<Header> logs =
                sheets.stream().filter(header -> !header.kinds().isEmpty()).toList();
        List<Header> candidates = logs.isEmpty() ? sheets : logs;
        if (candidates.size() > 1) {
            List<String> flags = candidates.stream()
                    .map(header -> "`--sheet \"" + header.sheet().name() + "\"`")
                    .toList();
            throw new Sheet.Unreadable(
                    Code.AMBIGUOUS_KIND, 1, "more than one sheet could be the log", "add " + Wording.either(flags));
        }
        return candidates.get(0);
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
