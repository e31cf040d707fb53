package org.planc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.planc.check.NameRule;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.output.Staging;

/** The spec that {@code init} writes. */
public final class Starter {
    private Starter() {}

    public static List<Diagnostic> write(Path file) {
        Span place = Span.startOf(file.toString());
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return List.of(Diagnostic.error(
                    Code.FOREIGN_FILE,
                    place,
                    "this file already exists, and planc will not replace it",
                    "choose another name"));
        }
        try (InputStream template = requireNonNull(Starter.class.getResourceAsStream("/org/planc/starter.plan"));
                Staging staging = new Staging()) {
            String name = NameRule.suggestion(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
            staging.add(
                    file,
                    new String(template.readAllBytes(), UTF_8)
                            .replace("NAME", name)
                            .getBytes(UTF_8));
            staging.commit();
            return List.of();
        } catch (IOException failure) {
            return List.of(Diagnostic.error(
                    Code.UNWRITABLE_FILE,
                    place,
                    "cannot write this file: " + Wording.reason(failure),
                    "check the folder's permissions and free space"));
        }
    }
}
