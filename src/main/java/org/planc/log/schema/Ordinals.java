package org.planc.log.schema;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The number of a lot's sample in a heading or a cell, as in {@code d2}, {@code 2nd} or {@code second sample}. */
public final class Ordinals {
    private static final List<String> WORDS = List.copyOf(Vocabulary.section("ordinal"));
    private static final Pattern NUMBER = Pattern.compile("(?<!\\d)([1-9])" + Vocabulary.anyOf("ordinal ending")
            + "?(?!\\d)|\\b(" + Vocabulary.anyOf("ordinal") + ")\\b|\\b" + Vocabulary.anyOf("resample") + "\\b");

    private Ordinals() {}

    /** It is 0 if the text has none. A resample is the second; a retest is none, as it may be of the same parts. */
    public static int of(String text) {
        Matcher number = NUMBER.matcher(Vocabulary.plain(text));
        if (!number.find()) {
            return 0;
        }
        String word = number.group(2);
        return number.group(1) != null ? Integer.parseInt(number.group(1)) : word != null ? 1 + WORDS.indexOf(word) : 2;
    }

    public static String without(String text) {
        return NUMBER.matcher(Vocabulary.plain(text)).replaceFirst(" ").strip();
    }

    /** The place in a sequence that a cell gives, as a whole number or an ordinal; {@link Dates#UNKNOWN} if it gives none. */
    public static long place(String cell) {
        long number = Numerals.parse(cell) != null
                ? Numerals.whole(cell)
                : of(cell) > 0 && !cell.matches(".*\\d\\d.*") ? of(cell) : -1;
        return number < 0 ? Dates.UNKNOWN : number;
    }
}
