package org.planc.codegen.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Collects the members of a class for JavaPoet. Each is declared as in Java, such as {@code public long poll(long clock)}. */
final class Members {
    private static final Map<String, Modifier> MODIFIERS = Map.of(
            "public", Modifier.PUBLIC, "private", Modifier.PRIVATE, "static", Modifier.STATIC, "final", Modifier.FINAL);

    private final TypeSpec.Builder type;
    private final List<MethodSpec.Builder> methods = new ArrayList<>();

    /** Starts a final class. */
    Members(String name, String comment, Modifier... modifiers) {
        type = TypeSpec.classBuilder(name).addJavadoc(javadoc(comment));
        type.addModifiers(modifiers).addModifiers(Modifier.FINAL);
    }

    /** A private constant. */
    void constant(String declaration, Object value, String comment) {
        field("private static final " + declaration, value, comment);
    }

    void field(String declaration, String comment) {
        type.addField(declare(declaration, comment).build());
    }

    void field(String declaration, Object value, String comment) {
        type.addField(declare(declaration, comment).initializer("$L", value).build());
    }

    static FieldSpec.Builder declare(String declaration, String comment) {
        String[] words = declaration.split(" ", -1);
        return FieldSpec.builder(type(words[words.length - 2]), words[words.length - 1], modifiers(words))
                .addJavadoc(javadoc(comment));
    }

    /** The caller adds the body. A signature with no result is that of a constructor. */
    MethodSpec.Builder method(String signature, String comment) {
        int open = signature.indexOf('(');
        String[] words = signature.substring(0, open).split(" ", -1);
        String result = words[words.length - 2];
        MethodSpec.Builder method = MODIFIERS.containsKey(result)
                ? MethodSpec.constructorBuilder()
                : MethodSpec.methodBuilder(words[words.length - 1]).returns(type(result));
        String list = signature.substring(open + 1, signature.length() - 1);
        String[] parameters = list.replace(",", "").split(" ", -1);
        for (int i = 1; i < parameters.length; i += 2) {
            method.addParameter(type(parameters[i - 1]), parameters[i]).varargs(parameters[i - 1].endsWith("..."));
        }
        methods.add(method.addModifiers(modifiers(words)).addJavadoc(javadoc(comment)));
        return method;
    }

    /** A public method with no parameters, which returns a value. */
    void getter(String declaration, String value, String meaning, String result) {
        method("public " + declaration + "()", meaning + "\n\n@return " + result)
                .addStatement("return $L", value);
    }

    void nest(TypeSpec nested) {
        type.addType(nested);
    }

    TypeSpec build() {
        methods.forEach(method -> type.addMethod(method.build()));
        return type.build();
    }

    /** The text between the braces of the class. */
    String body() {
        String whole = JavaFile.builder("", build()).indent("    ").build().toString();
        return whole.substring(whole.indexOf('\n'), whole.lastIndexOf('}'));
    }

    private static Modifier[] modifiers(String[] words) {
        return Stream.of(words)
                .filter(MODIFIERS::containsKey)
                .map(MODIFIERS::get)
                .toArray(Modifier[]::new);
    }

    private static TypeName type(String name) {
        if (name.endsWith("[]") || name.endsWith("...")) {
            return ArrayTypeName.of(type(name.substring(0, name.length() - (name.endsWith("[]") ? 2 : 3))));
        }
        return switch (name) {
            case "void" -> TypeName.VOID;
            case "boolean" -> TypeName.BOOLEAN;
            case "byte" -> TypeName.BYTE;
            case "int" -> TypeName.INT;
            case "long" -> TypeName.LONG;
            case "double" -> TypeName.DOUBLE;
            // With no package, a class is written as it is given. An import could clash with the name of a plan.
            default -> ClassName.get("", name);
        };
    }

    private static CodeBlock javadoc(String comment) {
        return comment.isEmpty() ? CodeBlock.of("") : CodeBlock.of("$L\n", comment.stripTrailing());
    }
}
