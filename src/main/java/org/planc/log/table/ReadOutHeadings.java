package org.planc.log.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Labels;
import org.planc.log.cell.Numerals;
import org.planc.log.cell.Score;
import org.planc.log.cell.Vocabulary;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet.Unreadable;
import org.planc.model.plan.Plan;

/** Recognises headings that name the inspections of a life test, as those of a qualification report do. */
final class ReadOutHeadings {
    private static final Pattern TIME = Pattern.compile("(?<![\\d.,])(\\d(?:[\\d.,]{0,12}\\d)?) ?-?(\\p{L}*)");
    private static final Pattern THOUSANDS =
            Pattern.compile("(?i)(?<![\\d.,])(\\d{1,3}(?:\\.\\d{1,2})?) ?k(?=h|cy|\\b)");
    private static final Pattern FILLER =
            Pattern.compile("(?i)\\b(?:t|at|after|post|read ?-?(?:out|point)|ro)\\b|[@=]");

    /**
     * The column of one inspection.
     *
     * @param time as its heading writes it
     * @param says what the rest of the heading says that it holds
     */
    private record Part(int column, String time, boolean hasUnit, Meaning says) {}

    private final long number;
    private final List<String> headings;
    private final Plan plan;
    private final List<Part> parts;
    private final List<Part> failed;

    ReadOutHeadings(long number, List<String> headings, Plan plan) {
        this.number = number;
        this.headings = headings;
        this.plan = plan;
        this.parts = parts(headings, plan);
        this.failed = parts.stream().filter(ReadOutHeadings::countsFailures).toList();
    }

    /** Nothing if they are no such headings. */
    WideSheet.@Nullable Form form(List<Row> above, List<Row> below) throws Unreadable {
        if (!isSeries() || !holdCounts(below.get(0)) || areHeaded(above)) {
            return null;
        }
        requireKnown();
        requireOneReading(below);
        return new WideSheet.Form(
                failed.stream()
                        .map(part -> new WideSheet.Stage(part.time, part.column, sizeColumn(part)))
                        .toList(),
                failed.get(0).says == Meaning.FAILED_SO_FAR,
                parts.stream().map(Part::column).collect(Collectors.toSet()));
    }

    private int sizeColumn(Part of) {
        return parts.stream()
                .filter(part -> part.says.isSize() && part.time.equals(of.time))
                .mapToInt(Part::column)
                .findFirst()
                .orElse(-1);
    }

    /** The cells of a row that name a time. One with no unit must be an inspection of the plan, or the start. */
    private static List<Part> parts(List<String> headings, Plan plan) {
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            String cell = THOUSANDS
                    .matcher(headings.get(i))
                    .replaceFirst(found ->
                            new BigDecimal(found.group(1)).movePointRight(3).toPlainString());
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

    /** Bare numbers could be a row of data, so they must rise, and name two inspections. */
    private boolean isSeries() {
        long named = failed.stream()
                .filter(part -> part.hasUnit || Numerals.whole(part.time) > 0)
                .map(Part::time)
                .distinct()
                .count();
        boolean single = named == 1
                && failed.get(0).hasUnit
                && plan.table().inspections().size() == 1
                && IntStream.range(0, headings.size())
                        .noneMatch(i -> i != failed.get(0).column
                                && Heading.of(headings.get(i)).meaning().isAge());
        long totals = failed.stream()
                .filter(part -> part.says == Meaning.FAILED_SO_FAR)
                .count();
        return (named > 1 || single)
                && (totals == 0 || totals == failed.size())
                && IntStream.range(1, failed.size())
                        .allMatch(i -> failed.get(i).hasUnit
                                || Numerals.whole(failed.get(i).time) > Numerals.whole(failed.get(i - 1).time));
    }

    private boolean holdCounts(Row below) {
        return failed.stream().anyMatch(part -> failures(below, part) >= 0);
    }

    /** Under headings of their own, the times are data. */
    private boolean areHeaded(List<Row> above) {
        return above.stream()
                .anyMatch(row -> failed.stream()
                        .allMatch(part -> Heading.of(row.cell(part.column)).meaning() != Meaning.UNKNOWN
                                || Numerals.whole(row.cell(part.column)) >= 0));
    }

    /** A column for a time that no other column has may hold failures, whatever else its heading says. */
    private void requireKnown() throws Unreadable {
        for (Part part : parts) {
            if (failed.stream().noneMatch(other -> other.time.equals(part.time))) {
                String title = headings.get(part.column);
                throw new Unreadable(
                        Code.UNREAD_COLUMN,
                        number,
                        "cannot tell what the column " + Wording.quote(title) + " holds",
                        "head it `failures at " + part.time + "`",
                        new Choice("it has no bearing", Setting.IGNORE.of(title)));
            }
        }
    }

    /** A heading that is only a time leaves open what is counted. Most sheets settle that by their numbers. */
    private void requireOneReading(List<Row> rows) throws Unreadable {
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
                long count = failures(row, part);
                long left = size(row, part);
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
        if (2 * first >= plan.requirement().units().count()) {
            throw new Unreadable(
                    Code.AMBIGUOUS_KIND,
                    number,
                    "these numbers could be the units that failed or those that passed",
                    "give the failures, under headings such as `failures at " + time + "`");
        } else if (carried && !fell) {
            throw new Unreadable(
                    Code.AMBIGUOUS_KIND,
                    number,
                    "these numbers could be the new failures at each inspection or their running total",
                    "say which in the headings, as in `new failures at " + time + "` or `cumulative failures at " + time
                            + "`");
        }
    }

    private static long failures(Row row, Part part) {
        return Score.failuresIn(row.cell(part.column));
    }

    private long size(Row row, Part part) {
        return Score.of(row.cell(part.column)).map(Score::tested).orElse(Numerals.whole(row.cell(sizeColumn(part))));
    }
}
