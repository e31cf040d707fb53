package org.planc.log.schema;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.model.quantity.Unit;
import org.planc.text.Resources;

/** The words that planc knows in a log. They are listed in vocabulary.txt, which explains its sections. */
public final class Vocabulary {
    /** Longer text is a description, and matches nothing. */
    private static final int LONGEST_PHRASE = 200;

    private static final Pattern ACCENT = Pattern.compile("[\\u0300-\\u036F]");
    private static final Map<String, Set<String>> SECTIONS = load();
    private static final Map<String, Unit> UNITS = units();

    private Vocabulary() {}

    /** The phrases of a section in their order and their {@link #plain} form, each after its mark if it has one. */
    public static Set<String> section(String name) {
        return requireNonNull(SECTIONS.get(name), name);
    }

    /** What each phrase stands for, among things that have a section each. */
    public static <T> Map<String, T> index(List<T> things, Function<T, String> sectionOf) {
        Map<String, T> index = new HashMap<>();
        things.forEach(thing -> section(sectionOf.apply(thing)).forEach(phrase -> index.put(phrase, thing)));
        return index;
    }

    /** A regular expression for any phrase of a section. */
    public static String anyOf(String section) {
        return "(?:" + String.join("|", section(section)) + ")";
    }

    /** Whether plain text has any phrase of a section among its words. */
    public static boolean mentions(String plain, String section) {
        return section(section).stream().anyMatch(phrase -> contains(plain, phrase));
    }

    /** Whether a text is, as a whole, one of a section's phrases. */
    public static boolean isIn(String section, String text) {
        return section(section).contains(plain(text));
    }

    /** A code or a label as it is compared, so that {@code 1.0} is {@code 1}, and {@code N.O.K.} is {@code n o k}. */
    public static String key(String cell) {
        long number = Numerals.whole(cell);
        String plain = cell.startsWith("-") ? cell : number >= 0 ? Long.toString(number) : plain(cell);
        return plain.isEmpty() ? cell : plain;
    }

    /** The unit that a word names, in any of the three languages. */
    public static @Nullable Unit unit(String word) {
        return UNITS.get(word);
    }

    /** Text in lower case, with no accents, and with one space in place of all that parts its words. */
    public static String plain(String text) {
        if (text.length() > LONGEST_PHRASE) {
            return "";
        }
        StringBuilder out = new StringBuilder(text.length());
        boolean parted = false;
        String letters = withoutAccents(text);
        for (int at = 0; at < letters.length(); at++) {
            char each = letters.charAt(at);
            boolean sign = each == '#' || each == '%';
            if (sign || Character.isLetterOrDigit(each)) {
                out.append((parted || sign) && out.length() > 0 ? " " : "").append(Character.toLowerCase(each));
                parted = sign;
            } else {
                parted = true;
            }
        }
        return out.toString();
    }

    public static List<String> words(String text) {
        String plain = plain(text);
        return plain.isEmpty() ? List.of() : List.of(plain.split(" ", -1));
    }

    /** Whether plain text has this phrase among its words. */
    public static boolean contains(String plain, String phrase) {
        for (int at = plain.indexOf(phrase); at >= 0; at = plain.indexOf(phrase, at + 1)) {
            int end = at + phrase.length();
            if ((at == 0 || plain.charAt(at - 1) == ' ') && (end == plain.length() || plain.charAt(end) == ' ')) {
                return true;
            }
        }
        return false;
    }

    private static String withoutAccents(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > '~') {
                // "N°" is the French "No".
                String spelt =
                        text.replace("\u00DF", "ss").replace("\u0153", "oe").replace('\u00B0', 'o');
                String decomposed = Normalizer.normalize(spelt, Normalizer.Form.NFKD);
                return ACCENT.matcher(decomposed).replaceAll("");
            }
        }
        return text;
    }

    private static Map<String, Set<String>> load() {
        Map<String, Set<String>> sections = new HashMap<>();
        Set<String> phrases = new LinkedHashSet<>();
        for (String line : Resources.text("log/vocabulary.txt").split("\n", -1)) {
            if (line.startsWith("[")) {
                phrases = new LinkedHashSet<>();
                sections.put(line.substring(1, line.indexOf(']')), phrases);
            } else if (!line.isBlank() && !line.startsWith("#")) {
                Stream.of(line.split(",", -1)).map(String::strip).forEach(phrases::add);
            }
        }
        return sections;
    }

    private static Map<String, Unit> units() {
        List<Unit> all =
                Stream.of(Unit.values()).filter(unit -> unit != Unit.TRIAL).toList();
        Map<String, Unit> units = index(all, unit -> "unit " + unit.symbol());
        all.forEach(unit -> unit.spellings().forEach(spelling -> units.put(spelling, unit)));
        return units;
    }
}
