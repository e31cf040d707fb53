package org.planc.log.schema;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.log.sheet.Sheet.Unreadable;
import org.planc.log.sheet.TextSheet;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.LogRow;

/** Finds a log's header, and with it the delimiter of a text file or the sheet of a workbook. */
public final class HeaderSearch {
    /** A row that could be a header is tried against so many below it. */
    private static final int ROWS_TRIED = 20;

    /** Past so many columns, no heading is looked up. */
    static final int MOST_COLUMNS = 1000;

    /** Spaces divide a text if they give this share of its rows the same number of cells. The rest may be totals and remarks. */
    private static final double EVEN_SHARE = 0.7;

    private static final Predicate<String> NUMBER =
            Pattern.compile("[-+\\u2212>]?[.,]?\\d.*").asMatchPredicate();
    private static final Set<Meaning> ENOUGH_ALONE = Set.of(Meaning.GAP, Meaning.EXPOSURE, Meaning.RESULT);

    /**
     * A row that may be the header.
     *
     * @param asStated whether it has all the headings that the layout names, and there are some
     * @param named whether it names a column that a log could be made of
     * @param usual whether it does so in the words that the manual gives
     * @param known how many of its headings the vocabulary has
     * @param fitting how many rows below it hold what it says
     */
    private record Candidate(
            Header header, boolean asStated, boolean named, boolean usual, int known, int fitting, int width) {
        /** How well the file reads with this delimiter. */
        int merit() {
            return (asStated ? 100_000 : 0) + (named ? 10_000 : 0) + 100 * Math.min(known, 90) + Math.min(width, 9);
        }
    }

    private final Sheet sheet;
    private final Layout layout;

    /** The headings that the layout gives a role. */
    private final List<String> stated;

    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Heading> headings = new HashMap<>();

    /** What ended the reading of the rows. Quotes that are wrong with one delimiter may be right with another. */
    private final @Nullable Unreadable fault;

    private HeaderSearch(Sheet sheet, Layout layout) throws IOException {
        this.sheet = sheet;
        this.layout = layout;
        Stream<String> names = layout.columns().stream().map(Layout.Assignment::header);
        this.stated = names.filter(name -> !name.matches("\\d+")).toList();
        Predicate<LogRow> toSkip = layout.rows(Setting.SKIP);
        this.fault = sheet.collect(rows, Sheet.HEADER_ROWS + ROWS_TRIED, row -> !toSkip.test(row));
    }

    public static Header among(List<Sheet> sheets, Layout layout) throws IOException {
        List<HeaderSearch> searches = new ArrayList<>();
        String help = "start it with a header such as `time between failures (h)`";
        Unreadable fault = new Unreadable(Code.BAD_HEADER, 1, "this log is empty", help);
        for (Sheet sheet : sheets) {
            HeaderSearch search = new HeaderSearch(sheet, layout);
            fault = search.fault == null ? fault : search.fault;
            if (search.fault != null && sheet.isTyped() && search.rows.isEmpty()) {
                // A damaged sheet may be the log, so no other is taken in its place.
                throw fault;
            } else if (!search.rows.isEmpty() && searches.stream().noneMatch(search::readsLike)) {
                searches.add(search);
            }
        }
        Header best = sheets.get(0) instanceof TextSheet text ? ofText(text, searches, layout) : ofWorkbook(searches);
        if (best == null) {
            throw fault;
        }
        return best;
    }

    private static @Nullable Header ofText(TextSheet text, List<HeaderSearch> delimiters, Layout layout)
            throws IOException {
        List<Candidate> found = new ArrayList<>();
        delimiters.stream().filter(each -> !each.isUnsplitText()).forEach(each -> found.add(each.best()));
        // Looking for a header in lines that are not split is slow, and needless once a delimiter has shown a log.
        if (found.stream().noneMatch(each -> each.named && each.known > 0 && each.width > 1)) {
            delimiters.stream().filter(HeaderSearch::isUnsplitText).forEach(each -> found.add(0, each.best()));
        }
        Header best = found.isEmpty() ? null : Collections.max(found, Comparator.comparing(Candidate::merit)).header;
        if (best != null && !isUndivided(best)) {
            return best;
        }
        Header spaced = new HeaderSearch(text.bySpaces(), layout)
                .evenly(best != null && best.row().width() > 1 ? 1 : EVEN_SHARE);
        return spaced != null ? spaced : best;
    }

    private static @Nullable Header ofWorkbook(List<HeaderSearch> sheets) throws Unreadable {
        List<Candidate> logs = sheets.stream().map(HeaderSearch::best).toList();
        List<Predicate<Candidate>> signs =
                List.of(Candidate::asStated, Candidate::named, each -> each.fitting > 0, Candidate::usual);
        for (Predicate<Candidate> sign : signs) {
            logs = logs.stream().anyMatch(sign) ? logs.stream().filter(sign).toList() : logs;
        }

        return logs.isEmpty() ? null : only(logs.stream().map(Candidate::header).toList());
    }

    /** The one header that was found among the sheets of a workbook. */
    static Header only(List<Header> found) throws Unreadable {
        if (found.size() > 1) {
            Stream<String> names = found.stream().map(each -> each.sheet().name());
            Stream<Choice> choices =
                    names.map(it -> new Choice("it is sheet " + Wording.quote(it), Setting.SHEET.of(it)));
            String message = "more than one sheet could be the log";
            throw new Unreadable(
                    Code.AMBIGUOUS_KIND,
                    1,
                    message,
                    "if they are parts of one test, copy them into one sheet",
                    choices.toArray(Choice[]::new));
        }
        return found.get(0);
    }

    /** Whether no delimiter divides a text into its cells, or tabs only line them up. */
    private static boolean isUndivided(Header header) throws IOException {
        List<Row> lines = new ArrayList<>();
        int width = header.row().width();
        if (header.sheet().collect(lines, ROWS_TRIED, row -> row.number() >= header.firstRow()) != null) {
            return width == 1;
        } else if (width > 1) {
            return header.sheet().separator().equals("\t") && lines.stream().anyMatch(row -> row.width() < width);
        }
        Predicate<String> isValue = cell -> Word.of(cell) != null || Spellings.isAmount(cell);
        return lines.stream().anyMatch(row -> row.width() > 1 || !isValue.test(row.cell(0)));
    }

    /** The header, if this share of the rows below it have as many cells. R leaves out the heading of its row names. */
    private @Nullable Header evenly(double share) {
        if (fault != null || rows.isEmpty()) {
            return null;
        }
        Row top = rows.get(0);
        IntPredicate numbered = i ->
                rows.get(i).width() == top.width() + 1 && rows.get(i).cell(0).equals("" + i);
        if (rows.size() > 1 && !isData(top) && IntStream.range(1, rows.size()).allMatch(numbered)) {
            List<String> cells = new ArrayList<>(top.cells());
            cells.add(0, "");
            rows.set(0, new Row(top.number(), cells));
        }
        Header header = best().header;
        int width = header.row().width();
        List<Row> below =
                rows.stream().filter(row -> row.number() >= header.firstRow()).toList();
        long even = below.stream().filter(row -> row.width() == width).count();
        return width > 1 && even > 0 && even >= share * below.size() ? header : null;
    }

    private boolean isUnsplitText() {
        return !sheet.isTyped() && rows.stream().allMatch(row -> row.cells().size() == 1);
    }

    /** Delimiters that a file does not use all read it alike. */
    private boolean readsLike(HeaderSearch other) {
        return isUnsplitText() && other.isUnsplitText() && rows.size() == other.rows.size();
    }

    /** The first row that heads a table. A block of titles may look like one, but has no more than one row below it. */
    private Candidate best() {
        Candidate best = null;
        for (int i = 0; i < Math.min(rows.size(), Sheet.HEADER_ROWS); i++) {
            Candidate each = isData(rows.get(i)) ? null : candidate(i);
            if (each == null || !each.named()) {
                continue;
            }
            if (each.fitting() > 1 || (each.usual() && each.fitting() > 0)) {
                return each;
            } else if (best == null || 1000 * each.fitting() + each.known() > 1000 * best.fitting() + best.known()) {
                best = each;
            }
        }
        int firstData = (int) rows.stream().takeWhile(row -> !isData(row)).count();
        if (best != null && (best.fitting() > 0 || best.usual() || firstData == rows.size())) {
            return best;
        }
        // With no heading known, a title is told from the header by its width.
        int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
        for (int i = 0; i < rows.size() - 1; i++) {
            int width = rows.get(i).width();
            boolean full =
                    width == widest && (i < firstData || rows.get(firstData).width() < widest);
            if (full && !isData(rows.get(i)) && isData(rows.get(i + 1))) {
                return candidate(i);
            }
        }
        return firstData > 0 ? candidate(firstData == rows.size() ? 0 : firstData - 1) : headless();
    }

    private Candidate headless() {
        Row first = rows.get(0);
        LogKind kind = layout.kind();
        // A comma between digits may as well be a decimal mark, which is how a file of one column reads.
        boolean needsTwo = layout.columns().size() > 1
                || (kind != null && !kind.isPooled() && layout.columns().isEmpty());
        boolean doubtful = sheet.separator().equals(",")
                && String.join(",", first.cells()).matches("[\\d.,\\s]*")
                && !needsTwo
                && (kind != null || !rows.stream().allMatch(row -> row.cell(1).matches("[01]")));
        Header header = new Header(sheet, first, List.of(), first.number(), List.of(), List.of());
        return new Candidate(header, false, false, false, 0, 0, doubtful ? 0 : first.width());
    }

    private Candidate candidate(int at) {
        Row row = rows.get(at);
        boolean unitsBelow = at + 1 < rows.size() && givesUnits(rows.get(at + 1));
        int next = at + (unitsBelow ? 2 : 1);
        List<String> titles = new ArrayList<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String unit = unitsBelow ? rows.get(at + 1).cell(i).replaceAll("[()\\[\\]]", "") : "";
            titles.add(Vocabulary.plain(unit).isEmpty() ? row.cell(i) : row.cell(i) + " (" + unit + ")");
        }
        List<Row> above = List.copyOf(rows.subList(0, at));
        Header header =
                new Header(sheet, row, List.copyOf(titles), rows.get(next - 1).number() + 1, above, List.of());
        List<Row> below = rows.subList(next, Math.min(rows.size(), next + ROWS_TRIED));
        // With the wrong delimiter, a heading such as "exposure, days" has more cells than any row below it.
        IntStream widths = below.stream().mapToInt(each -> each.cells().size());
        int width = Math.min(titles.size(), widths.max().orElse(titles.size()));
        int known = 0;
        int preferred = 0;
        boolean named = false;
        boolean usual = false;
        for (int i = 0; i < Math.min(titles.size(), MOST_COLUMNS); i++) {
            Heading heading = heading(titles.get(i));
            boolean given = isStated(titles.get(i));
            known += i < width && (given || heading.isKnownWhole()) ? 1 : 0;
            named |= given || (isMain(heading.meaning()) && (heading.isKnownWhole() || i < width));
            if (heading.match() == Heading.Match.PREFERRED) {
                usual |= ++preferred > 1 || ENOUGH_ALONE.contains(heading.meaning());
            }
        }
        boolean asStated = !stated.isEmpty()
                && stated.stream().allMatch(name -> titles.stream().anyMatch(name::equalsIgnoreCase));
        return new Candidate(header, asStated, named, usual, known, fitting(header, below), width);
    }

    /** How many rows hold what a header says, before one that may head another table. */
    private int fitting(Header header, List<Row> below) {
        List<String> titles = header.titles();
        int fitting = 0;
        for (Row row : below) {
            boolean words = (row.width() > 1 || fitting == 0) && !header.isRepeatedBy(row);
            if (IntStream.range(0, Math.min(titles.size(), MOST_COLUMNS))
                    .anyMatch(i -> fits(row.cell(i), titles.get(i)))) {
                fitting++;
            } else if (words && !isData(row) && namesAColumn(row)) {
                break;
            }
        }
        return fitting;
    }

    private boolean isStated(String title) {
        return stated.stream().anyMatch(title::equalsIgnoreCase);
    }

    private boolean fits(String cell, String title) {
        Meaning meaning = heading(title).meaning();
        if (meaning.isAmount()) {
            return NUMBER.test(cell) || Dates.isDate(cell) || Spellings.duration(cell) != null;
        }
        return meaning.isOutcome() ? NUMBER.test(cell) || Word.of(cell) != null : !cell.isEmpty() && isStated(title);
    }

    private boolean namesAColumn(Row row) {
        Stream<Heading> cells = row.cells().stream().limit(MOST_COLUMNS).map(this::heading);
        return cells.anyMatch(each -> each.isKnownWhole() && isMain(each.meaning()));
    }

    private static boolean isMain(Meaning meaning) {
        return meaning.isAmount() || meaning.isOutcome();
    }

    /** Whether it holds a number, or else an outcome that is not among headings, as "failed" is in "tested, failed". */
    private boolean isData(Row row) {
        int numbers = 0;
        int outcomes = 0;
        int names = 0;
        for (int i = 0; i < Math.min(row.cells().size(), MOST_COLUMNS); i++) {
            String cell = row.cell(i);
            if (NUMBER.test(cell)) {
                numbers++;
            } else if (cell.length() > 1 && Word.isOutcome(cell)) {
                outcomes++;
                names += headsNumbers(row) ? 1 : 0;
            } else if (numbers == 0 || names > 0) {
                Meaning meaning = heading(cell).meaning();
                boolean known = heading(cell).isKnownWhole() && meaning != Meaning.OTHER;
                names += known || meaning.isAmount() || isStated(cell) ? 1 : 0;
            }
        }
        return numbers > 0 ? names < 2 || numbers >= names : outcomes == 1 && names == 0;
    }

    /** Whether any of its words stands above two numbers. */
    private boolean headsNumbers(Row row) {
        int at = rows.indexOf(row);
        IntPredicate heads = i -> !row.cell(i).isEmpty() && !NUMBER.test(row.cell(i));
        IntPredicate numbers = i -> NUMBER.test(rows.get(at + 1).cell(i))
                && NUMBER.test(rows.get(at + 2).cell(i));
        return at + 2 < rows.size() && IntStream.range(0, ROWS_TRIED).anyMatch(heads.and(numbers));
    }

    /** Whether a row has a unit of time, and nothing but short words such as units are. */
    private static boolean givesUnits(Row row) {
        boolean found = false;
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cell(i);
            String word = Vocabulary.plain(cell);
            boolean outcome = !word.equals("s") && !word.equals("c") && Word.isOutcome(word);
            if (word.length() > 12 || Labels.hasDigit(word) || outcome) {
                return false;
            }
            // A lone S is a survivor or a success as often as a second.
            boolean clear = word.length() > 1 || cell.length() > 1 || cell.equals("h");
            found |= clear && Vocabulary.unit(word.replaceFirst("^(in|en) ", "")) != null;
        }
        return found;
    }

    private Heading heading(String cell) {
        return headings.computeIfAbsent(cell.strip(), Heading::of);
    }
}
