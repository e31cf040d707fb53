package org.planc.log.schema;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.planc.diagnostic.Setting;
import org.planc.log.sheet.Row;
import org.planc.model.log.Layout;
import org.planc.model.log.LogRow;

/**
 * A sheet's columns, with the values of their first rows.
 *
 * @param rows those that look like data
 * @param mark the likelier decimal mark
 * @param isWhole whether the sheet has no more rows
 * @param repeatsUnits whether a reading has found that the later rows name a unit again
 */
public record Sample(
        Header header, List<Row> rows, List<Column> columns, char mark, boolean isWhole, boolean repeatsUnits) {
    public static final int MOST_ROWS = 1000;
    private static final int MOST_CELLS = 100_000;

    public static Sample of(Header header, Layout layout) throws IOException {
        int limit = Math.min(MOST_ROWS, 2 + MOST_CELLS / header.row().cells().size());
        Predicate<LogRow> toKeep = layout.rows(Setting.KEEP);
        Predicate<LogRow> toSkip = layout.rows(Setting.SKIP);
        List<Row> rows = new ArrayList<>();
        Predicate<Row> wanted = row -> toKeep.test(row) || (!toSkip.test(row) && isLikelyData(row, header));
        // The reading will come to any fault again, and report it after those in the rows above.
        header.sheet().collect(rows, limit, row -> row.number() >= header.firstRow() && wanted.test(row));
        boolean comma = requireNonNullElse(
                layout.is(Setting.DECIMAL, "comma"), header.sheet().separator().equals(";"));
        return of(header, rows, comma ? ',' : '.', rows.size() < limit);
    }

    private static Sample of(Header header, List<Row> rows, char mark, boolean isWhole) {
        int width = rows.stream().mapToInt(Row::width).reduce(header.titles().size(), Math::max);
        Map<String, Integer> uses = new HashMap<>();
        header.titles().forEach(title -> uses.merge(title.toLowerCase(Locale.ROOT), 1, Integer::sum));
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.min(width, HeaderSearch.MOST_COLUMNS); i++) {
            String title = i < header.titles().size() ? header.titles().get(i) : "";
            List<String> cells = new ArrayList<>(rows.size());
            for (Row row : rows) {
                Row.Origin origin = row.origin(i);
                cells.add(origin == Row.Origin.UNCALCULATED || origin == Row.Origin.AGGREGATE ? "" : row.cell(i));
            }
            columns.add(new Column(i, title, uses.getOrDefault(title.toLowerCase(Locale.ROOT), 0) == 1, cells, mark));
        }
        return new Sample(header, List.copyOf(rows), List.copyOf(columns), mark, isWhole, false);
    }

    public Sample repeating() {
        return new Sample(header, rows, columns, mark, isWhole, true);
    }

    /** With some later rows as well. */
    public Sample with(List<Row> later) {
        List<Row> all = Stream.concat(rows.stream(), later.stream()).toList();
        return later.isEmpty() ? this : of(header, all, mark, false);
    }

    /** Before any column has a role, rows can be told apart only roughly. This decides no row's fate. */
    private static boolean isLikelyData(Row row, Header header) {
        int filled = 0;
        boolean text = false;
        boolean labelled = false;
        for (int i = 0; i < Math.min(row.cells().size(), header.row().cells().size()); i++) {
            String cell = row.cell(i);
            labelled |= Labels.of(cell) == Labels.Label.SUMMARY || (filled == 0 && Labels.opensRemark(cell));
            if (row.hasInput(i)) {
                filled++;
                text = Character.isLetter(cell.charAt(0)) && cell.contains(" ") && Word.of(cell) == null;
            }
        }
        boolean hasOutcome = labelled && filled > 1 && row.cells().stream().anyMatch(Word::isOutcome);
        return (!labelled || hasOutcome) && !header.isRepeatedBy(row) && (filled > 1 || (filled == 1 && !text));
    }

    /** The columns that a heading or a number could name. There should be one. */
    public List<Column> named(String name) {
        String plain = Vocabulary.plain(name);
        Predicate<String> readsSame =
                title -> !plain.isEmpty() && Vocabulary.plain(title).equals(plain);
        List<Predicate<Column>> tests = List.of(
                column -> name.equals(column.reference),
                column -> column.title().equalsIgnoreCase(name),
                column -> name.equals(Integer.toString(column.index() + 1)),
                column -> readsSame.test(column.title()),
                column -> readsSame.test(column.title().replaceFirst("[(\\[].*", "")));
        Stream<Predicate<Column>> met =
                tests.stream().filter(test -> columns.stream().anyMatch(test));
        return columns.stream().filter(met.findFirst().orElse(it -> false)).toList();
    }
}
