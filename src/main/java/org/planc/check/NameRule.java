package org.planc.check;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.syntax.Tree;

/** Plans and packages have names that Java, and every file system, can take. */
public final class NameRule {
    private static final int LONGEST = 120;
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    /** Windows keeps these for devices, whatever the extension. */
    private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|com[0-9]|lpt[0-9]");

    private static final Set<String> KEYWORDS = words("_ abstract assert boolean break byte case catch char class const"
            + " continue default do double else enum extends false final finally float for goto if implements import"
            + " instanceof int interface long native new null package private protected public return short static"
            + " strictfp super switch synchronized this throw throws transient true try void volatile while");
    private static final Set<String> NOT_FOR_TYPES = words("permits record sealed var yield");

    /** A class with one of these names would hide a type that generated code uses, from its whole package. */
    private static final Set<String> TAKEN =
            words("Decision Monitor Double IllegalArgumentException Math StrictMath String java");

    private NameRule() {}

    static void apply(Tree tree, Diagnostics diagnostics) {
        Tree.Text packageName = tree.packageName();
        if (packageName != null) {
            checkPackage(packageName, diagnostics);
        }
        Map<String, Span> seen = new HashMap<>();
        for (Tree.PlanNode plan : tree.plans()) {
            String name = plan.name().value();
            if (!plan.complete()) {
                continue;
            }
            Span earlier = seen.putIfAbsent(name, plan.name().span());
            if (earlier != null) {
                diagnostics.error(
                        Code.DUPLICATE_PLAN,
                        plan.name().span(),
                        "line " + earlier.line() + " already has a plan named " + Wording.quote(name),
                        "rename one of them");
            }
            String fault = plan.isAbstract() ? null : classFault(name);
            if (fault != null) {
                diagnostics.error(
                        Code.INVALID_NAME,
                        plan.name().span(),
                        Wording.quote(name) + " cannot name a Java class: " + fault,
                        "rename it, such as to `" + suggestion(name) + "`; a `title` can hold any text");
            }
        }
    }

    private static void checkPackage(Tree.Text name, Diagnostics diagnostics) {
        String[] parts = name.value().split("\\.", -1);
        for (int i = 0; i < parts.length; i++) {
            String fault = i == 0 && parts[i].equals("java") ? "Java keeps it for itself" : fault(parts[i]);
            if (fault != null) {
                diagnostics.error(
                        Code.INVALID_NAME,
                        name.span(),
                        Wording.quote(parts[i]) + " cannot be part of a Java package: " + fault,
                        "choose a name like `com.acme.rig`");
            }
        }
    }

    private static @Nullable String classFault(String name) {
        if (TAKEN.contains(name)) {
            return "the generated code uses that name";
        }
        return NOT_FOR_TYPES.contains(name) ? "it is a reserved word" : fault(name);
    }

    private static @Nullable String fault(String name) {
        if (!IDENTIFIER.matcher(name).matches()) {
            return "only ASCII letters, digits and `_` work on every machine";
        } else if (KEYWORDS.contains(name)) {
            return "it is a reserved word";
        } else if (DEVICE.matcher(name).matches()) {
            return "Windows cannot have a file of that name";
        }
        return name.length() > LONGEST ? "it is longer than " + LONGEST + " characters" : null;
    }

    /** A name that a plan can take, close to some text. */
    public static String suggestion(String name) {
        StringBuilder joined = new StringBuilder();
        String unaccented = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        for (Matcher word = Pattern.compile("[A-Za-z0-9]+").matcher(unaccented); word.find(); ) {
            joined.append(Character.toUpperCase(word.group().charAt(0)))
                    .append(word.group().substring(1));
        }
        String plain = joined.substring(0, Math.min(joined.length(), 40));
        return classFault(plain) == null ? plain : classFault(plain + "Plan") == null ? plain + "Plan" : "Plan" + plain;
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }
}
