package org.planc.catalog;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.planc.model.result.Family;

/** The published plans that {@code method standard} can name. */
public final class Catalog {
    private static final String HANDBOOK_SOURCE =
            "a public Chinese transcription of MIL-HDBK-781A, with three misprints corrected; check it against the copy that your contract cites";
    private static final String LIEBERMAN_SOURCE =
            "Lieberman (1959), Industrial Quality Control 16(2); Wald's lines, open-ended";
    public static final Family SAMPLING = new Family(
            "MIL-STD-105E",
            "single sampling by attributes: `normal` or `tightened`, at level S-1 to S-4, I, II or III, for a `lot size` and an AQL from 0.01% to 10%",
            "MIL-STD-105E normal II",
            "the R packages AQLSchemes and Planesmuestra, not the standard itself; check it against the copy that your contract cites");
    private static final List<Entry> ENTRIES = load();

    /**
     * One plan.
     *
     * @param rows in multiples of the unacceptable mean life; none for Wald's open-ended lines
     */
    public record Entry(
            String name,
            BigDecimal ratio,
            BigDecimal producerRisk,
            BigDecimal consumerRisk,
            List<Row> rows,
            String source) {}

    /** The boundaries for one failure count. */
    public record Row(BigDecimal accept, @Nullable BigDecimal reject) {}

    private Catalog() {}

    public static List<Entry> entries() {
        return ENTRIES;
    }

    /** With plain spaces and hyphens. */
    public static String plain(String name) {
        return name.strip().replaceAll("[\\s\\p{Z}]+", " ").replaceAll("\\p{Pd}", "-");
    }

    public static Optional<Entry> named(String name) {
        String plain = plain(name);
        return ENTRIES.stream()
                .filter(entry -> entry.name().equalsIgnoreCase(plain))
                .findFirst();
    }

    private static List<Entry> load() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (CsvRecord cells : belowHeader("mil-hdbk-781a.csv")) {
            BigDecimal risk = new BigDecimal(cells.getField(2));
            entries.computeIfAbsent(
                            cells.getField(0),
                            plan -> new Entry(
                                    "MIL-HDBK-781A " + plan,
                                    new BigDecimal(cells.getField(1)),
                                    risk,
                                    risk,
                                    new ArrayList<>(),
                                    HANDBOOK_SOURCE))
                    .rows()
                    .add(new Row(
                            new BigDecimal(cells.getField(5)),
                            cells.getField(4).isEmpty() ? null : new BigDecimal(cells.getField(4))));
        }
        for (CsvRecord cells : belowHeader("lieberman.csv")) {
            entries.put(
                    cells.getField(0),
                    new Entry(
                            "Lieberman " + cells.getField(0),
                            new BigDecimal(cells.getField(1)),
                            new BigDecimal(cells.getField(2)),
                            new BigDecimal(cells.getField(3)),
                            List.of(),
                            LIEBERMAN_SOURCE));
        }
        return List.copyOf(entries.values());
    }

    private static List<CsvRecord> belowHeader(String resource) {
        return records(resource).stream().skip(1).toList();
    }

    static List<CsvRecord> records(String resource) {
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .commentStrategy(CommentStrategy.SKIP)
                .ofCsvRecord(requireNonNull(Catalog.class.getResourceAsStream(resource)))) {
            return csv.stream().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
