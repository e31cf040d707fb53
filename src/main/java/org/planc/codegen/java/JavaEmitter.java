package org.planc.codegen.java;

import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.lang.model.element.Modifier;
import org.planc.codegen.BenchRules;
import org.planc.codegen.Literals;
import org.planc.codegen.Seals;
import org.planc.emit.Emitter;
import org.planc.emit.Origin;
import org.planc.model.plan.Label;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.view.PlanPhrases;

/** Assembles one ASCII source file that needs nothing but {@code java.lang} and {@code java.math} of Java 8. */
public final class JavaEmitter implements Emitter {
    /** A list, since linking a record's hash and equality takes a new JVM longer than writing one class, and shapes are few. */
    private static final List<Map.Entry<Shape, Skeleton>> SKELETONS = new CopyOnWriteArrayList<>();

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
    public String content(Plan plan) {
        Shape shape = Shape.of(plan);
        for (Map.Entry<Shape, Skeleton> known : SKELETONS) {
            if (known.getKey().equals(shape)) {
                return known.getValue().fill(plan);
            }
        }
        Skeleton skeleton = skeleton(shape, plan);
        SKELETONS.add(Map.entry(shape, skeleton));
        return skeleton.fill(plan);
    }

    /** The example gives only the names and meanings of the constants. */
    private static Skeleton skeleton(Shape shape, Plan example) {
        Skeleton.Slots slots = new Skeleton.Slots();
        TypeSpec.Builder type = TypeSpec.classBuilder(
                        slots.of(each -> each.plan().label().name()))
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addJavadoc("$L\n", slots.of(each -> comment(each.plan()).stripTrailing()))
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build());
        Constants.addTo(type, example, slots);
        type.addField(JavaText.named(long.class, "NEVER", "0x7fffffffffffffffL", "A tick that no test reaches."));
        type.addField(JavaText.named(
                int.class, "MOST_FAILURES", Literals.word(Seals.FAR_ROW), "Failures are counted up to here."));
        Deciding.addTo(type, shape);
        Boundaries.addTo(type, shape, slots);
        if (shape.inspected()) {
            Inspections.addTo(type, slots);
        }
        Curve.addTo(type, shape, slots);
        if (shape.sumsAges()) {
            Ages.addTo(type);
        }
        Integrity.addTo(type, shape, slots);
        type.addType(MonitorType.of(shape));
        if (shape.bench() != null) {
            type.addType(new BenchType(shape.bench(), slots).build());
        }
        JavaFile file = JavaFile.builder(slots.of(each -> each.plan().label().packageName()), type.build())
                .addFileComment("$L", slots.of(each -> Origin.mark(each.plan().label())))
                .skipJavaLangImports(true)
                .indent("    ")
                .build();
        return new Skeleton(file.toString(), slots);
    }

    private static String comment(Plan plan) {
        Requirement requirement = plan.requirement();
        Label label = plan.label();
        StringBuilder text = new StringBuilder();
        text.append(
                label.title() == null || label.title().isBlank()
                        ? "A reliability test plan."
                        : JavaText.comment(label.title()));
        if (label.note() != null && !label.note().isBlank()) {
            text.append("\n\n<p>").append(JavaText.comment(label.note()));
        }
        text.append("\n\n<ul>\n");
        PlanPhrases.summary(plan).forEach((name, value) -> item(text, name, value));
        text.append("</ul>\n\n<p>Run a test through a ")
                .append(
                        BenchRules.of(plan) == null
                                ? ""
                                : "{@link " + BenchType.name(plan) + "}, or count the ticks yourself for a\n")
                .append("{@link Monitor}. ");
        return text.append(ticks(requirement)).toString();
    }

    private static String ticks(Requirement requirement) {
        Scale scale = requirement.scale();
        if (requirement.process().isTrialByTrial()) {
            return "A tick is one trial, and the first is tick 1.\n";
        } else if (scale.power() != 1) {
            return "Exposure is the sum of every life's age" + PlanPhrases.rigTime(requirement)
                    + " to the power {@link #SHAPE},\nin ticks of " + scale.describe(1)
                    + ". {@link #failureTick} and {@link #completedTicks} work them out.\n";
        }
        return (scale.countsDuration() ? "The table counts duration on the clock" : "Exposure is summed over all units")
                + PlanPhrases.rigTime(requirement) + ", in ticks of " + scale.tick() + ".\nA failure at " + scale.axis()
                + " x belongs to tick max(1, ceil(x / RESOLUTION)).\n";
    }

    private static void item(StringBuilder text, String name, String value) {
        text.append("  <li>").append(name).append(": ").append(value).append('\n');
    }
}
