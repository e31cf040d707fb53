package org.planc.emit.java;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.planc.emit.Metadata;
import org.planc.model.plan.Plan;

/** The public constants that describe a plan. */
final class Constants implements Metadata {
    private static final Pattern REFERENCE = Pattern.compile("`(\\w+)`");

    private final TypeSpec.Builder type;

    private Constants(TypeSpec.Builder type) {
        this.type = type;
    }

    static void addTo(TypeSpec.Builder type, Plan plan) {
        Metadata.describe(plan, new Constants(type));
    }

    @Override
    public void text(String name, String value, String meaning) {
        field(String.class, name, JavaText.string(value), meaning);
    }

    @Override
    public void real(String name, @Nullable Double value, String meaning) {
        field(double.class, name, JavaText.real(value), meaning.replace("NONE", "NaN"));
    }

    @Override
    public void count(String name, int value, String meaning) {
        field(int.class, name, Integer.toString(value), meaning);
    }

    @Override
    public void ticks(String name, long value, String meaning) {
        field(long.class, name, JavaText.whole(value), meaning);
    }

    private void field(Class<?> kind, String name, String value, String meaning) {
        type.addField(FieldSpec.builder(kind, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addJavadoc("$L\n", REFERENCE.matcher(meaning).replaceAll("{@link #$1}"))
                .initializer("$L", value)
                .build());
    }
}
