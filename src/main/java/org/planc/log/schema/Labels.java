package org.planc.log.schema;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that mark a row as something other than data. */
public final class Labels {
    /** How surely a cell is the label of a summary row. */
    public enum Label {
        NONE,

        /** It has a word such as "total" among others. */
        LOOSE,

        /** It is a word such as "Max", which may also be a name. */
        STATISTIC,

        /** It says "total" or "average", and nothing that a label would not. */
        SUMMARY
    }

    private static final Set<String> SUMMARIES = Vocabulary.section("summary");
    private static final Set<String> STATISTICS = Vocabulary.section("statistic");
    private static final Set<String> SUMMARY_FILLER = Vocabulary.section("summary filler");
    private static final Set<String> FILLER = Vocabulary.section("filler");
    private static final Set<String> DITTOS = Vocabulary.section("ditto");
    private static final Pattern FIRST_WORD = Pattern.compile("\\p{L}++(?!\\p{Nd})");
    private static final int LONGEST = 80;

    private Labels() {}

    public static Label of(String cell) {
        if (cell.length() == 1) {
            return "\u03A3\u2211\u00D8\u2300".contains(cell) ? Label.SUMMARY : Label.NONE;
        } else if (!hasWords(cell)) {
            return Label.NONE;
        }
        List<String> words = Vocabulary.words(cell);
        boolean summary = false;
        boolean statistic = false;
        boolean other = false;
        for (String word : words) {
            summary |= SUMMARIES.contains(word);
            statistic |= STATISTICS.contains(word);
            other |= !SUMMARIES.contains(word) && !STATISTICS.contains(word) && !isFiller(word);
        }
        String plain = String.join(" ", words);
        if (summary) {
            return !other ? Label.SUMMARY : Vocabulary.mentions(plain, "not summary") ? Label.NONE : Label.LOOSE;
        }
        boolean amount = Character.isDigit(cell.charAt(0));
        return STATISTICS.contains(plain) || (statistic && !other && !amount) ? Label.STATISTIC : Label.NONE;
    }

    /** Whether it has three letters in a row, which spares numbers, dates and most serials a look-up. */
    public static boolean hasWords(String cell) {
        int run = 0;
        for (int at = 0; at < cell.length() && cell.length() <= LONGEST && run < 3; at++) {
            char next = cell.charAt(at);
            run = next >= 'A' && Character.isLetter(next) ? run + 1 : 0;
        }
        return run == 3;
    }

    public static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }

    private static boolean isFiller(String word) {
        boolean listed = SUMMARY_FILLER.contains(word) || FILLER.contains(word) || Vocabulary.unit(word) != null;
        return listed || word.length() == 1 || Character.isDigit(word.charAt(word.length() - 1));
    }

    /** Whether a row that starts with this cell is likely to be a remark, as after "Note:" or "Signed". */
    public static boolean opensRemark(String cell) {
        boolean marked = cell.startsWith("# ") || cell.startsWith("//") || cell.startsWith("* ") || cell.endsWith(":");
        Matcher word = FIRST_WORD.matcher(cell);
        return (marked && cell.length() > 2) || (word.lookingAt() && Vocabulary.isIn("remark", word.group()));
    }

    public static boolean isMissingValue(String cell) {
        return Vocabulary.isIn("missing", cell);
    }

    /** Whether it stands for the missing end of a censored life, as an empty cell, Minitab's star, or R's NA or Inf does. */
    public static boolean isOpenEnd(String cell) {
        return cell.isEmpty()
                || (!Character.isDigit(cell.charAt(0))
                        && (cell.matches("[-+\u2013\u2014*.]|[-+]?\u221E") || Vocabulary.isIn("open end", cell)));
    }

    /** Whether it stands for the cell above. */
    public static boolean isDitto(String cell) {
        return switch (cell.length()) {
            case 1 -> "\"\u201D\u201E\u3003".contains(cell);
            case 4, 5, 8 -> cell.charAt(cell.length() - 1) > '9' && DITTOS.contains(cell.toLowerCase(Locale.ROOT));
            default -> false;
        };
    }

    /** Whether it stands where there is nothing to record, as a dash or "none" does. */
    public static boolean saysNothing(String cell) {
        return cell.matches("[-\u2013\u2014/.]*") || Vocabulary.isIn("nothing", cell);
    }

    /** Whether a remark says that there was no failure. */
    public static boolean deniesFailure(String cell) {
        return Vocabulary.mentions(Vocabulary.plain(cell), "denial");
    }

    /** Whether a remark has a word such as "failed" in it. */
    public static boolean tellsOfFailure(String cell) {
        return Stream.of(cell.split("\\P{L}+", -1))
                .anyMatch(word -> word.length() > 2 && Word.of(word) == Word.FAILURE);
    }

    /** Whether any clause of a remark does, other than to deny it or to explain a code, as in "F = failed". */
    public static boolean reportsFailure(String remark) {
        return Stream.of(remark.split("[,;()]|\\.\\s|\\bbut\\b", -1))
                .map(clause -> clause.replaceAll("(?<!\\S)\\S{1,3} ?= ?\\p{L}+", ""))
                .anyMatch(clause -> (tellsOfFailure(clause) || tellsOfDamage(clause)) && !deniesFailure(clause));
    }

    private static boolean tellsOfDamage(String text) {
        return Vocabulary.mentions(Vocabulary.plain(text), "damage")
                || text.strip().matches("[\u2715-\u2718\u274C]");
    }

    /** Whether it stands in place of a unit's name for all the units. */
    public static boolean namesEveryUnit(String cell) {
        return cell.matches("[*_-]?") || Vocabulary.isIn("every unit", cell);
    }
}
