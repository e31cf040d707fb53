package org.planc.log.layout;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Score;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogOptions;
import org.planc.model.plan.Plan;

/**
 * A sheet with a column for each inspection, as a qualification report has them. It is read as if each of those cells were a row
 * with a time and a number failed, under the number of the row that it stands in.
 */
public final class WideReadOuts implements Sheet {
    private static final Pattern TIME = Pattern.compile("(?<![\\d.,])(\\d(?:[\\d.,]{0,12}\\d)?) ?-?(\\p{L}*)");
    private static final Pattern FILLER =
            Pattern.compile("(?i)\\b(?:t|at|after|post|read ?-?(?:out|point)|ro)\\b|[@=]");
    private static final int ROWS_TRIED = 1000;

    /**
     * The column of one inspection.
     *
     * @param time as its heading writes it
     * @param says what the rest of the heading says that it holds
     */
    private record Part(int column, String time, boolean hasUnit, Meaning says) {}

    private final Sheet sheet;
    private final Row heading;
    private final List<Part> failed;
    private final Map<String, Integer> testedAt = new HashMap<>();

    /** The columns that hold for all of a row's inspections. A date cannot. */
    private final List<Integer> shared = new ArrayList<>();

    private final List<String> titles = new ArrayList<>();

    /** Where the number tested goes among the titles; -1 if the sheet never gives it. */
    private int tested = -1;

    private WideReadOuts(Sheet sheet, Row heading, List<Part> parts) {
        this.sheet = sheet;
        this.heading = heading;
        this.failed = parts.stream().filter(WideReadOuts::countsFailures).toList();
        parts.stream().filter(part -> isSize(part.says)).forEach(part -> testedAt.put(part.time, part.column));
        for (int i = 0; i < heading.cells().size(); i++) {
            int column = i;
            Meaning meaning = Heading.of(heading.cell(i)).meaning();
            if (meaning != Meaning.DATE && parts.stream().noneMatch(part -> part.column == column)) {
                tested = tested < 0 && isSize(meaning) ? titles.size() : tested;
                shared.add(i);
                titles.add(heading.cell(i));
            }
        }
        titles.add("time");
        titles.add(failed.get(0).says == Meaning.FAILED_SO_FAR ? "cumulative failures" : "failures");
        if (tested < 0 && !testedAt.isEmpty()) {
            tested = titles.size();
            titles.add("tested");
        }
    }

    /** The header of the one sheet that is of this form, for a life plan with inspections. */
    public static Optional<Header> among(List<Sheet> sheets, Plan plan, LogOptions options) throws IOException {
        List<Header> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            List<Row> rows = new ArrayList<>();
            try {
                sheet.scan(row -> rows.add(row) && rows.size() < ROWS_TRIED);
            } catch (Unreadable unreadable) {
                // Quotes that are wrong with one delimiter may be right with another. If not, the reading meets the
                // fault.
            }
            in(sheet, rows, plan, options).ifPresent(found::add);
        }
        if (found.size() > 1 && sheets.get(0).isTyped()) {
            throw HeaderSearch.severalSheets(found);
        }
        return found.stream()
                .findFirst()
                .map(header -> sheets.get(0).isTyped()
                        ? header.among(sheets.stream().map(Sheet::name).toList())
                        : header);
    }

    private static Optional<Header> in(Sheet sheet, List<Row> rows, Plan plan, LogOptions options) throws Unreadable {
        for (int at = 0; at < Math.min(rows.size() - 1, HEADER_ROWS); at++) {
            Row row = rows.get(at);
            List<Row> below = rows.subList(at + 1, rows.size());
            List<Part> parts = parts(row, plan).stream()
                    .filter(part -> options.ignored().stream().noneMatch(row.cell(part.column)::equalsIgnoreCase))
                    .toList();
            List<Part> failed =
                    parts.stream().filter(WideReadOuts::countsFailures).toList();
            if (isSeries(failed, plan) && holdCounts(failed, below.get(0)) && !areHeaded(failed, rows.subList(0, at))) {
                WideReadOuts wide = new WideReadOuts(sheet, row, parts);
                wide.requireKnown(parts);
                wide.requireOneReading(below, plan.requirement().units().count());
                return Optional.of(new Header(
                        wide,
                        new Row(row.number(), List.copyOf(wide.titles)),
                        List.copyOf(wide.titles),
                        row.number() + 1,
                        List.copyOf(rows.subList(0, at)),
                        List.of()));
            }
        }
        return Optional.empty();
    }

    /** The cells of a row that name a time. One with no unit must be an inspection of the plan, or the start. */
    private static List<Part> parts(Row row, Plan plan) {
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < Math.min(row.cells().size(), HeaderSearch.MOST_COLUMNS); i++) {
            String cell = row.cell(i);
            Matcher time = TIME.matcher(cell);
            if (time.find()) {
                boolean hasUnit = Vocabulary.unit(Vocabulary.plain(time.group(2))) != null;
                String rest = FILLER.matcher(
                                cell.substring(0, time.start()) + " " + cell.substring(time.end(hasUnit ? 2 : 1)))
                        .replaceAll(" ");
                if (hasUnit || isPlanned(time.group(1), plan)) {
                    parts.add(
                            new Part(i, time.group(1) + (hasUnit ? " " + time.group(2) : ""), hasUnit, meaning(rest)));
                }
            }
        }
        return parts;
    }

    /** A heading that is only a time says nothing, and one in other words is of no use. */
    private static Meaning meaning(String words) {
        String plain = Vocabulary.plain(words);
        Meaning meaning =
                Heading.of(words.replaceAll("[()\\[\\]]", " ").strip()).meaning();
        return plain.isEmpty() || meaning == Meaning.RESULT
                ? Meaning.UNKNOWN
                : plain.matches("(new )?fail\\w*( ss| n| tested| sample size)?")
                        ? Meaning.FAILED
                        : meaning == Meaning.UNKNOWN ? Meaning.OTHER : meaning;
    }

    private static boolean isPlanned(String number, Plan plan) {
        long whole = Numerals.whole(number);
        return whole == 0
                || plan.table().inspections().stream()
                        .map(inspection -> plan.requirement().scale().amount(inspection.at()))
                        .anyMatch(time -> time.compareTo(BigDecimal.valueOf(whole)) == 0);
    }

    private static boolean countsFailures(Part part) {
        return part.says == Meaning.UNKNOWN || part.says == Meaning.FAILED || part.says == Meaning.FAILED_SO_FAR;
    }

    private static boolean isSize(Meaning meaning) {
        return meaning == Meaning.TESTED || meaning == Meaning.QUANTITY;
    }

    /** Bare numbers could be a row of data, so they must rise, and name two inspections. */
    private static boolean isSeries(List<Part> parts, Plan plan) {
        long named = parts.stream()
                .filter(part -> part.hasUnit || Numerals.whole(part.time) > 0)
                .map(Part::time)
                .distinct()
                .count();
        boolean single =
                named == 1 && parts.get(0).hasUnit && plan.table().inspections().size() == 1;
        return (named > 1 || single)
                && parts.stream()
                                .map(part -> part.says == Meaning.FAILED_SO_FAR)
                                .distinct()
                                .count()
                        == 1
                && IntStream.range(1, parts.size())
                        .allMatch(i -> parts.get(i).hasUnit
                                || Numerals.whole(parts.get(i).time) > Numerals.whole(parts.get(i - 1).time));
    }

    private static boolean holdCounts(List<Part> parts, Row row) {
        return parts.stream().anyMatch(part -> Numerals.whole(failures(row.cell(part.column))) >= 0);
    }

    /** Under headings of their own, the times are data. */
    private static boolean areHeaded(List<Part> parts, List<Row> above) {
        return above.stream()
                .anyMatch(row -> parts.stream()
                        .allMatch(part -> Heading.of(row.cell(part.column)).meaning() != Meaning.UNKNOWN
                                || Numerals.whole(row.cell(part.column)) >= 0));
    }

    /** A column for a time that no other column has may hold failures, whatever else its heading says. */
    private void requireKnown(List<Part> parts) throws Unreadable {
        for (Part part : parts) {
            if (failed.stream().noneMatch(other -> other.time.equals(part.time))) {
                String title = heading.cell(part.column);
                throw new Unreadable(
                        Code.UNREAD_COLUMN,
                        heading.number(),
                        "cannot tell what the column " + Wording.quote(title) + " holds",
                        "head it `failures at " + part.time + "`, or add " + Setting.IGNORE.to(title));
            }
        }
    }

    /** A heading that is only a time leaves open what is counted. Most sheets settle that by their numbers. */
    private void requireOneReading(List<Row> rows, int units) throws Unreadable {
        if (failed.stream().anyMatch(part -> part.says != Meaning.UNKNOWN)) {
            return;
        }
        long first = 0;
        boolean carried = false;
        boolean fell = false;
        for (Row row : rows) {
            boolean isTotal = row.cells().stream().anyMatch(cell -> Labels.of(cell) == Labels.Label.SUMMARY);
            long before = 0;
            long size = 0;
            for (Part part : isTotal ? List.<Part>of() : failed) {
                long count = Numerals.whole(failures(row.cell(part.column)));
                long left = Numerals.whole(size(row, part));
                if (count >= 0) {
                    first += part.equals(failed.get(0)) ? count : 0;
                    carried |= before > 0;
                    fell |= count < before || (before > 0 && left == size - before);
                    before = count;
                    size = left;
                }
            }
        }
        String time = failed.get(0).time;
        if (2 * first >= units) {
            throw new Unreadable(
                    Code.AMBIGUOUS_KIND,
                    heading.number(),
                    "these numbers could be the units that failed or those that passed",
                    "give the failures, under headings such as `failures at " + time + "`");
        } else if (carried && !fell) {
            throw new Unreadable(
                    Code.AMBIGUOUS_KIND,
                    heading.number(),
                    "these numbers could be the new failures at each inspection or their running total",
                    "say which in the headings, as in `new failures at " + time + "` or `cumulative failures at " + time
                            + "`");
        }
    }

    private static String failures(String cell) {
        return Score.of(cell).map(score -> Long.toString(score.failed())).orElse(cell);
    }

    private String size(Row row, Part part) {
        return Score.of(row.cell(part.column))
                .map(score -> Long.toString(score.tested()))
                .orElse(row.cell(testedAt.getOrDefault(part.time, -1)));
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        sheet.scan(row -> {
            if (row.number() <= heading.number() || row.cells().equals(heading.cells())) {
                return visitor.test(row.number() < heading.number() ? row : new Row(row.number(), titles));
            }
            List<Part> filled = failed.stream()
                    .filter(part -> !row.cell(part.column).isEmpty())
                    .toList();
            if (filled.isEmpty()) {
                // One cell alone is a remark, and more are a lot that has not reached its first inspection.
                boolean alone =
                        row.cells().stream().filter(cell -> !cell.isBlank()).count() == 1;
                return visitor.test(alone ? row : inspection(row, failed.get(0)));
            }
            return filled.stream().allMatch(part -> visitor.test(inspection(row, part)));
        });
    }

    private Row inspection(Row row, Part part) {
        List<String> cells = new ArrayList<>(Collections.nCopies(titles.size(), ""));
        Map<Integer, Row.Origin> origins = new HashMap<>();
        for (int i = 0; i < shared.size(); i++) {
            cells.set(i, row.cell(shared.get(i)));
            origins.put(i, row.origin(shared.get(i)));
        }
        cells.set(shared.size(), part.time);
        cells.set(shared.size() + 1, row.cell(part.column));
        origins.put(shared.size() + 1, row.origin(part.column));
        if (testedAt.containsKey(part.time)) {
            cells.set(tested, row.cell(testedAt.get(part.time)));
        }
        origins.values().removeIf(origin -> origin == Row.Origin.TYPED);
        return new Row(row.number(), cells, origins, row.hidden());
    }

    @Override
    public String name() {
        return sheet.name();
    }

    @Override
    public String separator() {
        return sheet.separator();
    }

    @Override
    public boolean isTyped() {
        return sheet.isTyped();
    }
}
