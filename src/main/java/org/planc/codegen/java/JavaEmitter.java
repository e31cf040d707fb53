package org.planc.codegen.java;

import static java.util.Objects.requireNonNullElse;

import com.palantir.javapoet.JavaFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import javax.lang.model.element.Modifier;
import org.planc.codegen.CodeEmitter;
import org.planc.codegen.Literals;
import org.planc.codegen.MonitorSpec;
import org.planc.codegen.java.Fields.Field;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.quantity.Scale;

/**
 * Writes one ASCII source file that needs nothing but {@code java.lang} and {@code java.math} of Java 8.
 *
 * <p>JavaPoet takes longer to write a whole class than planc takes to solve its plan, and most of a class is constant text. So an
 * emitter has each such part written once, and keeps it beside all that it was made from.
 */
public final class JavaEmitter implements CodeEmitter {
    private static final int MOST_SHAPES = 64;

    /** Lists, since a map would make a run of one plan link the record's hash, which is slow in a new JVM. */
    private final List<Map.Entry<Shape, String>> functions = new CopyOnWriteArrayList<>();

    private final List<Map.Entry<Shape, String>> classes = new CopyOnWriteArrayList<>();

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
        Members type = new Members(label.name(), comment(spec, shape), Modifier.PUBLIC);
        type.method("private " + label.name() + "()", "");
        String outer =
                text(JavaFile.builder(label.packageName(), type.build()).addFileComment("$L", Origin.mark(label)));
        // JavaPoet's order of members is fields, constructors, methods and nested types.
        int constructor = outer.lastIndexOf("    private ");
        List<String> parts = new ArrayList<>();
        parts.add(outer.substring(0, constructor));
        for (Field field : Fields.of(spec, shape)) {
            parts.add(
                    declarations.computeIfAbsent(List.of(field.declaration(), field.comment()), JavaEmitter::declare));
            parts.add(" = " + field.value().replace("\n", "\n    ") + ";\n\n");
        }
        parts.add(outer.substring(constructor, outer.lastIndexOf('}')));
        parts.add(once(functions, shape, JavaEmitter::functions));
        parts.add(once(classes, shape.withoutTable(), JavaEmitter::classes));
        parts.add("}\n");
        return String.join("", parts);
    }

    private static String declare(List<String> key) {
        String text = Members.fieldSpec(key.get(0), null, key.get(1)).toString();
        return Literals.indented(text.substring(0, text.lastIndexOf(';')), 4);
    }

    private static String once(
            List<Map.Entry<Shape, String>> written, Shape shape, BiConsumer<Members, Shape> members) {
        for (Map.Entry<Shape, String> known : written) {
            if (known.getKey().equals(shape)) {
                return known.getValue();
            }
        }
        Members type = new Members("Part", "");
        members.accept(type, shape);
        String whole = text(JavaFile.builder("", type.build()));
        String body = whole.substring(whole.indexOf('\n'), whole.lastIndexOf('}'));
        if (written.size() < MOST_SHAPES) {
            written.add(Map.entry(shape, body));
        }
        return body;
    }

    private static void functions(Members type, Shape shape) {
        new Functions(type, shape).add();
        if (shape.longTable() != null) {
            Fields.addParts(type, shape.longTable());
        }
    }

    private static void classes(Members type, Shape shape) {
        type.nest(MonitorType.of(shape));
        if (shape.bench() != null) {
            type.nest(BenchType.of(shape.bench(), shape.benchName()));
        }
    }

    private static String text(JavaFile.Builder file) {
        return file.indent("    ").build().toString();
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
