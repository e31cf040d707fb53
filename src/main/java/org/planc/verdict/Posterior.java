package org.planc.verdict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Wording;
import org.planc.exact.PriorLevels;
import org.planc.exact.Quadrature;
import org.planc.model.log.Observation;
import org.planc.model.process.FailureProcess;
import org.planc.model.process.Memoryless;
import org.planc.model.process.Prior;
import org.planc.model.process.Schedule;
import org.planc.model.process.UnitsSideBySide;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Scale;
import org.planc.model.requirement.Requirement;
import org.planc.model.rule.DecisionTable;
import org.planc.model.rule.Inspection;
import org.planc.verdict.TestState.Course;

/**
 * What a plan's prior becomes after a log. The rule by which a test stopped does not enter it. A failure that is known only to lie
 * between two ages counts with the chance of that.
 */
final class Posterior {
    /** A log is unlikely if the prior gives this chance, or less, to one as extreme. */
    private static final double UNLIKELY = 0.005;

    /** So many failures, each between two points. */
    private record Window(long count, double from, double to) {}

    private final Requirement requirement;
    private final Scale scale;

    /** The ticks of the inspections, if there are any. */
    private final List<Long> inspections;

    private final List<Window> windows = new ArrayList<>();

    Posterior(Requirement requirement, DecisionTable table) {
        this.requirement = requirement;
        this.scale = requirement.experiment().scale();
        this.inspections = table.inspections().stream().map(Inspection::at).toList();
    }

    /**
     * Takes so many of some failures, which came before the verdict. Their times matter only where a failed unit stands idle.
     *
     * @param watched whether they were logged as they came, and not when an inspection found them
     */
    void see(Observation.Failures seen, long count, boolean watched) {
        if (count > 0
                && requirement.knowledge().prior() != null
                && requirement.process() instanceof UnitsSideBySide units
                && units.renewal() != UnitsSideBySide.Renewal.AT_ONCE) {
            long tick = scale.ticks(seen.latest(), RoundingMode.CEILING);
            Quantity latest = inspections.stream()
                    .filter(at -> watched && at >= tick)
                    .findFirst()
                    .map(scale::quantity)
                    .orElse(seen.latest());
            double to = ticks(latest.in(scale.unit()));
            long before = inspections.stream().filter(at -> at < Math.rint(to)).reduce(0L, Math::max);
            windows.add(new Window(
                    count, inspections.isEmpty() ? ticks(seen.earliest().in(scale.unit())) : (double) before, to));
        }
    }

    private double ticks(BigDecimal amount) {
        return amount.doubleValue() / scale.resolution();
    }

    /** That the product is better than a level, where a test ends; null with no prior. */
    @Nullable
    Double confidence(TestState end, double level, Reporter<Long> reporter) {
        Course late = end.late();
        if (requirement.knowledge().prior() == null) {
            return null;
        } else if (end.ordered() || !end.later().isOver() || scale.countsDuration()) {
            return confidence(late.failures(), late.isOver() ? late.end(scale) : end.exposure(), level, reporter);
        }
        // Where the order of the failures is open, so is the point of the verdict, and the totals are used.
        Totals totals = end.countsTrials() ? end.ending().totals() : end.totals();
        return confidence(totals.failures(), totals.exposure(scale.unit()).in(scale.unit()), level, reporter);
    }

    private double confidence(long failures, BigDecimal reached, double level, Reporter<Long> reporter) {
        double ticks = ticks(reached);
        warnIfUnlikely(failures, ticks, reporter);
        if (!(requirement.process() instanceof UnitsSideBySide units)) {
            return requirement.prior().after((double) failures, ticks).chanceBelow(requirement.rate(level));
        }
        DoubleUnaryOperator exposure = age -> units.exposureOfOne(age) / units.resolution();
        double survived = units.units() * exposure.applyAsDouble(ticks);
        // Those that have a width, with their ends as exposures.
        List<Window> open = new ArrayList<>();
        for (Window window : windows) {
            // The log may end before the inspection that would find its last failures.
            double to = Math.min(window.to, ticks);
            double before = exposure.applyAsDouble(window.from);
            survived -= window.count * (exposure.applyAsDouble(units.dependsOnFailures() ? ticks : to) - before);
            if (to > window.from) {
                open.add(new Window(window.count, before, exposure.applyAsDouble(to)));
            }
        }
        Prior conjugate = requirement.prior().after((double) failures, Math.max(0, survived));
        if (open.isEmpty()) {
            return conjugate.chanceBelow(requirement.rate(level));
        }
        DoubleUnaryOperator logDensity = position -> {
            double sum = conjugate.logDensity(position);
            for (Window window : open) {
                double hazard = Math.min(1e300, StrictMath.exp(position) * (window.to - window.from));
                sum += hazard < 1e-300 ? 0 : window.count * StrictMath.log(-StrictMath.expm1(-hazard) / hazard);
            }
            return sum;
        };
        double threshold = StrictMath.log(requirement.rate(level));
        return new Quadrature(logDensity, StrictMath.log(conjugate.meanRate()))
                .cutAt(threshold)
                .means(position -> new double[] {position < threshold ? 1 : 0})[0];
    }

    private void warnIfUnlikely(long failures, double ticks, Reporter<Long> reporter) {
        if (ticks <= 0) {
            return;
        }
        PriorLevels levels = new PriorLevels(requirement);
        double[] tails = levels.quadrature().means(position -> new double[] {
            atLeast(failures, ticks, levels.rate(position)), 1 - atLeast(failures + 1, ticks, levels.rate(position))
        });
        double chance = Math.max(0, Math.min(tails[0], tails[1]));
        if (chance <= UNLIKELY) {
            String how = tails[0] < tails[1] ? "worse" : "better";
            String seen = Wording.count(failures, "failure") + (tails[0] < tails[1] ? " or more" : " or fewer");
            String shown = chance < 1e-6 ? "under 0.0001%" : Decimals.percent(chance, 2);
            String message = "this log is much %s than the prior expects: it gives %s by now a chance of %s";
            reporter.at(0L)
                    .warning(Code.UNLIKELY_UNDER_PRIOR, message, how, seen, shown)
                    .help(
                            "the prior may not describe this product, so rely on the classical figures and not the posterior ones");
        }
    }

    private double atLeast(long failures, double ticks, double rate) {
        FailureProcess process = requirement.process();
        if (process instanceof Memoryless memoryless) {
            return memoryless.atLeast(failures, ticks, rate);
        }
        int count = Math.toIntExact(failures);
        List<Schedule.Span> spans = new Schedule.At(inspections).spans(Math.max(1, Math.round(ticks)));
        return process.after(process.level(rate), spans, count).atLeast(count);
    }
}
