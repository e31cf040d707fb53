package org.planc.codegen.java;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.lang.model.SourceVersion;
import org.planc.codegen.BenchSpec;
import org.planc.codegen.CodeEmitter;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.diagnostic.Wording;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.DecisionTable;

/**
 * Writes one ASCII source file that needs nothing but {@code java.lang} and {@code java.math} of Java 8.
 *
 * <p>JavaPoet takes longer to write a whole class than planc takes to solve its plan, and most members are the same for many plans. So
 * an emitter has each written once, and puts them between the first and last lines of each plan's class.
 */
public final class JavaEmitter implements CodeEmitter {
    private static final Set<String> NOT_FOR_TYPES = Set.of("permits", "record", "sealed", "var", "yield");

    /** A class with one of these names would hide a type that generated code uses, from its whole package. */
    private static final Set<String> TAKEN =
            Set.of("Decision", "Monitor", "Double", "IllegalArgumentException", "Math", "StrictMath", "String", "java");

    private final Map<List<Object>, String> functions = new ConcurrentHashMap<>();
    private final Map<List<Object>, String> classes = new ConcurrentHashMap<>();

    /** Each field up to its value, by its declaration and its comment. */
    private final Map<List<String>, String> declarations = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return "java";
    }

    @Override
    public Optional<String> refusal(Label label) {
        String name = label.name();
        String why = TAKEN.contains(name)
                ? "the generated code uses that name"
                : SourceVersion.isKeyword(name) || NOT_FOR_TYPES.contains(name) ? "it is a reserved word" : null;
        return Optional.ofNullable(why).map(reason -> Wording.quote(name) + " cannot name a Java class: " + reason);
    }

    @Override
    public Optional<String> packageRefusal(Label label) {
        List<String> parts = List.of(label.packageName().split("\\.", -1));
        if (parts.get(0).equals("java")) {
            return Optional.of("`java` cannot be part of a Java package: Java keeps it for itself");
        }
        return parts.stream()
                .filter(SourceVersion::isKeyword)
                .findFirst()
                .map(part -> Wording.quote(part) + " cannot be part of a Java package: it is a reserved word");
    }

    @Override
    public boolean nestsPlansInPackages() {
        return true;
    }

    @Override
    public String path(Label label) {
        return label.qualifiedName().replace('.', '/') + ".java";
    }

    @Override
    public String write(MonitorSpec spec) {
        Label label = spec.label();
        StringBuilder out = new StringBuilder("// " + Origin.mark(label) + "\n");
        out.append("package " + label.packageName() + ";\n\n/**\n");
        for (String line : comment(spec).split("\n", -1)) {
            out.append(line.isEmpty() ? " *" : " * ").append(line).append('\n');
        }
        out.append(" */\npublic final class " + label.name() + " {\n");
        Fields.Sink fields = (declaration, value, comment) -> {
            out.append(declared(declaration, comment))
                    .append(" = ")
                    .append(value)
                    .append(";\n\n");
        };
        new Fields(fields, spec, 4).addAll();
        out.append("    private " + label.name() + "() {\n    }\n");
        List<Object> shape = shape(spec);
        String methods = Functions.dependOn(spec.table())
                ? Functions.of(spec)
                : functions.computeIfAbsent(shape, key -> Functions.of(spec));
        return String.join("", out, methods, classes.computeIfAbsent(shape, key -> classes(spec)), "}\n");
    }

    /** All that the monitor and the bench depend on. It is no record, whose hash a new JVM is slow to link. */
    private static List<Object> shape(MonitorSpec spec) {
        BenchSpec bench = spec.bench();
        DecisionTable.Stops stops = spec.table().stops();
        return bench == null
                ? List.of(stops, spec.sumsAges(), spec.trials())
                : List.of(stops, spec.sumsAges(), benchName(spec), bench.calendar(), bench.refilled(), bench.numbers());
    }

    /** It must differ from that of the class around it. */
    private static String benchName(MonitorSpec spec) {
        return spec.label().name().equals("Bench") ? "TestBench" : "Bench";
    }

    private String declared(String declaration, String comment) {
        return declarations.computeIfAbsent(List.of(declaration, comment), key -> {
            String text = Members.declare(declaration, comment).build().toString();
            return Literals.indented(text.substring(0, text.lastIndexOf(';')), 4);
        });
    }

    private static String classes(MonitorSpec spec) {
        Members type = new Members("Classes", "");
        type.nest(MonitorType.of(spec));
        if (spec.bench() != null) {
            type.nest(BenchType.of(spec.bench(), benchName(spec)));
        }
        return type.body();
    }

    private static String comment(MonitorSpec spec) {
        String title = requireNonNullElse(spec.label().title(), "");
        String note = requireNonNullElse(spec.label().note(), "");
        StringBuilder text = new StringBuilder(title.isBlank() ? "A reliability test plan." : JavaText.comment(title));
        text.append(note.isBlank() ? "" : "\n\n<p>" + JavaText.comment(note)).append("\n\n<ul>\n");
        spec.summary().forEach((name, value) -> text.append("  <li>" + name + ": " + value + "\n"));
        String bench =
                spec.bench() == null ? "" : "{@link " + benchName(spec) + "}, or count the ticks yourself for a\n";
        return text + "</ul>\n\n<p>Run a test through a " + bench + "{@link Monitor}. " + explain(spec);
    }

    private static String explain(MonitorSpec spec) {
        Scale scale = spec.scale();
        if (spec.trials()) {
            return "A tick is one trial, and the first is tick 1.";
        } else if (scale.power() != 1) {
            return "Exposure is the sum of every life's age" + spec.rigTime()
                    + " to the power {@link #SHAPE},\nin ticks of " + scale.describe(1)
                    + ". {@link #failureTick} and {@link #completedTicks} work them out.";
        }
        return (scale.countsDuration() ? "The table counts duration on the clock" : "Exposure is summed over all units")
                + spec.rigTime() + ", in ticks of " + scale.tick() + ".\nA failure at " + scale.axis()
                + " x belongs to tick max(1, ceil(x / RESOLUTION)).";
    }
}
