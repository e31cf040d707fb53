package org.planc;

import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planc.model.LogOptions;

/**
 * A test's record, and how to read it.
 *
 * @param file null to read {@code input}
 */
public record Log(@Nullable Path file, InputStream input, LogOptions options) {
    public static Log of(Path file) {
        return new Log(file, InputStream.nullInputStream(), LogOptions.NONE);
    }
}
