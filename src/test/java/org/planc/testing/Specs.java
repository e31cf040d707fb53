package org.planc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.job.CheckedSpecs;
import org.planc.job.Finding;
import org.planc.job.Solving;
import org.planc.job.SpecLock.OnEdit;
import org.planc.model.plan.OcPoint;
import org.planc.model.plan.Plan;
import org.planc.model.rule.CountingRule;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Lines;
import org.planc.text.SourceFiles;

/** Solves specs written inside a test. */
public final class Specs {
    public static final String RISKS = "producer risk 10%; consumer risk 10%; ";
    public static final String LIFE = "acceptable mtbf 2000 h; unacceptable mtbf 1000 h; ";

    private static List<Plan> examples;

    /** There are no plans if there is an error. */
    public record Compilation(CheckedSpecs specs, List<Plan> plans, List<Diagnostic> diagnostics) {
        static Compilation of(CheckedSpecs specs) {
            Finding<List<Plan>> solved = specs.solve((done, total) -> {});
            return new Compilation(specs, solved.result() == null ? List.of() : solved.result(), solved.diagnostics());
        }
    }

    private Specs() {}

    /** A spec with one plan, whose clauses are separated by semicolons. */
    public static String spec(String name, String clauses) {
        return "plan " + name + " {\n" + clauses.replace(";", "\n") + "\n}\n";
    }

    public static Plan plan(String clauses) {
        return plans(spec("Probe", clauses)).get(0);
    }

    public static List<Plan> plans(String text) {
        return sound(load(text.getBytes(UTF_8)), text);
    }

    /** All the plans in specs/, which are solved only once. */
    public static synchronized List<Plan> examples() {
        examples = examples != null ? examples : sound(load(Path.of("specs")), "specs");
        return examples;
    }

    /** The plan of this name in specs/. */
    public static Plan example(String name) {
        return sound(
                        Compilation.of(
                                new CheckedSpecs(List.of(Path.of("specs")), SourceFiles.DISK, name, OnEdit.REFUSE)),
                        name)
                .get(0);
    }

    public static List<Code> codes(String clauses) {
        return load(spec("Probe", clauses).getBytes(UTF_8)).diagnostics().stream()
                .map(Diagnostic::code)
                .toList();
    }

    public static Compilation load(byte[] content) {
        try {
            Path folder = Files.createTempDirectory("planc");
            Path file = Files.write(folder.resolve("probe.plan"), content);
            try {
                return load(file);
            } finally {
                Files.delete(file);
                Files.delete(folder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static DecisionTable table(Plan plan) {
        return plan.failureTable();
    }

    public static Lines lines(Plan plan) {
        return plan.rule().match(CountingRule::lines);
    }

    public static OcPoint at(Plan plan, double level) {
        return Solving.at(plan, List.of(level)).curve().get(0);
    }

    /** Ticks in the plan's unit. */
    public static double amount(Plan plan, long ticks) {
        return plan.requirement().scale().amount(ticks).doubleValue();
    }

    public static double limit(Plan plan) {
        return amount(plan, table(plan).lastAcceptAt());
    }

    private static List<Plan> sound(Compilation compilation, String about) {
        assertThat(compilation.diagnostics().stream()
                        .filter(Diagnostic::isError)
                        .map(Diagnostic::render))
                .as(about)
                .isEmpty();
        return compilation.plans();
    }

    public static Compilation load(Path... specs) {
        return Compilation.of(new CheckedSpecs(List.of(specs), SourceFiles.DISK, null, OnEdit.REFUSE));
    }
}
