package org.planc;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a plan makes of a log. Exposures are in the plan's unit. */
public final class Verdict {
    /** What to do next. */
    public enum Decision {
        /** Go on testing. */
        CONTINUE,
        /** The equipment has passed. */
        ACCEPT,
        /** The equipment has failed. */
        REJECT
    }

    private final org.planc.model.result.Verdict verdict;

    Verdict(org.planc.model.result.Verdict verdict) {
        this.verdict = verdict;
    }

    static Map<String, Verdict> ofEach(Map<String, org.planc.model.result.Verdict> verdicts) {
        Map<String, Verdict> each = new LinkedHashMap<>();
        verdicts.forEach((lot, verdict) -> each.put(lot, new Verdict(verdict)));
        return Collections.unmodifiableMap(each);
    }

    /** {@return the first verdict, or CONTINUE} */
    public Decision decision() {
        return Decision.valueOf(verdict.decision().name());
    }

    /** {@return the failures at the verdict, or so far} */
    public long failures() {
        return verdict.failures();
    }

    /** {@return the failures in the log that came after the verdict} */
    public long laterFailures() {
        return verdict.laterFailures();
    }

    /** {@return the exposure at the verdict, or so far} */
    public BigDecimal exposure() {
        return verdict.exposure();
    }

    /** {@return the boundary that was crossed, in words} */
    public String reason() {
        return verdict.reason();
    }

    /** {@return the failure-free exposure still needed, while the test can yet accept} */
    public Optional<BigDecimal> remainingToAccept() {
        return Optional.ofNullable(verdict.remainingToAccept());
    }

    /** {@return the estimate, with one-sided bounds that are unknown until there is a verdict} */
    public Bounds level() {
        return Bounds.of(verdict.level());
    }

    /** {@return the same in the measure of the spec, such as a reliability, and at its confidence unless another was asked for} */
    public Bounds stated() {
        return Bounds.of(
                verdict.stated().level().map(verdict.plan().requirement().measure()::value));
    }

    /** {@return how much longer each running unit must go with no failure, while the test can yet accept; it is on the clock if the log is, and otherwise running time} */
    public OptionalDouble remainingEach() {
        var remaining = verdict.remaining();
        return remaining == null ? OptionalDouble.empty() : OptionalDouble.of(remaining.each());
    }

    /** {@return the chance that the product is better than the threshold, given the log and the plan's prior if it has one} */
    public OptionalDouble posteriorConfidence() {
        Double level = verdict.posteriorConfidence();
        return level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
    }

    /** {@return the confidence that the product is better than the threshold, once there is a verdict} */
    public OptionalDouble confidenceAbove() {
        Double level = verdict.confidenceAbove();
        return level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
    }
}
