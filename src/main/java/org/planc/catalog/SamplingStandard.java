package org.planc.catalog;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.planc.model.quantity.Unit;

/**
 * One column of MIL-STD-105E's single sampling plans.
 *
 * @param inspection {@code normal} or {@code tightened}
 * @param level such as {@code II} or {@code S-3}
 */
record SamplingStandard(String inspection, String level) implements Standard {
    private static final Pattern NAME = Pattern.compile(
            "(?i)MIL-STD-105E,? (?:(normal|tightened),? )?(?:level )?(S-[1-4]|I{1,3})(?:,? (normal|tightened))?");

    /** For a name with plain spaces and hyphens. */
    static Optional<Standard> named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches() || (parts.group(1) == null) == (parts.group(3) == null)) {
            return Optional.empty();
        }
        String inspection = parts.group(parts.group(1) != null ? 1 : 3).toLowerCase(Locale.ROOT);
        return Optional.of(new SamplingStandard(inspection, parts.group(2).toUpperCase(Locale.ROOT)));
    }

    @Override
    public String name() {
        return Catalog.SAMPLING.name() + " " + inspection + " " + level;
    }

    @Override
    public List<BigDecimal> aqls() {
        return Tables.AQLS;
    }

    /** A sample as large as the lot is the whole lot. */
    @Override
    public PublishedPlan plan(long lotSize, BigDecimal aql) {
        List<String> letters =
                row(Tables.LETTERS, row -> row.get(1).isEmpty() || lotSize <= Long.parseLong(row.get(1)));
        String letter = letters.get(Tables.LETTERS.get(0).indexOf(level));
        List<String> plans = row(
                Tables.PLANS, row -> row.get(0).equals(inspection) && row.get(1).equals(letter));
        String[] cell = plans.get(2 + Collections.binarySearch(aqls(), aql)).split("/", 2);
        BigDecimal sample = BigDecimal.valueOf(Math.min(lotSize, Long.parseLong(cell[0])));
        int accepted = Integer.parseInt(cell[1]);
        return new PublishedPlan(
                Map.of(), Unit.TRIAL, Collections.nCopies(accepted + 1, new PublishedPlan.Row(sample, null)));
    }

    private static List<String> row(List<List<String>> table, Predicate<List<String>> which) {
        return table.stream().skip(1).filter(which).findFirst().orElseThrow();
    }

    /** Read only when a spec asks for one. */
    private static final class Tables {
        static final List<List<String>> LETTERS = Catalog.table("mil-std-105e-letters.csv");
        static final List<List<String>> PLANS = Catalog.table("mil-std-105e-single.csv");
        static final List<BigDecimal> AQLS =
                PLANS.get(0).stream().skip(2).map(BigDecimal::new).toList();
    }
}
