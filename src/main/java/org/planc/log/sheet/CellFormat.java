package org.planc.log.sheet;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell's format makes of its number. */
enum CellFormat {
    NUMBER,
    DURATION,
    DATE;

    /** Excel allows 255 characters. */
    private static final int LONGEST = 1000;

    private static final Pattern LITERAL =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm|a/p");

    /** An `m` is minutes after hours, before seconds or in brackets. Any other is the month. */
    private static final Pattern MINUTES = Pattern.compile("h[^a-z;]*mm?(?!m)|(?<!m)mm?[^a-z;]*s|\\[m+]");

    /** One that xlsx knows by number alone (ECMA-376 part 1, 18.8.30). A few of the dates are times in Chinese. */
    static CellFormat builtIn(int id) {
        return switch (id) {
            case 18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80 -> DURATION;
            case 14, 15, 16, 17, 22, 71, 72, 73, 74, 77, 81 -> DATE;
            default -> (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
        };
    }

    /** A day with no month or year counts days, unless it is the name of a weekday. */
    static CellFormat of(String pattern) throws Sheet.Unreadable {
        Archive.expect(pattern.length() <= LONGEST);
        String codes = LITERAL.matcher(pattern.toLowerCase(Locale.ROOT)).replaceAll(" ");
        String withoutMinutes = MINUTES.matcher(codes).replaceAll("h");
        boolean time = withoutMinutes.contains("h") || withoutMinutes.contains("s") || codes.contains("d");
        // Beside a digit, as in `0.0 mm`, a lone letter is a unit whose quotes were left out.
        boolean month = withoutMinutes.contains("m") && (time || !(codes.contains("0") || codes.contains("#")));
        if (month || codes.contains("y") || codes.contains("ddd")) {
            return DATE;
        }
        return time ? DURATION : NUMBER;
    }
}
