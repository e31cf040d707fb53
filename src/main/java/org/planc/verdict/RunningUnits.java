package org.planc.verdict;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.jspecify.annotations.Nullable;
import org.planc.exact.Search;
import org.planc.model.experiment.UnitsOnTest;
import org.planc.model.log.Observation;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.result.Verdict;

/** The units that are on test where a log ends, and how much longer each must run. */
final class RunningUnits {
    /** Past this, a date says nothing, and may not exist. */
    private static final double MOST_SECONDS = 3e10;

    private static final MathContext DIGITS = new MathContext(12, RoundingMode.CEILING);

    private final Requirement requirement;
    private final Scale scale;

    /** By age in the plan's unit. Where age does not matter, all stand under 0. */
    private final Map<Double, Long> ages = new HashMap<>();

    private boolean told;
    private long shared;
    private boolean onTheClock = true;
    private @Nullable LocalDateTime latest;

    RunningUnits(Requirement requirement) {
        this.requirement = requirement;
        this.scale = requirement.scale();
    }

    void add(Quantity age, long units) {
        told = true;
        if (units > 0) {

            ages.merge(scale.power() == 1 ? 0 : age.in(scale.unit()).doubleValue(), units, Long::sum);
        }
    }

    void keptBy(Observation.Clock clock) {
        onTheClock = !clock.running();
        latest = clock.latest();
    }

    /** For a log that does not tell them itself, as one of read-outs does not, or in place of those that it tells. */
    void areOnly(long units, boolean instead) {
        if (!told || instead) {
            ages.clear();
            add(scale.quantity(0), units);
        }
    }

    /** The units that are running must do the work of so many, unless that is 0. */
    void share(long planned) {
        shared = planned;
    }

    @Nullable
    LocalDateTime latest() {
        return latest;
    }

    /** A log of pooled exposure does not show its units, and new ones take the places that a failure has left empty. */
    private Map<Double, Long> byAge(long failures) {
        UnitsOnTest planned = requirement.units();
        boolean unreplaced = planned.policy() == UnitsOnTest.Policy.NOT_REPLACED;
        return !ages.isEmpty() || (told && unreplaced)
                ? ages
                : Map.of(0.0, planned.count() - (unreplaced ? failures : 0));
    }

    long count(long failures) {
        return byAge(failures).values().stream().mapToLong(Long::longValue).sum();
    }

    /** To add so much to the table's axis; null if no unit is left to do it. */
    Verdict.@Nullable Remaining toGain(BigDecimal more, long failures) {
        long count = count(failures);
        if (count <= 0 || requirement.experiment().countsTrials()) {
            return null;
        }
        BigDecimal duty = requirement.rig().dutyCycle();
        BigDecimal running = scale.countsDuration()
                ? more.multiply(duty)
                        .multiply(BigDecimal.valueOf(shared == 0 ? count : shared))
                        .divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
                : toGather(more, new TreeMap<>(byAge(failures)), count);
        BigDecimal duration = running.divide(duty, MathContext.DECIMAL128);
        return new Verdict.Remaining(count, enough(onTheClock ? duration : running), onTheClock, finish(duration));
    }

    /** An amount that does not end is cut off a little high, so that a log with it added is not short by a rounding. */
    private static double enough(BigDecimal amount) {
        BigDecimal rounded = amount.round(DIGITS);
        return (rounded.compareTo(amount) == 0 ? rounded : rounded.add(rounded.ulp())).doubleValue();
    }

    /** How long each of these units must run to gather an exposure between them. */
    private BigDecimal toGather(BigDecimal exposure, Map<Double, Long> units, long count) {
        if (scale.power() == 1) {
            return exposure.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128);
        }
        Lives lives = requirement.lifeTest().lives();
        double more = exposure.doubleValue();
        UnivariateFunction surplus = further -> {
            double gain = 0;
            for (Map.Entry<Double, Long> each : units.entrySet()) {
                gain += each.getValue() * (lives.exposure(each.getKey() + further) - lives.exposure(each.getKey()));
            }
            return gain - more;
        };
        return Decimals.shortest(more <= 0 ? 0 : Search.root(surplus, lives.age(more / count)));
    }

    /** Rounded up to a minute. */
    private @Nullable LocalDateTime finish(BigDecimal duration) {
        if (latest == null || !requirement.lifeTest().countsTime()) {
            return null;
        }
        Quantity left = new Quantity(duration.round(new MathContext(12)), scale.unit());
        long seconds = (long) Math.ceil(left.inBaseUnit().doubleValue());
        return seconds > MOST_SECONDS ? null : latest.plusSeconds(seconds + 59).truncatedTo(ChronoUnit.MINUTES);
    }
}
