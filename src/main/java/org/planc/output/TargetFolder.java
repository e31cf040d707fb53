package org.planc.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.planc.cancel.Parallel;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.result.Change;

/** One target's folder, compared with what the plans give. */
public final class TargetFolder {
    /** A file's mark lies within its first bytes. */
    private static final int HEAD = 2048;

    private final Path root;
    private final boolean hasRoot;
    private final Emitter emitter;
    private final List<Change> changes = new ArrayList<>();
    private final Map<Path, byte[]> toWrite = new LinkedHashMap<>();

    /** The files that are neither planc's output nor in its way, among which may be temporary ones. */
    private final List<Path> others = new ArrayList<>();

    public TargetFolder(Path root, Emitter emitter) {
        this.root = root;
        this.hasRoot = Files.exists(root);
        this.emitter = emitter;
    }

    /**
     * Works out what has to change, and touches nothing.
     *
     * @param inScope whether a file of planc's that no plan gives is this run's to remove
     */
    public List<Change> compare(List<Plan> plans, Predicate<Origin> inScope, Diagnostics diagnostics)
            throws IOException {
        List<byte[]> contents =
                Parallel.map(plans, plan -> emitter.content(plan).getBytes(UTF_8));
        Set<Path> unwanted = existingFiles();
        for (int i = 0; i < plans.size(); i++) {
            Path file = root.resolve(emitter.path(plans.get(i).label()));
            unwanted.remove(file);
            compare(file, plans.get(i).label(), contents.get(i), inScope, diagnostics);
        }
        for (Path file : unwanted) {
            if (Files.isReadable(file) && origin(file).filter(inScope).isPresent()) {
                changes.add(new Change(file, Change.Kind.STALE));
            } else {
                others.add(file);
            }
        }
        return changes;
    }

    private void compare(Path file, Label label, byte[] content, Predicate<Origin> inScope, Diagnostics diagnostics)
            throws IOException {
        Place place = diagnostics.at(file);
        boolean exists = hasRoot && Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        if (exists) {
            Optional<Origin> origin = origin(file);
            if (origin.isEmpty()) {
                place.error(Code.FOREIGN_FILE, "planc did not write this file, and will not replace it")
                        .help("move or delete it, rename the plan, or choose another output folder");
                return;
            }
            String spec = origin.get().specName();
            if (spec != null && !inScope.test(origin.get()) && !spec.equals(Origin.escape(label.specName()))) {
                place.warning(Code.FILE_CLASH, "this file came from %s, and %s now gives it", spec, label.specName())
                        .help("if both specs have a plan of this name, rename one");
            }
        }
        Change.Kind kind = exists ? Staging.compare(file, content) : Change.Kind.MISSING;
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
            return emitter.origin(path, new String(in.readNBytes(HEAD), ISO_8859_1).replace("\r\n", "\n"));
        } catch (NoSuchFileException removedByAnotherRun) {
            return Optional.empty();
        }
    }

    /** Links below the root are not followed: what they lead to is not planc's. */
    private Set<Path> existingFiles() throws IOException {
        Set<Path> files = new TreeSet<>();
        if (!Files.isDirectory(root)) {
            return files;
        }
        Path real = root.toRealPath();
        Files.walkFileTree(real, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                files.add(root.resolve(real.relativize(file)));
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                // Another run may be writing here.
                if (failure instanceof NoSuchFileException) {
                    return FileVisitResult.CONTINUE;
                }
                throw failure;
            }
        });

        return files;
    }

    /** Reports as an error each change that {@link #compare} found to be needed. */
    public void reportDrift(Diagnostics diagnostics) throws IOException {
        for (Change change : changes) {
            String fault = switch (change.kind()) {
                case MISSING -> "this file is missing";
                case OUTDATED -> "this file differs from what its spec gives";
                case STALE -> "the plan that this file came from is gone";
                case UNCHANGED -> null;
            };
            Place place = diagnostics.at(change.file());
            if (change.kind() == Change.Kind.OUTDATED && differsOnlyByCrlf(change.file())) {
                place.error(Code.DRIFT, "this file has CRLF line ends, and is otherwise up to date")
                        .help(
                                "if Git converted them, put `* text eol=lf` in a `.gitattributes` in the output folder; then compile the specs again");
            } else if (fault != null) {
                place.error(Code.DRIFT, fault).help("compile the specs again to bring the folder up to date");
            }
        }
    }

    private boolean differsOnlyByCrlf(Path file) throws IOException {
        byte[] content = requireNonNull(toWrite.get(file));
        return Files.size(file) <= 2L * content.length
                && new String(Files.readAllBytes(file), UTF_8)
                        .replace("\r\n", "\n")
                        .equals(new String(content, UTF_8));
    }

    /** Carries out what {@link #compare} found in all these folders. If any file cannot be written, none changes. */
    public static void update(List<TargetFolder> folders) throws IOException {
        try (Staging staging = new Staging()) {
            for (TargetFolder folder : folders) {
                for (Map.Entry<Path, byte[]> file : folder.toWrite.entrySet()) {
                    staging.add(file.getKey(), file.getValue());
                }
                for (Change change : folder.changes) {
                    if (change.kind() == Change.Kind.STALE) {
                        staging.remove(change.file(), folder.root);
                    }
                }
            }
            staging.commit();
        }
        folders.forEach(folder -> folder.others.forEach(Temporaries::removeIfAbandoned));
    }
}
