package org.planc.maven;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;
import org.planc.Diagnostic;
import org.planc.Outcome;
import org.planc.Planc;
import org.planc.Sources;
import org.planc.Target;
import org.planc.UsageException;

/** Compiles a project's reliability test plans, and adds the generated Java to its sources. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends AbstractMojo {
    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private @Nullable MavenProject project;

    /** The folder of the specs. If it does not exist, what was generated from it is removed. */
    @Parameter(property = "planc.sourceDirectory", defaultValue = "${project.basedir}/src/main/plans")
    private @Nullable File sourceDirectory;

    /** Gets a folder for each target. Generated files in them whose plans are gone are removed. */
    @Parameter(property = "planc.outputDirectory", defaultValue = "${project.build.directory}/generated-sources/planc")
    private @Nullable File outputDirectory;

    /** Any of java, c, python, vectors, json and csv. */
    @Parameter(property = "planc.targets", defaultValue = "java")
    private List<String> targets = new ArrayList<>();

    /** Fails the build on a warning too. */
    @Parameter(property = "planc.strict", defaultValue = "false")
    private boolean strict;

    /** Generates nothing, but still adds any Java that an earlier run generated to the sources. */
    @Parameter(property = "planc.skip", defaultValue = "false")
    private boolean skip;

    /** Maven makes the goal, and fills in its settings. */
    public GenerateMojo() {}

    @Override
    public void execute() throws MojoFailureException {
        Path folder = requireNonNull(outputDirectory).toPath();
        if (skip) {
            getLog().info("Skipped");
        } else {
            generate(requireNonNull(sourceDirectory).toPath(), folder);
        }
        if (forms().contains(Target.JAVA) && Files.isDirectory(folder.resolve("java"))) {
            requireNonNull(project).addCompileSourceRoot(folder.resolve("java").toString());
        }
    }

    private void generate(Path specs, Path folder) throws MojoFailureException {
        boolean gone = Files.notExists(specs);
        if (gone) {
            getLog().info("No specs: there is no " + specs);
        }
        Set<Target> forms = forms();
        Outcome outcome = gone
                ? Planc.clean(folder, forms)
                : Planc.generate(Sources.of(specs).strict(strict), folder, forms);
        for (Diagnostic diagnostic : outcome.diagnostics()) {
            Consumer<String> level = diagnostic.isError() ? getLog()::error : getLog()::warn;
            diagnostic.toString().lines().forEach(level);
        }
        Optional<Diagnostic> first =
                outcome.diagnostics().stream().filter(Diagnostic::isError).findFirst();
        if (first.isPresent()) {
            throw new MojoFailureException(
                    first.get().toString().lines().findFirst().orElseThrow());
        }
        outcome.text().lines().forEach(getLog()::info);
    }

    private Set<Target> forms() throws MojoFailureException {
        try {
            return targets.isEmpty()
                    ? Set.of(Target.JAVA)
                    : targets.stream().map(Target::named).collect(Collectors.toSet());
        } catch (UsageException unknown) {
            throw new MojoFailureException(unknown.getMessage(), unknown);
        }
    }
}
