package org.planc.check;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.syntax.Tree;
import org.planc.syntax.TreeBuilder;
import org.planc.text.SourceFiles;
import org.planc.text.SpecText;

/** Reads specs and follows their imports. A file is parsed once, by whatever paths it is reached. */
final class SpecLoader {
    static final int MAX_DEPTH = 64;

    private final SourceFiles files;
    private final Diagnostics diagnostics;
    private final Map<Path, SpecFile> loaded = new LinkedHashMap<>();

    /** The chain of imports being read: each file's identity, and the name it goes by. */
    private final Map<Path, String> open = new LinkedHashMap<>();

    SpecLoader(SourceFiles files, Diagnostics diagnostics) {
        this.files = files;
        this.diagnostics = diagnostics;
    }

    @Nullable
    SpecFile load(Path file) {
        return load(file, Span.startOf(file.toString()));
    }

    /** Every file read so far, imports included. */
    Collection<SpecFile> all() {
        return loaded.values();
    }

    private @Nullable SpecFile load(Path file, Span blame) {
        Path identity = files.identity(file);
        if (open.containsKey(identity)) {
            List<String> chain = new ArrayList<>(open.values());
            chain = new ArrayList<>(chain.subList(chain.indexOf(open.get(identity)), chain.size()));
            chain.add(chain.get(0));
            diagnostics
                    .at(blame)
                    .error(Code.IMPORT_CYCLE, "these imports go round in a circle: %s", String.join(" -> ", chain))
                    .help("move what the files share into one that imports none of them");
            return null;
        }
        SpecFile known = loaded.get(identity);
        if (open.size() + (known == null ? 0 : known.depth()) > MAX_DEPTH) {
            diagnostics
                    .at(blame)
                    .error(Code.TOO_LARGE, "imports go more than %s files deep", MAX_DEPTH)
                    .help("shorten the chain");
            return null;
        }
        if (known != null) {
            return known;
        }
        Optional<Source> source = SpecText.read(file, files, blame, diagnostics);
        if (source.isEmpty()) {
            return null;
        }
        open.put(identity, file.toString());
        SpecFile spec = parse(file, source.get());
        open.remove(identity);
        loaded.put(identity, spec);
        return spec;
    }

    private SpecFile parse(Path file, Source source) {
        int errorsBefore = diagnostics.errors();
        Tree tree = TreeBuilder.parse(source, diagnostics);
        if (tree.plans().isEmpty() && tree.imports().isEmpty() && diagnostics.errors() == errorsBefore) {
            diagnostics
                    .at(Span.startOf(source.name()))
                    .error(Code.NO_PLANS, "this spec holds no plan")
                    .help("`planc init FILE` writes one to start from");
        }
        Map<String, SpecFile> imports = new LinkedHashMap<>();
        int depth = 0;
        boolean complete = true;
        for (Tree.Text path : tree.imports()) {
            SpecFile imported = loadImport(file, path);
            complete &= imported != null && imported.complete();
            if (imported != null) {
                imports.put(path.value(), imported);
                depth = Math.max(depth, imported.depth() + 1);
            }
        }
        return new SpecFile(file, files.identity(file), tree, imports, depth, complete);
    }

    private @Nullable SpecFile loadImport(Path importer, Tree.Text path) {
        String fault;
        try {
            Path file = files.home(importer).resolveSibling(path.value().replace('\\', '/'));
            if (!files.isSpecial(file)) {
                return load(
                        files.identity(file).equals(files.identity(file.normalize())) ? file.normalize() : file,
                        path.span());
            }
            fault = " is not a file";
        } catch (InvalidPathException invalid) {
            fault = " cannot be the path of a file";
        }
        diagnostics
                .at(path.span())
                .error(Code.UNREADABLE_FILE, "`%s`%s", path.value(), fault)
                .help("name a spec, as in `import \"common.plan\"`");
        return null;
    }
}
