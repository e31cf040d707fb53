package org.planc;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.planc.check.CheckedPlan;
import org.planc.check.Variation;
import org.planc.diagnostic.Wording;
import org.planc.job.Exploring;
import org.planc.language.ClauseKind;
import org.planc.model.quantity.Decimals;
import org.planc.model.result.Exploration.Varied;

/** The values to try for some clauses of a plan. Each setting gives a changed copy. */
public final class Grid {
    private static final int MOST_CASES = 10_000;
    private static final String NUMBER = "(\\d[\\d_]{0,30}(?:\\.\\d{1,30})?(?:[eE]-?\\d{1,2})?) ?([%\\u2030]|\\p{L}*)";
    private static final Pattern RANGE = Pattern.compile(NUMBER + " ?\\.\\. ?" + NUMBER + "(?: ?: ?" + NUMBER + ")?");

    private final List<String> keys;
    private final List<List<String>> values;

    private Grid(List<String> keys, List<List<String>> values) {
        this.keys = keys;
        this.values = values;
    }

    /**
     * {@return a grid of one clause}
     *
     * @param key as for {@link #and}
     * @param values as for {@link #and}
     */
    public static Grid of(String key, String values) {
        return new Grid(List.of(), List.of()).and(key, values);
    }

    /**
     * {@return a copy with one more clause} A value replaces the clause's first number, and keeps its unit unless it brings one.
     *
     * @param key the clause's words joined by hyphens, such as {@code units}, {@code allow} or {@code max-duration}
     * @param values such as {@code 6,10,20}, {@code 0..3} or {@code 500..2000:250}
     * @throws UsageException if the values cannot be read, or make more than 10,000 cases
     */
    public Grid and(String key, String values) {
        List<String> all = new ArrayList<>();
        for (String item : values.split(",", -1)) {
            // "1,000" would be the two values 1 and 000.
            Arguments.require(
                    !item.isBlank() && !item.matches("0\\d\\d.*"),
                    "write the values of " + Wording.quote(key)
                            + " like 6,10,20 or 0..3 or 500..2000:250, with no comma inside a number");
            all.addAll(item.contains("..") ? range(item.strip()) : List.of(item.strip()));
            requireFew(all.size());
        }
        requireFew(this.values.stream().mapToLong(List::size).reduce(all.size(), (one, other) -> one * other));
        return new Grid(
                Stream.concat(keys.stream(), Stream.of(key.strip())).toList(),
                Stream.concat(this.values.stream(), Stream.of(List.copyOf(all))).toList());
    }

    private static List<String> range(String text) {
        Matcher parts = RANGE.matcher(text);
        Arguments.require(parts.matches(), Wording.quote(text) + " is no range; write one like 0..3 or 500..2000:250");
        List<String> units = Stream.of(parts.group(2), parts.group(4), parts.group(6))
                .filter(unit -> unit != null && !unit.isEmpty())
                .distinct()
                .toList();
        BigDecimal from = number(parts.group(1));
        BigDecimal to = number(parts.group(3));
        BigDecimal step = parts.group(5) == null ? BigDecimal.ONE : number(parts.group(5));
        Arguments.require(
                units.size() < 2 && step.signum() > 0 && from.compareTo(to) <= 0,
                "the range " + Wording.quote(text) + " must run upwards, in one unit");
        String unit = units.isEmpty() ? "" : (Character.isLetter(units.get(0).charAt(0)) ? " " : "") + units.get(0);
        List<String> values = new ArrayList<>();
        for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
            values.add(Decimals.plain(value) + unit);
            requireFew(values.size());
        }
        return values;
    }

    private static BigDecimal number(String text) {
        return new BigDecimal(text.replace("_", ""));
    }

    private static void requireFew(long cases) {
        Arguments.require(cases <= MOST_CASES, "that is more than the limit of " + MOST_CASES + " cases");
    }

    /** Each key as the clause of a plan that it names. */
    List<Varied> variations(CheckedPlan plan) {
        List<Varied> all = new ArrayList<>();
        Set<ClauseKind> kinds = new HashSet<>();
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            Variation variation = Variation.of(plan, key)
                    .orElseThrow(() -> new UsageException("there is no clause " + Wording.quote(key) + " to vary; "
                            + Wording.nearest(key, Variation.keys())
                                    .map(near -> "did you mean `" + near + "`?")
                                    .orElse("name one such as " + Wording.either(Variation.keys()))));
            Arguments.require(
                    kinds.add(variation.kind()), Wording.quote(key) + " varies a clause that an earlier key does");
            for (String value : values.get(i)) {
                Arguments.require(
                        !variation.wouldMisread(value),
                        "this would be `" + variation.with(value) + "`; give it as a percentage, with its %");
            }
            all.add(Exploring.varied(variation, values.get(i)));
        }
        return all;
    }
}
