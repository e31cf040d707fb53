package org.planc.view;

import static java.util.Objects.requireNonNull;
import static org.planc.diagnostic.Wording.capital;
import static org.planc.diagnostic.Wording.count;
import static org.planc.document.Block.paragraph;
import static org.planc.document.Block.section;
import static org.planc.model.quantity.Decimals.significant;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.planc.document.Axis;
import org.planc.document.Block;
import org.planc.document.Chart;
import org.planc.document.Chart.Plot;
import org.planc.document.Chart.Point;
import org.planc.document.Chart.Style;
import org.planc.document.Document;
import org.planc.document.Document.Cover;
import org.planc.document.Table;
import org.planc.model.log.LogFacts;
import org.planc.model.process.Lives;
import org.planc.model.quantity.Decimals;
import org.planc.model.quantity.Interval;
import org.planc.model.result.Estimate;
import org.planc.model.result.Fit;
import org.planc.model.result.Question;

/** What a log shows with no plan: estimates under a given model, or a life distribution that is fitted to it. */
public final class EstimateView {
    private static final int HEIGHT = 380;

    private EstimateView() {}

    /** A figure with its bounds, which is left out of a table if there is none. */
    private record Row(String name, @Nullable Interval interval, DoubleFunction<String> format) {
        private String cell(ToDoubleFunction<Interval> part) {
            double value = part.applyAsDouble(requireNonNull(interval));
            return Double.isFinite(value) ? format.apply(value) : "none";
        }
    }

    private static Table<?> table(List<Row> rows) {
        List<Row> present = rows.stream().filter(row -> row.interval != null).toList();
        return Table.of(present)
                .words("", Row::name)
                .figures("estimate", row -> row.cell(Interval::estimate))
                .figures("lower bound", row -> row.cell(Interval::lower))
                .figures("upper bound", row -> row.cell(Interval::upper));
    }

    /** What {@code estimate} prints. */
    public static Document terminal(Estimate estimate, @Nullable LogFacts log) {
        Question question = estimate.question();
        Lives lives = question.lives();
        String unit = estimate.unit() == null ? "" : " " + estimate.unit().symbol();
        DoubleFunction<String> amount = value -> significant(value, 6) + unit;
        DoubleFunction<String> wear =
                exposure -> "as much wear as one unit has at " + amount.apply(lives.age(exposure));
        DoubleFunction<String> rate = value -> significant(value, 5) + unit.replace(" ", " /");
        List<Row> rows = new ArrayList<>();
        rows.add(new Row("fraction that fail", estimate.fraction(), value -> Decimals.percent(value, 5)));
        rows.add(new Row("mean life", estimate.meanLife(), amount));
        rows.add(new Row("failure rate", estimate.failureRate(), rate));
        rows.add(new Row("failure rate in FIT", estimate.fit(), value -> significant(value, 5)));
        if (question.survival() != null) {
            String name = "life that " + Decimals.percent(question.survival()) + " survive";
            rows.add(new Row(name, estimate.survivalLife(), amount));
        }
        if (question.mission() != null) {
            String name = "reliability over " + amount.apply(question.mission().in(estimate.unit()));
            rows.add(new Row(name, estimate.missionReliability(), value -> Decimals.percent(value, 6)));
        }

        List<String> remarks = new ArrayList<>();
        String sides = question.twoSided() ? "two-sided: together they have " : "one-sided: each alone has ";
        remarks.add("The bounds are " + sides + Decimals.percent(question.confidence()) + " confidence.");
        if (lives.acceleration() != 1) {
            remarks.add("Lives and rates are in field time, at an acceleration of "
                    + significant(lives.acceleration(), 12) + ".");
        }
        Double needed = estimate.exposureNeeded();
        if (needed != null) {
            remarks.add("Showing that share as the mission's reliability, with these failures, takes "
                    + (lives.isExponential() ? "an exposure of " + amount.apply(needed) : wear.apply(needed)) + ".");
        }

        String exposure = estimate.trials() || lives.isExponential()
                ? Formats.exact(estimate.exposure()) + (estimate.trials() ? " trials" : unit)
                : wear.apply(estimate.exposure().doubleValue());
        String heading = count(estimate.failures(), "failure") + " in " + exposure + ", stopped "
                + (estimate.stoppedAtFailure() ? "at a failure" : "on time")
                + (log == null ? "" : LogView.aside(LogView.contents(log), LogView.provisional(log)));
        Block result = section(heading, table(rows), Block.remarks(remarks));
        return Document.of(result, log == null ? Block.NOTHING : LogView.sections(log));
    }

    /** What {@code fit} prints. */
    public static Document terminal(Fit fit, LogFacts log) {
        String aside = LogView.aside(LogView.contents(log), LogView.provisional(log));
        return Document.of(section(heading(fit) + aside, estimates(fit)), LogView.sections(log));
    }

    /** With the probability plot. */
    public static Document page(Fit fit, LogFacts log) {
        Block source = Block.all(paragraph("From " + LogView.contents(log) + "."), LogView.notices(log));
        Block body = Block.all(section("Probability plot", plot(fit)), section("Estimates", estimates(fit)));
        return new Document(new Cover("Life data analysis", heading(fit), source, ""), body);
    }

    private static String heading(Fit fit) {
        return capital(fit.model()) + " fit to " + count(fit.failures(), "failure") + " and "
                + count(fit.survivors(), "survivor");
    }

    private static Block estimates(Fit fit) {
        String unit = fit.unit() == null ? "" : " " + fit.unit().symbol();
        DoubleFunction<String> age = value -> significant(value, 5) + unit;
        Block table = table(List.of(
                new Row(fit.shapeName(), fit.shape(), value -> significant(value, 5)),
                new Row(fit.lognormal() ? "median life" : "scale (characteristic life)", fit.scale(), age),
                new Row("B10 life", fit.b10(), age)));
        double shape = fit.shape().estimate();
        List<String> remarks = new ArrayList<>();
        remarks.add("The bounds are two-sided, from the likelihood ratio: each pair has about "
                + Decimals.percent(fit.confidence()) + " confidence.");
        if (fit.failuresBetween() > 0) {
            String some = fit.failuresBetween() == fit.failures()
                    ? "Each failure is"
                    : "Of the failures, " + fit.failuresBetween() + (fit.failuresBetween() == 1 ? " is" : " are");
            remarks.add(some + " known only to lie between two ages, and the fit allows for that.");
        }
        if (fit.failures() < 10) {
            remarks.add(
                    "With so few failures the bounds are narrower than they should be, and the lives seem more alike than they are.");
        }
        String trend = shape > 1 ? ": the units wear out." : ": the failures come early.";
        remarks.add("A constant failure rate is " + (fit.allowsConstantRate() ? "plausible (" : "not plausible (")
                + Decimals.pValue(fit.constantRateP()) + ")"
                + (fit.allowsConstantRate() || fit.lognormal() ? "." : trend));
        remarks.add("The log-likelihood is " + significant(fit.logLikelihood(), 7)
                + ". Of two models for one log, the higher fits better.");
        boolean usable = fit.lognormal() ? Lives.isSigma(shape) : Lives.isShape(shape);
        String unusable = "This " + fit.shapeName() + " is outside the range that a spec can take.";
        remarks.add(usable ? "For a spec: " + fit.modelLine() : unusable);
        return Block.all(table, Block.remarks(remarks));
    }

    private static Chart plot(Fit fit) {
        List<Fit.Percentile> line = fit.line();
        DoubleSummaryStatistics range = Stream.concat(line.stream(), fit.ranks().stream())
                .mapToDouble(each -> each.age().estimate())
                .summaryStatistics();
        String unit = fit.unit() == null ? "" : fit.unit().symbol();
        Axis ages = Axis.logarithmic(
                Math.max(1e-300, range.getMin() / 3), Math.min(1e300, range.getMax() * 3), "Age", unit);
        List<Axis.Tick> ticks = line.stream()
                .map(each -> new Axis.Tick(each.deviate(), significant(100 * each.share(), 12)))
                .toList();
        Axis shares = new Axis(ticks.get(0).value(), ticks.get(ticks.size() - 1).value(), false, ticks, "Failed (%)");
        String bounds = Decimals.percent(fit.confidence()) + " bounds";
        Plot plot = new Plot();
        plot.add(Style.CURVE, "The fit", points(line, Interval::estimate, ages));
        plot.add(Style.CONFIDENCE_BOUND, bounds, points(line, Interval::lower, ages));
        plot.add(Style.CONFIDENCE_BOUND, bounds, points(line, Interval::upper, ages));
        plot.add(
                Style.DISCS,
                fit.failuresBetween() > 0 ? "Failed by this age" : "Failures",
                points(fit.ranks(), Interval::estimate, ages));
        String entries = fit.lateEntries() == 0
                ? ""
                : " and for entry ages. The fit supplies the share that failed at ages when no unit was watched, and failures above 99.9% are not drawn";
        String description = "The share that has failed against age, on " + fit.model() + " paper";
        String marks = fit.failuresBetween() > 0
                ? "The marks are Turnbull's estimate of the share that had failed, up to 99.9%, at each age by which it rises. They are adjusted for the survivors"
                        + entries
                : "Each failure stands at its median rank, adjusted for the survivors" + entries;
        String caption = "Lives of this kind lie on a straight line. " + marks
                + ". A bend suggests another model, or two causes of failure.";
        return new Chart(plot, ages, shares, HEIGHT, description, caption);
    }

    private static List<Point> points(List<Fit.Percentile> percentiles, ToDoubleFunction<Interval> age, Axis ages) {
        return percentiles.stream()
                .map(each -> new Point(age.applyAsDouble(each.age()), each.deviate()))
                .filter(point -> point.x() >= ages.from() && point.x() <= ages.to())
                .toList();
    }
}
