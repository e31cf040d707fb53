package org.planc.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a set of files so that none is ever seen half-written, and none is replaced until all have been written in
 * full beside their places. Closing it takes away whatever was not committed.
 */
public final class Staging implements AutoCloseable {
    private final Map<Path, Path> staged = new LinkedHashMap<>();
    private final Deque<Path> createdFolders = new ArrayDeque<>();

    public void add(Path file, byte[] content) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        createFolder(folder);
        // Not createTempFile, whose files only their owner can read.
        Path temporary = folder.resolve(
                ".planc-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
            staged.put(file, temporary);
            out.write(content);
        }
    }

    private void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolder(requireNonNull(folder.getParent()));
            Files.createDirectories(folder);
            createdFolders.push(folder);
        }
    }

    /** Puts every file in its place, over any that is there. */
    public void commit() throws IOException {
        for (Map.Entry<Path, Path> file : staged.entrySet()) {
            Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
        }
        staged.clear();
        createdFolders.clear();
    }

    @Override
    public void close() throws IOException {
        for (Path temporary : staged.values()) {
            Files.deleteIfExists(temporary);
        }
        for (Path folder : createdFolders) {
            deleteIfEmpty(folder);
        }
    }

    static boolean deleteIfEmpty(Path folder) throws IOException {
        try {
            return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && Files.deleteIfExists(folder);
        } catch (DirectoryNotEmptyException inUse) {
            return false;
        }
    }
}
