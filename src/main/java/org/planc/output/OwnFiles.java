package org.planc.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Wording;
import org.planc.model.result.Change;

/** Files that users keep: specs, locks and reports. All of them are written, or none, and one that is the same is left alone. */
public final class OwnFiles {
    private final Map<Path, byte[]> contents = new LinkedHashMap<>();

    public OwnFiles put(Path file, String text) {
        return put(file, text.getBytes(UTF_8));
    }

    public OwnFiles put(Path file, byte[] bytes) {
        contents.put(file, bytes);
        return this;
    }

    /** How each file was; nothing, once it is reported that one cannot be written. */
    public List<Change> write(Diagnostics diagnostics) {
        List<Change> changes = new ArrayList<>();
        Path current = Path.of("");
        try (Staging staging = new Staging()) {
            for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
                current = file.getKey();
                Change.Kind kind = Staging.compare(current, file.getValue());
                changes.add(new Change(current, kind));
                if (kind != Change.Kind.UNCHANGED) {
                    staging.replace(current, file.getValue());
                }
            }
            staging.commit();
            contents.keySet().stream()
                    .map(file -> file.toAbsolutePath().resolveSibling(""))
                    .distinct()
                    .forEach(Temporaries::removeAbandoned);
            return changes;
        } catch (IOException failure) {
            Place place = diagnostics.at(current);
            place.error(Code.UNWRITABLE_FILE, "cannot write this file: " + Wording.reason(failure))
                    .help("check its permissions, its folder's, and the free space");
            return List.of();
        }
    }
}
