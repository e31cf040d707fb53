package org.planc.log.schema;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Unit;

/**
 * What one cell of a header says.
 *
 * @param name its words, in the vocabulary's plain form
 * @param unit that of the column's amounts, if it names one
 * @param scale what each amount is to be multiplied by, as under "cycles (thousands)"
 * @param foreignUnit what stands in the place of a unit and is none that planc knows
 * @param legend the codes that it explains, as in "status (0 = failed)"
 */
public record Heading(
        String name,
        Meaning meaning,
        Match match,
        @Nullable Unit unit,
        BigDecimal scale,
        @Nullable String foreignUnit,
        Map<String, Word> legend) {

    /** How well the vocabulary knows it, from the best. */
    public enum Match {
        PREFERRED,
        WHOLE,
        PART,
        NONE
    }

    private record Entry(String phrase, Meaning meaning, Match match) {}

    private static final Set<String> FILLER = Vocabulary.section("filler");
    private static final Set<String> FOREIGN_UNITS = Vocabulary.section("foreign unit");

    private static final Map<String, Integer> ZEROS =
            Vocabulary.index(List.of(2, 3, 6), Map.of(2, "hundred", 3, "thousand", 6, "million")::get);
    private static final Set<Meaning> BESIDE_TIMES =
            Set.of(Meaning.START, Meaning.END, Meaning.LAST_INSPECTED, Meaning.DOWNTIME);
    private static final Entry BARE_TIME = new Entry("", Meaning.LIFE, Match.WHOLE);
    private static final Set<String> MILLIONS_OF_CYCLES = Vocabulary.section("million cycles");
    private static final Map<String, Entry> WHOLE = new HashMap<>();
    private static final List<Entry> PARTS = new ArrayList<>();
    private static final Heading NOTHING =
            new Heading("", Meaning.UNKNOWN, Match.NONE, null, BigDecimal.ONE, null, Map.of());

    private static final int LONGEST = 200;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu})");
    private static final Pattern LEGEND =
            Pattern.compile("([\\p{L}\\d]+) ?(?:=|:| if ) ?((?:(?![\\p{L}\\d]+ ?[=:])[\\p{L}\\d. -])+)");
    private static final Pattern POWER_OF_TEN = Pattern.compile(
            "(?i)[x\u00D7*]? ?(?:10 ?\\^ ?|(?<![\\w.])1e\\+?)([1-9])(?!\\d)|(?<!\\p{L})[x\u00D7*] ?1(0(?:[ ,.']?0){0,8})(?!\\d)");

    /** A heading may show the form of its durations or dates in place of a unit. */
    private static final Pattern FORMAT = Pattern.compile("utc|gmt|local|h+ ?mm( ss)?|24 ?h|.*(yy|aaaa|jjjj).*");

    static {
        for (Meaning meaning : EnumSet.complementOf(EnumSet.of(Meaning.UNKNOWN))) {
            for (String marked : Vocabulary.section(
                    "heading " + meaning.name().toLowerCase(Locale.ROOT).replace('_', ' '))) {
                // Without its filler, "time in" would be "time".
                String literal = marked.charAt(0) == '*' || marked.charAt(0) == '~' ? marked.substring(1) : marked;
                String essence = literal.contains(" ") ? withoutFiller(List.of(literal.split(" ", -1))) : literal;
                String phrase = essence.contains(" ") ? essence : literal;
                Match match = marked.startsWith("*") ? Match.PREFERRED : Match.WHOLE;
                WHOLE.putIfAbsent(phrase, new Entry(phrase, meaning, match));
                if (marked.startsWith("~")) {
                    PARTS.add(new Entry(marked.substring(1), meaning, Match.PART));
                }
            }
        }
    }

    public static Heading of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return NOTHING;
        }
        Map<String, Word> legend = legend(cell);
        String text = legend.isEmpty() ? cell : LEGEND.matcher(cell).replaceAll("");
        int zeros = 0;
        Matcher power = POWER_OF_TEN.matcher(text);
        if (power.find()) {
            String tens = requireNonNullElse(power.group(2), "").replaceAll("\\D", "");
            zeros = tens.isEmpty() ? Integer.parseInt(power.group(1)) : tens.length();
            text = power.replaceFirst(" ");
        }
        Matcher brackets = BRACKETS.matcher(text);
        String aside = brackets.find() ? brackets.group(1).strip() : "";
        Words outer = new Words(brackets.replaceAll(" "));
        Words inner = new Words(FORMAT.matcher(Vocabulary.plain(aside)).matches() ? "" : aside);

        Entry whole = inner.rest.isEmpty() ? null : new Words(text).whole();
        Entry found = whole != null ? whole : outer.best(inner);
        Unit unit = inner.unit != null ? inner.unit : outer.unit;
        Meaning meaning = found != null ? found.meaning() : legend.isEmpty() ? Meaning.UNKNOWN : Meaning.STATUS;
        String name = Vocabulary.plain(CAMEL_CASE.matcher(cell).replaceAll(" "));
        if (meaning.isAge() && inner.rest.stream().anyMatch(word -> meaningOf(word) == Meaning.ACCUMULATED)) {
            meaning = Meaning.ACCUMULATED;
        } else if (meaning == Meaning.COUNT && !inner.rest.isEmpty()) {
            // "Frequency (Hz)" and "weight (kg)" are no counts.
            meaning = meaningOf(inner.rest.get(0)) == Meaning.QUANTITY ? meaning : Meaning.OTHER;
        }
        String foreign = inner.foreign != null ? aside : outer.foreign;
        if (foreign == null && unit == null && whole == null && !inner.rest.isEmpty()) {
            foreign = aside;
        } else if (foreign == null && unit == null && found != null && found.match() == Match.PART) {
            foreign = outer.countedNoun(found);
        }
        BigDecimal scale = BigDecimal.TEN.pow(zeros + outer.zeros + inner.zeros);
        return new Heading(name, meaning, found == null ? Match.NONE : found.match(), unit, scale, foreign, legend);
    }

    public boolean isKnownWhole() {
        return match == Match.PREFERRED || match == Match.WHOLE;
    }

    public boolean has(String word) {
        return Vocabulary.contains(name, word);
    }

    /** Whether any one of its words has this meaning. */
    public boolean mentions(Meaning other) {
        return Vocabulary.words(name).stream().anyMatch(word -> meaningOf(word) == other);
    }

    /** Whether it is one such as "failures", under which a 1 is a count and not a yes. */
    public boolean isPlural() {
        return Vocabulary.mentions(name, "plural");
    }

    private static Meaning meaningOf(String word) {
        Entry entry = WHOLE.get(word);
        return entry == null ? Meaning.UNKNOWN : entry.meaning();
    }

    private static Map<String, Word> legend(String cell) {
        Map<String, Word> legend = new HashMap<>();
        for (Matcher pair = LEGEND.matcher(cell); pair.find(); ) {
            Word right = Word.outcomeOf(pair.group(2));
            Word left = Word.outcomeOf(pair.group(1));
            if (right != null && pair.group(1).length() <= pair.group(2).strip().length()) {
                legend.put(Vocabulary.plain(pair.group(1)), right);
            } else if (left != null) {
                legend.put(Vocabulary.plain(pair.group(2)), left);
            }
        }
        return legend;
    }

    private static String withoutFiller(List<String> words) {
        List<String> kept = new ArrayList<>(words);
        kept.removeIf(word -> words.size() > 1 && FILLER.contains(word));
        return String.join(" ", kept);
    }

    /** The words of a heading, or of its brackets, with any unit and multiplier taken out. */
    private static final class Words {
        private final List<String> all;
        private final List<String> rest = new ArrayList<>();

        /** With "time" in place of the unit. */
        private final List<String> timed = new ArrayList<>();

        private @Nullable Unit unit;
        private boolean perPeriod;
        private @Nullable String foreign;
        private int zeros;

        Words(String text) {
            List<String> joined = Vocabulary.words(text);
            boolean known = WHOLE.containsKey(withoutFiller(joined));
            all = known ? joined : Vocabulary.words(CAMEL_CASE.matcher(text).replaceAll(" "));
            for (int i = 0; i < all.size(); i++) {
                String word = all.get(i);
                boolean last = i == all.size() - 1;
                Unit named = word.length() > 1 || last || word.equals("h") ? Vocabulary.unit(word) : null;
                boolean kilo = word.startsWith("k") && named == null;
                Unit thousands = kilo ? Vocabulary.unit(word.replaceFirst("^k(ilo)?", "")) : null;
                if (MILLIONS_OF_CYCLES.contains(word)) {
                    zeros += 6;
                    named = Unit.CYCLE;
                }
                if (named != null || thousands != null) {
                    // A bare number before a unit may be a multiplier, or the length of the test.
                    foreign = i > 0 && all.get(i - 1).matches("10+|0{3}") ? all.get(i - 1) + " " + word : foreign;
                    zeros += thousands == null ? 0 : 3;
                    // In "hours this week", the week is no unit.
                    perPeriod |= unit != null;
                    unit = unit != null ? unit : named != null ? named : thousands;
                    timed.add("time");
                } else if (ZEROS.containsKey(word)) {
                    zeros += ZEROS.get(word);
                } else if (FOREIGN_UNITS.contains(word) || (word.matches("10{2,}s?|000s?") && last)) {
                    foreign = word;
                } else {
                    timed.add(word);
                    if (!FILLER.contains(word) && !(word.equals("unit") && !last)) {
                        rest.add(word);
                    }
                }
            }
        }

        private @Nullable Entry whole() {
            Entry literal = WHOLE.getOrDefault(String.join(" ", all), WHOLE.get(withoutFiller(all)));
            if (literal != null) {
                // In "F/S", the S is no second.
                unit = literal.meaning().isAmount() ? unit : null;
                return literal;
            }
            Entry bare = WHOLE.get(String.join(" ", rest));
            Entry withTime = WHOLE.get(withoutFiller(timed));
            if (rest.isEmpty()) {
                return unit == null && foreign == null ? null : BARE_TIME;
            } else if (withTime != null || bare == null) {
                return withTime;
            }
            return unit == null || bare.meaning().isAmount() || BESIDE_TIMES.contains(bare.meaning()) ? bare : null;
        }

        private @Nullable Entry best(Words aside) {
            Entry whole = all.isEmpty() && aside.unit != null ? BARE_TIME : whole();
            if (whole != null) {
                return aside.all.contains("%") ? new Entry("", Meaning.OTHER, Match.PART) : whole;
            }
            Entry singular =
                    rest.size() == 1 && unit == null ? WHOLE.get(rest.get(0).replaceFirst("s$", "")) : null;
            if (singular != null && (singular.meaning() == Meaning.UNIT || singular.meaning() == Meaning.EQUIPMENT)) {
                // "Pump" heads names, and "pumps" a number.
                return new Entry("", Meaning.QUANTITY, Match.WHOLE);
            } else if (perPeriod && all.contains("per")) {
                return new Entry("", Meaning.LIFE, Match.PART);
            }
            String literal = String.join(" ", all);
            String name = withoutFiller(timed);
            // "Failures in 1000 h" counts failures, but "hours tested" does not count tests.
            boolean isTime = Vocabulary.contains(name, "time") && foreign == null;
            for (Entry part : PARTS) {
                if (isTime && part.meaning().compareTo(Meaning.DATE) > 0) {
                    break;
                } else if (Vocabulary.contains(name, part.phrase()) || Vocabulary.contains(literal, part.phrase())) {
                    return part;
                }
            }
            boolean timeWord =
                    rest.stream().map(Heading::meaningOf).anyMatch(Set.of(Meaning.TIME, Meaning.LIFE)::contains);
            return isTime || timeWord || aside.unit != null ? new Entry("", Meaning.LIFE, Match.PART) : null;
        }

        /** The unknown noun of a heading such as "landings between failures". */
        private @Nullable String countedNoun(Entry part) {
            boolean counts = part.meaning() == Meaning.GAP || part.meaning() == Meaning.TIME_TO_FAILURE;
            boolean isTime = rest.stream().anyMatch(word -> meaningOf(word).isAmount() || word.equals("interval"));
            String noun = counts && !isTime && !rest.isEmpty() ? rest.get(0) : null;
            return noun == null || Vocabulary.contains(part.phrase(), noun) ? null : noun;
        }
    }
}
