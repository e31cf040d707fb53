package org.planc.diagnostic;

import java.util.Locale;

/** Makes users' text safe to print. */
public final class Printable {
    private Printable() {}

    /** The text, with each character that would steer a terminal or hide from the eye shown as its number. */
    public static String of(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) >= ' ' && text.charAt(at) <= '~') {
            at++;
        }
        if (at == text.length()) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.substring(0, at));
        for (int point : text.substring(at).codePoints().toArray()) {
            out.append(isHidden(point) ? String.format(Locale.ROOT, "<U+%04X>", point) : Character.toString(point));
        }
        return out.toString();
    }

    /** Listed by number, since the JDKs differ on Unicode's categories. */
    private static boolean isHidden(int point) {
        return Character.isISOControl(point)
                || point == 0xAD
                || point == 0x61C
                || point == 0x200B
                || point == 0x200E
                || point == 0x200F
                || (point >= 0x2028 && point <= 0x202E)
                || (point >= 0x2060 && point <= 0x2069)
                || (point >= 0xD800 && point <= 0xDFFF)
                || point == 0xFEFF;
    }
}
