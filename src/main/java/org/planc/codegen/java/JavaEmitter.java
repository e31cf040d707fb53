package org.planc.codegen.java;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.planc.codegen.CodeEmitter;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.quantity.Scale;

/**
 * Writes one ASCII source file that needs nothing but {@code java.lang} and {@code java.math} of Java 8.
 *
 * <p>JavaPoet takes longer to write a whole class than planc takes to solve its plan, and most members are the same for many plans. So
 * an emitter has each written once, and puts them between the first and last lines of each plan's class.
 */
public final class JavaEmitter implements CodeEmitter {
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
        return JavaNames.classFault(label.name());
    }

    @Override
    public Optional<String> packageRefusal(Label label) {
        return JavaNames.packageFault(label.packageName());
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
        Shape shape = Shape.of(spec);
        StringBuilder out =
                new StringBuilder("// " + Origin.mark(label) + "\npackage " + label.packageName() + ";\n\n/**\n");
        for (String line : comment(spec, shape).split("\n", -1)) {
            out.append(line.isEmpty() ? " *" : " * ").append(line).append('\n');
        }
        out.append(" */\npublic final class " + label.name() + " {\n");
        Fields.Sink fields = (declaration, value, comment) -> out.append(declared(declaration, comment))
                .append(" = ")
                .append(value)
                .append(";\n\n");
        new Fields(fields, spec, 4).addAll();
        out.append("    private " + label.name() + "() {\n    }\n");
        String methods = Functions.dependOn(spec.table())
                ? Functions.of(shape, spec)
                : functions.computeIfAbsent(shape.key(), key -> Functions.of(shape, spec));
        return String.join("", out, methods, classes.computeIfAbsent(shape.key(), key -> classes(shape)), "}\n");
    }

    private String declared(String declaration, String comment) {
        return declarations.computeIfAbsent(List.of(declaration, comment), key -> {
            String text = Members.declare(declaration, comment).build().toString();
            return Literals.indented(text.substring(0, text.lastIndexOf(';')), 4);
        });
    }

    private static String classes(Shape shape) {
        Members type = new Members("Classes", "");
        type.nest(MonitorType.of(shape));
        if (shape.bench() != null) {
            type.nest(BenchType.of(shape.bench(), shape.benchName()));
        }
        return type.body();
    }

    private static String comment(MonitorSpec spec, Shape shape) {
        String title = requireNonNullElse(spec.label().title(), "");
        String note = requireNonNullElse(spec.label().note(), "");
        StringBuilder text = new StringBuilder(title.isBlank() ? "A reliability test plan." : JavaText.comment(title));
        text.append(note.isBlank() ? "" : "\n\n<p>" + JavaText.comment(note)).append("\n\n<ul>\n");
        spec.summary().forEach((name, value) -> text.append("  <li>" + name + ": " + value + "\n"));
        String bench =
                spec.bench() == null ? "" : "{@link " + shape.benchName() + "}, or count the ticks yourself for a\n";
        return text + "</ul>\n\n<p>Run a test through a " + bench + "{@link Monitor}. " + explain(spec.ticks());
    }

    private static String explain(MonitorSpec.Ticks ticks) {
        Scale scale = ticks.scale();
        if (ticks.trials()) {
            return "A tick is one trial, and the first is tick 1.";
        } else if (scale.power() != 1) {
            return "Exposure is the sum of every life's age" + ticks.rigTime()
                    + " to the power {@link #SHAPE},\nin ticks of " + scale.describe(1)
                    + ". {@link #failureTick} and {@link #completedTicks} work them out.";
        }
        return (scale.countsDuration() ? "The table counts duration on the clock" : "Exposure is summed over all units")
                + ticks.rigTime() + ", in ticks of " + scale.tick() + ".\nA failure at " + scale.axis()
                + " x belongs to tick max(1, ceil(x / RESOLUTION)).";
    }
}
