package org.planc.log.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Wording;
import org.planc.log.cell.Dates;
import org.planc.log.cell.Spellings;
import org.planc.log.cell.Vocabulary;
import org.planc.log.cell.Word;
import org.planc.log.sheet.Row;
import org.planc.log.sheet.Sheet;
import org.planc.model.log.LogOptions;

/** Finds a log's header, and with it the delimiter of a text file or the sheet of a workbook. */
public final class HeaderSearch {
    /** A row that could be a header is tried against so many below it. */
    private static final int ROWS_TRIED = 20;

    /** Past so many columns, no heading is looked up. */
    static final int MOST_COLUMNS = 1000;

    private static final Pattern NUMBER = Pattern.compile("[-+\\u2212>]?[.,]?\\d.*");

    /**
     * A row that may be the header.
     *
     * @param named whether it names a column that a log could be made of
     * @param usual whether it does so in the words that the manual gives
     * @param known how many of its headings the vocabulary has
     * @param fitting how many rows below it hold what it says
     */
    private record Candidate(Header header, boolean named, boolean usual, int known, int fitting, int width) {
        /** How well the file reads with this delimiter. */
        int merit() {
            return (named ? 10_000 : 0) + 100 * Math.min(known, 90) + Math.min(width, 9);
        }
    }

    private final Sheet sheet;
    private final LogOptions options;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Heading> headings = new HashMap<>();

    private HeaderSearch(Sheet sheet, LogOptions options) {
        this.sheet = sheet;
        this.options = options;
    }

    public static Header among(List<Sheet> sheets, LogOptions options) throws IOException {
        List<HeaderSearch> searches = new ArrayList<>();
        Sheet.Unreadable fault = new Sheet.Unreadable(
                Code.BAD_HEADER, 1, "this log is empty", "start it with a header such as `time between failures (h)`");
        for (Sheet sheet : sheets) {
            HeaderSearch search = new HeaderSearch(sheet, options);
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
        if (found.isEmpty()) {
            throw fault;
        }
        return sheets.get(0).isTyped()
                ? onlyLog(found)
                : Collections.max(found, Comparator.comparingInt(Candidate::merit))
                        .header();
    }

    private boolean isUnsplitText() {
        return !sheet.isTyped() && rows.stream().allMatch(row -> row.cells().size() == 1);
    }

    private boolean readsLike(HeaderSearch other) {
        return isUnsplitText() && other.isUnsplitText() && rows.size() == other.rows.size();
    }

    private boolean collect(Row row) {
        if (!Boolean.FALSE.equals(options.isData(row.number()))) {
            rows.add(row);
        }
        return rows.size() < Sheet.HEADER_ROWS + ROWS_TRIED;
    }

    private static Header onlyLog(List<Candidate> sheets) throws Sheet.Unreadable {
        List<Candidate> logs = sheets;
        for (Predicate<Candidate> sign :
                List.<Predicate<Candidate>>of(Candidate::named, each -> each.fitting() > 0, Candidate::usual)) {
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
                "add "
                        + Wording.either(logs.stream()
                                .map(each -> Setting.SHEET.to(each.sheet().name()))
                                .toList()));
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
        // A comma between digits may as well be a decimal mark, which is how a file of one column reads.
        boolean needsTwo = options.columns().size() > 1
                || (options.kind() != null && !options.kind().isPooled());
        boolean doubtful = sheet.separator().equals(",")
                && String.join(",", first.cells()).matches("[\\d.,\\s]*")
                && !needsTwo
                && (options.kind() != null
                        || !rows.stream().allMatch(row -> row.cell(1).matches("[01]")));
        Header header = new Header(sheet, first, List.of(), first.number(), List.of(), List.of());
        return new Candidate(header, false, false, 0, 0, doubtful ? 0 : first.width());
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
            boolean stated = isStated(titles.get(i));
            boolean main = heading.meaning().isAmount() || heading.meaning().isOutcome();
            known += i < width && (stated || heading.isKnownWhole()) ? 1 : 0;
            named |= stated || (main && (heading.isKnownWhole() || i < width));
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
        return new Candidate(header, named, usual || preferred > 1, known, fitting, width);
    }

    private boolean isStated(String title) {
        return options.columns().values().stream().anyMatch(title::equalsIgnoreCase);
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
                names += headsNumbers(row, i) ? 1 : 0;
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
