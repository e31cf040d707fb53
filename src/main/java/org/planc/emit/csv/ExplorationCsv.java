package org.planc.emit.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.planc.format.TradeOffs;
import org.planc.model.result.Exploration;

/** The cases of an exploration, one in each record. */
public final class ExplorationCsv {
    /** The last heading, by which planc knows a file that it may replace. */
    public static final String MARK = ",why there is no plan";

    private ExplorationCsv() {}

    public static String of(Exploration exploration) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            // A spreadsheet would take a cell that starts with one of these for a formula.
            TradeOffs.table(exploration)
                    .forEach(row -> csv.writeRecord(row.stream()
                            .map(cell -> cell.matches("(?s)\\s*[-+=@].*") ? "'" + cell : cell)
                            .toList()));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }
}
