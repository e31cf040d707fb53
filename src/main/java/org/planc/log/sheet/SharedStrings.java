package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The texts that an xlsx file's cells point to. They are joined in blocks, since a million objects would fill a small heap. */
final class SharedStrings {
    private static final int BLOCK = 32;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final List<String> blocks = new ArrayList<>();

    /** For each block, where its texts start, and then where the last one ends. */
    private final List<int[]> bounds = new ArrayList<>();

    private int count;

    SharedStrings(Xml xml, Budget memory) throws Sheet.Unreadable {
        for (int filled = BLOCK; filled == BLOCK; count += filled) {
            StringBuilder block = new StringBuilder();
            int[] ends = new int[BLOCK + 1];
            for (filled = 0; filled < BLOCK && xml.child(1, "si"); filled++) {
                ends[filled + 1] = block.append(richText(xml)).length();
            }
            // Java stores a text in Latin-1 with a byte for each character.
            memory.spend(200 + block.length() * (block.chars().allMatch(each -> each <= 0xFF) ? 1L : 2L));
            blocks.add(block.toString());
            bounds.add(ends);
        }
    }

    /** Joins the runs of a shared or inline string. A phonetic run is a guide to reading, and no part of the text. */
    static String richText(Xml xml) throws Sheet.Unreadable {
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.descendant(depth); ) {
            if (xml.is("rPh")) {
                xml.skip();
            } else if (xml.is("t")) {
                Xml.checkLength(text.append(xml.text()).length());
            }
        }
        return unescaped(text.toString());
    }

    /** OOXML writes a control character as {@code _x000D_}. */
    static String unescaped(String text) {
        Function<MatchResult, String> character =
                escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
        return text.contains("_x") ? ESCAPE.matcher(text).replaceAll(character) : text;
    }

    String get(int index) throws Sheet.Unreadable {
        Archive.expect(index < count);
        int[] starts = bounds.get(index / BLOCK);
        return blocks.get(index / BLOCK).substring(starts[index % BLOCK], starts[index % BLOCK + 1]);
    }
}
