package org.planc.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Writes CSV as planc always does, with line feeds. */
public final class Csv {
    private Csv() {}

    public static String document(Consumer<CsvWriter> records) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            records.accept(csv);
        } catch (IOException impossible) {
            throw new UncheckedIOException("writing to a string", impossible);
        }
        return text.toString();
    }

    /** A cell that a spreadsheet would take for a formula gets the apostrophe that marks text. */
    public static String asText(String cell) {
        return cell.matches("(?s)\\s*[-+=@].*") ? "'" + cell : cell;
    }
}
