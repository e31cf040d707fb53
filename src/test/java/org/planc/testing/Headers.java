package org.planc.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.planc.codegen.Literals;
import org.planc.codegen.c.CEmitter;
import org.planc.codegen.python.PythonEmitter;
import org.planc.model.plan.Plan;

/** Generated headers and modules in a folder. */
public final class Headers {
    public static final String STRICT = " -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror -I. ";

    private Headers() {}

    /** Writes the Python modules and a driver, and gives the command that runs it. */
    public static List<String> python(List<Plan> plans, Path folder, String driver) throws IOException {
        PythonEmitter emitter = new PythonEmitter();
        List<String> command = new ArrayList<>(List.of("python3", "-B", driver));
        Files.copy(Path.of("src/test/resources/python", driver), folder.resolve(driver));
        for (Plan plan : plans) {
            Files.writeString(
                    folder.resolve(emitter.path(plan.label())), emitter.content(plan), StandardCharsets.US_ASCII);
            command.add(Literals.snakeCase(plan.label()));
        }
        return command;
    }

    /** Also writes plans.h, which includes them all, and the named resources. */
    public static void write(List<Plan> plans, Path folder, String... resources) throws IOException {
        CEmitter emitter = new CEmitter();
        StringBuilder includes = new StringBuilder();
        StringBuilder list = new StringBuilder("#define PLANS(X)");
        for (Plan plan : plans) {
            String content = emitter.content(plan);
            Files.writeString(folder.resolve(emitter.path(plan.label())), content, StandardCharsets.US_ASCII);
            includes.append("#include \"" + emitter.path(plan.label()) + "\"\n");
            list.append(" \\\nX(" + Literals.snakeCase(plan.label())
                    + (content.contains("_failure_tick(")
                            ? ", AGES)"
                            : plan.requirement().schedule() != null ? ", INSPECTED)" : ", NO_AGES)"));
        }
        Files.writeString(folder.resolve("plans.h"), includes.toString() + list + "\n");
        for (String name : resources) {
            Files.copy(Path.of("src/test/resources/c", name), folder.resolve(name));
        }
    }
}
