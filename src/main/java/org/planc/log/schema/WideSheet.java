package org.planc.log.schema;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Setting;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.Layout;
import org.planc.model.plan.Plan;

/**
 * A sheet that has a lot's inspections side by side in one row. It is read as if each inspection had a row of its own, under the
 * number of the row that it stands in.
 */
public final class WideSheet extends Sheet {
    private static final int ROWS_TRIED = 1000;

    /** The columns of one inspection, with -1 for a size that it does not give. Only a read-out has a time. */
    record Stage(String time, int failed, int tested) {}

    /** What a row of headings says. Its own columns are those that are not about the whole lot. */
    record Form(List<Stage> stages, boolean cumulative, Set<Integer> own) {
        boolean isTimed() {
            return !stages.get(0).time().isEmpty();
        }
    }

    private final Sheet sheet;
    private final Row heading;
    private final Form form;
    private final List<Integer> shared = new ArrayList<>();
    private final List<String> titles = new ArrayList<>();

    /** Where the number tested goes among the titles; -1 if the sheet never gives it. */
    private int tested = -1;

    private WideSheet(Sheet sheet, Row heading, Form form) {
        super(sheet.name(), sheet.separator(), sheet.isTyped());
        this.sheet = sheet;
        this.heading = heading;
        this.form = form;
        for (int i = 0; i < heading.cells().size(); i++) {
            Meaning meaning = Heading.of(heading.cell(i)).meaning();
            // One date cannot be that of every read-out.
            if (!form.own.contains(i) && !(meaning == Meaning.DATE && form.isTimed())) {
                tested = tested < 0 && form.isTimed() && meaning.isSize() ? titles.size() : tested;
                shared.add(i);
                titles.add(heading.cell(i));
            }
        }
        titles.add(form.cumulative ? "cumulative failures" : "failed");
        if (form.isTimed()) {
            titles.add("time");
        }
        if (tested < 0 && form.stages.stream().anyMatch(stage -> stage.tested >= 0)) {
            tested = titles.size();
            titles.add("tested");
        }
    }

    /** The header of the one sheet that is of this form, for a plan with inspections or for a fit; null if none is. */
    public static @Nullable Header among(List<Sheet> sheets, @Nullable Plan plan, Layout layout) throws IOException {
        List<Header> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            header(sheet, plan, layout).ifPresent(found::add);
        }
        return found.isEmpty() ? null : sheets.get(0).isTyped() ? HeaderSearch.only(found) : found.get(0);
    }

    private static Optional<Header> header(Sheet sheet, @Nullable Plan plan, Layout layout) throws IOException {
        List<Row> rows = new ArrayList<>();
        // A fault may come from the wrong delimiter. If it is real, the reading meets it.
        sheet.collect(rows, ROWS_TRIED, row -> true);
        for (int at = 0; at < Math.min(rows.size() - 1, HEADER_ROWS); at++) {
            Row row = rows.get(at);
            List<String> headings = IntStream.range(0, Math.min(row.cells().size(), HeaderSearch.MOST_COLUMNS))
                    .mapToObj(row::cell)
                    .map(cell -> layout.all(Setting.IGNORE).stream().anyMatch(cell::equalsIgnoreCase) ? "" : cell)
                    .toList();
            List<Row> above = List.copyOf(rows.subList(0, at));
            List<Row> below = rows.subList(at + 1, rows.size());
            Form form = plan != null && plan.requirement().experiment().countsTrials()
                    ? ofSamples(headings, below.get(0))
                    : new ReadOutHeadings(row.number(), headings, plan, layout.has(Setting.SIDE_BY_SIDE))
                            .form(above, below);
            if (form != null) {
                WideSheet wide = new WideSheet(sheet, row, form);
                List<String> titles = List.copyOf(wide.titles);
                Row top = new Row(row.number(), titles);
                return Optional.of(new Header(wide, top, titles, row.number() + 1, above, List.of()));
            }
        }
        return Optional.empty();
    }

    /**
     * From headings that number the samples of a lot, as {@code n1, d1, n2, d2} or {@code 2nd sample defects} do. A heading with no
     * number is of the first sample, and a sample with no size of its own has the one before's.
     */
    private static @Nullable Form ofSamples(List<String> headings, Row below) {
        NavigableMap<Integer, Integer> failed = new TreeMap<>();
        NavigableMap<Integer, Integer> tested = new TreeMap<>();
        Set<Integer> own = new HashSet<>();
        for (int i = 0; i < headings.size(); i++) {
            int sample = Ordinals.of(headings.get(i));
            String rest =
                    Ordinals.without(headings.get(i)).replaceFirst("^s ", "").strip();
            Meaning meaning = meaning(rest, sample > 0);
            boolean sums =
                    rest.contains("total") || meaning == Meaning.FAILED_SO_FAR || meaning == Meaning.TESTED_SO_FAR;
            if (sums || meaning == Meaning.FAILED || meaning == Meaning.TESTED || (sample > 0 && meaning.isSize())) {
                own.add(i);
                if (!sums && (meaning == Meaning.FAILED ? failed : tested).put(Math.max(1, sample), i) != null) {
                    return null;
                }
            }
        }
        boolean numbered = failed.size() > 1 && failed.lastKey() == failed.size() && tested.containsKey(1);
        if (!numbered || Numerals.whole(below.cell(requireNonNull(failed.get(1)))) < 0) {
            return null;
        }
        List<Stage> stages = new ArrayList<>();
        failed.forEach((sample, column) -> stages.add(
                new Stage("", column, requireNonNull(tested.floorEntry(sample)).getValue())));
        return new Form(stages, false, own);
    }

    /** Some short headings are clear only beside the number of a sample. */
    private static Meaning meaning(String words, boolean numbered) {
        if (Vocabulary.isIn("sample failed", words) || (numbered && Vocabulary.isIn("numbered sample failed", words))) {
            return Meaning.FAILED;
        }
        boolean size = Vocabulary.isIn("sample tested", words)
                || (numbered && (words.isEmpty() || Vocabulary.isIn("numbered sample tested", words)));
        return size ? Meaning.TESTED : Heading.of(words).meaning();
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        sheet.scan(row -> {
            if (row.number() < heading.number()) {
                return visitor.test(row);
            } else if (row.cells().equals(heading.cells())) {
                return visitor.test(new Row(row.number(), titles));
            }
            int last = form.stages.size() - 1;
            while (last > 0 && !wasMade(row.cell(form.stages.get(last).failed))) {
                last--;
            }
            Stage end = form.stages.get(last);
            boolean remark = row.cell(form.stages.get(last).failed).isEmpty()
                    && row.cells().stream().filter(cell -> !cell.isBlank()).count() == 1;
            return remark
                    ? visitor.test(row)
                    : form.stages.subList(0, last + 1).stream()
                            .allMatch(stage -> visitor.test(inspection(row, stage, end)));
        });
    }

    /** A further sample that was not needed is often struck out. */
    private boolean wasMade(String failed) {
        boolean struckOut = Vocabulary.plain(failed).isEmpty() || Labels.isMissingValue(failed);
        return form.isTimed() ? !failed.isEmpty() : !struckOut;
    }

    /** Failures in a column that is of no one inspection were found by the last, and count there alone. */
    private Row inspection(Row row, Stage stage, Stage last) {
        List<String> cells = new ArrayList<>(Collections.nCopies(titles.size(), ""));
        Map<Integer, Row.Origin> origins = new HashMap<>();
        BiConsumer<Integer, Integer> copy = (from, to) -> {
            cells.set(to, row.cell(from));
            if (row.origin(from) != Row.Origin.TYPED) {
                origins.put(to, row.origin(from));
            }
        };
        IntPredicate failures = i -> i != tested
                && !Vocabulary.mentions(Vocabulary.plain(titles.get(i)), "about a total")
                && (Score.of(row.cell(shared.get(i))).isPresent()
                        || Heading.of(titles.get(i)).meaning() == Meaning.FAILED);
        IntStream.range(0, shared.size())
                .filter(i -> stage.equals(last) || !failures.test(i))
                .forEach(i -> copy.accept(shared.get(i), i));
        copy.accept(stage.failed, shared.size());
        if (form.isTimed()) {
            cells.set(shared.size() + 1, stage.time);
        }
        if (stage.tested >= 0) {
            copy.accept(stage.tested, tested);
        }
        return new Row(row.number(), cells, origins, row.hidden);
    }
}
