package org.planc.fit;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.apache.commons.math3.special.Erf;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Setting;
import org.planc.model.log.LogFacts;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.quantity.Quantity;
import org.planc.model.quantity.Unit;
import org.planc.model.result.Fit;

/** Fits a life by maximum likelihood, or says why the log cannot give one. */
public final class Fitter {
    private static final NavigableSet<Double> PLOTTED = new TreeSet<>(List.of(
            1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999));

    /** Failures closer together than this, along the paper, share one mark. */
    private static final double CLOSEST_MARKS = 0.04;

    private static final int FEWEST_AGES_TO_CHECK = 3;

    /** The likelihood ratio is too large when failures are few, and this margin keeps false alarms under 5% even then. */
    private static final double SIGNIFICANCE = 0.01;

    private static final String BORROW_A_SHAPE =
            "or take the shape from similar products, and give it to `planc estimate` with " + Setting.SHAPE.named();

    private static final String INSPECT_MORE =
            "inspect at more ages, and add any survivors that the log leaves out; or take the shape from similar products";

    private Fitter() {}

    /** The line, which takes several times as long as the rest, is left out unless it is {@code plotted}. */
    public static Optional<Fit> fit(
            Ages ages, LogFacts log, boolean lognormal, double confidence, boolean plotted, Reporter<Long> reporter) {
        Unit unit = requireNonNullElse(log.unit(), Unit.HOUR);
        Ages.Table table =
                ages.table(new Quantity(BigDecimal.ONE, unit).inBaseUnit().doubleValue());
        Place whole = reporter.at(0L);
        boolean inWindows = table.windows().size() > 0;
        if (ages.rowAtZero() > 0) {
            String message = "this unit failed at an age of 0, which no Weibull or lognormal life does";
            reporter.at(ages.rowAtZero())
                    .error(Code.OUT_OF_RANGE, message)
                    .help("leave out a unit that was dead on arrival, with " + Setting.SKIP.to(ages.rowAtZero()));
            return Optional.empty();
        } else if (table.failureAges() < 2) {
            long count = ages.failures();
            String has = count == 0
                    ? "no failure"
                    : count == 1
                            ? "one failure"
                            : count + " failures, all " + (inWindows ? "between the same two ages" : "at one age");
            String message = "this log has %s, and it takes failures at two different ages to tell how lives spread";
            whole.error(Code.TOO_FEW_FAILURES, message, has)
                    .help(inWindows ? INSPECT_MORE : "run longer; " + BORROW_A_SHAPE);
            return Optional.empty();
        } else if (inWindows && ages.allowsOneAge()) {
            String message =
                    "every life in this log could have had the same length, so it does not tell how lives spread";
            whole.error(Code.TOO_FEW_FAILURES, message).help(INSPECT_MORE);
            return Optional.empty();
        } else if (!table.isWatched()) {
            OptionalDouble age = table.unwatchedAge();
            String message = age.isEmpty()
                    ? "the units were watched for too small a part of their ages to fit a life"
                    : "a unit's life ends at or before its entry age of " + Decimals.significant(age.getAsDouble(), 12)
                            + (log.unit() == null ? "" : " " + unit.symbol()) + ", so it was never watched";
            whole.error(Code.OUT_OF_RANGE, message)
                    .help(
                            "`entry` is a unit's age when it was first watched, and `time` is its whole age at the end; leave out a unit that had already failed");
            return Optional.empty();
        }
        Likelihood likelihood = Likelihood.of(table, lognormal);
        if (!likelihood.hasMaximum()) {
            String message = (inWindows ? "with these inspections" : "with these entry ages")
                    + ", no %s life fits best: the fit runs away to %s";
            String spread = lognormal ? "an ever larger sigma" : "a shape of 0";
            String runaway = likelihood.slope() > 1 ? "lives that are all alike" : spread;
            whole.error(Code.TOO_FEW_FAILURES, message, lognormal ? "lognormal" : "Weibull", runaway)
                    .help(
                            inWindows
                                    ? "the share that has failed must grow with age; " + INSPECT_MORE
                                    : "check the entry ages, and add units that were watched from new; "
                                            + BORROW_A_SHAPE);
            return Optional.empty();
        }
        double deviance = 2 * StrictMath.pow(Erf.erfInv(confidence), 2);
        List<Fit.Percentile> ranks = !plotted
                ? List.of()
                : likelihood instanceof ScannedLikelihood scanned
                        ? inWindows ? turnbullShares(table, scanned) : truncatedRanks(table, scanned)
                        : ranks(table, likelihood, (double) ages.failures() + ages.survivors());
        return Optional.of(new Fit(
                lognormal,
                log.unit(),
                ages.failures(),
                ages.survivors(),
                (long) table.windows().failures(),
                (long) table.lateEntries(),
                confidence,
                likelihood.slope(deviance).map(slope -> lognormal ? 1 / slope : slope),
                likelihood.age(0, deviance),
                likelihood.age(likelihood.deviate(0.1), deviance),
                likelihood.logLikelihood(),
                (lognormal ? Likelihood.of(table, false) : likelihood).pValue(1),
                ranks,
                plotted ? line(likelihood, ranks, deviance) : List.of()));
    }

    /** Warns when the ages in a log contradict a plan's Weibull shape, by the likelihood ratio. */
    public static void checkShape(Ages ages, double shape, Reporter<Long> reporter) {
        Ages.Table table = ages.table(1);
        if (ages.rowAtZero() > 0 || table.failureAges() < FEWEST_AGES_TO_CHECK || !table.isWatched()) {
            return;
        }
        Likelihood likelihood = Likelihood.of(table, false);
        double p = likelihood.pValue(shape);
        if (p < SIGNIFICANCE) {
            boolean found = likelihood.hasMaximum() || likelihood.slope() > 0.01;
            String fitted = found ? "of " + Decimals.significant(likelihood.slope(), 3) : "near 0";
            String message = "the ages in this log fit a Weibull shape %s, and contradict the plan's %s (%s)";
            reporter.at(0L)
                    .warning(Code.WRONG_SHAPE, message, fitted, Decimals.significant(shape, 12), Decimals.pValue(p))
                    .help(
                            "the risks and bounds assume the stated shape; `planc fit` gives the log's own, and `planc simulate` the risks under it");
        }
    }

    /** Johnson's adjusted ranks, which allow for survivors, with Benard's approximation to their medians. */
    private static List<Fit.Percentile> ranks(Ages.Table table, Likelihood likelihood, double units) {
        List<Fit.Percentile> ranks = new ArrayList<>();
        double atRisk = units;
        double rank = 0;
        for (int i = 0; i < table.ages().length; i++) {
            rank += table.failed()[i] * (units + 1 - rank) / (atRisk + 1);
            atRisk -= table.failed()[i] + table.survived()[i];
            if (table.failed()[i] > 0) {
                mark(ranks, table.ages()[i], (rank - 0.3) / (units + 0.4), likelihood);
            }
        }
        return ranks;
    }

    /**
     * The product-limit estimate over the units at risk, with constants that make it Benard's for a complete sample. The log says
     * nothing of ages at which no unit was watched, so the fit gives the share lost there. Failures off the paper have no mark.
     */
    private static List<Fit.Percentile> truncatedRanks(Ages.Table table, ScannedLikelihood likelihood) {
        List<Fit.Percentile> ranks = new ArrayList<>();
        double[] atRisk = table.atRisk();
        double[] ages = table.ages();
        double hazard = 0;
        for (int i = 0; i < ages.length; i++) {
            if (atRisk[i] == 0) {
                hazard += likelihood.hazardAt(ages[i]) - (i == 0 ? 0 : likelihood.hazardAt(ages[i - 1]));
            } else if (table.failed()[i] > 0) {
                double first = ranks.isEmpty() ? 0.3 : 0;
                hazard -= StrictMath.log1p(-(table.failed()[i] - first) / (atRisk[i] + 0.7 - first));
                double share = -StrictMath.expm1(-hazard);
                if (share <= PLOTTED.last()) {
                    mark(ranks, ages[i], share, likelihood);
                }
            }
        }
        return ranks;
    }

    private static List<Fit.Percentile> turnbullShares(Ages.Table table, ScannedLikelihood likelihood) {
        List<Fit.Percentile> marks = new ArrayList<>();
        new Turnbull(table, likelihood::hazardAt).shares().forEach((age, share) -> {
            if (share >= PLOTTED.first() && share <= PLOTTED.last()) {
                mark(marks, age, share, likelihood);
            }
        });
        return marks;
    }

    private static void mark(List<Fit.Percentile> ranks, double age, double share, Likelihood likelihood) {
        double last = ranks.size() < 100 ? 0 : ranks.get(ranks.size() - 1).share();
        if (share >= last + CLOSEST_MARKS * last * (1 - last)) {
            ranks.add(new Fit.Percentile(share, likelihood.deviate(share), new Interval(age, age, age)));
        }
    }

    /** From below the first mark to above the last. */
    private static List<Fit.Percentile> line(Likelihood likelihood, List<Fit.Percentile> ranks, double deviance) {
        double first = ranks.isEmpty() ? 1 : ranks.get(0).share();
        double last = ranks.isEmpty() ? 1 : ranks.get(ranks.size() - 1).share();
        double low = requireNonNullElse(PLOTTED.lower(Math.min(0.05, first)), 0.0);
        double high = requireNonNullElse(PLOTTED.higher(Math.max(0.3, last)), 1.0);
        return PLOTTED.subSet(low, true, high, true).stream()
                .map(share -> new Fit.Percentile(
                        share, likelihood.deviate(share), likelihood.age(likelihood.deviate(share), deviance)))
                .toList();
    }
}
