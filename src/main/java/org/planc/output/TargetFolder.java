package org.planc.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.Change;
import org.planc.model.Plan;

/** One target's folder, compared with what the plans give. */
public final class TargetFolder {
    /** A file's mark lies within its first bytes. */
    private static final int HEAD = 2048;

    private final Path root;
    private final Emitter emitter;
    private final List<Change> changes = new ArrayList<>();
    private final Map<Path, byte[]> toWrite = new LinkedHashMap<>();

    public TargetFolder(Path root, Emitter emitter) {
        this.root = root;
        this.emitter = emitter;
    }

    /**
     * Works out what has to change, and touches nothing.
     *
     * @param inScope whether a file of planc's that no plan gives is this run's to remove
     */
    public List<Change> compare(List<Plan> plans, Predicate<Origin> inScope, Diagnostics diagnostics)
            throws IOException {
        List<byte[]> contents = (plans.size() > 1 ? plans.parallelStream() : plans.stream())
                .map(plan -> emitter.content(plan).getBytes(UTF_8))
                .toList();
        Set<Path> wanted = new HashSet<>();
        for (int i = 0; i < plans.size(); i++) {
            Path file = root.resolve(emitter.path(plans.get(i).label()));
            wanted.add(file);
            compare(file, contents.get(i), diagnostics);
        }
        for (Path file : existingFiles()) {
            if (!wanted.contains(file)
                    && Files.isReadable(file)
                    && origin(file).filter(inScope).isPresent()) {
                changes.add(new Change(file, Change.Kind.STALE));
            }
        }
        return changes;
    }

    private void compare(Path file, byte[] content, Diagnostics diagnostics) throws IOException {
        Change.Kind kind;
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            kind = Change.Kind.MISSING;
        } else if (origin(file).isEmpty()) {
            diagnostics.error(
                    Code.FOREIGN_FILE,
                    Span.startOf(file.toString()),
                    "planc did not write this file, and will not replace it",
                    "move or delete it, rename the plan, or choose another folder with `--out`");
            return;
        } else {
            boolean same = Files.size(file) == content.length && Arrays.equals(Files.readAllBytes(file), content);
            kind = same ? Change.Kind.UNCHANGED : Change.Kind.OUTDATED;
        }
        changes.add(new Change(file, kind));
        if (kind != Change.Kind.UNCHANGED) {
            toWrite.put(file, content);
        }
    }

    private Optional<Origin> origin(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            String path = root.relativize(file).toString().replace(File.separatorChar, '/');
            return emitter.origin(path, new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1));
        }
    }

    /** Links below the root are not followed: what they lead to is not planc's. */
    private List<Path> existingFiles() throws IOException {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        Path real = root.toRealPath();
        try (Stream<Path> files = Files.walk(real)) {
            return files.map(file -> root.resolve(real.relativize(file)))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    /** Carries out what {@link #compare} found in all these folders. If any file cannot be written, none changes. */
    public static void update(List<TargetFolder> folders) throws IOException {
        try (Staging staging = new Staging()) {
            for (TargetFolder folder : folders) {
                for (Map.Entry<Path, byte[]> file : folder.toWrite.entrySet()) {
                    staging.add(file.getKey(), file.getValue());
                }
            }
            // Removal comes first: where names ignore case, a stale file may be the one about to be written.
            for (TargetFolder folder : folders) {
                folder.removeStale();
            }
            staging.commit();
        }
    }

    private void removeStale() throws IOException {
        for (Change change : changes) {
            if (change.kind() == Change.Kind.STALE) {
                Files.deleteIfExists(change.file());
                Path folder = change.file().getParent();
                while (folder != null && !folder.equals(root) && Staging.deleteIfEmpty(folder)) {
                    folder = folder.getParent();
                }
            }
        }
    }
}
