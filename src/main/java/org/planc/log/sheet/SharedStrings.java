package org.planc.log.sheet;

import java.util.ArrayList;
import java.util.List;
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

    static SharedStrings read(Xml xml, Budget memory) throws Sheet.Unreadable {
        SharedStrings strings = new SharedStrings();
        StringBuilder block = new StringBuilder();
        int[] bounds = new int[BLOCK + 1];
        for (boolean more = true; more; ) {
            more = xml.child(1);
            if (more && !xml.is("si")) {
                continue;
            } else if (more) {
                block.append(richText(xml));
                bounds[strings.count++ % BLOCK + 1] = block.length();
            }
            if (!more || strings.count % BLOCK == 0) {
                String joined = block.toString();
                memory.spend(200 + joined.length() * (isLatin(joined) ? 1L : 2L));
                strings.blocks.add(joined);
                strings.bounds.add(bounds.clone());
                block = new StringBuilder();
            }
        }
        return strings;
    }

    /** Java stores such a text with a byte for each character. */
    private static boolean isLatin(String text) {
        return text.chars().allMatch(character -> character <= 0xFF);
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
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }

    String get(int index) throws Sheet.Unreadable {
        if (index >= count) {
            throw Archive.damaged();
        }
        int[] starts = bounds.get(index / BLOCK);
        return blocks.get(index / BLOCK).substring(starts[index % BLOCK], starts[index % BLOCK + 1]);
    }
}
