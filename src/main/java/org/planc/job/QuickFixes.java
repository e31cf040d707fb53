package org.planc.job;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.planc.check.Checker;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostic;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Span;
import org.planc.language.ClauseKind;
import org.planc.syntax.ClauseText;
import org.planc.syntax.TreeBuilder;
import org.planc.text.SourceFiles;

/**
 * Turns a diagnostic's help into edits. Each piece of spec that the help quotes is tried in place of the fault, and as a
 * clause of its plan. An edit is offered only if the checker then finds the fault gone.
 */
public final class QuickFixes {
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
    private static final int MOST_TRIED = 8;

    /** The help of these quotes what could stand there. That of any other quotes clauses, or only examples. */
    private static final Set<Code> RESPELT = EnumSet.of(
            Code.MISSPELT_WORD,
            Code.BAD_NUMBER,
            Code.UNKNOWN_PARENT,
            Code.UNKNOWN_UNIT,
            Code.MISSING_UNIT,
            Code.MISSING_PERCENT,
            Code.INVALID_NAME,
            Code.UNKNOWN_STANDARD);

    private QuickFixes() {}

    /** The whole text of the spec after each fix, by its title. */
    public static Map<String, String> of(Path file, SourceFiles files, Diagnostic fault) {
        Source source = fault.span().source();
        if (!source.name().equals(file.toString()) || source.text().isEmpty() || fault.code() == Code.SYNTAX) {
            return Map.of();
        }
        List<Diagnostic> before = check(file, files, source.text());
        Map<String, String> fixes = candidates(fault, source);
        fixes.values().removeIf(text -> text.equals(source.text()) || !mends(fault, before, check(file, files, text)));
        return fixes;
    }

    private static Map<String, String> candidates(Diagnostic fault, Source source) {
        Map<String, String> fixes = new LinkedHashMap<>();
        Span span = fault.span();
        String plan = fault.plan() != null
                ? fault.plan()
                : TreeBuilder.parse(source, new Diagnostics()).plans().stream()
                        .filter(each -> each.name().span().line() <= span.line())
                        .map(each -> each.name().value())
                        .reduce("", (earlier, later) -> later);
        Stream<String> quoted = QUOTED.matcher(fault.help()).results().map(found -> found.group(1));
        for (String piece : quoted.limit(MOST_TRIED).toList()) {
            if (RESPELT.contains(fault.code()) && !piece.equals("_")) {
                String text = span.text().startsWith("\"") && !piece.startsWith("\"") ? '"' + piece + '"' : piece;
                String before = source.text().substring(0, source.offset(span.line(), span.column()));
                String after = source.text().substring(source.offset(span.line(), span.column() + span.length()));
                fixes.put("Change to " + text, before + text + after);
            } else if (piece.contains(" ") && ClauseKind.spelt(piece).isEmpty()) {
                ClauseText.withClause(source, plan, piece).ifPresent(text -> fixes.put("Use " + piece, text));
            }
        }
        if (fault.code() == Code.INAPPLICABLE_CLAUSE) {
            ClauseText.kindOf(span.text())
                    .flatMap(kind -> ClauseText.withClause(source, plan, kind.spelling()))
                    .ifPresent(text -> fixes.put("Remove this clause", text));
        }
        return fixes;
    }

    /** A line that could not be read may have hidden other faults, but a fix must not make one unreadable. */
    private static boolean mends(Diagnostic fault, List<Diagnostic> before, List<Diagnostic> after) {
        Predicate<Diagnostic> same = each -> each.message().equals(fault.message());
        if (before.stream().noneMatch(same)) {
            // The solver found this fault, so the checker can only show that the edit does no harm.
            return after.size() <= before.size();
        }
        Predicate<Diagnostic> unreadable = each -> each.code() == Code.SYNTAX || each.code() == Code.MISSPELT_WORD;
        boolean mayUncoverOthers = RESPELT.contains(fault.code()) || fault.code() == Code.MISSING_CLAUSE;
        return count(after, same) < count(before, same)
                && count(after, unreadable) <= count(before, unreadable)
                && (mayUncoverOthers || after.size() < before.size());
    }

    private static long count(List<Diagnostic> found, Predicate<Diagnostic> test) {
        return found.stream().filter(test).count();
    }

    private static List<Diagnostic> check(Path file, SourceFiles files, String text) {
        Diagnostics found = new Diagnostics();
        Checker.check(List.of(file), files.with(file, text), found);
        return found.sorted();
    }
}
