package org.planc.job;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.planc.catalog.Catalog;
import org.planc.diagnostic.Code;
import org.planc.diagnostic.Diagnostics;
import org.planc.diagnostic.Place;
import org.planc.diagnostic.Reporter;
import org.planc.diagnostic.Setting;
import org.planc.diagnostic.Span;
import org.planc.diagnostic.Wording;
import org.planc.fit.Ages;
import org.planc.fit.Fitter;
import org.planc.log.LogReader;
import org.planc.log.LogSource;
import org.planc.log.schema.Purpose;
import org.planc.model.log.LogFacts;
import org.planc.model.log.Observer;
import org.planc.model.plan.Plan;
import org.planc.model.plan.WholeTest;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Unit;
import org.planc.model.result.AsRun;
import org.planc.model.result.Estimate;
import org.planc.model.result.Fit;
import org.planc.model.result.GapTests;
import org.planc.model.result.Question;
import org.planc.model.result.Verdict;
import org.planc.verdict.Estimator;
import org.planc.verdict.Judge;
import org.planc.verdict.Tally;
import org.planc.verdict.Totals;

/** Joins the reading of a log to what is worked out from it. */
public final class Judging {
    private static final int MOST_FAULTY_LOTS = 50;

    private Judging() {}

    /**
     * A plan to judge by, and what is asked beside its verdict.
     *
     * @param others the names of the plans that stand beside it in its specs
     * @param confidence of the bounds, if the user gives one
     * @param threshold the level that the product may be better than
     */
    public record Case(Plan plan, List<String> others, OptionalDouble confidence, double threshold) {}

    /** If it is {@code traced}, the verdict has the record that a report shows. */
    public static Finding<Verdict> evaluate(Case asked, LogSource log, boolean traced) {
        return judge(asked, log, traced, (read, at) -> verdict(read.only(), asked, log, at));
    }

    /** Where a test that can be amended has come to, as a {@code continue} clause gives it. */
    static Finding<String> pointReached(Case asked, LogSource log) {
        return judge(asked, log, true, (read, reporter) -> read.only().point(reporter));
    }

    /** A verdict for each lot, by its name and in the order of the log. */
    public static Finding<Map<String, Verdict>> evaluateEach(Case asked, LogSource log) {
        LogSource byLot = log.with(List.of(Setting.EACH_LOT.of("lot")));
        return judge(asked, byLot, false, (read, reporter) -> verdicts(read.observers(), asked, log, reporter));
    }

    /** What is worked out from a log. Its reporter takes a row, or 0 for the log as a whole. */
    private interface Conclusion<O, T> {
        Optional<T> from(LogReader.Read<O> read, Reporter<Long> reporter);
    }

    private static <T> Finding<T> judge(Case asked, LogSource log, boolean traced, Conclusion<Judge, T> conclusion) {
        Plan plan = asked.plan;
        Plan logged = WholeTest.of(plan);
        Purpose purpose = new Purpose(
                logged, plan.experiment().lives(), false, !traced, asked.others, Catalog.lotSizesOf(logged));
        return read(log, purpose, () -> Judge.of(plan, traced), () -> Judge.of(plan, false), (read, reporter) -> {
            checkConfidence(asked.confidence.orElse(1), reporter.at(0L));
            return conclusion.from(read, reporter);
        });
    }

    private static Optional<Verdict> verdict(Judge test, Case asked, LogSource log, Reporter<Long> reporter) {
        Optional<Verdict> verdict = test.verdict(asked.confidence, asked.threshold, reporter);
        List<AsRun.Deviation> refused = verdict.filter(any -> log.strict())
                .map(Verdict::asRun)
                .map(AsRun::deviations)
                .orElse(List.of());
        for (AsRun.Deviation each : refused) {
            reporter.at(each.row())
                    .error(Code.DEVIATION, "the test did not go to plan: " + each.about())
                    .help("judge it without " + Setting.STRICT.named()
                            + ", and have the parties agree to the deviations in its report");
        }
        return refused.isEmpty() ? verdict : Optional.empty();
    }

    /** For every lot or none. */
    private static Optional<Map<String, Verdict>> verdicts(
            Map<String, Judge> lots, Case asked, LogSource log, Reporter<Long> reporter) {
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        int faulty = 0;
        for (Map.Entry<String, Judge> lot : lots.entrySet()) {
            Reporter<Long> named = row -> (severity, once, code, message) -> reporter.at(row)
                    .draft(severity, once, code, "in lot " + Wording.quote(lot.getKey()) + ", " + message);
            Optional<Verdict> verdict = verdict(lot.getValue(), asked, log, named);
            verdict.ifPresent(found -> verdicts.put(lot.getKey(), found));
            if (verdict.isEmpty() && ++faulty == MOST_FAULTY_LOTS) {
                reporter.at(0L)
                        .error(Code.BAD_ROW, "judging stopped after " + faulty + " faulty lots")
                        .help("fix those and run again");
                break;
            }
        }
        if (lots.isEmpty()) {
            reporter.at(0L).error(Code.BAD_ROW, "this log has no lot to judge").help("add a row for each");
        }
        return verdicts.isEmpty() || verdicts.size() < lots.size()
                ? Optional.empty()
                : Optional.of(Collections.unmodifiableMap(verdicts));
    }

    private static void checkConfidence(double oneSided, Place place) {
        if (oneSided < 0.5) {
            String message =
                    "a bound with %s confidence is wrong more often than not, and the lower bound may lie above the upper";
            BigDecimal other = BigDecimal.ONE.subtract(Decimals.shortest(oneSided));
            place.warning(Code.LOW_CONFIDENCE, message, Decimals.percent(oneSided))
                    .help("if that is the risk, the confidence is " + Decimals.percent(other.doubleValue()));
        }
    }

    public static Finding<Fit> fit(LogSource log, boolean lognormal, double confidence, boolean plotted) {
        Conclusion<Ages, Fit> fit =
                (read, at) -> Fitter.fit(read.only(), read.facts(), lognormal, confidence, plotted, at);
        return read(log, Purpose.withNoPlan(Lives.PLAIN, true), Ages::new, Ages::new, fit);
    }

    public static Finding<Estimate> estimate(LogSource log, Question question) {
        Supplier<Tally> tallies = () -> new Tally(question.lives());
        return read(log, Purpose.withNoPlan(question.lives(), false), tallies, tallies, (read, reporter) -> {
            Totals totals = read.only().totals();
            LogFacts facts = read.facts();
            Unit unit = Objects.requireNonNullElse(facts.unit(), Unit.HOUR);
            BigDecimal exposure = totals.exposure(unit).printedIn(unit);
            // The bound from a fixed sample of trials must not depend on which of them stands last.
            boolean atFailure = Objects.requireNonNullElse(
                    question.stoppedAtFailure(), totals.endsAtFailure() && unit != Unit.TRIAL);
            Estimator estimator = new Estimator(totals.failures(), exposure, facts.unit(), question);
            Optional<String> fault = atFailure && !totals.endsAtFailure() && totals.failures() > 0
                    ? Optional.of("this log does not end at a failure, so the test cannot have stopped at one")
                    : estimator.fault();
            if (fault.isPresent()) {
                reporter.at(0L).error(Code.NO_ESTIMATE, fault.get()).help("check the log against what is asked of it");
                return Optional.empty();
            }
            checkConfidence(question.twoSided() ? 1 : question.confidence(), reporter.at(0L));
            GapTests gaps = totals.gapTests(question.lives(), reporter);
            return Optional.of(estimator.estimate(atFailure, gaps));
        });
    }

    public static Finding<Estimate> estimate(long failures, Question.Amount exposure, Question question) {
        Estimator estimator = new Estimator(failures, exposure.value(), exposure.unit(), question);
        Optional<String> fault = estimator.fault();
        if (fault.isEmpty() && !question.lives().isExponential() && exposure.unit() != Unit.TRIAL) {
            fault = Optional.of("a pooled exposure will not do with " + Setting.SHAPE.named()
                    + ", which needs each unit's own age; give a log of lives, or use " + Setting.EACH.named());
        }
        Diagnostics diagnostics = new Diagnostics();
        Place totals = diagnostics.at(Span.startOf("totals"));
        if (fault.isPresent()) {
            totals.error(Code.NO_ESTIMATE, fault.get()).help("check the totals");
            return Finding.of(null, diagnostics);
        }
        boolean atFailure = Boolean.TRUE.equals(question.stoppedAtFailure());
        checkConfidence(question.twoSided() ? 1 : question.confidence(), totals);
        return Finding.of(estimator.estimate(atFailure, null), diagnostics);
    }

    private static <O extends Observer, T> Finding<T> read(
            LogSource log, Purpose purpose, Supplier<O> observers, Supplier<O> probes, Conclusion<O, T> conclusion) {
        Diagnostics diagnostics = new Diagnostics();
        LogReader.Read<O> read =
                LogReader.read(log, purpose, observers, probes, diagnostics).orElse(null);
        if (read == null) {
            return Finding.of(null, diagnostics);
        }
        Reporter<Long> rows = row -> diagnostics.at(row == 0 ? read.header() : Span.ofRow(log.title(), row));
        return new Finding<>(conclusion.from(read, rows).orElse(null), read.facts(), diagnostics.sorted());
    }
}
