package org.planc.verdict;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.model.log.History;
import org.planc.model.plan.Plan;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Verdict;

/** A {@link Replay} for each lot of a log. No row comes to it but through {@link #ofLot}. */
public final class LotReplays implements History {
    private final Plan plan;
    private final Map<String, Replay> lots = new LinkedHashMap<>();

    public LotReplays(Plan plan) {
        this.plan = plan;
    }

    @Override
    public History ofLot(String name) {
        return lots.computeIfAbsent(name, each -> new Replay(plan, false));
    }

    @Override
    public void failures(long count, Quantity earliest, Quantity latest, long row) {
        reach(latest, row);
    }

    @Override
    public void reach(Quantity exposure, long row) {
        throw new IllegalStateException("row " + row + " is of no lot");
    }

    @Override
    public void batch(long tested, long failed, long row) {
        reach(new Quantity(BigDecimal.valueOf(tested), Unit.TRIAL), row);
    }

    /** As {@link Replay#verdict}, for every lot or none. */
    public Optional<Map<String, Verdict>> verdicts(
            OptionalDouble confidence, double threshold, Reporter<Long> reporter) {
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        lots.forEach((name, replay) -> replay.verdict(
                        confidence,
                        threshold,
                        (severity, code, row, message, help) -> reporter.report(
                                severity, code, row, "in lot " + Wording.quote(name) + ", " + message, help))
                .ifPresent(verdict -> verdicts.put(name, verdict)));
        if (lots.isEmpty()) {
            reporter.error(Code.BAD_ROW, 0L, "this log has no lot to judge", "add a row for each");
        }
        return verdicts.isEmpty() || verdicts.size() < lots.size()
                ? Optional.empty()
                : Optional.of(Collections.unmodifiableMap(verdicts));
    }
}
