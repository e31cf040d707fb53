package org.planc.log.schema;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers in any of the world's spellings, and what each says of its file's decimal mark. */
public final class Numerals {
    /** In place of a mark: the number has none. */
    public static final char NO_MARK = ' ';

    /** In place of a mark: the number has one separator before three digits, and so two readings. */
    public static final char EITHER = '?';

    private static final Pattern GROUPING_SPACE = Pattern.compile("(?<=\\d)[\\p{Z}'\u2019_](?=\\d{3}(?!\\d))");
    private static final Pattern TWO_READINGS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+([eE][+-]?\\d{1,2})?");
    private static final Pattern POINT =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(,\\d{2,3})*,\\d{3})(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern COMMA =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d+)?|,\\d+)([eE][+-]?\\d{1,2})?");
    private static final int LONGEST = 60;
    private static final int DIGITS_IN_A_LONG = 18;

    /** Past every limit, and safe to add to. */
    private static final BigDecimal LARGEST_COUNT = BigDecimal.valueOf(Long.MAX_VALUE / 4);

    private Numerals() {}

    /**
     * A number as written, without the separators that can only group digits.
     *
     * @param mark the decimal mark that it must be using: a point, a comma, {@link #NO_MARK} or {@link #EITHER}
     */
    public record Numeral(String text, char mark) {
        public BigDecimal value(char decimalMark) {
            String pointed = decimalMark == ',' ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
            if (pointed.length() > DIGITS_IN_A_LONG || !isPlain(pointed)) {
                return new BigDecimal(pointed);
            }
            int point = pointed.indexOf('.');
            long digits = 0;
            for (int at = 0; at < pointed.length(); at++) {
                digits = at == point ? digits : 10 * digits + (pointed.charAt(at) - '0');
            }
            return BigDecimal.valueOf(digits, point < 0 ? 0 : pointed.length() - point - 1);
        }
    }

    /** Whether it is digits with at most a point, as nearly every cell is. Those are spared the patterns and the general parser. */
    static boolean isPlain(String cell) {
        int points = 0;
        for (int at = 0; at < cell.length(); at++) {
            char each = cell.charAt(at);
            if (each == '.' ? at == 0 || ++points > 1 : each < '0' || each > '9') {
                return false;
            }
        }
        return true;
    }

    public static @Nullable Numeral parse(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        if (isPlain(cell)) {
            int point = cell.indexOf('.');
            boolean thousands = point <= 3 && cell.length() - point == 4 && cell.charAt(0) != '0';
            return new Numeral(cell, point < 0 ? NO_MARK : thousands ? EITHER : '.');
        }
        String text = GROUPING_SPACE.matcher(cell.replace('\u2212', '-')).replaceAll("");
        if (WHOLE.matcher(text).matches()) {
            return new Numeral(text, NO_MARK);
        } else if (TWO_READINGS.matcher(text).matches()) {
            return new Numeral(text, EITHER);
        } else if (POINT.matcher(text).matches()) {
            return new Numeral(text, '.');
        }
        return COMMA.matcher(text).matches() ? new Numeral(text, ',') : null;
    }

    /** A count, in which one separator before three digits can only group them; -1 if the cell holds none. */
    public static long whole(String cell) {
        Numeral numeral = parse(cell);
        if (numeral == null) {
            // An accounting format shows zero as a dash.
            return cell.equals("-") || cell.equals("\u2013") ? 0 : -1;
        }
        char otherMark = numeral.text().contains(",") ? '.' : ',';
        BigDecimal value = numeral.value(numeral.mark() == EITHER ? otherMark : numeral.mark());
        boolean fraction = value.scale() > 0 && value.stripTrailingZeros().scale() > 0;
        return value.signum() < 0 || fraction ? -1 : value.min(LARGEST_COUNT).longValue();
    }
}
