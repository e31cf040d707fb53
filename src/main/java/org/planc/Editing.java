package org.planc;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.planc.check.SpecFile;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Source;
import org.planc.diagnostic.Wording;
import org.planc.document.Document;
import org.planc.job.CheckedSpecs;
import org.planc.job.Completing;
import org.planc.job.Finding;
import org.planc.job.QuickFixes;
import org.planc.job.SpecLock.OnEdit;
import org.planc.job.Writing;
import org.planc.syntax.ClauseText;
import org.planc.syntax.Formatter;
import org.planc.syntax.NextWords;
import org.planc.syntax.TreeBuilder;
import org.planc.text.SpecText;

/**
 * What an editor needs of a spec. Each call is about the first path of its sources, whose text may be unsaved or faulty.
 * Lines and columns count from 1, columns in code points. Texts come back with line feeds.
 */
public final class Editing {
    /**
     * Something that can be typed.
     *
     * @param text what to put in
     * @param meaning in a sentence or two; it may be empty
     * @param from the column at which it starts, in place of what has been typed from there
     */
    public record Suggestion(String text, String meaning, int from) {}

    /**
     * An edit that mends a fault.
     *
     * @param title what it does
     * @param text the whole spec after it
     */
    public record Fix(String title, String text) {}

    private Editing() {}

    /** {@return every keyword of the language, in lower case} */
    public static List<String> keywords() {
        return NextWords.allKeywords();
    }

    /**
     * {@return the text of a spec, in whatever encoding it is}
     *
     * @param spec the spec
     */
    public static Result<String> read(Sources spec) {
        Diagnostics diagnostics = new Diagnostics();
        return Result.ofRun(
                Finding.of(source(spec, diagnostics).map(Source::text).orElse(null), diagnostics));
    }

    /**
     * Writes a spec atomically, in UTF-8.
     *
     * @param spec where to write it
     * @param text what to write
     * @return no error if it was written
     */
    public static Outcome save(Sources spec, String text) {
        return Result.ofFiles(found -> Writing.edited(text, spec.first(), spec.files, found), saved -> Document.of());
    }

    /**
     * Finds the parts of a spec.
     *
     * @param spec the spec
     * @return none if it cannot be read
     */
    public static Outline outline(Sources spec) {
        return SpecFile.read(spec.first(), spec.files).map(Outline::of).orElse(new Outline(List.of(), Set.of()));
    }

    /**
     * Says what the grammar allows at a place.
     *
     * @param spec the spec
     * @param line of the cursor
     * @param column of the cursor
     * @return whatever starts with the letters that stand before the cursor
     */
    public static List<Suggestion> complete(Sources spec, int line, int column) {
        String before = source(spec, new Diagnostics())
                .map(source -> source.text().substring(0, source.offset(line, column)))
                .orElse("");
        int start = before.length();
        while (start > 0
                && (Character.isLetterOrDigit(before.charAt(start - 1))
                        || "_-".indexOf(before.charAt(start - 1)) >= 0)) {
            start--;
        }
        while (start < before.length() && Character.isDigit(before.charAt(start))) {
            start++;
        }
        String typed = before.substring(start);
        int from = before.codePointCount(before.lastIndexOf('\n') + 1, start) + 1;
        // Straight after a digit, the number may not be finished.
        if (typed.isEmpty() && start > 0 && Character.isDigit(before.charAt(start - 1))) {
            return List.of();
        }
        Supplier<Collection<String>> parents = () -> SpecFile.read(spec.first(), spec.files)
                .map(read -> read.visiblePlans().keySet())
                .orElse(Set.of());
        return Completing.after(before.substring(0, start), parents).entrySet().stream()
                .filter(offer -> offer.getKey().regionMatches(true, 0, typed, 0, typed.length()))
                .map(offer -> new Suggestion(offer.getKey(), offer.getValue(), from))
                .toList();
    }

    /**
     * Finds edits that mend a fault.
     *
     * @param spec the spec
     * @param fault one that checking or loading it gave
     * @return none if the remedy is the user's to choose
     */
    public static List<Fix> fixes(Sources spec, Diagnostic fault) {
        return QuickFixes.of(spec.first(), spec.files, fault.found).entrySet().stream()
                .map(fix -> new Fix(fix.getKey(), fix.getValue()))
                .toList();
    }

    /**
     * Lays a spec out as {@link Planc#format} would.
     *
     * @param spec the spec
     * @return its text, unless it has a mistake of syntax
     */
    public static Result<String> format(Sources spec) {
        Diagnostics diagnostics = new Diagnostics();
        Optional<Source> source = source(spec, diagnostics);
        source.ifPresent(text -> TreeBuilder.parse(text, diagnostics));
        return Result.ofRun(Finding.of(source.orElse(null), diagnostics).map(Formatter::format));
    }

    /**
     * {@return a spec with some clauses of a plan set, and the rest as it is written}
     *
     * @param text the spec
     * @param plan its name, without the package
     * @param clauses each takes the place of the plan's own of its kind; the name of a clause alone, such as {@code truncate}, removes that
     * @throws UsageException if there is no such plan, or a clause does not start as one
     */
    public static String withClauses(String text, String plan, List<String> clauses) {
        String edited = text.replace("\r\n", "\n");
        for (String clause : clauses) {
            edited = ClauseText.withClause(new Source("spec", edited), plan, clause)
                    .orElseThrow(() -> new UsageException(
                            "cannot put " + Wording.quote(clause) + " into plan " + Wording.quote(plan)));
        }
        return edited;
    }

    private static Optional<Source> source(Sources spec, Diagnostics diagnostics) {
        return SpecText.read(spec.first(), spec.files, diagnostics.at(spec.first()));
    }

    /**
     * {@return whether a plan is in its spec's lock file, even if it has been edited since}
     *
     * @param spec a spec that picks one plan
     */
    public static boolean isLocked(Sources spec) {
        CheckedSpecs specs = spec.checkAll(OnEdit.PREVIEW);
        return specs.declared().stream().filter(spec::picks).anyMatch(specs::isLocked);
    }
}
