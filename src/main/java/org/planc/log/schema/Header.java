package org.planc.log.schema;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.log.sheet.Faults;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.quantity.Unit;

/**
 * The row that names a log's columns.
 *
 * @param row that row, or the first row of data if the log has no header
 * @param titles the heading of each column, with any unit from a row below joined on; none if there is no header
 * @param firstRow the number of the first row that can be data
 * @param above the rows before it, such as a title
 * @param otherSheets those of the workbook that are not read
 */
public record Header(
        Sheet sheet, Row row, List<String> titles, long firstRow, List<Row> above, List<Sheet> otherSheets) {
    private static final Pattern LABELLED_NUMBER =
            Pattern.compile("(\\p{L}[\\p{L} .()]{0,40}+)[:=]?\\s*+(\\d{1,3}(?:[,. ']\\d{3})++|\\d++)(?![-/.:\\d])");

    public boolean isMissing() {
        return titles.isEmpty();
    }

    /** Reports a fault of one heading, or of them all for the column -1. */
    public void refuse(int column, String message, String help, Faults faults) {
        faults.at(row, column).error(Code.BAD_HEADER, message).help(help);
    }

    /** Looks through the rows below it before their turn, for as long as the visitor returns true. Says whether they could be read. */
    public boolean lookAhead(Predicate<Row> visitor) {
        try {
            sheet.scan(each -> each.number() < firstRow || visitor.test(each));
            return true;
        } catch (IOException fault) {
            // The reading will come to the same fault, and report it after those in the rows above.
            return false;
        }
    }

    /** Whether a row is this one again, as at the top of each printed page. */
    public boolean isRepeatedBy(Row other) {
        int width = row.width();
        int same = 0;
        while (same < width && other.width() == width && row.cell(same).equalsIgnoreCase(other.cell(same))) {
            same++;
        }
        return same == width && other.width() == width && !isMissing();
    }

    /** The unit that a title gives, as in "all times in minutes". A lead of one word must open the title. */
    public @Nullable Unit unitInTitle() {
        for (Row title : above) {
            List<String> words = Vocabulary.words(String.join(" ", title.cells()));
            for (int i = 1; i < words.size(); i++) {
                String word = words.get(i);
                String before = String.join(" ", words.subList(0, i));
                Predicate<String> leads =
                        lead -> before.equals(lead) || (lead.contains(" ") && before.endsWith(" " + lead));
                Unit unit = word.length() > 1 || word.equals("h") ? Vocabulary.unit(word) : null;
                if (unit != null && Vocabulary.section("unit lead").stream().anyMatch(leads)) {
                    return unit;
                }
            }
        }
        return null;
    }

    /** The number after a heading such as "Lot size:" in a title; -1 if there is none. */
    public static long numberIn(Row title, Meaning heading) {
        return LABELLED_NUMBER
                .matcher(String.join("\t", title.cells()))
                .results()
                .filter(found -> Heading.of(found.group(1).strip()).meaning() == heading)
                .mapToLong(found -> Numerals.whole(found.group(2)))
                .findFirst()
                .orElse(-1);
    }
}
