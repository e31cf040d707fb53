package org.planc.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The texts that ship inside the jar. */
public final class Resources {
    private Resources() {}

    /** By its path below {@code org/planc}. */
    public static String text(String path) {
        try (InputStream in = requireNonNull(Resources.class.getResourceAsStream("/org/planc/" + path), path)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException brokenJar) {
            throw new UncheckedIOException(brokenJar);
        }
    }
}
