package org.planc.output;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Temporary files. Each is named after the process that writes it, so that one which a killed run left behind can be told apart. */
final class Temporaries {
    private static final String PREFIX = ".planc-";
    private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";

    /** Earlier versions gave no process number. */
    private static final Pattern NAME = Pattern.compile("\\.planc-(?:(\\d{1,18})-)?\\w+\\.tmp");

    private Temporaries() {}

    /** Only a name. The files of {@code Files.createTempFile} can be read by their owner alone. */
    static Path in(Path folder) {
        return folder.resolve(
                OWN_PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /** Removes those in a folder whose process has ended. */
    static void removeAbandoned(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            files.forEach(Temporaries::removeIfAbandoned);
        } catch (IOException | DirectoryIteratorException unlisted) {
            // A file can be written in a folder that cannot be listed.
        }
    }

    static void removeIfAbandoned(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()
                && (name.group(1) == null
                        || ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty())) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException notOurs) {
                // Another user's file harms nothing, and the work of this run is done.
            }
        }
    }
}
