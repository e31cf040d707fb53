package org.planc.check;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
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

    /** Every file read so far, imports included, by its identity. */
    final Map<Path, SpecFile> loaded = new LinkedHashMap<>();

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

    private @Nullable SpecFile load(Path file, Span blame) {
        Path identity = files.identity(file);
        SpecFile known = loaded.get(identity);
        Place place = diagnostics.at(blame);
        if (open.containsKey(identity)) {
            List<String> chain = new ArrayList<>(open.values());
            chain.add(open.get(identity));
            String circle = String.join(" -> ", chain.subList(chain.indexOf(open.get(identity)), chain.size()));
            place.error(Code.IMPORT_CYCLE, "these imports go round in a circle: %s", circle)
                    .help("move what the files share into one that imports none of them");
            return null;
        } else if (open.size() + (known == null ? 0 : known.depth()) > MAX_DEPTH) {
            place.error(Code.TOO_LARGE, "imports go more than %s files deep", MAX_DEPTH)
                    .help("shorten the chain");
            return null;
        } else if (known == null) {
            SpecText.read(file, files, diagnostics.at(blame)).ifPresent(source -> {
                open.put(identity, file.toString());
                loaded.put(identity, parse(file, source));
                open.remove(identity);
            });
        }
        return loaded.get(identity);
    }

    private SpecFile parse(Path file, Source source) {
        int errorsBefore = diagnostics.errors();
        Tree tree = TreeBuilder.parse(source, diagnostics);
        if (tree.plans().isEmpty() && tree.imports().isEmpty() && diagnostics.errors() == errorsBefore) {
            Place start = diagnostics.at(Span.startOf(source.name()));
            start.error(Code.NO_PLANS, "this spec holds no plan").help("`planc init FILE` writes one to start from");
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
        Place place = diagnostics.at(path.span());
        String help = "name a spec, as in `import \"common.plan\"`";
        try {
            Path file = files.home(importer).resolveSibling(path.value().replace('\\', '/'));
            if (!files.isSpecial(file)) {
                Path plain = file.normalize();
                return load(files.identity(file).equals(files.identity(plain)) ? plain : file, path.span());
            }
            place.error(Code.UNREADABLE_FILE, "`%s` is not a file", path.value())
                    .help(help);
        } catch (InvalidPathException invalid) {
            place.error(Code.UNREADABLE_FILE, "`%s` cannot be the path of a file", path.value())
                    .help(help);
        }
        return null;
    }
}
