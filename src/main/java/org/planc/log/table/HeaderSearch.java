package org.planc.log.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.planc.diagnostic.Choice;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.log.sheet.TextSheet;
import org.planc.model.log.Layout;
import org.planc.model.log.LogKind;
import org.planc.model.log.RowMarks;

/** Finds a log's header, and with it the delimiter of a text file or the sheet of a workbook. */
public final class HeaderSearch {
    /** A row that could be a header is tried against so many below it. */
    private static final int ROWS_TRIED = 20;

    /** Past so many columns, no heading is looked up. */
    static final int MOST_COLUMNS = 1000;

    /** Spaces divide a text if they give this share of its rows the same number of cells. The rest may be totals and remarks. */
    private static final double EVEN_SHARE = 0.7;

    private static final Pattern NUMBER = Pattern.compile("[-+\\u2212>]?[.,]?\\d.*");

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
    private final RowMarks marks;

    /** The headings that the layout gives a role. */
    private final List<String> stated;

    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Heading> headings = new HashMap<>();

    private HeaderSearch(Sheet sheet, Layout layout) {
        this.sheet = sheet;
        this.layout = layout;
        this.marks = new RowMarks(layout);
        this.stated = layout.columns().stream()
                .map(Layout.Assignment::header)
                .filter(name -> !name.matches("\\d+"))
                .toList();
    }

    public static Header among(List<Sheet> sheets, Layout layout) throws IOException {
        List<HeaderSearch> searches = new ArrayList<>();
        Sheet.Unreadable fault = new Sheet.Unreadable(
                Code.BAD_HEADER, 1, "this log is empty", "start it with a header such as `time between failures (h)`");
        for (Sheet sheet : sheets) {
            HeaderSearch search = new HeaderSearch(sheet, layout);
            try {
                sheet.scan(search::collect);
            } catch (Sheet.Unreadable unreadable) {
                if (sheet.isTyped() && search.rows.isEmpty()) {
                    // A damaged sheet may be the log, so no other is taken in its place.
                    throw unreadable;
                }
                // Quotes that are wrong with one delimiter may be right with another. If not, the reading meets them.
                fault = unreadable;
            }
            // Delimiters that a file does not use all read it alike.
            if (!search.rows.isEmpty()
                    && (sheet.isTyped() || searches.stream().noneMatch(other -> other.readsLike(search)))) {
                searches.add(search);
            }
        }
        // Looking for a header in lines that are not split is slow, and needless once a delimiter has shown a log.
        List<Candidate> found = new ArrayList<>();
        for (HeaderSearch search : searches.stream()
                .sorted(Comparator.comparing(HeaderSearch::isUnsplitText))
                .toList()) {
            if (!search.isUnsplitText()) {
                found.add(search.best());
            } else if (found.stream().noneMatch(each -> each.named() && each.known() > 0 && each.width() > 1)) {
                found.add(0, search.best());
            }
        }
        Header best = found.isEmpty()
                ? null
                : sheets.get(0).isTyped()
                        ? onlyLog(found)
                        : Collections.max(found, Comparator.comparingInt(Candidate::merit))
                                .header();
        if (sheets.get(0) instanceof TextSheet text && (best == null || isUndivided(best))) {
            best = new HeaderSearch(text.bySpaces(), layout)
                    .evenly(best != null && best.row().width() > 1 ? 1 : EVEN_SHARE)
                    .orElse(best);
        }
        if (best == null) {
            throw fault;
        }
        return best;
    }

    /** Whether no delimiter divides a text into its cells, or tabs only line them up. */
    private static boolean isUndivided(Header header) throws IOException {
        List<Row> lines = new ArrayList<>();
        try {
            header.scan(row -> lines.add(row) && lines.size() < ROWS_TRIED);
        } catch (Sheet.Unreadable fault) {
            return header.row().width() == 1;
        }
        return header.row().width() > 1
                ? header.sheet().separator().equals("\t")
                        && lines.stream()
                                .anyMatch(row -> row.width() < header.row().width())
                : lines.stream()
                        .anyMatch(row -> row.width() > 1
                                || (Word.of(row.cell(0)) == null && Double.isNaN(Spellings.size(row.cell(0), '.'))));
    }

    /** The header, if this share of the rows below it have as many cells. R leaves out the heading of its row names. */
    private Optional<Header> evenly(double share) throws IOException {
        try {
            sheet.scan(this::collect);
        } catch (Sheet.Unreadable fault) {
            return Optional.empty();
        }
        if (rows.size() > 1
                && !isData(rows.get(0))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> rows.get(i).width() == rows.get(0).width() + 1
                                && rows.get(i).cell(0).equals(Integer.toString(i)))) {
            rows.set(
                    0,
                    new Row(
                            rows.get(0).number(),
                            Stream.concat(Stream.of(""), rows.get(0).cells().stream())
                                    .toList()));
        }
        return Optional.of(rows)
                .filter(any -> !rows.isEmpty())
                .map(any -> best().header())
                .filter(header -> {
                    List<Row> below = rows.stream()
                            .filter(row -> row.number() >= header.firstRow())
                            .toList();
                    long even = below.stream()
                            .filter(row -> row.width() == header.row().width())
                            .count();
                    return header.row().width() > 1 && even > 0 && even >= share * below.size();
                });
    }

    private boolean isUnsplitText() {
        return !sheet.isTyped() && rows.stream().allMatch(row -> row.cells().size() == 1);
    }

    private boolean readsLike(HeaderSearch other) {
        return isUnsplitText() && other.isUnsplitText() && rows.size() == other.rows.size();
    }

    private boolean collect(Row row) {
        if (!marks.isSkipped(row.number())) {
            rows.add(row);
        }
        return rows.size() < Sheet.HEADER_ROWS + ROWS_TRIED;
    }

    private static Header onlyLog(List<Candidate> sheets) throws Sheet.Unreadable {
        List<Candidate> logs = sheets;
        for (Predicate<Candidate> sign : List.<Predicate<Candidate>>of(
                Candidate::asStated, Candidate::named, each -> each.fitting() > 0, Candidate::usual)) {
            logs = logs.stream().anyMatch(sign) ? logs.stream().filter(sign).toList() : logs;
        }
        if (logs.size() > 1) {
            throw severalSheets(logs.stream().map(Candidate::header).toList());
        }
        return logs.get(0)
                .header()
                .among(sheets.stream().map(each -> each.header().sheet().name()).toList());
    }

    static Sheet.Unreadable severalSheets(List<Header> logs) {
        return new Sheet.Unreadable(
                Code.AMBIGUOUS_KIND,
                1,
                "more than one sheet could be the log",
                "",
                logs.stream()
                        .map(each -> each.sheet().name())
                        .map(name -> new Choice("it is sheet " + Wording.quote(name), Setting.SHEET.of(name)))
                        .toArray(Choice[]::new));
    }

    /** The first row that heads a table. A block of titles may look like one, but has no more than one row below it. */
    private Candidate best() {
        Candidate best = null;
        for (int i = 0; i < Math.min(rows.size(), Sheet.HEADER_ROWS); i++) {
            Candidate each = !isData(rows.get(i)) ? candidate(i) : null;
            if (each == null || !each.named()) {
                continue;
            }
            if (each.fitting() > 1 || (each.usual() && each.fitting() > 0)) {
                return each;
            } else if (best == null || 1000 * each.fitting() + each.known() > 1000 * best.fitting() + best.known()) {
                best = each;
            }
        }
        int firstData = 0;
        while (firstData < rows.size() && !isData(rows.get(firstData))) {
            firstData++;
        }
        if (best != null && (best.fitting() > 0 || best.usual() || firstData == rows.size())) {
            return best;
        }
        // With no heading known, a title is told from the header by its width.
        int widest = rows.stream().mapToInt(Row::width).max().orElse(0);
        for (int i = 0; i < rows.size() - 1; i++) {
            if (!isData(rows.get(i))
                    && isData(rows.get(i + 1))
                    && rows.get(i).width() == widest
                    && (i < firstData || rows.get(firstData).width() < widest)) {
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
        Header header = new Header(
                sheet,
                row,
                List.copyOf(titles),
                rows.get(next - 1).number() + 1,
                List.copyOf(rows.subList(0, at)),
                List.of());
        List<Row> below = rows.subList(next, Math.min(rows.size(), next + ROWS_TRIED));
        // With the wrong delimiter, a heading such as "exposure, days" has more cells than any row below it.
        int width = Math.min(
                titles.size(),
                below.stream().mapToInt(each -> each.cells().size()).max().orElse(titles.size()));
        List<Heading> read =
                titles.stream().limit(MOST_COLUMNS).map(this::heading).toList();
        int known = 0;
        int preferred = 0;
        boolean named = false;
        boolean usual = false;
        for (int i = 0; i < read.size(); i++) {
            Heading heading = read.get(i);
            boolean given = isStated(titles.get(i));
            boolean main = heading.meaning().isAmount() || heading.meaning().isOutcome();
            known += i < width && (given || heading.isKnownWhole()) ? 1 : 0;
            named |= given || (main && (heading.isKnownWhole() || i < width));
            preferred += heading.match() == Heading.Match.PREFERRED ? 1 : 0;
            usual |= heading.match() == Heading.Match.PREFERRED
                    && Set.of(Meaning.GAP, Meaning.EXPOSURE, Meaning.RESULT).contains(heading.meaning());
        }
        int fitting = 0;
        for (Row each : below) {
            if (fits(each, titles, read)) {
                fitting++;
            } else if (!header.isRepeatedBy(each)
                    && !isData(each)
                    && (each.width() > 1 || fitting == 0)
                    && namesAColumn(each)) {
                break;
            }
        }
        boolean asStated = !stated.isEmpty()
                && stated.stream().allMatch(name -> titles.stream().anyMatch(name::equalsIgnoreCase));
        return new Candidate(header, asStated, named, usual || preferred > 1, known, fitting, width);
    }

    private boolean isStated(String title) {
        return stated.stream().anyMatch(title::equalsIgnoreCase);
    }

    private boolean fits(Row row, List<String> titles, List<Heading> read) {
        boolean fits = false;
        for (int i = 0; i < read.size(); i++) {
            Meaning meaning = read.get(i).meaning();
            String cell = row.cell(i);
            boolean number = NUMBER.matcher(cell).matches();
            if (meaning.isAmount()) {
                fits |= number || Dates.isDate(cell) || Spellings.duration(cell) != null;
            } else if (meaning.isOutcome()) {
                fits |= number || Word.of(cell) != null;
            } else {
                fits |= !cell.isEmpty() && isStated(titles.get(i));
            }
        }
        return fits;
    }

    private boolean namesAColumn(Row row) {
        return row.cells().stream()
                .limit(MOST_COLUMNS)
                .map(this::heading)
                .anyMatch(each -> each.isKnownWhole()
                        && (each.meaning().isAmount() || each.meaning().isOutcome()));
    }

    /** Whether it holds a number, or else an outcome that is not among headings, as "failed" is in "tested, failed". */
    private boolean isData(Row row) {
        int numbers = 0;
        int outcomes = 0;
        int names = 0;
        for (int i = 0; i < Math.min(row.cells().size(), MOST_COLUMNS); i++) {
            String cell = row.cell(i);
            Word word = Word.of(cell);
            if (NUMBER.matcher(cell).matches()) {
                numbers++;
            } else if (word != null && word.isOutcome() && cell.length() > 1) {
                outcomes++;
                names += IntStream.range(0, Math.min(row.cells().size(), ROWS_TRIED))
                                .anyMatch(at -> !row.cell(at).isEmpty()
                                        && !NUMBER.matcher(row.cell(at)).matches()
                                        && headsNumbers(row, at))
                        ? 1
                        : 0;
            } else if (numbers == 0 || names > 0) {
                Heading heading = heading(cell);
                names += isStated(cell)
                                || (heading.isKnownWhole() && heading.meaning() != Meaning.OTHER)
                                || heading.meaning().isAmount()
                        ? 1
                        : 0;
            }
        }
        return numbers > 0 ? names < 2 || numbers >= names : outcomes == 1 && names == 0;
    }

    private boolean headsNumbers(Row row, int column) {
        return rows.stream()
                        .filter(each -> each.number() > row.number())
                        .limit(2)
                        .filter(each -> NUMBER.matcher(each.cell(column)).matches())
                        .count()
                == 2;
    }

    /** Whether a row has a unit of time, and nothing but short words such as units are. */
    private static boolean givesUnits(Row row) {
        boolean found = false;
        for (int i = 0; i < row.cells().size(); i++) {
            String word = Vocabulary.plain(row.cell(i));
            Word outcome = word.equals("s") || word.equals("c") ? null : Word.of(word);
            if (word.length() > 12
                    || word.chars().anyMatch(Character::isDigit)
                    || (outcome != null && outcome.isOutcome())) {
                return false;
            }
            // A lone S is a survivor or a success as often as a second.
            found |= Vocabulary.unit(word.replaceFirst("^(in|en) ", "")) != null
                    && (word.length() > 1
                            || row.cell(i).length() > 1
                            || row.cell(i).equals("h"));
        }
        return found;
    }

    private Heading heading(String cell) {
        return headings.computeIfAbsent(cell.strip(), Heading::of);
    }
}
