package org.planc.catalog;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.planc.model.experiment.FailureModel;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Decimals;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Family;
import org.planc.text.Resources;

/** Finds the standard that {@code method standard} names. */
public final class Catalog {
    public static final Family SAMPLING = new Family(
            "MIL-STD-105E",
            "single sampling by attributes: `normal` or `tightened`, at level S-1 to S-4, I, II or III, for a `lot size` and an AQL from 0.01% to 10%",
            "MIL-STD-105E normal II",
            "the R packages AQLSchemes and Planesmuestra, not the standard itself; check it against the copy that your contract cites");

    private Catalog() {}

    /** In any letter case, and with any kind of space or dash. */
    public static Optional<Standard> named(String name) {
        String plain = plain(name);
        return SamplingStandard.named(plain)
                .or(() -> LifeTestStandard.ALL.stream()
                        .filter(each -> each.name().equalsIgnoreCase(plain))
                        .findFirst());
    }

    /** What to write in place of a name that the catalogue lacks. */
    public static String remedy(String name) {
        if (plain(name).matches("(?i).*\\b105.*|.*\\b(Z ?1\\.4|2859)\\b.*")) {
            return "write a name like \"" + SAMPLING.example()
                    + "\", with `normal` or `tightened` and a level from S-1 to S-4, I, II or III;"
                    + " type any other sampling plan as a `method table` with rows like `after 125 trials accept 3 reject 7`";
        } else if (plain(name).matches("(?i).*781.*\\b(IX|X{1,2}(IX|IV|V?I{0,3}))(-?[CD])?")) {
            return "planc lacks the figures of the fixed-duration plans, so type one in from the handbook: for a duration of 6.2 times a lower test MTBF of 1000 h"
                    + " that rejects at 4 failures, write `method fixed duration` and `truncate at 6200 h or 4 failures`";
        }
        return "write a name like \"MIL-HDBK-781A III-D\" or \"Lieberman 2F\"; `planc catalog` lists them";
    }

    /**
     * The sizes of lot for which a plan holds. A standard's covers every size for which the standard gives the same one. The risks
     * of a sample from a known lot are for that size alone, and those of a sample from a process for any lot that holds the sample.
     */
    public static LongPredicate lotSizesOf(Plan plan) {
        Requirement requirement = plan.requirement();
        Long own = plan.experiment().lotSize();
        Standard standard = Optional.ofNullable(requirement.catalogued())
                .flatMap(Catalog::named)
                .orElse(null);
        if (own == null) {
            return size -> true;
        } else if (standard == null) {
            boolean ofProcess = plan.experiment().model() != FailureModel.HYPERGEOMETRIC;
            return size -> size == own
                    || (ofProcess && size >= requireNonNull(plan.rule().limit()));
        }
        BigDecimal aql = Decimals.rounded(100 * requirement.declaredAcceptable().level(), 9);
        Standard.PublishedPlan published = standard.plan(own, aql);
        return size -> size == own || published.equals(standard.plan(size, aql));
    }

    private static String plain(String name) {
        return name.strip().replaceAll("[\\s\\p{Z}]+", " ").replaceAll("\\p{Pd}", "-");
    }

    /** The rows of one of the tables beside this class, with its header first. */
    static List<List<String>> table(String resource) {
        CsvReader.CsvReaderBuilder csv = CsvReader.builder().commentStrategy(CommentStrategy.SKIP);
        return csv.ofCsvRecord(Resources.text("catalog/" + resource)).stream()
                .map(CsvRecord::getFields)
                .toList();
    }
}
