package org.planc.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.planc.model.result.Change;

/**
 * Writes a set of files so that none is ever seen half-written, and none is replaced until all have been written in
 * full beside their places. Closing it, or an interrupt, takes away whatever was not committed; an interrupt during
 * the commit waits for it.
 */
public final class Staging implements AutoCloseable {
    private static final int MOST_LINKS = 40;

    private final Map<Path, Path> staged = new LinkedHashMap<>();
    private final Map<Path, Path> stale = new LinkedHashMap<>();

    /** Files of another user. A new file could not be given to that owner, so each is written over. */
    private final Set<Path> inPlace = new LinkedHashSet<>();

    private final Deque<Path> createdFolders = new ArrayDeque<>();
    private final Set<Path> knownFolders = new HashSet<>();
    private final Thread onInterrupt = new Thread(this::abandon, "planc-staging");
    private boolean abandoned;

    public Staging() {
        try {
            Runtime.getRuntime().addShutdownHook(onInterrupt);
        } catch (IllegalStateException alreadyStopping) {
            abandoned = true;
        }
    }

    /** What a file needs in order to have this content. */
    public static Change.Kind compare(Path file, byte[] content) throws IOException {
        if (!Files.exists(file)) {
            return Change.Kind.MISSING;
        }
        boolean same = Files.isRegularFile(file)
                && Files.size(file) == content.length
                && Arrays.equals(Files.readAllBytes(file), content);
        return same ? Change.Kind.UNCHANGED : Change.Kind.OUTDATED;
    }

    /** For a file that can be generated again. */
    public synchronized void add(Path file, byte[] content) throws IOException {
        requireGoingOn();
        Path folder = file.toAbsolutePath().getParent();
        // Asked not to follow links, `isDirectory` costs an exception for each file that is new.
        if (folder == null || (Files.isDirectory(file) && !Files.isSymbolicLink(file))) {
            throw new FileSystemException(file.toString(), null, "it is a folder");
        }
        createFolder(folder);
        Path temporary = Temporaries.in(folder);
        try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
            staged.put(file, temporary);
            out.write(content);
        }
    }

    /**
     * For a file that is the user's to keep. It is on the disk before it replaces the old one, whose owner and permissions it
     * takes; a link stays a link, and a read-only file is refused.
     */
    public synchronized void replace(Path file, byte[] content) throws IOException {
        boolean exists = Files.exists(file);
        Path real = exists ? file.toRealPath() : endOfLinks(file);
        if (exists && !Files.isDirectory(real) && !Files.isRegularFile(real)) {
            throw new FileSystemException(file.toString(), null, "it is not an ordinary file");
        } else if (exists && !Files.isWritable(real)) {
            throw new AccessDeniedException(file.toString());
        }
        add(real, content);
        Path temporary = requireNonNull(staged.get(real));
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        if (exists && Files.getFileAttributeView(real, PosixFileAttributeView.class) != null) {
            PosixFileAttributes old = Files.readAttributes(real, PosixFileAttributes.class);
            PosixFileAttributeView fresh = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
            try {
                if (!old.group().equals(fresh.readAttributes().group())) {
                    fresh.setGroup(old.group());
                }
                if (!old.owner().equals(fresh.getOwner())) {
                    fresh.setOwner(old.owner());
                }
            } catch (FileSystemException notPermitted) {
                inPlace.add(real);
            }
            fresh.setPermissions(old.permissions());
        }
    }

    /** Where a link that leads to no file yet would have it. */
    private static Path endOfLinks(Path file) throws IOException {
        Path end = file;
        for (int links = 0; Files.isSymbolicLink(end); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "its links go round in a circle");
            }
            end = end.resolveSibling(Files.readSymbolicLink(end));
        }
        return end;
    }

    /** The staged copy stays until the file is whole again, under a name that no later run removes, so a failure loses nothing. */
    private void overwrite(Path file) throws IOException {
        Path temporary = requireNonNull(staged.remove(file));
        Path copy = Files.move(temporary, temporary.resolveSibling(temporary.getFileName() + ".saved"));
        Files.write(file, Files.readAllBytes(copy), StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
        Files.delete(copy);
    }

    private void createFolder(Path folder) throws IOException {
        if (knownFolders.add(folder) && !Files.isDirectory(folder)) {
            createFolder(requireNonNull(folder.getParent()));
            Files.createDirectories(folder);
            createdFolders.push(folder);
        }
    }

    /** A file to remove at the commit, with the folders below a root that this leaves empty. */
    synchronized void remove(Path file, Path root) {
        stale.put(file, root);
    }

    /** Puts every file in its place, over any that is there. */
    public synchronized void commit() throws IOException {
        requireGoingOn();
        // Removal comes first: where names ignore case, a stale file may be the one about to be written.
        for (Map.Entry<Path, Path> file : stale.entrySet()) {
            Files.deleteIfExists(file.getKey());
            Path folder = file.getKey().getParent();
            while (folder != null && !folder.equals(file.getValue()) && deleteIfEmpty(folder)) {
                folder = folder.getParent();
            }
        }
        for (Path file : inPlace) {
            overwrite(file);
        }
        for (Map.Entry<Path, Path> file : staged.entrySet()) {
            Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
        }
        staged.clear();
        createdFolders.clear();
    }

    private void requireGoingOn() throws IOException {
        if (abandoned) {
            throw new IOException("interrupted");
        }
    }

    private synchronized void abandon() {
        abandoned = true;
        try {
            for (Path temporary : staged.values()) {
                Files.deleteIfExists(temporary);
            }
            for (Path folder : createdFolders) {
                deleteIfEmpty(folder);
            }
        } catch (IOException leftBehind) {
            // The fault that led here is the one to report, and a hidden temporary file harms nothing.
        }
    }

    @Override
    public void close() {
        abandon();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException alreadyStopping) {
            // The hook finds nothing left to do.
        }
    }

    private static boolean deleteIfEmpty(Path folder) throws IOException {
        try {
            return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && Files.deleteIfExists(folder);
        } catch (DirectoryNotEmptyException inUse) {
            return false;
        }
    }
}
