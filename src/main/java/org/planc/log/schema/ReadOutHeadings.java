package org.planc.log.schema;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.schema.WideSheet.Form;
import org.planc.log.schema.WideSheet.Stage;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet.Unreadable;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Scale;
import org.planc.model.rule.Inspection;

/** Recognises headings that name the inspections of a life test, as those of a qualification report do. */
final class ReadOutHeadings {
    private static final Pattern TIME = Pattern.compile("(?<![\\d.,])(\\d(?:[\\d.,]{0,12}\\d)?) ?-?(\\p{L}*)");
    private static final Pattern THOUSANDS =
            Pattern.compile("(?i)(?<![\\d.,])(\\d{1,3}(?:\\.\\d{1,2})?) ?k(?=h|cy|\\b)");
    private static final Pattern FILLER =
            Pattern.compile("(?i)\\b" + Vocabulary.anyOf("read out filler").replace(" ", " ?-?") + "\\b|[@=]");
    private static final String FAILURES = "(new )?fail\\w*( " + Vocabulary.anyOf("read out size") + ")?";

    /**
     * The column of one inspection.
     *
     * @param time as its heading writes it
     * @param says what the rest of the heading says that it holds
     */
    private record Part(int column, String time, boolean hasUnit, Meaning says) {}

    private final long number;
    private final List<String> headings;
    private final @Nullable Plan plan;

    /** Whether the user says that the inspections stand side by side. */
    private final boolean told;

    private final List<Part> parts = new ArrayList<>();
    private final List<Part> failed;

    ReadOutHeadings(long number, List<String> headings, @Nullable Plan plan, boolean told) {
        this.told = told;
        this.number = number;
        this.headings = headings;
        this.plan = plan;
        IntStream.range(0, headings.size()).forEach(column -> part(column).ifPresent(parts::add));
        this.failed = parts.stream().filter(ReadOutHeadings::countsFailures).toList();
    }

    /** Nothing if they are no such headings. */
    @Nullable
    Form form(List<Row> above, List<Row> below) throws Unreadable {
        boolean holdCounts =
                failed.stream().anyMatch(part -> Score.failuresIn(below.get(0).cell(part.column)) >= 0);
        if (!isSeries() || !holdCounts || above.stream().anyMatch(this::headsTheTimes)) {
            return null;
        }
        requireKnown();
        requireOneReading(below);
        List<Stage> stages = new ArrayList<>();
        failed.forEach(part -> stages.add(new Stage(part.time, part.column, sizeColumn(part))));
        Set<Integer> own = parts.stream().map(Part::column).collect(Collectors.toSet());
        return new Form(stages, failed.get(0).says == Meaning.FAILED_SO_FAR, own);
    }

    private int sizeColumn(Part of) {
        Stream<Part> sizes = parts.stream().filter(part -> part.says.isSize() && part.time.equals(of.time));
        return sizes.mapToInt(Part::column).findFirst().orElse(-1);
    }

    /** Nothing unless a heading names a time. One with no unit must be an inspection of the plan, or the start, or with no plan be vouched for. */
    private Optional<Part> part(int column) {
        Matcher thousands = THOUSANDS.matcher(headings.get(column));
        String cell = thousands.replaceFirst(
                found -> new BigDecimal(found.group(1)).movePointRight(3).toPlainString());
        Matcher time = TIME.matcher(cell);
        if (!time.find()) {
            return Optional.empty();
        }
        boolean hasUnit = Vocabulary.unit(Vocabulary.plain(time.group(2))) != null;
        String rest = cell.substring(0, time.start()) + " " + cell.substring(time.end(hasUnit ? 2 : 1));
        String written = time.group(1) + (hasUnit ? " " + time.group(2) : "");
        boolean named = hasUnit || isPlanned(written);
        return named ? Optional.of(new Part(column, written, hasUnit, meaning(rest))) : Optional.empty();
    }

    /** A heading that is only a time says nothing, and one in other words is of no use. */
    private static Meaning meaning(String rest) {
        String words = FILLER.matcher(rest).replaceAll(" ").replaceAll("[()\\[\\]]", " ");
        String plain = Vocabulary.plain(words);
        Meaning meaning = Heading.of(words.strip()).meaning();
        if (plain.isEmpty() || meaning == Meaning.RESULT) {
            return Meaning.UNKNOWN;
        }
        return plain.matches(FAILURES) ? Meaning.FAILED : meaning == Meaning.UNKNOWN ? Meaning.OTHER : meaning;
    }

    private boolean isPlanned(String written) {
        if (plan == null) {
            return told;
        }
        Scale scale = plan.requirement().scale();
        BigDecimal time = BigDecimal.valueOf(Numerals.whole(written));
        Predicate<Inspection> due = each -> scale.amount(each.at()).compareTo(time) == 0;
        return time.signum() == 0 || plan.failureTable().inspections().stream().anyMatch(due);
    }

    private static boolean countsFailures(Part part) {
        return part.says == Meaning.UNKNOWN || part.says == Meaning.FAILED || part.says == Meaning.FAILED_SO_FAR;
    }

    /** Bare numbers could be a row of data, so they must rise, and name two inspections. */
    private boolean isSeries() {
        Stream<Part> timed = failed.stream().filter(part -> part.hasUnit || Numerals.whole(part.time) > 0);
        long named = timed.map(Part::time).distinct().count();
        IntPredicate otherAge = i -> i != failed.get(0).column
                && Heading.of(headings.get(i)).meaning().isAge();
        boolean once = plan != null && plan.failureTable().inspections().size() == 1;
        boolean single = named == 1 && failed.get(0).hasUnit && once;
        // With no plan, a sheet that gives each unit's age or fate is a log of lives, whatever was measured on the way.
        Predicate<Meaning> ofLives = it -> it.isAmount() || it == Meaning.STATUS || it == Meaning.UNIT;
        IntPredicate shared = i -> parts.stream().noneMatch(part -> part.column == i);
        IntStream others = IntStream.range(0, plan == null && !told && named > 1 ? headings.size() : 0)
                .filter(shared);
        if (others.mapToObj(i -> Heading.of(headings.get(i)).meaning()).anyMatch(ofLives)) {
            return false;
        }
        Predicate<Part> isTotal = part -> part.says == Meaning.FAILED_SO_FAR;
        IntPredicate rises = i ->
                failed.get(i).hasUnit || Numerals.whole(failed.get(i).time) > Numerals.whole(failed.get(i - 1).time);
        return (named > 1 || (single && IntStream.range(0, headings.size()).noneMatch(otherAge)))
                && (failed.stream().noneMatch(isTotal) || failed.stream().allMatch(isTotal))
                && IntStream.range(1, failed.size()).allMatch(rises);
    }

    /** Under headings of their own, the times are data. */
    private boolean headsTheTimes(Row row) {
        Stream<String> cells = failed.stream().map(part -> row.cell(part.column));
        return cells.allMatch(cell -> Heading.of(cell).meaning() != Meaning.UNKNOWN || Numerals.whole(cell) >= 0);
    }

    /** A column for a time that no other column has may hold failures, whatever else its heading says. */
    private void requireKnown() throws Unreadable {
        for (Part part : parts) {
            if (failed.stream().noneMatch(other -> other.time.equals(part.time))) {
                String title = headings.get(part.column);
                String message = "cannot tell what the column " + Wording.quote(title) + " holds";
                String help = "head it `failures at " + part.time + "`";
                Choice ignore = new Choice("it has no bearing", Setting.IGNORE.of(title));
                throw new Unreadable(Code.UNREAD_COLUMN, number, message, help, ignore);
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
                String cell = row.cell(part.column);
                long count = Score.failuresIn(cell);
                long left = Score.of(cell).map(Score::tested).orElse(Numerals.whole(row.cell(sizeColumn(part))));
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
        if (plan != null && 2 * first >= plan.requirement().units().count()) {
            String help = "give the failures, under headings such as `failures at " + time + "`";
            throw unclear("the units that failed or those that passed", help);
        } else if (carried && !fell) {
            String example = "`new failures at " + time + "` or `cumulative failures at " + time + "`";
            String help = "say which in the headings, as in " + example;
            throw unclear("the new failures at each inspection or their running total", help);
        }
    }

    private Unreadable unclear(String readings, String help) {
        return new Unreadable(Code.AMBIGUOUS_KIND, number, "these numbers could be " + readings, help);
    }
}
