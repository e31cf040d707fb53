package org.planc.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.LogKind;
import org.planc.model.Unit;

/**
 * The row that names a log's columns.
 *
 * @param headings one for each cell of the row
 * @param above the rows before it, such as a title
 */
record Header(Sheet sheet, Row row, List<Heading> headings, List<Row> above) {
    private static final Pattern NUMBER = Pattern.compile("[-+\\u2212]?[.,]?\\d.*");
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[](?:in )?([^()\\[\\]]*)[)\\]]");
    private static final Pattern TRAILING = Pattern.compile("(?:(.*?)(?: in | ?/ ?| ))?(\\p{L}+)");

    /**
     * One cell of it.
     *
     * @param unit as written; it may be no unit at all
     */
    record Heading(@Nullable Column column, @Nullable String unit) {
        static Heading of(String text) {
            String name = text.replaceAll("[:?*]$", "").strip();
            Matcher bracketed = BRACKETED.matcher(name);
            if (name.length() < 200 && bracketed.matches()) {
                return new Heading(
                        Column.named(bracketed.group(1)), bracketed.group(2).strip());
            }
            Matcher trailing = TRAILING.matcher(name);
            if (name.length() < 200
                    && trailing.matches()
                    && Unit.spelt(trailing.group(2)).isPresent()) {
                return new Heading(
                        trailing.group(1) == null ? null : Column.named(trailing.group(1)), trailing.group(2));
            }
            return new Heading(Column.named(name), null);
        }
    }

    /** The first row that names enough columns; failing that, the one before the data, or a row of data itself. */
    static Optional<Header> find(Sheet sheet) throws IOException {
        List<Row> rows = new ArrayList<>();
        sheet.scan(row -> {
            rows.add(row);
            return rows.size() < Sheet.HEADER_ROWS
                    && at(sheet, rows, rows.size() - 1).kinds().isEmpty();
        });
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        Header last = at(sheet, rows, rows.size() - 1);
        int firstData = 0;
        while (firstData < rows.size() && !looksLikeData(rows.get(firstData))) {
            firstData++;
        }
        return Optional.of(last.kinds().isEmpty() ? at(sheet, rows, Math.max(0, firstData - 1)) : last);
    }

    private static Header at(Sheet sheet, List<Row> rows, int index) {
        Row row = rows.get(index);
        List<Heading> headings = IntStream.range(0, row.cells().size())
                .mapToObj(i -> Heading.of(row.word(i)))
                .toList();
        return new Header(sheet, row, headings, List.copyOf(rows.subList(0, index)));
    }

    static boolean looksLikeData(Row row) {
        return (row.width() == 1 && TrialRows.isResult(row.word(0)))
                || IntStream.range(0, row.cells().size())
                        .anyMatch(i -> NUMBER.matcher(row.cell(i)).matches());
    }

    /** Whether the log has no header, and this is its first row of data. */
    boolean isData() {
        return kinds().isEmpty() && looksLikeData(row);
    }

    Set<Column> columns() {
        Set<Column> columns = EnumSet.noneOf(Column.class);
        for (Heading heading : headings) {
            if (heading.column() != null) {
                columns.add(heading.column());
            }
        }
        return columns;
    }

    /** The kinds of log that these columns could make. */
    List<LogKind> kinds() {
        return Stream.of(LogKind.values())
                .filter(kind -> Column.suffice(columns(), kind))
                .toList();
    }

    /** How well the sheet reads this way, to choose among delimiters. */
    int merit() {
        if (isData()) {
            // A comma between digits may as well be a decimal mark, which is how a file of one column reads.
            boolean doubtful = sheet.separator().equals(",")
                    && String.join(",", row.cells()).matches("[\\d.,\\s]*");
            return doubtful ? 0 : Math.min(row.width(), 9);
        }
        return (kinds().isEmpty() ? 0 : 10_000)
                + 100 * columns().size()
                + Math.min(row.cells().size(), 9);
    }
}
