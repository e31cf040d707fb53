package org.planc.codegen.java;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.planc.diagnostic.Wording;

/** The names that a generated class and its package cannot have. */
final class JavaNames {
    private static final Set<String> NOT_FOR_TYPES = Set.of("permits", "record", "sealed", "var", "yield");

    /** A class with one of these names would hide a type that generated code uses, from its whole package. */
    private static final Set<String> TAKEN =
            Set.of("Decision", "Monitor", "Double", "IllegalArgumentException", "Math", "StrictMath", "String", "java");

    private JavaNames() {}

    static Optional<String> classFault(String name) {
        String why = TAKEN.contains(name)
                ? "the generated code uses that name"
                : SourceVersion.isKeyword(name) || NOT_FOR_TYPES.contains(name) ? "it is a reserved word" : null;
        return Optional.ofNullable(why).map(reason -> Wording.quote(name) + " cannot name a Java class: " + reason);
    }

    static Optional<String> packageFault(String name) {
        List<String> parts = List.of(name.split("\\.", -1));
        if (parts.get(0).equals("java")) {
            return Optional.of("`java` cannot be part of a Java package: Java keeps it for itself");
        }
        return parts.stream()
                .filter(SourceVersion::isKeyword)
                .findFirst()
                .map(part -> Wording.quote(part) + " cannot be part of a Java package: it is a reserved word");
    }
}
