package org.planc.log;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Option;
import org.planc.log.sheet.LogFile;
import org.planc.model.log.Layout;

/**
 * A test's record, and what its user says of it.
 *
 * @param file null to read {@code input}
 * @param name what to call a log that comes as a stream
 * @param declared the layout that it is read by, in place of any that its plan declares
 * @param strict whether a provisional result is an error
 * @param digest gets exactly the bytes that are judged, if there is one
 */
public record LogSource(
        @Nullable Path file,
        InputStream input,
        @Nullable String name,
        Layout options,
        @Nullable Layout declared,
        boolean strict,
        @Nullable MessageDigest digest) {
    public LogSource(@Nullable Path file, InputStream input) {
        this(file, input, null, Layout.NONE, null, false, null);
    }

    public LogSource with(List<Option> more) {
        return new LogSource(file, input, name, options.with(more), declared, strict, digest);
    }

    public LogSource declaredAs(Layout block) {
        return new LogSource(file, input, name, options, block, strict, digest);
    }

    public LogSource hashedBy(MessageDigest hash) {
        return new LogSource(file, input, name, options, declared, strict, hash);
    }

    /** What diagnostics call it. */
    public String title() {
        return file == null ? requireNonNullElse(name, "<stdin>") : file.toString();
    }

    LogFile open() throws IOException {
        return file == null ? LogFile.of(input, digest) : LogFile.of(file, digest);
    }
}
