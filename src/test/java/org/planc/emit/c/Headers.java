package org.planc.emit.c;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.planc.model.plan.Plan;

/** Generated headers in a folder. */
final class Headers {
    static final String STRICT = " -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror -I. ";

    private Headers() {}

    /** Also writes plans.h, which includes them all, and the named resources. */
    static void write(List<Plan> plans, Path folder, String... resources) throws IOException {
        CEmitter emitter = new CEmitter();
        StringBuilder includes = new StringBuilder();
        StringBuilder list = new StringBuilder("#define PLANS(X)");
        for (Plan plan : plans) {
            String content = emitter.content(plan);
            Files.writeString(folder.resolve(emitter.path(plan.label())), content, StandardCharsets.US_ASCII);
            includes.append("#include \"" + emitter.path(plan.label()) + "\"\n");
            list.append(" \\\nX(" + CText.name(plan.label())
                    + (content.contains("_failure_tick(")
                            ? ", AGES)"
                            : plan.requirement().isInspected() ? ", INSPECTED)" : ", NO_AGES)"));
        }
        Files.writeString(folder.resolve("plans.h"), includes.toString() + list + "\n");
        for (String name : resources) {
            Files.copy(Path.of("src/test/resources/c", name), folder.resolve(name));
        }
    }
}
