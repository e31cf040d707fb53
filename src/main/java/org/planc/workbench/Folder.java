package org.planc.workbench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.planc.Editing;
import org.planc.Planc;
import org.planc.Sources;

/** The specs that the workbench may touch. The page names each by its path from the folder, with forward slashes. */
final class Folder {
    private static final int MOST_LISTED = 2000;
    private static final int MOST_VISITED = 100_000;
    private static final int DEEPEST = 12;

    final Path root;

    Folder(Path root) throws IOException {
        this.root = root.toRealPath();
    }

    /** Hidden folders are left out, and links are not followed to other folders. */
    List<String> names() throws IOException {
        TreeSet<String> names = new TreeSet<>();
        Files.walkFileTree(root, Set.of(), DEEPEST, new SimpleFileVisitor<>() {
            private int visited;

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return !folder.equals(root) && name(folder).matches("(?s)(.*/)?\\..*")
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (isSpecName(name(file)) && isSpec(file)) {
                    names.add(name(file));
                }
                return names.size() < MOST_LISTED && ++visited < MOST_VISITED
                        ? FileVisitResult.CONTINUE
                        : FileVisitResult.TERMINATE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                return FileVisitResult.CONTINUE;
            }
        });
        return List.copyOf(names);
    }

    String name(Path file) {
        return root.relativize(file).toString().replace(root.getFileSystem().getSeparator(), "/");
    }

    private static boolean isSpecName(String name) {
        return name.length() < 1000
                && name.toLowerCase(Locale.ROOT).endsWith(".plan")
                && Stream.of(name.split("/", -1))
                        .noneMatch(part ->
                                part.isEmpty() || part.startsWith(".") || part.matches("(?s).*[\\\\:\\p{Cntrl}].*"));
    }

    /** Whether it is, or links to, a spec in the folder. */
    private boolean isSpec(Path file) throws IOException {
        return Files.isRegularFile(file) && file.toRealPath().startsWith(root) && isSpecName(name(file.toRealPath()));
    }

    Path file(String name) {
        try {
            if (isSpecName(name)) {
                Path file = root.resolve(name);
                Path known = file;
                while (!Files.exists(known, LinkOption.NOFOLLOW_LINKS)) {
                    known = requireNonNull(known.getParent());
                }
                if (known.toRealPath().startsWith(root) && (!known.equals(file) || isSpec(file))) {
                    return file;
                }
            }
        } catch (InvalidPathException | IOException unusable) {
            // Refused below.
        }
        throw new Refusal(Refusal.FORBIDDEN, "a spec must lie in the open folder, and have a name that ends in .plan");
    }

    /** As it is on the disk. */
    Sources saved(String name) {
        return Sources.of(file(name)).within(root);
    }

    /** A quick test, which spares an unlocked spec a second check at each keystroke. A link's lock lies beside its target. */
    boolean mayHaveLock(String name) {
        Path file = file(name);
        return Files.isSymbolicLink(file) || Files.exists(Path.of(file + ".lock"), LinkOption.NOFOLLOW_LINKS);
    }

    /** A hash of the file's bytes, or empty if there is no file. */
    String version(String name) throws IOException {
        try (InputStream in = Files.newInputStream(file(name))) {
            return hash(in.readNBytes(Workbench.MOST_BYTES));
        } catch (NoSuchFileException none) {
            return "";
        }
    }

    /** Writes a spec if it is still the version that the user edited, and gives its new version. */
    synchronized String save(String name, String text, String edited) throws IOException {
        requireVersion(name, edited);
        Refusal.check(Editing.save(saved(name), text));
        return version(name);
    }

    /** What is locked must be what the user has seen. */
    synchronized void lock(String name, String plan, String seen) throws IOException {
        requireVersion(name, seen);
        Refusal.check(Planc.lock(saved(name).only(plan)));
    }

    private void requireVersion(String name, String seen) throws IOException {
        if (!version(name).equals(seen)) {
            String changed = name + " has changed on the disk since you opened it";
            throw new Refusal(Refusal.CONFLICT, seen.isEmpty() ? "there is already a spec named " + name : changed);
        }
    }

    /** A text with the folder's own path taken out of the file names in it. */
    String shorten(String text) {
        return text.replace(root + root.getFileSystem().getSeparator(), "");
    }

    static String hash(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException brokenPlatform) {
            throw new IllegalStateException(brokenPlatform);
        }
    }
}
