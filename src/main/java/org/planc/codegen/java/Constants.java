package org.planc.codegen.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.planc.codegen.Metadata;
import org.planc.model.plan.Plan;

/** The public constants that describe a plan. */
final class Constants implements Metadata {
    private static final Pattern REFERENCE = Pattern.compile("`(\\w+)`");

    private record Constant(Class<?> type, String name, String value, String meaning) {}

    private final List<Constant> all = new ArrayList<>();

    private Constants(Plan plan) {
        Metadata.describe(plan, this);
    }

    static void addTo(TypeSpec.Builder type, Plan example, Skeleton.Slots slots) {
        for (Constant constant : new Constants(example).all) {
            type.addField(FieldSpec.builder(
                            constant.type, constant.name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc(
                            "$L\n",
                            REFERENCE
                                    .matcher(constant.meaning.replace("NONE", "NaN"))
                                    .replaceAll("{@link #$1}"))
                    .initializer(
                            "$L",
                            slots.of(each -> requireNonNull(each.constants().get(constant.name))))
                    .build());
        }
    }

    /** As Java spells them, by name. */
    static Map<String, String> values(Plan plan) {
        Map<String, String> values = new HashMap<>();
        for (Constant constant : new Constants(plan).all) {
            values.put(constant.name, constant.value);
        }
        return values;
    }

    @Override
    public void text(String name, String value, String meaning) {
        all.add(new Constant(String.class, name, JavaText.string(value), meaning));
    }

    @Override
    public void real(String name, @Nullable Double value, String meaning) {
        all.add(new Constant(double.class, name, JavaText.real(value), meaning));
    }

    @Override
    public void count(String name, int value, String meaning) {
        all.add(new Constant(int.class, name, Integer.toString(value), meaning));
    }

    @Override
    public void ticks(String name, long value, String meaning) {
        all.add(new Constant(long.class, name, JavaText.whole(value), meaning));
    }
}
