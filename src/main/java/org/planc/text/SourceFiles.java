package org.planc.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where specs, their imports and their locks come from: texts in memory first, and then the disk if that is allowed.
 *
 * @param texts by the identity of the file that each stands in for
 * @param fence the real path of the only folder that may be read, if there is such a limit
 */
public record SourceFiles(
        Map<Path, String> texts,
        boolean readsDisk,
        @Nullable Path fence) {
    public static final SourceFiles DISK = new SourceFiles(Map.of(), true, null);
    public static final SourceFiles NONE = new SourceFiles(Map.of(), false, null);

    /** The same with this text in place of a file, whether or not that exists. */
    public SourceFiles with(Path file, String text) {
        Map<Path, String> more = new HashMap<>(texts);
        more.put(identity(file), text);
        return new SourceFiles(more, readsDisk, fence);
    }

    /** The same, but of the disk it reads only the specs and locks that really lie under a folder. */
    public SourceFiles within(Path folder) {
        return new SourceFiles(texts, readsDisk, identity(folder));
    }

    private boolean isBarred(Path file) {
        if (fence == null) {
            return false;
        }
        Path real = identity(file);
        return !real.startsWith(fence)
                || !real.toString().matches("(?is).*\\.plan(\\.lock)?")
                || Files.isSymbolicLink(real);
    }

    /** Refuses a file that is outside the limit, in the same words whether or not it exists. */
    public void requireWithin(Path file) throws IOException {
        if (isBarred(file)) {
            throw new IOException("it is not a spec or a lock in the open folder");
        }
    }

    /** One name for a file, by whatever path it is reached. */
    public Path identity(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return readsDisk ? file.toRealPath() : absolute.normalize();
        } catch (IOException notThere) {
            // It may be unsaved. If not, reading it will say why.
            Path folder = absolute.getParent();
            return folder == null
                    ? absolute.normalize()
                    : identity(folder).resolve(absolute.getFileName()).normalize();
        }
    }

    /** Where a spec has its imports and its lock: if it is a link, beside the file that it links to. */
    public Path home(Path spec) {
        return readsDisk && Files.isSymbolicLink(spec) ? identity(spec) : spec;
    }

    /** Whether anything has this name, be it only a broken link. */
    public boolean exists(Path file) {
        return text(file) != null || (readsDisk && Files.exists(file, LinkOption.NOFOLLOW_LINKS));
    }

    /** Whether it is there, but is a folder, a pipe or a device. */
    public boolean isSpecial(Path file) {
        return readsDisk && text(file) == null && !isBarred(file) && Files.exists(file) && !Files.isRegularFile(file);
    }

    public boolean isFolder(Path path) {
        return readsDisk && (fence == null || identity(path).startsWith(fence)) && Files.isDirectory(path);
    }

    /** Whether it is a plain file on the disk, or a link to one. */
    public boolean isSaved(Path path) {
        return readsDisk && Files.isRegularFile(path);
    }

    /** What a folder holds, in order of name, with the texts that have no file yet. */
    public List<Path> list(Path folder) throws IOException {
        Map<String, Path> entries = new TreeMap<>();
        texts.keySet().stream()
                .filter(file -> identity(folder).equals(file.getParent()))
                .map(file -> String.valueOf(file.getFileName()))
                .forEach(name -> entries.put(name, folder.resolve(name)));
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entry -> entries.put(String.valueOf(entry.getFileName()), entry));
        }
        return List.copyOf(entries.values());
    }

    /** The first bytes of a plain file on the disk; none if there is no such file. */
    public static byte[] start(Path file, int most) throws IOException {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return in.readNBytes(most);
        }
    }

    public InputStream open(Path file) throws IOException {
        String text = text(file);
        if (text != null) {
            return new ByteArrayInputStream(text.getBytes(UTF_8));
        } else if (!readsDisk) {
            throw new NoSuchFileException(file.toString());
        }
        requireWithin(file);
        return Files.newInputStream(file);
    }

    private @Nullable String text(Path file) {
        return texts.isEmpty() ? null : texts.get(identity(file));
    }
}
