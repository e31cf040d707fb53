package org.planc.codegen.java;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.planc.codegen.Template;

/** Adds members to a class, with each method's body filled in as a {@link Template}. A parameter is its type and its name. */
record Members(TypeSpec.Builder type, Set<String> switches, Map<String, Object> values) {
    private static final Map<String, Class<?>> TYPES = Map.of(
            "int",
            int.class,
            "long",
            long.class,
            "byte",
            byte.class,
            "boolean",
            boolean.class,
            "String",
            String.class,
            "int[]",
            int[].class);

    void constant(Class<?> kind, String name, Object value, String meaning) {
        field(TypeName.get(kind), name, value, meaning, Modifier.STATIC, Modifier.FINAL);
    }

    void field(TypeName kind, String name, @Nullable Object value, String meaning, Modifier... modifiers) {
        FieldSpec.Builder field =
                FieldSpec.builder(kind, name, Modifier.PRIVATE).addModifiers(modifiers);
        if (value != null) {
            field.initializer("$L", value);
        }
        type.addField((meaning.isEmpty() ? field : field.addJavadoc("$L\n", meaning)).build());
    }

    /** A public method. */
    void offer(String name, TypeName result, String comment, String body, String... parameters) {
        add(name, result, comment, body, List.of(Modifier.PUBLIC), parameters);
    }

    /** A private one. */
    void keep(String name, TypeName result, String comment, String body, String... parameters) {
        add(name, result, comment, body, List.of(Modifier.PRIVATE), parameters);
    }

    /** A private static one. */
    void share(String name, TypeName result, String comment, String body, String... parameters) {
        add(name, result, comment, body, List.of(JavaText.PRIVATE_STATIC), parameters);
    }

    void add(
            String name, TypeName result, String comment, String body, List<Modifier> modifiers, String... parameters) {
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .addModifiers(modifiers)
                .returns(result)
                .addCode("$L", new Template(body).fill(switches, values));
        for (String parameter : parameters) {
            int space = parameter.indexOf(' ');
            method.addParameter(
                    requireNonNull(TYPES.get(parameter.substring(0, space))), parameter.substring(space + 1));
        }
        type.addMethod((comment.isEmpty() ? method : method.addJavadoc("$L\n", comment)).build());
    }
}
