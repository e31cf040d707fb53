package org.planc.log.schema;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A result as qualification reports write it: {@code 1/77}, or {@code 77/1}, for one failure among 77 units. */
public record Score(long failed, long tested) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9}) ?(?:/|of|out of) ?(\\d{1,9})");

    public static Optional<Score> of(String cell) {
        Matcher both = FORM.matcher(cell);
        if (!both.matches()) {
            return Optional.empty();
        }
        long one = Long.parseLong(both.group(1));
        long other = Long.parseLong(both.group(2));
        return Optional.of(new Score(Math.min(one, other), Math.max(one, other)));
    }

    /** Those of a score, or a whole number alone; -1 if the cell is neither. */
    public static long failuresIn(String cell) {
        return of(cell).map(Score::failed).orElse(Numerals.whole(cell));
    }

    /** In {@code 76/77}, the lesser number more likely counts those that passed. */
    public boolean isDoubtful() {
        return 2 * failed >= tested;
    }
}
