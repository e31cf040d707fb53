package org.planc.check;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.syntax.Tree;

/** Plans and packages have names that every file system can take. Each target adds the rules of its language. */
public final class NameRule {
    private static final int LONGEST = 120;
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    /** Windows keeps these for devices, whatever the extension. */
    private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|com[0-9]|lpt[0-9]");

    private NameRule() {}

    static void apply(Tree tree, Diagnostics diagnostics) {
        Tree.Text packageName = tree.packageName();
        if (packageName != null) {
            checkPackage(packageName.value(), diagnostics.at(packageName.span()));
        }
        Map<String, Span> seen = new HashMap<>();
        for (Tree.PlanNode plan : tree.plans()) {
            if (!plan.complete()) {
                continue;
            }
            String name = plan.name().value();
            Place place = diagnostics.at(plan.name().span());
            Span earlier = seen.putIfAbsent(name, plan.name().span());
            if (earlier != null) {
                place.error(Code.DUPLICATE_PLAN, "line %s already has a plan named `%s`", earlier.line(), name)
                        .help("rename one of them");
            }
            String fault = plan.isAbstract() ? null : fault(name);
            if (fault != null) {
                place.error(Code.INVALID_NAME, "`%s` cannot name a plan: %s", name, fault)
                        .help("rename it, such as to `" + suggestion(name) + "`; a `title` can hold any text");
            }
        }
    }

    private static void checkPackage(String name, Place place) {
        for (String part : name.split("\\.", -1)) {
            String fault = fault(part);
            if (fault != null) {
                place.error(Code.INVALID_NAME, "`%s` cannot be part of a package: %s", part, fault)
                        .help("choose a name like `com.acme.rig`");
            }
        }
    }

    private static @Nullable String fault(String name) {
        if (!IDENTIFIER.matcher(name).matches()) {
            return "only ASCII letters, digits and `_` work on every machine";
        } else if (DEVICE.matcher(name).matches()) {
            return "Windows cannot have a file of that name";
        }
        return name.length() > LONGEST ? "it is longer than " + LONGEST + " characters" : null;
    }

    /** A name that a plan can take, close to some text. */
    public static String suggestion(String name) {
        String unaccented = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        String joined = Pattern.compile("[^A-Za-z0-9]+")
                .splitAsStream(unaccented)
                .map(Wording::capital)
                .collect(Collectors.joining());
        String plain = joined.substring(0, Math.min(joined.length(), 40));
        return fault(plain) == null ? plain : fault(plain + "Plan") == null ? plain + "Plan" : "Plan" + plain;
    }
}
