package org.planc.job;

import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.planc.model.LogOptions;

/**
 * A test's record, and how to read it.
 *
 * @param file null to read {@code input}
 */
public record LogSource(@Nullable Path file, InputStream input, LogOptions options) {}
