package org.planc.codegen.java;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.planc.diagnostic.Wording;

/** The names that a generated class and its package cannot have. */
final class JavaNames {
    private static final Set<String> KEYWORDS = words("_ abstract assert boolean break byte case catch char class const"
            + " continue default do double else enum extends false final finally float for goto if implements import"
            + " instanceof int interface long native new null package private protected public return short static"
            + " strictfp super switch synchronized this throw throws transient true try void volatile while");
    private static final Set<String> NOT_FOR_TYPES = words("permits record sealed var yield");

    /** A class with one of these names would hide a type that generated code uses, from its whole package. */
    private static final Set<String> TAKEN =
            words("Decision Monitor Double IllegalArgumentException Math StrictMath String java");

    private JavaNames() {}

    static Optional<String> classFault(String name) {
        String why = TAKEN.contains(name)
                ? "the generated code uses that name"
                : KEYWORDS.contains(name) || NOT_FOR_TYPES.contains(name) ? "it is a reserved word" : null;
        return Optional.ofNullable(why).map(reason -> Wording.quote(name) + " cannot name a Java class: " + reason);
    }

    static Optional<String> packageFault(String name) {
        List<String> parts = List.of(name.split("\\.", -1));
        if (parts.get(0).equals("java")) {
            return Optional.of("`java` cannot be part of a Java package: Java keeps it for itself");
        }
        return parts.stream()
                .filter(KEYWORDS::contains)
                .findFirst()
                .map(part -> Wording.quote(part) + " cannot be part of a Java package: it is a reserved word");
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }
}
