package org.planc.catalog;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.planc.language.ClauseKind;

/**
 * One sequential test of a mean life, from MIL-HDBK-781A or from Lieberman's paper.
 *
 * @param source where its figures come from
 */
public record LifeTestStandard(String name, PublishedPlan plan, String source) implements Standard {
    private static final String HANDBOOK_SOURCE =
            "a public Chinese transcription of MIL-HDBK-781A, with three misprints corrected; check it against the copy that your contract cites";
    private static final String LIEBERMAN_SOURCE =
            "Lieberman (1959), Industrial Quality Control 16(2); Wald's lines, open-ended";

    public static final List<LifeTestStandard> ALL = load();

    @Override
    public PublishedPlan plan(long lotSize, BigDecimal aql) {
        return plan;
    }

    private static List<LifeTestStandard> load() {
        Map<String, LifeTestStandard> all = new LinkedHashMap<>();
        for (List<String> row : belowHeader("mil-hdbk-781a.csv")) {
            String name = "MIL-HDBK-781A " + row.get(0);
            PublishedPlan plan = all.computeIfAbsent(name, absent -> of(name, row, row.get(2), HANDBOOK_SOURCE)).plan;
            BigDecimal reject = row.get(4).isEmpty() ? null : new BigDecimal(row.get(4));
            plan.rows().add(new PublishedPlan.Row(new BigDecimal(row.get(5)), reject));
        }
        for (List<String> row : belowHeader("lieberman.csv")) {
            all.computeIfAbsent("Lieberman " + row.get(0), name -> of(name, row, row.get(3), LIEBERMAN_SOURCE));
        }
        return List.copyOf(all.values());
    }

    private static LifeTestStandard of(String name, List<String> row, String consumerRisk, String source) {
        Map<ClauseKind, BigDecimal> figures = new EnumMap<>(ClauseKind.class);
        figures.put(ClauseKind.DISCRIMINATION_RATIO, new BigDecimal(row.get(1)));
        figures.put(ClauseKind.PRODUCER_RISK, new BigDecimal(row.get(2)));
        figures.put(ClauseKind.CONSUMER_RISK, new BigDecimal(consumerRisk));
        return new LifeTestStandard(name, new PublishedPlan(figures, null, new ArrayList<>()), source);
    }

    private static List<List<String>> belowHeader(String resource) {
        return Catalog.table(resource).stream().skip(1).toList();
    }
}
