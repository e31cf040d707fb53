package org.planc;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.planc.model.result.Status;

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

    /**
     * One way in which a test departed from its plan.
     *
     * @param kind {@code late}, {@code early}, {@code lost} or {@code added}
     * @param row the row of the log that shows it
     * @param about what happened, in words
     */
    public record Deviation(String kind, long row, String about) {}

    /**
     * The chances of the two wrong verdicts. One that is not known is NaN.
     *
     * @param producerRisk that of rejection at the acceptable level, which a plan may lack
     * @param consumerRisk that of acceptance at the unacceptable level
     */
    public record Risks(double producerRisk, double consumerRisk) {}

    /**
     * A test that is extended after a rejection by one failure, to the length of the plain test that allows that failure.
     *
     * @param allowedFailures those that it then allows
     * @param exposure its length from the start
     * @param consumerRisk the true chance of acceptance at the unacceptable level, if a test is extended in this way
     */
    public record Extension(int allowedFailures, BigDecimal exposure, double consumerRisk) {}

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

    /** {@return what extending the test anyway would do, if a fixed or curtailed one was rejected by one failure} */
    public Optional<Extension> ifExtended() {
        return Optional.ofNullable(verdict.extension())
                .map(longer -> new Extension(
                        longer.failures(),
                        verdict.plan().requirement().scale().amount(longer.ticks()),
                        longer.consumerRisk()));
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

    /** {@return the read-outs that were late or early, and the units that were lost or added} */
    public List<Deviation> deviations() {
        return Stream.ofNullable(verdict.asRun())
                .flatMap(asRun -> asRun.deviations().stream())
                .map(each -> new Deviation(each.kind().spelling(), each.row(), each.about()))
                .toList();
    }

    /** {@return the true risks of the test as it was run, if it has deviations} */
    public Optional<Risks> asRun() {
        return Optional.ofNullable(verdict.asRun())
                .map(each -> new Risks(requireNonNullElse(each.producerRisk(), Double.NaN), each.consumerRisk()));
    }

    /** {@return the risks that remain, while the test goes on} */
    public Optional<Risks> fromHere() {
        Optional<Status> status = Optional.ofNullable(verdict.status());
        double producer = status.map(Status::atAcceptable)
                .map(Status.Prospect::rejectProbability)
                .orElse(Double.NaN);
        return status.map(Status::atUnacceptable).map(rest -> new Risks(producer, rest.acceptProbability()));
    }

    /** {@return the only verdict that can still come, if the test goes on and the other cannot} */
    public Optional<Decision> certain() {
        return Optional.ofNullable(verdict.status()).map(Status::certain).map(each -> Decision.valueOf(each.name()));
    }
}
