package org.planc.log.sheet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.planc.diagnostic.Code;
import org.planc.text.Encoding;

/** A CSV or TSV file. With a space as its delimiter, its cells are parted by any run of spaces and tabs. */
public final class TextSheet extends Sheet {
    /** A tab comes first: a file of one column has no delimiter, and its commas belong to its numbers. */
    private static final List<String> DELIMITERS = List.of("\t", ";", ",", "|");

    /** Read after the file, as an empty record of its own. If it turns up inside a cell, a quote was left open. */
    private static final String END = "\u001A";

    /** Between spaces, a unit in brackets belongs to the heading before it. */
    private static final Pattern SPACED = Pattern.compile("\"([^\"]*+)\"|(\\S++(?: [(\\[][^\\s()\\[\\]]++[)\\]])?)");

    private static final int LONGEST_ROW = 1 << 20;

    private final LogFile file;
    private final Encoding encoding;

    private TextSheet(LogFile file, Encoding encoding, String delimiter) {
        super("", delimiter, false);
        this.file = file;
        this.encoding = encoding;
    }

    /** The file as it reads with each delimiter. */
    static List<Sheet> readings(LogFile file) throws IOException {
        // A row takes two bytes at least.
        if (file.size() > 2 * MAX_ROWS && countLines(file) > MAX_ROWS + HEADER_ROWS) {
            throw Unreadable.tooLarge("10 million rows");
        }
        String message = "this is not a text file or a workbook, or is damaged";
        Encoding encoding = Encoding.of(file)
                .orElseThrow(() -> new Unreadable(Code.NOT_TEXT, 1, message, "save the log as CSV, xlsx or ods"));
        return DELIMITERS.stream()
                .<Sheet>map(delimiter -> new TextSheet(file, encoding, delimiter))
                .toList();
    }

    public Sheet bySpaces() {
        return new TextSheet(file, encoding, " ");
    }

    private static List<String> words(String line) {
        return SPACED.matcher(line)
                .results()
                .map(cell -> requireNonNullElse(cell.group(1), cell.group()))
                .filter(cell -> !cell.equals(END))
                .toList();
    }

    private static long countLines(LogFile file) throws IOException {
        long feeds = 0;
        long returns = 0;
        try (InputStream in = file.open()) {
            byte[] block = new byte[1 << 16];
            for (int length; Math.max(feeds, returns) <= 2 * MAX_ROWS && (length = in.read(block)) > 0; ) {
                feeds += count(block, length, '\n');
                returns += feeds > 0 ? 0 : count(block, length, '\r');
            }
        }
        return feeds > 0 ? feeds : returns;
    }

    private static int count(byte[] block, int length, char wanted) {
        int count = 0;
        for (int at = 0; at < length; at++) {
            // The sign bit is set only where the two are equal, which spares a branch that cannot be predicted.
            count += (((block[at] ^ wanted) & 0xFF) - 1) >>> 31;
        }
        return count;
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        char delimiter = separator().charAt(0);
        long line = 0;
        RowMaker maker = new RowMaker();
        try (InputStream in = file.open()) {
            in.skipNBytes(encoding.markLength());
            InputStream ended =
                    new SequenceInputStream(in, new ByteArrayInputStream(("\n" + END).getBytes(encoding.charset())));
            try (CsvReader<Row> records = CsvReader.builder()
                    .fieldSeparator(delimiter == ' ' ? '\1' : delimiter)
                    .quoteCharacter(delimiter == ' ' ? '\2' : '"')
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(false)
                    .maxBufferSize(LONGEST_ROW)
                    .build(maker, new InputStreamReader(ended, encoding.charset()))) {
                for (Row record : records) {
                    line = record.number();
                    List<String> cells = record.cells();
                    Row row = delimiter == ' ' ? new Row(line, words(cells.get(0))) : record;
                    if (maker.quoted && cells.get(cells.size() - 1).contains("\n" + END)) {
                        throw openQuote(line);
                    }
                    if (row.width() > 0 && !visitor.test(row)) {
                        return;
                    }
                }
            }
        } catch (CsvParseException malformed) {
            throw openQuote(line + 1);
        } catch (UncheckedIOException failure) {
            throw requireNonNull(failure.getCause());
        }
    }

    /** Makes rows with no record in between. */
    private static final class RowMaker extends AbstractBaseCsvCallbackHandler<Row> {
        private static final int MOST_CELLS = 1 << 14;

        private String[] cells = new String[8];
        private long size;

        /** Whether any cell of the latest row was in quotes. */
        private boolean quoted;

        @Override
        protected void handleField(int index, char[] text, int offset, int length, boolean inQuotes) {
            size = (index == 0 ? 0 : size) + length;
            if (index >= MOST_CELLS || size > 64L * LONGEST_ROW) {
                throw new CsvParseException("too long");
            }
            cells = index < cells.length ? cells : Arrays.copyOf(cells, 2 * index);
            cells[index] = new String(text, offset, length);
            quoted = inQuotes || (quoted && index > 0);
        }

        @Override
        protected void handleEmpty() {
            cells[0] = "";
        }

        @Override
        protected Row buildRecord() {
            String[] own = new String[getFieldCount()];
            for (int i = 0; i < own.length; i++) {
                own[i] = cells[i];
            }
            return new Row(getStartingLineNumber(), Arrays.asList(own), Map.of(), false, quoted);
        }
    }

    private static Unreadable openQuote(long line) {
        String message = "a quote here is never closed or has text after it, or the row is over 1 MB long";
        String help = "put a quote at each end of the cell, and double any quote inside it";
        return new Unreadable(Code.BAD_ROW, line, message, help);
    }
}
