package org.planc.log;

import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import org.planc.model.log.LogOptions;

/**
 * A test's record, and how to read it.
 *
 * @param file null to read {@code input}
 * @param digest gets exactly the bytes that are judged, if there is one
 */
public record LogSource(
        @Nullable Path file,
        InputStream input,
        LogOptions options,
        @Nullable MessageDigest digest) {
    public LogSource(@Nullable Path file, InputStream input, LogOptions options) {
        this(file, input, options, null);
    }
}
