package org.planc.catalog;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One column of MIL-STD-105E's single sampling plans.
 *
 * @param inspection {@code normal} or {@code tightened}
 * @param level such as {@code II} or {@code S-3}
 */
public record SamplingStandard(String inspection, String level) {
    private static final Pattern NAME = Pattern.compile(
            "(?i)MIL-STD-105E,? (?:(normal|tightened),? )?(?:level )?(S-[1-4]|I{1,3})(?:,? (normal|tightened))?");

    /** A sample, and the most failures that it accepts. */
    public record Single(long sample, int accept) {}

    /** For a name with plain spaces and hyphens. */
    public static Optional<SamplingStandard> named(String name) {
        Matcher parts = NAME.matcher(name);
        return parts.matches() && (parts.group(1) == null) != (parts.group(3) == null)
                ? Optional.of(new SamplingStandard(
                        Objects.requireNonNullElse(parts.group(1), parts.group(3))
                                .toLowerCase(Locale.ROOT),
                        parts.group(2).toUpperCase(Locale.ROOT)))
                : Optional.empty();
    }

    public String name() {
        return Catalog.SAMPLING.name() + " " + inspection + " " + level;
    }

    /** The preferred AQLs, in percent and in rising order. */
    public static List<BigDecimal> aqls() {
        return Tables.PLANS.get(0).getFields().stream()
                .skip(2)
                .map(BigDecimal::new)
                .toList();
    }

    /** For the AQL at this place. A sample as large as the lot is the whole lot. */
    public Single plan(long lotSize, int aql) {
        String letter = Tables.LETTERS.stream()
                .skip(1)
                .filter(row -> row.getField(1).isEmpty() || lotSize <= Long.parseLong(row.getField(1)))
                .findFirst()
                .orElseThrow()
                .getField(Tables.LETTERS.get(0).getFields().indexOf(level));
        String[] cell = Tables.PLANS.stream()
                .filter(row ->
                        row.getField(0).equals(inspection) && row.getField(1).equals(letter))
                .findFirst()
                .orElseThrow()
                .getField(2 + aql)
                .split("/", 2);
        return new Single(Math.min(lotSize, Long.parseLong(cell[0])), Integer.parseInt(cell[1]));
    }

    /** Read only when a spec asks for one. */
    private static final class Tables {
        static final List<CsvRecord> LETTERS = Catalog.records("mil-std-105e-letters.csv");
        static final List<CsvRecord> PLANS = Catalog.records("mil-std-105e-single.csv");
    }
}
