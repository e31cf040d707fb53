package org.planc.check;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.planc.language.ClauseKind;
import org.planc.syntax.ClauseText;

/**
 * One clause of a plan, to be given other values.
 *
 * @param key as the user wrote it
 * @param clause the text that a value is put into: the plan's own, or an example if the plan has none that the key names
 */
public record Variation(String key, ClauseKind kind, String clause) {
    private static final int MOST_KEYWORDS = 4;

    /** Nothing if no clause has the key's words. */
    public static Optional<Variation> of(CheckedPlan plan, String key) {
        List<String> words = List.of(key.toLowerCase(Locale.ROOT).split("[-_ ]", MOST_KEYWORDS + 1));
        // A key names a clause by its first words, or by the word before its number, as "shape" does.
        Predicate<List<String>> starts = keywords -> keywords.size() > words.size()
                && keywords.subList(0, words.size()).equals(words)
                && !Set.of("min", "max", "cost").contains(key);
        Predicate<List<String>> ends = keywords -> words.size() == 1
                && keywords.indexOf(words.get(0)) == keywords.size() - 1
                && Set.of("shape", "ratio", "sigma").contains(words.get(0));
        for (Predicate<List<String>> names : List.of(words::equals, starts, ends)) {
            for (ClauseKind kind : ClauseKind.values()) {
                for (String example : kind.examples()) {
                    if (names.test(ClauseText.keywords(example))) {
                        String clause = text(plan, kind)
                                .filter(own -> ClauseText.keywords(own).containsAll(words))
                                // With no number, it has no `%` for a value to take.
                                .filter(own -> kind != ClauseKind.SECOND_CHANCE || own.endsWith("%"))
                                .orElseGet(() -> inPlanTerms(example, kind, plan));
                        return Optional.of(new Variation(key, kind, clause));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static String inPlanTerms(String example, ClauseKind kind, CheckedPlan plan) {
        Optional<String> level = text(plan, ClauseKind.UNACCEPTABLE).or(() -> text(plan, ClauseKind.ACCEPTABLE));
        Optional<String> unit =
                plan.draft.mainLevel().map(main -> main.amount().unit().symbol());
        return kind.isLevel()
                ? level.map(other -> other.replaceFirst("\\p{L}+", kind.spelling()))
                        .orElse(example)
                : unit.map(symbol -> example.replaceFirst(" (h|days|year)$", " " + symbol))
                        .orElse(example);
    }

    private static Optional<String> text(CheckedPlan plan, ClauseKind kind) {
        return Optional.ofNullable(plan.draft.written.clauses().get(kind))
                .map(clause -> clause.span().text());
    }

    /** The keys that name a clause with a number in it. */
    public static List<String> keys() {
        return List.of(
                "units",
                "allow",
                "second-chance",
                "confidence",
                "producer-risk",
                "consumer-risk",
                "max-duration",
                "acceptable",
                "unacceptable",
                "shape",
                "acceleration",
                "lot-size",
                "inspect",
                "prior",
                "posterior-confidence");
    }

    public String with(String value) {
        return ClauseText.withValue(clause, key.replaceFirst(".*[-_ ]", ""), value);
    }

    /** Whether a bare value below 1 would be read as a percentage, where a share was surely meant. */
    public boolean wouldMisread(String value) {
        return value.matches("0?\\.\\d+")
                && with(value).matches("(?i)((posterior )?confidence|(un)?acceptable reliability) [\\d.]+%.*");
    }
}
