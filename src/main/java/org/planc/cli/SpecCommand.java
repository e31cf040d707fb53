package org.planc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A command that works on all the plans of some specs. */
abstract class SpecCommand extends PlanCommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A spec, or a folder of them.")
    List<Path> paths = new ArrayList<>();

    @Override
    final List<Path> paths() {
        return paths;
    }
}
